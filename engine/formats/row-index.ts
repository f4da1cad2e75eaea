// Where the rows of a delimited file lie, so that they can be read or copied without Polars.
import type { Reading } from './types/reading.ts';

/** A table that is drawn in text: the positions of its header's bars, or of the blanks between its columns. */
export type Drawing = { kind: 'boxed'; bars: number[] } | { kind: 'aligned'; gutters: [from: number, to: number][] };

/** How a text file is cut into rows and cells. */
export interface CsvDialect {
  /** Empty where nothing splits a line. */
  separator: string;
  quote: string | null;
  /** Null where quotes are only doubled. */
  escape: string | null;
  /** Null for any mix of LF, CRLF and CR. */
  eol: string | null;
  comment: string | null;
  /** Spaces around a cell are not part of it, so a run of spaces is one separator. */
  padded: boolean;
  /** The cells on a usual line. Where it is known, two stray quotes cannot make one cell of whole rows. */
  width?: number;
  /** If set, the lines are cut by these positions and not by the separator. */
  drawing?: Drawing;
}

/** Row `rows[n]` starts at byte `offsets[n]`. The last mark is the end of the last row. */
export interface Marks {
  rows: number[];
  offsets: number[];
  /** No row is short, or has separators after its last cell. */
  rectangular: boolean;
  /**
   * Set if the file has blank lines among its rows. It says how to tell a row from one: by its first cell, or by any
   * cell.
   */
  filled?: 'first' | 'any';
}

export interface RowIndex {
  path: string;
  name: string;
  /** The file as it was when it was indexed. */
  identity: string;
  dialect: CsvDialect;
  readings: Reading[];
  marks: Marks;
}

/** Cuts the file at some of its marks, into stretches of at most `bytes` unless two neighbouring marks are further apart. */
export function* markRanges({ offsets }: Marks, bytes: number): Generator<[first: number, last: number]> {
  for (let first = 0, last = 1; last < offsets.length; first = last++) {
    while ((offsets[last + 1] ?? Infinity) - (offsets[first] as number) <= bytes) last++;
    yield [first, last];
  }
}
