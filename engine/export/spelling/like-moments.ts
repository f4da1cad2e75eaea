// Spells a date or a time like some example cells.
import type { DayOrder } from '../../model/column.ts';
import { inZone, parseMoment, timeText, type ParsedMoment } from '../../model/notation/moments.ts';
import { monthNamesIn, monthOf, MONTHS, languagesOf } from '../../model/notation/months.ts';
import { fullOffset } from '../../model/zones.ts';

/** What a format leaves open: whether days and hours have a zero in front, and how a month is named. */
interface Style {
  padsDays: boolean;
  padsHours: boolean;
  month(number: number): string;
}

const LETTERS = /[A-Za-z\u00c0-\u052f]{3,}/g;

/** `word` in small letters, in capitals or capitalised, as `example` is. */
export function casedLike(example: string, word: string): string {
  if (example === example.toLowerCase()) return word;
  return example === example.toUpperCase() ? word.toUpperCase() : word.charAt(0).toUpperCase() + word.slice(1);
}

/** A month has the name that the column gives it, or else one of its language that is as short or as long. */
function monthNamer(texts: string[]): Style['month'] {
  const names = texts.flatMap((text) => text.match(LETTERS) ?? []).filter((name) => monthOf(name) > 0);
  const foreign = names.filter((name) => !MONTHS.some((month) => month.startsWith(name.toLowerCase())));
  const known =
    foreign.length > 0 ? monthNamesIn(languagesOf(names).slice(0, 1)) : MONTHS.flatMap((one) => [one, one.slice(0, 3)]);
  const isShort = names.every(({ length }) => length <= 4) && names.some((name) => name.length === 3);
  return (number) => {
    const own = known.filter((name) => monthOf(name) === number).sort((a, b) => a.length - b.length);
    return names.find((name) => monthOf(name) === number) ?? casedLike(names[0] ?? '', own.at(isShort ? 0 : -1) ?? '');
  };
}

function rendered(
  moment: ParsedMoment,
  format: string,
  example: ParsedMoment & { text: string },
  style: Style,
): string {
  const [year = '', month = '', day = ''] = moment.date.split('-');
  const [hour = '00', minute = '00', second = '00'] = moment.time ? moment.time.split(':') : [];
  const padded = (digits: string, pads: boolean) => (pads ? digits.padStart(2, '0') : String(Number(digits)));
  const fraction = moment.fraction.replace(/0+$/, '').padEnd(example.fraction.length, '0');
  const half = Number(hour) < 12 ? 'am' : 'pm';
  const parts: Record<string, () => string> = {
    '%Y': () => year,
    '%y': () => year.slice(2),
    '%m': () => padded(month, style.padsDays),
    '%d': () => padded(day, style.padsDays),
    '%B': () => style.month(Number(month)),
    '%H': () => padded(hour, style.padsHours),
    '%I': () => padded(String(Number(hour) % 12 || 12), style.padsHours),
    '%M': () => minute,
    '%S': () => second,
    '%.f': () => fraction && `.${fraction}`,
    '%p': () => (/[ap]m/.test(example.text) ? half : half.toUpperCase()),
    '%#z': () => example.zone,
  };
  return format.replace(/%(\.f|#z|.)/g, (code) => parts[code]?.() ?? code);
}

/** The same instant on a clock that has this offset. */
function atOffset(moment: ParsedMoment, zone: string): ParsedMoment {
  if (!moment.zone || !zone) return moment;
  const opposite = fullOffset(zone).replace(/[-+]/, (sign) => (sign === '-' ? '+' : '-'));
  return { ...inZone({ ...inZone(moment, 'UTC'), zone: opposite }, 'UTC'), zone };
}

function meaningOf(moment: ParsedMoment): string {
  const plain = moment.zone ? inZone(moment, 'UTC') : moment;
  return `${plain.date} ${timeText(plain)}`;
}

/** The first of the `texts` give the format. It gains seconds or a century where the value needs them. */
export function momentLike(value: string, texts: string[], order: DayOrder): string {
  const moment = parseMoment(value, order);
  const examples = texts.flatMap((text) => {
    const parsed = parseMoment(text, order);
    return parsed ? { ...parsed, text } : [];
  });
  const [first] = examples;
  if (!moment || !first) return value;

  const month = monthNamer(texts);
  const alike = examples.filter(({ format }) => format === first.format);
  const fit = (style: Style) => alike.filter((one) => rendered(one, one.format, one, style) === one.text).length;
  const [style] = [true, false]
    .flatMap((padsDays) => [true, false].map((padsHours) => ({ padsDays, padsHours, month })))
    .map((one) => ({ ...one, fit: fit(one) }))
    .sort((a, b) => b.fit - a.fit) as [Style & { fit: number }];

  const withClock = /%[HI]/.test(first.format) ? first.format : `${first.format} %H:%M`;
  const withSeconds = withClock.replace(/([:.])%M(?:\1%S)?(?:%\.f)?/, '$1%M$1%S%.f');
  const formats = [first.format, withClock, withSeconds].flatMap((format) => [format, format.replace('%y', '%Y')]);
  const spellings = formats.map((format) => rendered(atOffset(moment, first.zone), format, first, style));
  const readsBack = (text: string) => {
    const read = parseMoment(text, order);
    return read && meaningOf(read) === meaningOf(moment);
  };
  return spellings.find(readsBack) ?? value;
}
