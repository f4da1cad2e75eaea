// Excel's number formats, which say how a column's numbers, dates or times show. They never change a value.
import { isNumeric } from './column.ts';
import type { Kind } from './dtype.ts';

/** What a number format makes of a number. */
export type FormatKind = 'number' | 'date' | 'datetime' | 'time' | 'duration';

/** Excel's own limit. */
export const LONGEST_FORMAT = 255;
export const MOST_PLACES = 20;

export const YEAR = 'yyyy';
/** Excel has no code for a quarter, so this one is Skimsheet's own. */
export const QUARTER = '"Q"q yyyy';
/** The quarter's format for Polars' `strftime`. */
export const QUARTER_NAME = 'Q%q %Y';
export const MONTH = 'mmm yyyy';
export const SHARE = '0.0%';

/** The code that shows this cell in Excel as `format` does here. */
export const excelCode = (format: string, cell: string): string =>
  format === QUARTER ? `"Q${Math.ceil(Number(cell.slice(5, 7)) / 3)}" yyyy` : format;

export function showsOf(code: string): FormatKind {
  const [section = ''] = code.replace(/"[^"]*"|[\\_*]./g, '').split(';');
  if (/\[(h+|m+|s+)\]/i.test(section)) return 'duration';
  const bare = section.replace(/\[[^[\]]*\]|general|standard|(?<=s)[.,]0+/gi, '');
  // Letters after digit marks, as in `0.0 m`, are a unit that its producer did not quote.
  if (/^[^ymdhs]*[0#?]/i.test(bare)) return 'number';
  const time = /[hs]|am\/pm/i.test(bare);
  if (/[yd]|mmm/i.test(bare)) return time ? 'datetime' : 'date';
  if (time) return 'time';
  return /m/i.test(bare) ? 'date' : 'number';
}

export const takesFormat = (kind: Kind): boolean => isNumeric(kind) || ['date', 'datetime', 'time'].includes(kind);

export function suitsKind(format: string, kind: Kind): boolean {
  const shows = showsOf(format);
  if (isNumeric(kind)) return shows === 'number';
  if (kind === 'time') return shows === 'time' || shows === 'duration';
  return takesFormat(kind) && shows !== 'number' && shows !== 'duration';
}

/** A format's literal parts and its exponent are matched only to step over them. */
const DIGITS_OF_FORMAT = /"[^"]*"|\[[^\]]*\]|[\\_*].|E[+-][0#]+|([#0,]*[0#])(?:\.[0#?]*)?/gi;

/** `0.0%` with two places is `0.00%`. A format without plain digits has no such form. */
export function withPlaces(format: string, places: number): string | undefined {
  if (!/[0#]/.test(format) || format.includes('?/')) return undefined;
  const fraction = places > 0 ? `.${'0'.repeat(places)}` : '';
  return format.replace(DIGITS_OF_FORMAT, (part, whole?: string) => (whole ? whole + fraction : part));
}

/** `0`, `0.0`, `0.00` and so on. */
export const fixedPoint = (places: number): string => withPlaces('0', places) as string;

/** For a mean, which a format of whole numbers would round. */
export const withFraction = (format: string): string =>
  withPlaces(format, 0) === format ? (withPlaces(format, 2) as string) : format;
