/** What a type means to a user: it picks the header's mark, the alignment and the JSON spelling. */
export type Kind =
  | 'text'
  | 'integer'
  | 'float'
  | 'decimal'
  | 'boolean'
  | 'date'
  | 'time'
  | 'datetime'
  | 'duration'
  | 'nested'
  | 'binary'
  | 'null';

export interface Column {
  name: string;
  /** The type as Python Polars prints it: `Int64`, `String`, `Datetime(time_unit='us', time_zone=None)`. */
  type: string;
  kind: Kind;
  /** An Excel number format, which the grid lays over the exact value. */
  format?: string;
}

/**
 * A value as canonical text, which keeps 64-bit integers and nanoseconds exact between processes.
 *
 * Numbers and booleans are spelt as in Polars' CSV (`12`, `1.0`, `NaN`, `-inf`, `true`). Dates and times are
 * `2024-04-25`, `13:05:00` and `2024-04-25 13:05:00`, with 3, 6 or 9 decimals only where the second has a fraction, and
 * `+02:00` where there is a zone. Durations are ISO 8601 (`PT1H30M`), nested values JSON, and binary values base64.
 */
export type Cell = string | null;

export const isNumeric = (kind: Kind): boolean => kind === 'integer' || kind === 'float' || kind === 'decimal';

/** Polars takes such a name for a choice of columns. */
export const isPattern = (name: string): boolean => name === '*' || (name.startsWith('^') && name.endsWith('$'));

export const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Text for `pl.col` or `select` that means this one name, even where the name looks like a pattern. */
export const selectorOf = (name: string): string => (isPattern(name) ? `^${escapeRegex(name)}$` : name);
