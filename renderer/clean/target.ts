import type { Column } from '../../engine/model/column.ts';
import { inRuns } from '../cells/selection.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';

/** What a command of the header menu works on, and the props of its dialog. */
export interface ColumnTarget {
  sheet: Sheet;
  /** The column under the cursor. */
  column: Column;
  /** All the columns that the selection touches. */
  columns: Column[];
}

export function targetOf(sheet: Sheet): ColumnTarget | undefined {
  const { rows, place, cursorColumn: column } = sheet;
  if (!rows || !column) return undefined;
  const runs = place.runsIn(rows, 'column');
  return { sheet, column, columns: rows.columns.filter((_, index) => inRuns(runs, index)) };
}

/** A column's cells on screen, from which a dialog guesses its first settings. */
export function samplesOf(sheet: Sheet, { name }: Column): string[] {
  const index = sheet.rows?.columns.findIndex((column) => column.name === name) ?? 0;
  const { first, count } = sheet.place.onScreen;
  const cells = Array.from({ length: count }, (_, down) => sheet.rows?.peek(first + down, index));
  return cells.flatMap((cell) => (cell?.trim() ? cell : []));
}
