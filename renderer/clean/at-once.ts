// The commands that need no dialog.
import { rangeAt } from '../grid/selection.ts';
import { messages } from '../notices/messages.svelte.ts';
import { applyChange } from '../steps/change.ts';
import { excludeValues, keepValues } from '../../engine/steps/parts/conditions.ts';
import type { Target } from './target.ts';
import { dropColumns, dropNulls, trimSpaces } from './tidy.ts';

export async function filterByCell({ sheet, column }: Target, keep: boolean): Promise<void> {
  const { rows, place } = sheet;
  if (!rows) return;
  const { row, column: firstColumn } = place.cursorIn(rows);
  // A long cell is cut short on screen.
  const [cells] = await rows.read({ first: row, count: 1, firstColumn, columnCount: 1 });
  if (cells) applyChange(sheet, { steps: [(keep ? keepValues : excludeValues)(column, [cells[0] ?? null])] });
}

export const trim = ({ sheet, columns }: Target): void => applyChange(sheet, { steps: [trimSpaces(columns)] });

export const dropNullRows = ({ sheet, columns }: Target): void => applyChange(sheet, { steps: [dropNulls(columns)] });

export function drop({ sheet, columns }: Target): void {
  const { rows, place } = sheet;
  if (!rows || columns.length === rows.columns.length) return messages.warn('At least one column must stay.');
  applyChange(sheet, { steps: [dropColumns(columns)] });
  place.select(rangeAt(place.cursorIn(rows)));
}
