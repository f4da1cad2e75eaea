// Dates, times and datetimes in their usual spellings.
import type { DayOrder } from '../column.ts';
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
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const DAYS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const NUMERIC = /^(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})(?!\d)/;
const DAY_THEN_NAME = /^(\d\d?)([-/ ]?)([A-Za-z]{3,9})\2(\d{4}|\d\d)(?![\d:])/;
const NAME_THEN_DAY = /^([A-Za-z]{3,9})([- ])(\d\d?)(, |\2)(\d{4})(?!\d)/;
const CLOCK =
  /^(\d\d?):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?(?:( ?)([AP]M|[ap]m))?(?:( ?)(Z|UTC|GMT|[-+](?:0\d|1[0-4])(?::?[0-5]\d)?))?$/;
const BETWEEN = /^(?:T|,? )/;

interface Day {
  date: string;
  format: string;
  length: number;
}

const two = (value: number | string): string => String(value).padStart(2, '0');
const yearFormat = (year: string): string => (year.length === 2 ? '%y' : '%Y');

function monthOf(name: string): number {
  const lower = name.toLowerCase();
  return MONTHS.findIndex((month) => lower === month || lower === month.slice(0, 3)) + 1;
}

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
  // `1.2.10` is a version, and `20-11-45` a code.
  const shortYear = c.length === 2 && (by === '/' || (by === '.' && written.length === 8));
  if (a.length > 2 || (c.length !== 4 && !shortYear)) return undefined;
  return order === 'day_first'
    ? dayOf(written, c, +b, +a, `%d${by}%m${by}${yearFormat(c)}`)
    : dayOf(written, c, +a, +b, `%m${by}%d${by}${yearFormat(c)}`);
}

function leadingDay(text: string, order: DayOrder): Day | undefined {
  const numeric = NUMERIC.exec(text);
  if (numeric) return numericDay(numeric, order);
  const named = DAY_THEN_NAME.exec(text);
  if (named) {
    const [written, day = '', by = '', name = '', year = ''] = named;
    return dayOf(written, year, monthOf(name), +day, `%d${by}%B${by}${yearFormat(year)}`);
  }
  const [written, name = '', by = '', day = '', then = '', year = ''] = NAME_THEN_DAY.exec(text) ?? [];
  return written ? dayOf(written, year, monthOf(name), +day, `%B${by}%d${then}%Y`) : undefined;
}

function withClock(date: string, dateFormat: string, text: string): ParsedMoment | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, hours, minute, second, fraction = '', gap, half, zoneGap = '', zone = ''] = match;
  const hour = Number(hours);
  if ((half ? hour < 1 || hour > 12 : hour > 23) || (zone && !date)) return undefined;
  const fullHour = half ? (hour % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : hour;
  const clock = `${half ? '%I' : '%H'}:%M${second ? ':%S' : ''}${fraction ? '%.f' : ''}${half ? `${gap}%p` : ''}`;
  const format = dateFormat + clock + zoneGap + (/^[-+]/.test(zone) ? '%#z' : zone);
  return { date, time: `${two(fullHour)}:${minute}:${second ?? '00'}`, fraction, zone, format };
}

/** `order` matters only where day and month are both numbers and come before the year. */
export function parseMoment(text: string, order: DayOrder): ParsedMoment | undefined {
  if (text.length < 4 || text.length > 60) return undefined;
  const day = leadingDay(text, order);
  if (!day) return withClock('', '', text);
  if (day.length === text.length) return { date: day.date, time: '', fraction: '', zone: '', format: day.format };
  const rest = text.slice(day.length);
  const between = BETWEEN.exec(rest)?.[0];
  return between ? withClock(day.date, day.format + between, rest.slice(between.length)) : undefined;
}

/** The decimals of the second that are not trailing zeros. */
export const precisionOf = ({ fraction }: ParsedMoment): number => (fraction ? fraction.replace(/0+$/, '').length : 0);

/** The canonical text of the time of day. */
export function timeText(moment: ParsedMoment): string {
  const digits = Math.ceil(precisionOf(moment) / 3) * 3;
  return (moment.time || '00:00:00') + (digits ? `.${moment.fraction.padEnd(9, '0').slice(0, digits)}` : '');
}

/** The same instant on the clock of UTC. */
export function inUtc(moment: ParsedMoment): ParsedMoment {
  const [, sign, hours, minutes = '00'] = /^([-+])(\d\d):?(\d\d)?$/.exec(moment.zone) ?? [];
  if (!sign) return moment;
  const instant = new Date(`${moment.date}T${moment.time}${sign}${hours}:${minutes}`).toISOString();
  return { ...moment, date: instant.slice(0, -14).replace(/^([-+])0/, '$1'), time: instant.slice(-13, -5) };
}

/** By `order`, or without one where only one order reads it or both read it alike. */
export function momentBy(text: string, order: DayOrder | undefined): ParsedMoment | undefined {
  if (order) return parseMoment(text, order);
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
  const [any, year, name, end] = [String.raw`(\d\d?)`, String.raw`(\d{4}|\d\d)`, '([A-Za-z]{3,9})', '(?:T|,? |$)'];
  const numeric = (first: string, second: string) => `^${first}[-/.]${second}[-/.]${year}${end}`;
  const noMonth = String.raw`(1[3-9]|[23]\d)`;
  const twins = MONTHS.map((_, at) => `0?${at + 1}[-/.]0?${at + 1}`).join('|');
  const dayAndMonth: Rewrite[] = order
    ? [[numeric(any, any), order === 'day_first' ? '$3 $2 $1|' : '$3 $1 $2|']]
    : [
        [`^(?:${noMonth}[-/.]${any}|${any}[-/.]${noMonth})[-/.]${year}${end}`, '$5 $2$3 $1$4|'],
        [`^(${twins})[-/.]${year}${end}`, '$2 $1|'],
        [String.raw`^(\d+ \d+)[-/.](\d+\|)`, '$1 $2'],
      ];
  return [
    [String.raw`^(\d{4})[-/.]${any}[-/.]${any}${end}`, '$1 $2 $3|'],
    ...dayAndMonth,
    [`^${any}[-/ ]?${name}[-/ ]?${year}${end}`, '$3 $2 $1|'],
    [String.raw`^${name}[- ]${any}(?:, |[- ])(\d{4})${end}`, '$3 $1 $2|'],
    [String.raw`^[0-6]\d `, '20$0'],
    [String.raw`^\d\d `, '19$0'],
    [String.raw`^\d\d?:`, `${day.replaceAll('-', ' ')}|$0`],
    [String.raw`\|$`, '|0:00'],
    [String.raw`(\|\d\d?:\d\d)( ?[AP]M| ?[ap]m)?$`, '$1:00$2'],
  ];
}
