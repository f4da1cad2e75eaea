import type { Head, SheetInfo } from '../model/head.ts';
import { badOption, ProblemError, type Problem } from '../model/problem.ts';
import type { ReadOptions } from '../model/read-options.ts';

export type RawCell = [row: number, column: number, kind: string, value: string | number | boolean];

/** The first records or cells as they stand in the file, with no header, title or type detection. */
export type RawHead = { records: string[][] } | { sheets: (SheetInfo & { cells: RawCell[] })[] };

/** A file whose first rows can be read without Polars. A text file is one sheet. The caller closes its `Bytes`. */
export interface Book {
  sheets: SheetInfo[];
  /** The index of the sheet to show first. */
  active: number;
  /**
   * The heads of the sheets at these indexes, or nothing for one that only Polars can read. Asking for several at once
   * lets them share one pass.
   */
  heads(sheets: number[], rows: number, options: ReadOptions): Promise<(Head | undefined)[]>;
  raw(rows: number, options: ReadOptions): Promise<RawHead>;
  /** Counts a sheet's non-blank records, with titles and header. */
  countRaw(sheet: number, options: ReadOptions): Promise<number>;
}

/** The members of a `Book` whose format has no raw records. `reason` completes a sentence about `--raw`. */
export function withoutRaw(reason: string): Pick<Book, 'raw' | 'countRaw'> {
  const refuse = () => Promise.reject(badOption('--raw', reason));
  return { raw: refuse, countRaw: refuse };
}

/** The index of the sheet called `wanted`, or of the active sheet if no name is given. */
export function sheetNamed(
  { file, sheets, active }: { file: string; sheets: SheetInfo[]; active: number },
  wanted: string | undefined,
): number {
  const index = wanted === undefined ? active : sheets.findIndex(({ name }) => name === wanted);
  if (sheets[index]) return index;
  throw new ProblemError({ kind: 'unknown-sheet', file, sheet: wanted ?? '', sheets: sheets.map(({ name }) => name) });
}

/** The sheet that a source names. If it names none, this gives the active sheet, and a notice that lists the others. */
export function chosenSheet<Sheet extends SheetInfo>(
  sheets: Sheet[],
  active: number,
  { name: file, sheet: wanted }: { name: string; sheet?: string },
): { sheet: Sheet; notices: Problem[] } {
  const sheet = sheets[sheetNamed({ file, sheets, active }, wanted)] as Sheet;
  const others = sheets.flatMap((other) => (wanted !== undefined || other === sheet || other.hidden ? [] : other.name));
  return { sheet, notices: others.length > 0 ? [{ kind: 'other-sheets', sheet: sheet.name, others, file }] : [] };
}

export const firstShown = (sheets: SheetInfo[]): number =>
  Math.max(
    0,
    sheets.findIndex(({ hidden }) => !hidden),
  );
