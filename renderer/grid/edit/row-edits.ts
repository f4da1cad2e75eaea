// Inserts and deletes the selected rows.
import { numeral } from '../../../engine/model/problems/wording.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import type { RowRecord } from '../../../engine/model/steps/edits.ts';
import { lengthOf, rangeAt } from '../../cells/selection.ts';
import { askEngine } from '../../link/engine.ts';
import { messages } from '../../notices/messages.svelte.ts';
import type { Sheet } from '../../tabs/sheet.svelte.ts';
import type { Rows } from '../../view/rows.ts';
import { changeRows, MOST_AT_ONCE, obstacleToEditingSelection, recipeOf } from './apply-edits.ts';
import { withDeleted, withInserted } from '../../tabs/with-rows.ts';

export const newRowIds = (count: number): string[] =>
  Array.from({ length: count }, () => crypto.randomUUID().slice(-12));

/** Looks up the records of these rows on screen, and passes them to `change`. */
function withRecords(sheet: Sheet, rows: Rows, numbers: number[], change: (records: RowRecord[]) => Step[]): void {
  const recipe = recipeOf(sheet, rows);
  changeRows(sheet, async (signal) =>
    change(numbers.length > 0 ? await askEngine('records', { recipe, rows: numbers }, { signal }) : []),
  );
}

/** Inserts as many blank rows as are selected. */
export function insertRows(sheet: Sheet, rows: Rows, side: 'above' | 'below'): void {
  const { place } = sheet;
  const obstacle = obstacleToEditingSelection(sheet, rows);
  if (obstacle) return messages.say(obstacle);
  const { row, column } = place.cursorIn(rows);
  const { first = 0, count = 1 } = place.runsIn(rows, 'row').find((run) => row < run.first + run.count) ?? {};
  if (count > MOST_AT_ONCE) return messages.warn(`Up to ${numeral(MOST_AT_ONCE)} rows can be inserted at once.`);
  const at = Math.min(side === 'above' ? first : first + count, rows.count);
  if (at === rows.count && !rows.complete) return messages.say('The row below has not been read yet.');
  withRecords(sheet, rows, at < rows.count ? [at] : [], ([above]) => {
    place.select(rangeAt({ row: at, column }), { row: at });
    return withInserted(sheet.steps, newRowIds(count), above);
  });
}

export function deleteRows(sheet: Sheet, rows: Rows): void {
  const { place } = sheet;
  const obstacle = obstacleToEditingSelection(sheet, rows);
  if (obstacle) return messages.say(obstacle);
  const runs = place.runsIn(rows, 'row');
  if (lengthOf(runs) > MOST_AT_ONCE)
    return messages.warn(`Up to ${numeral(MOST_AT_ONCE)} rows can be deleted at once. For more, use a filter.`);
  const numbers = runs.flatMap(({ first, count }) => Array.from({ length: count }, (_, at) => first + at));
  withRecords(sheet, rows, numbers, (records) => {
    place.select(rangeAt({ row: numbers[0] ?? 0, column: place.cursorIn(rows).column }));
    return withDeleted(sheet.steps, records);
  });
}
