// Where the rows of a delimited file lie, so that they can be read or copied without Polars.
import type { Reading } from './types/reading.ts';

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
}

/** Row `rows[n]` starts at byte `offsets[n]`. The last mark is the end of the last row. */
export interface Marks {
  rows: number[];
  offsets: number[];
  /** No row is short, or has separators after its last cell. */
  rectangular: boolean;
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
