import type { Head, SheetInfo } from '../model/head.ts';
import type { ReadOptions } from '../model/read-options.ts';

export type RawCell = [row: number, column: number, kind: string, value: string | number | boolean];

/** The first records or cells as they stand in the file, with no header, title or type detection. */
export type RawHead = { records: string[][] } | { sheets: (SheetInfo & { cells: RawCell[] })[] };

/** A file whose first rows can be read without Polars. A text file is one sheet. Its `Bytes` stay the caller's. */
export interface Book {
  sheets: SheetInfo[];
  /** The index of the sheet to show first. */
  active: number;
  /** The heads of the sheets at these indexes. Asking for several at once lets them share one pass. */
  heads(sheets: number[], rows: number, options: ReadOptions): Promise<Head[]>;
  raw(rows: number, options: ReadOptions): Promise<RawHead>;
  /** Counts a sheet's non-blank records, with titles and header. */
  countRaw(sheet: number, options: ReadOptions): Promise<number>;
}
