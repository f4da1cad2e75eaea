// A cell's canonical text as the value that Excel stores. What Excel would round or refuse stays text.
import { isValidFormat } from 'numfmt';
import { digitsOf, kindOf, type DType, type Kind } from '../../../model/dtype.ts';

const DAY_MS = 86_400_000;
/** Excel counts days from here, once past the 29 February 1900 that it believes in. */
const EPOCH_MS = Date.UTC(1899, 11, 30);
const FIRST_TRUE_DAY = 61;
/** Excel shows and keeps this many digits of a number. */
const DIGITS = 15;

const MOMENT = /^(\d{4}-\d\d-\d\d)(?: ([\d:.]+))?(?:[+-][\d:]+)?$/;
const DURATION = /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/;

const NUMBER_FORMATS: Partial<Record<Kind, string>> = {
  // Without one, Excel shows a long id as 1.23457E+11.
  integer: '0',
  date: 'yyyy-mm-dd',
  time: 'hh:mm:ss',
  datetime: 'yyyy-mm-dd hh:mm:ss',
  duration: '[h]:mm:ss',
};

/** Excel allows a format no more decimal places. */
const MOST_PLACES = 30;

/** A column's own Excel `format` is kept, unless it would hide its numbers or their fractions. */
export function numberFormatOf(dtype: DType, format = ''): string | undefined {
  const kind = kindOf(dtype);
  const symbols = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  const shows = kind === 'integer' ? /[0#]/ : /\.[0#?]|%|\?\//;
  if (shows.test(symbols) && isValidFormat(format)) return format;
  const places = Math.min(MOST_PLACES, digitsOf(dtype)?.scale ?? 0);
  // A decimal shows all its places, as in the grid.
  return places > 0 ? `0.${'0'.repeat(places)}` : NUMBER_FORMATS[kind];
}

const days = ([hours = 0, minutes = 0, seconds = 0]: number[]): number =>
  (hours * 3600 + minutes * 60 + seconds) / 86_400;
const timeOfDay = (text: string): number => days(text.split(':').map(Number));

/** Excel knows no zones, so a moment keeps the clock time that it is shown with. */
function moment(text: string): number | undefined {
  const [, date, time = '0'] = MOMENT.exec(text) ?? [];
  const day = (Date.parse(`${date}T00:00Z`) - EPOCH_MS) / DAY_MS;
  const serial = day < FIRST_TRUE_DAY ? day - 1 : day;
  return serial >= 1 ? serial + timeOfDay(time) : undefined;
}

function duration(text: string): number | undefined {
  const [whole, ...parts] =
    DURATION.exec(text)
      ?.slice(1)
      .map((part = '0') => Number(part)) ?? [];
  return whole === undefined ? undefined : whole + days(parts);
}

const exact = (text: string): number | undefined =>
  text.length <= DIGITS || text.replace(/\D/g, '').replace(/^0+|0+$/g, '').length <= DIGITS ? Number(text) : undefined;

/** Each gives undefined for a value that Excel cannot hold. The other kinds are text. */
export const VALUE_OF: Partial<Record<Kind, (text: string) => number | boolean | undefined>> = {
  integer: exact,
  decimal: exact,
  float: (text) => (Number.isFinite(Number(text)) ? Number(text) : undefined),
  boolean: (text) => text === 'true',
  date: moment,
  datetime: moment,
  time: timeOfDay,
  duration,
};

/** XML cannot hold most control characters, and turns a carriage return into a line feed, so XLSX spells them out. */
export const escaped = (text: string): string =>
  text.replace(
    /_(?=x[0-9a-fA-F]{4}_)|[^\t\n -~\u0080-\ufffd]/g,
    (char) => `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
