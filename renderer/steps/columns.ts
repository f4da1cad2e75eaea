// Gestures on the columns under the selection, each of which writes an ordinary step.
import { arranged } from '../../engine/steps/kinds/layout.ts';
import { inRuns, rangeAt } from '../cells/selection.ts';
import { messages } from '../notices/messages.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import type { Rows } from '../view/rows.ts';
import { moved, sortKey, withSort } from '../tabs/step-edits.ts';
import { withLayout } from './layout.ts';

/** The column names after the current steps, which a quick second gesture needs before the grid shows them. */
function namesOf({ steps, viewer, columnToReveal: added }: Sheet, rows: Rows): string[] {
  const names = rows.columns.map(({ name }) => name);
  if (!viewer.coming) return names;
  const all = added === undefined || names.includes(added) ? names : [...names, added];
  const last = steps.at(-1);
  return last?.kind === 'layout' && !last.off ? arranged(all, last) : all;
}

export function moveColumn(sheet: Sheet, rows: Rows, from: number, to: number): void {
  const names = namesOf(sheet, rows);
  if (from === to || to < 0 || to >= names.length) return;
  sheet.setSteps(withLayout(sheet.steps, names, moved(names, from, to)));
  sheet.place.select(rangeAt({ row: sheet.place.cursorIn(rows).row, column: to }), { column: to });
}

export function nudgeColumn(sheet: Sheet, rows: Rows, by: number): void {
  const { column } = sheet.place.cursorIn(rows);
  moveColumn(sheet, rows, column, column + by);
}

export function hideSelectedColumns(sheet: Sheet, rows: Rows): void {
  const runs = sheet.place.runsIn(rows, 'column');
  const names = namesOf(sheet, rows);
  const kept = names.filter((_, index) => !inRuns(runs, index));
  if (kept.length === 0) return messages.warn('At least one column must stay.');
  sheet.setSteps(withLayout(sheet.steps, names, kept));
  sheet.place.select(rangeAt(sheet.place.cursorIn(rows)));
}

export function sortByCursor(sheet: Sheet, descending: boolean): void {
  const column = sheet.cursorColumn?.name;
  if (column !== undefined) sheet.setSteps(withSort(sheet.steps, [sortKey(column, descending)]));
}
