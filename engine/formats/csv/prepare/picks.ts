// The scanner and the inference of types, which tells it what to pass over and is shown the rest.
import { cellLook, isValue } from '../../bounds/cells.ts';
import { NEXT_TITLES } from '../../bounds/footer.ts';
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

/**
 * Whether the last scan has words in a column of values just below a row of only separators. Another table may start
 * there, which only the tokenizer's records can tell.
 */
export function mayHoldHeader(scanner: Scanner, { layout, body, options }: TextTable, firstLine: number): boolean {
  const looks = layout.profile?.looks;
  if (
    !looks ||
    options.skip_footer === false ||
    (body.lastBlank < firstLine - NEXT_TITLES - 1 && !scanner.hasEmptyRow())
  )
    return false;
  let [blank, found] = [body.lastBlank < firstLine ? body.lastBlank - firstLine : -Infinity, false];
  scanner.eachPick(
    (column, cell, line) => {
      found ||= line > blank && line <= blank + NEXT_TITLES + 1 && isValue(looks[column]) && cellLook(cell) === 'text';
    },
    (_, empty, line) => void (empty && (blank = line)),
  );
  return found;
}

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
