// Connects the scanner to type inference, which says which cells are routine and is shown the others: the picks.
import type { TextTable } from '../read/table.ts';
import { loadScanner, type Scanner } from './scanner.ts';

export async function scannerFor(
  table: TextTable,
  separator: string,
  windowBytes: number,
  spareBytes?: number,
): Promise<Scanner> {
  const { text, typing, layout } = table;
  const scanner = await loadScanner({ ...text.dialect, separator }, layout.names.length, windowBytes, spareBytes);
  layout.names.forEach((_, column) => scanner.setRoutine(column, typing.routine(column)));
  return scanner;
}

/** The places in the last scan where another table may start, which only the tokenizer's records can tell. */
export const gapsToJudge = (scanner: Scanner, { layout, options }: TextTable): number[] =>
  layout.profile && options.skip_footer !== false ? scanner.gaps() : [];

/** Shows the table the last scan, which began at `firstLine`. False if a cell must become null. */
export function seePicks(scanner: Scanner, { typing, body }: TextTable, firstLine: number): boolean {
  const seen = new Set<number>();
  let fit = true;
  scanner.eachPick(
    (column, cell, line) => {
      fit &&= typing.see(column, cell, firstLine + line);
      seen.add(column);
    },
    (cells, empty, line) => body.noteSparse(cells, empty, firstLine + line),
  );
  for (const column of seen) scanner.setRoutine(column, typing.routine(column));
  return fit;
}
