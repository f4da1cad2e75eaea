import type { Cell } from '../../../engine/model/column.ts';
import { numeral } from '../../../engine/model/problems/wording.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { valueCode } from '../../../engine/steps/kinds/edit.ts';
import { askEngine } from '../../link/engine.ts';
import { messages } from '../../notices/messages.svelte.ts';
import { isExpression } from '../../../engine/steps/parts/spell-cell.ts';
import type { Sheet } from '../../tabs/sheet.svelte.ts';
import type { Rows } from '../../view/rows.ts';
import { blocksOf, cellsIn } from '../blocks.ts';
import { withEdits, type CellEdit } from './with-edits.ts';
import { familyOf } from '../../../engine/model/dtype.ts';

/** Each cell is a line of the step, and more than this would be no code to read. */
const MOST_CLEARED = 1000;

/** Edits that the rows on screen do not hold yet, and the steps that they belong to. */
const unshown = new WeakMap<Rows, { steps: Step[]; cells: Map<string, Cell> }>();

const apartFromEdits = (steps: Step[]): string => JSON.stringify(steps.filter(({ kind }) => kind !== 'edit'));

/** Why the cells on screen cannot be edited, if they cannot: an edit names its row by number. */
export function obstacleToEditing({ viewer, recipe, outOfDate, rows }: Sheet): string | undefined {
  if (viewer.problem) return 'Cells cannot be edited while the table on screen is out of date.';
  if (!outOfDate || (rows && unshown.get(rows)?.steps === recipe.steps)) return undefined;
  const shown = viewer.shown?.recipe;
  const samePlaces = shown?.source === recipe.source && apartFromEdits(shown.steps) === apartFromEdits(recipe.steps);
  return samePlaces ? undefined : 'Cells can be edited once the last change has been computed.';
}

/** Only the engine knows an Enum's choices or a zone's clocks. */
export const needsEngine = (edit: CellEdit): boolean =>
  edit.value !== null && (familyOf(edit.column.dtype) === 'Enum' || isExpression(valueCode(edit.value, edit.column)));

export async function engineAccepts(
  { recipe }: Sheet,
  { column, value }: CellEdit,
  signal: AbortSignal,
): Promise<boolean> {
  const steps: Step[] = [...recipe.steps, { kind: 'probe', for: 'fit', column: column.name, value: value ?? '' }];
  const { rows } = await askEngine('peek', { recipe: { ...recipe, steps }, rows: 1 }, { signal });
  return (rows[0]?.[0] ?? null) !== null;
}

export function applyEdits(sheet: Sheet, rows: Rows, edits: CellEdit[]): void {
  const before = unshown.get(rows);
  const cells = new Map(before?.steps === sheet.steps ? before.cells : []);
  for (const { row, column, value } of edits) cells.set(`${row}:${column.name}`, value);
  sheet.setSteps(withEdits(sheet.steps, edits));
  const { steps } = sheet;
  unshown.set(rows, { steps, cells });
  sheet.place.typedAt = (row, column) =>
    sheet.rows === rows && sheet.steps === steps && !sheet.viewer.problem
      ? cells.get(`${row}:${rows.columns[column]?.name}`)
      : undefined;
}

/** Sets the selected cells to null. */
export function clearCells(sheet: Sheet, rows: Rows): void {
  const obstacle = obstacleToEditing(sheet);
  if (obstacle) return messages.say(obstacle);
  const blocks = rows.count > 0 ? blocksOf(sheet.place.rangesIn(rows)) : [];
  if (cellsIn(blocks) > MOST_CLEARED) {
    return messages.warn(
      `Up to ${numeral(MOST_CLEARED)} cells can be set to null at once. For more, use a formula or a filter.`,
    );
  }
  const edits: CellEdit[] = [];
  for (const { first, count, firstColumn, columnCount } of blocks) {
    for (const [across, column] of rows.columns.slice(firstColumn, firstColumn + columnCount).entries()) {
      for (let row = first; row < first + count; row++) {
        if (sheet.place.cellAt(rows, row, firstColumn + across) !== null) edits.push({ row, column, value: null });
      }
    }
  }
  if (edits.length > 0) applyEdits(sheet, rows, edits);
}
