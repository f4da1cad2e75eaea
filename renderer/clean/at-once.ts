// The commands that need no dialog.
import { namesOf } from '../../engine/steps/parts/columns.ts';
import { rangeAt } from '../cells/selection.ts';
import { messages } from '../notices/messages.svelte.ts';
import type { ColumnTarget } from './target.ts';

export async function filterByCell({ sheet, column }: ColumnTarget, keep: boolean): Promise<void> {
  const { rows, place } = sheet;
  if (!rows) return;
  const { row, column: firstColumn } = place.cursorIn(rows);
  // A long cell is cut short on screen.
  const [cells] = await rows.read({ first: row, count: 1, firstColumn, columnCount: 1 });
  if (!cells) return;
  sheet.addStep({
    kind: 'filter_values',
    column: column.name,
    values: [cells[0] ?? null],
    ...(!keep && { exclude: true }),
  });
}

export const trim = ({ sheet, columns }: ColumnTarget): void =>
  sheet.addStep({ kind: 'trim', columns: namesOf(columns) });

export const dropNullRows = ({ sheet, columns }: ColumnTarget): void =>
  sheet.addStep({ kind: 'drop_nulls', columns: namesOf(columns) });

export const removeBlankRows = (sheet: ColumnTarget['sheet']): void =>
  sheet.addStep({
    kind: 'filter',
    title: 'Remove blank rows',
    formula: 'pl.any_horizontal(pl.exclude(pl.String).is_not_null(), pl.col(pl.String).fill_null("") != "")',
  });

export function drop({ sheet, columns }: ColumnTarget): void {
  const { rows, place } = sheet;
  if (!rows || columns.length === rows.columns.length) return messages.warn('At least one column must stay.');
  sheet.addStep({ kind: 'drop_columns', columns: namesOf(columns) });
  place.select(rangeAt(place.cursorIn(rows)));
}
