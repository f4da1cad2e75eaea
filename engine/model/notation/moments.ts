// Dates, times and datetimes in their usual spellings.
import type { DayOrder } from '../column.ts';
import { fullOffset, secondsAhead } from '../zones.ts';
import { isEnglishMonth, monthOf, MONTHS } from './months.ts';
import type { Rewrite } from './numbers.ts';

export interface ParsedMoment {
  /** `2024-04-25`, or nothing for a time of day. */
  date: string;
  /** `13:05:00`, or nothing for a date. */
  time: string;
  /** The decimals of the second, as written. */
  fraction: string;
  /** As written, without the space before it. */
  zone: string;
  /** The `strptime` format that reads it. */
  format: string;
  /** The month's name in lower case, where the format reads it only once it is English. */
  foreign?: string;
}

const DAYS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const NUMERIC = /^(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})(?!\d)/;
const EAST_ASIAN = /^(\d{4})([年년] ?)(\d\d?)([月월] ?)(\d\d?)([日일])/;
/** Latin, Greek and Cyrillic letters. `\p{L}` takes milliseconds to compile, which every head would wait for. */
const NAME = '[A-Za-z\u00c0-\u052f]{3,12}';
/** What may stand before and after the name in `3. März 2024`, `15 de oct. de 2024` and `3 мая 2024 г.`. */
const [BEFORE_NAME, AFTER_NAME, AFTER_YEAR] = [' de |\\. ?|[-/ ]?', '\\.?(?: de |, |[-/ ])?', '(?: ?[гр]\\.)?'];
const DAY_THEN_NAME = new RegExp(
  String.raw`^(\d\d?)(${BEFORE_NAME})(${NAME})(${AFTER_NAME})(\d{4}|\d\d)(?![\d:])(${AFTER_YEAR})`,
);
const NAME_THEN_DAY = new RegExp(String.raw`^(${NAME})(\.?[- ])(\d\d?)(, |[- ])(\d{4})(?!\d)`);
const YEAR_THEN_NAME = new RegExp(String.raw`^(\d{4})(\. |[- ])(${NAME})(\.?[- ])(\d\d?)(?![\d:])(\.?)`);
const CLOCK =
  /^(\d\d?)([:.])([0-5]\d)(?:\2([0-5]\d)(?:\.(\d{1,9}))?)?(?:( ?)([AP]M|[ap]m))?(?:( ?)(Z|UTC|GMT|[-+](?:0\d|1[0-4])(?::?[0-5]\d)?))?$/;
/** Db2 joins a date to its time with a dash. */
const BETWEEN = /^(?:T|,? |-(?=\d\d\.))/;

interface Day {
  date: string;
  format: string;
  length: number;
  foreign?: string;
}

const two = (value: number | string): string => String(value).padStart(2, '0');
const yearFormat = (year: string): string => (year.length === 2 ? '%y' : '%Y');

function dayOf(written: string, spelt: string, month: number, day: number, format: string): Day | undefined {
  const year = Number(spelt) + (spelt.length === 4 ? 0 : Number(spelt) < 70 ? 2000 : 1900);
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (day < 1 || day > (DAYS[month - 1] ?? 0) || (month === 2 && day === 29 && !leap)) return undefined;
  // With a far-off year, anything but a full ISO date is more likely a code. Years 1 and 9999 stand for "always".
  const likely = (year >= 1500 && year < 2300) || year === 1 || year === 9999;
  if (!likely && !(format === '%Y-%m-%d' && written.length === 10)) return undefined;
  return { date: `${String(year).padStart(4, '0')}-${two(month)}-${two(day)}`, format, length: written.length };
}

function numericDay([written, a = '', by = '', b = '', c = '']: RegExpExecArray, order: DayOrder): Day | undefined {
  if (a.length === 4) return c.length > 2 ? undefined : dayOf(written, a, +b, +c, `%Y${by}%m${by}%d`);
  if (order === 'year_first')
    return a.length === 2 && c.length === 2 && b.length === 2
      ? dayOf(written, a, +b, +c, `%y${by}%m${by}%d`)
      : undefined;
  // `1.2.10` is a version, and `20-11-45` a code.
  const shortYear = c.length === 2 && (by === '/' || (by === '.' && written.length === 8));
  if (a.length > 2 || (c.length !== 4 && !shortYear)) return undefined;
  return order === 'day_first'
    ? dayOf(written, c, +b, +a, `%d${by}%m${by}${yearFormat(c)}`)
    : dayOf(written, c, +a, +b, `%m${by}%d${by}${yearFormat(c)}`);
}

function namedDay(written: string, year: string, name: string, day: string, format: string): Day | undefined {
  const found = dayOf(written, year, monthOf(name), +day, format);
  return found && !isEnglishMonth(name) ? { ...found, foreign: name.toLowerCase() } : found;
}

function leadingDay(text: string, order: DayOrder): Day | undefined {
  let match: RegExpExecArray | null;
  if ((match = NUMERIC.exec(text))) return numericDay(match, order);
  if ((match = DAY_THEN_NAME.exec(text))) {
    const [written, day = '', before = '', name = '', after = '', year = '', end = ''] = match;
    // `1May 20` is a code.
    if (!before !== !after) return undefined;
    return namedDay(written, year, name, day, `%d${before}%B${after}${yearFormat(year)}${end}`);
  }
  if ((match = NAME_THEN_DAY.exec(text))) {
    const [written, name = '', before = '', day = '', after = '', year = ''] = match;
    return namedDay(written, year, name, day, `%B${before}%d${after}%Y`);
  }
  if ((match = YEAR_THEN_NAME.exec(text))) {
    const [written, year = '', before = '', name = '', after = '', day = '', end = ''] = match;
    return namedDay(written, year, name, day, `%Y${before}%B${after}%d${end}`);
  }
  const [written, year = '', a = '', month = '', b = '', day = '', c = ''] = EAST_ASIAN.exec(text) ?? [];
  return written ? dayOf(written, year, +month, +day, `%Y${a}%m${b}%d${c}`) : undefined;
}

function withClock(date: string, dateFormat: string, text: string): ParsedMoment | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, hours, by, minute, second, fraction = '', gap, half, zoneGap = '', zone = ''] = match;
  // A time may have points for colons only after a date, and with its seconds: `10.15` is a number, and `10.15.30` a
  // version.
  if (by === '.' && !(date && second)) return undefined;
  const hour = Number(hours);
  if ((half ? hour < 1 || hour > 12 : hour > 23) || (zone && !date)) return undefined;
  const fullHour = half ? (hour % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : hour;
  const clock = `${half ? '%I' : '%H'}${by}%M${second ? `${by}%S` : ''}${fraction ? '%.f' : ''}${half ? `${gap}%p` : ''}`;
  const format = dateFormat + clock + zoneGap + (/^[-+]/.test(zone) ? '%#z' : zone);
  return { date, time: `${two(fullHour)}:${minute}:${second ?? '00'}`, fraction, zone, format };
}

/** `order` matters only where day and month are both numbers, and no year of four digits comes before them. */
export function parseMoment(text: string, order: DayOrder): ParsedMoment | undefined {
  if (text.length < 4 || text.length > 60) return undefined;
  const day = leadingDay(text, order);
  if (!day) return withClock('', '', text);
  const { date, format, foreign } = day;
  const rest = text.slice(day.length);
  const between = BETWEEN.exec(rest)?.[0];
  const moment = rest
    ? between && withClock(date, format + between, rest.slice(between.length))
    : { date, time: '', fraction: '', zone: '', format };
  return moment ? (foreign ? { ...moment, foreign } : moment) : undefined;
}

/** The decimals of the second that are not trailing zeros. */
export const precisionOf = ({ fraction }: ParsedMoment): number => (fraction ? fraction.replace(/0+$/, '').length : 0);

/** The canonical text of the time of day. */
export function timeText(moment: ParsedMoment): string {
  const digits = Math.ceil(precisionOf(moment) / 3) * 3;
  return (moment.time || '00:00:00') + (digits ? `.${moment.fraction.padEnd(9, '0').slice(0, digits)}` : '');
}

/** The same instant on the clock of a zone, with that clock's offset. A time without a zone is taken to be in UTC. */
export function inZone(moment: ParsedMoment, timeZone: string): ParsedMoment {
  const written = fullOffset(moment.zone);
  if (written === '+00:00' && timeZone === 'UTC') return { ...moment, zone: written };
  const instant = Date.parse(`${moment.date}T${moment.time || '00:00:00'}${written}`);
  const ahead = secondsAhead(instant, timeZone);
  const clock = new Date(instant + ahead * 1000).toISOString();
  const minutes = Math.round(Math.abs(ahead) / 60);
  const zone = `${ahead < 0 ? '-' : '+'}${two(Math.floor(minutes / 60))}:${two(minutes % 60)}`;
  return { ...moment, date: clock.slice(0, -14).replace(/^([-+])0/, '$1'), time: clock.slice(-13, -5), zone };
}

/** Parses by `order`. Without an order, it succeeds only if just one order fits or both give the same date. */
export function momentBy(text: string, order: DayOrder | undefined): ParsedMoment | undefined {
  const ordered = order && parseMoment(text, order);
  if (ordered || (order && order !== 'year_first')) return ordered;
  const [day, month] = [parseMoment(text, 'day_first'), parseMoment(text, 'month_first')];
  return day && month && day.date !== month.date ? undefined : (day ?? month);
}

/** `%Y` would also take a two-digit year, as one in the first century, so the formats with `%y` go first. */
export const shortYearsFirst = (formats: Iterable<string>): string[] =>
  [...formats].sort((a, b) => Number(b.includes('%y')) - Number(a.includes('%y')));

export const REWRITTEN_FORMATS = ['%m', '%B'].flatMap((month) =>
  ['%H:%M:%S%.f', '%I:%M:%S%.f %p'].map((clock) => `%Y ${month} %d|${clock}`),
);

/** For Polars, where the formats are not known: what `momentBy` reads, rewritten to one of `REWRITTEN_FORMATS`. */
export function momentRewrites(order: DayOrder | undefined, day: string): Rewrite[] {
  const [any, year, name, end] = [String.raw`(\d\d?)`, String.raw`(\d{4}|\d\d)`, '([A-Za-z]{3,9})', '(?:T|,? |-|$)'];
  const numeric = (first: string, second: string) => `^${first}[-/.]${second}[-/.]${year}${end}`;
  const noMonth = String.raw`(1[3-9]|[23]\d)`;
  const twins = MONTHS.map((_, at) => `0?${at + 1}[-/.]0?${at + 1}`).join('|');
  const yearFirst: Rewrite = [String.raw`^(\d\d)[-/.](\d\d)[-/.](\d\d)${end}`, '$1 $2 $3|'];
  const dayAndMonth: Rewrite[] =
    order && order !== 'year_first'
      ? [[numeric(any, any), order === 'day_first' ? '$3 $2 $1|' : '$3 $1 $2|']]
      : [
          ...(order ? [yearFirst] : []),
          [`^(?:${noMonth}[-/.]${any}|${any}[-/.]${noMonth})[-/.]${year}${end}`, '$5 $2$3 $1$4|'],
          [`^(${twins})[-/.]${year}${end}`, '$2 $1|'],
          [String.raw`^(\d+ \d+)[-/.](\d+\|)`, '$1 $2'],
        ];
  return [
    [
      String.raw`^(\d{4})(?:[-/.年년]|\.? |년 )(\d\d?|[A-Za-z]{3,9})(?:[-/.月월]|\.? |월 )${any}[.日일]?${end}`,
      '$1 $2 $3|',
    ],
    ...dayAndMonth,
    [`^${any}(?:${BEFORE_NAME})${name}${AFTER_NAME}${year}${AFTER_YEAR}${end}`, '$3 $2 $1|'],
    [String.raw`^${name}\.?[- ]${any}(?:, |[- ])(\d{4})${end}`, '$3 $1 $2|'],
    [String.raw`^[0-6]\d `, '20$0'],
    [String.raw`^\d\d `, '19$0'],
    [String.raw`^\d\d?:`, `${day.replaceAll('-', ' ')}|$0`],
    [String.raw`(\|\d\d?)\.(\d\d)\.(\d\d)`, '$1:$2:$3'],
    [String.raw`\|$`, '|0:00'],
    [String.raw`(\|\d\d?:\d\d)( ?[AP]M| ?[ap]m)?$`, '$1:00$2'],
  ];
}
