// Excel counts days; these turn a count into a date, a time or a duration, to the millisecond.
export const DAY_MS = 86_400_000;

/** 1970-01-01 in each date system. */
const EPOCH_1900 = 25_569;
const EPOCH_1904 = 24_107;
const FALSE_LEAP_DAY = 60;

/** The 1900 system has a 29 February 1900, which never was. */
export const isFalseLeapDay = (serial: number, date1904: boolean): boolean =>
  !date1904 && Math.floor(serial) === FALSE_LEAP_DAY;

const FIRST_MS = Date.parse('0001-01-01T00:00:00Z');
const LAST_MS = Date.parse('9999-12-31T23:59:59.999Z');

/** Milliseconds since 1970, or NaN for what is no day of the years 1 to 9999. */
export function instantOf(serial: number, date1904: boolean): number {
  if (isFalseLeapDay(serial, date1904)) return NaN;
  const whole = Math.floor(serial);
  const early = serial > 0 && serial < FALSE_LEAP_DAY ? 1 : 0;
  const day = date1904 ? whole - EPOCH_1904 : whole + early - EPOCH_1900;
  const instant = day * DAY_MS + Math.round((serial - whole) * DAY_MS);
  return instant >= FIRST_MS && instant <= LAST_MS ? instant : NaN;
}

/** The inverse of `instantOf`. */
export function serialOf(instant: number, date1904: boolean): number {
  const serial = instant / DAY_MS + (date1904 ? EPOCH_1904 : EPOCH_1900);
  return !date1904 && serial > 1 && serial < FALSE_LEAP_DAY + 1 ? serial - 1 : serial;
}

const REMEMBERED_DAYS = 50_000;
const dates = new Map<number, string>();

export function dateText(instant: number): string {
  const day = Math.floor(instant / DAY_MS);
  let text = dates.get(day);
  if (text === undefined) {
    if (dates.size > REMEMBERED_DAYS) dates.clear();
    dates.set(day, (text = new Date(instant).toISOString().slice(0, 10)));
  }
  return text;
}

const two = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

/** `13:05:00` or `13:05:00.250`. A duration may have more hours, and a sign. */
export function clockText(ms: number): string {
  if (ms < 0) return `-${clockText(-ms)}`;
  const seconds = Math.floor(ms / 1000);
  const clock = `${two(Math.floor(seconds / 3600))}:${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}`;
  return ms % 1000 === 0 ? clock : `${clock}.${String(ms % 1000).padStart(3, '0')}`;
}

export const datetimeText = (instant: number): string =>
  `${dateText(instant)} ${clockText(instant - Math.floor(instant / DAY_MS) * DAY_MS)}`;

const msOf = (hours = '0', minutes = '0', seconds = '0'): number =>
  Math.round((Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000);

/** The inverse of `clockText`. */
export const clockMs = (text: string): number =>
  (text.startsWith('-') ? -1 : 1) * msOf(...text.replace('-', '').split(':'));

/** A duration in ISO 8601, as Polars spells it. */
export function isoDuration(ms: number): string {
  if (ms === 0) return 'PT0S';
  if (ms < 0) return `-${isoDuration(-ms)}`;
  const unit = (count: number, letter: string) => (count > 0 ? count + letter : '');
  const days = unit(Math.floor(ms / DAY_MS), 'D');
  const hours = unit(Math.floor(ms / 3_600_000) % 24, 'H');
  const time = hours + unit(Math.floor(ms / 60_000) % 60, 'M') + unit((ms % 60_000) / 1000, 'S');
  return `P${days}${time && `T${time}`}`;
}

const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)?[T ]?(?:([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?Z?$/;
const ISO_DURATION = /^(-?)P(?=.*\d)(?:(\d{1,7})D)?(?:T(?:(\d{1,8})H)?(?:(\d{1,9})M)?(?:(\d{1,9}(?:\.\d+)?)S)?)?$/;

/** Strict workbooks store moments as ISO 8601 text. Gives an instant, or a span of time where there is no date. */
export function parseIso(text: string): { instant: number } | { span: number } | undefined {
  const [whole, sign, days = '0', ...clock] = ISO_DURATION.exec(text) ?? [];
  if (whole) return { span: (sign ? -1 : 1) * (Number(days) * DAY_MS + msOf(...clock)) };
  const [, date, ...time] = ISO_MOMENT.exec(text) ?? [];
  if (!date) return time[0] ? { span: msOf(...time) } : undefined;
  const midnight = Date.parse(`${date}T00:00:00Z`);
  if (!(midnight >= FIRST_MS) || dateText(midnight) !== date) return undefined;
  return { instant: Math.min(LAST_MS, midnight + msOf(...time)) };
}
