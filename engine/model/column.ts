import { kindOf, type Field, type Kind } from './dtype.ts';

export type DecimalMark = '.' | ',';
/** The year comes first by choice only where it has two digits, as in `24/01/15`. */
export type DayOrder = 'day_first' | 'month_first' | 'year_first';

/** How a file writes numbers and dates, as far as it shows. */
export interface Notation {
  mark?: DecimalMark;
  order?: DayOrder;
  /** The languages of its month names, besides English. */
  languages?: string[];
}

/** Made by `columnOf`. */
export interface Column extends Field {
  /** Follows from `dtype`. */
  kind: Kind;
  /** An Excel number format, which the grid lays over the exact value. */
  format?: string;
  /** The Excel format that a sheet's dates or times had. The grid shows them in ISO form, and a workbook gets it back. */
  dateFormat?: string;
  /**
   * The fewest decimals that a float shows, as its file wrote it. A text column of amounts keeps this for a later
   * conversion.
   */
  decimals?: number;
  /** A duration that is a difference of dates. */
  inDays?: true;
  /** A step computed the values, so a float's last digits are rounding noise. */
  computed?: true;
  /** The column holds a pivot's row totals. */
  total?: true;
  /** How the column's text, and what is typed into it, is read as a number or a date. */
  notation?: Notation;
}

export const columnOf = ({ name, dtype }: Field): Column => ({ name, dtype, kind: kindOf(dtype) });

/**
 * A value as canonical text, which keeps 64-bit integers and nanoseconds exact between processes.
 *
 * Numbers and booleans are spelt as in Polars' CSV (`12`, `1.0`, `NaN`, `-inf`, `true`). Dates and times are
 * `2024-04-25`, `13:05:00` and `2024-04-25 13:05:00`, with 3, 6 or 9 decimals only where the second has a fraction, and
 * `+02:00` where there is a zone. Durations are ISO 8601 (`PT1H30M`), nested values JSON, and binary values base64.
 */
export type Cell = string | null;

export const isNumeric = (kind: Kind): boolean => kind === 'integer' || kind === 'float' || kind === 'decimal';

/** Whether Polars would read this name as a selector of several columns. */
export const isPattern = (name: string): boolean => name === '*' || (name.startsWith('^') && name.endsWith('$'));

export const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Text for `pl.col` or `select` that means this one name, even where the name looks like a pattern. */
export const selectorOf = (name: string): string => (isPattern(name) ? `^${escapeRegex(name)}$` : name);

export const sameButForCase = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
