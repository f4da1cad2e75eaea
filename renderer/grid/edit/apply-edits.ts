import type { Cell, Column } from '../../../engine/model/column.ts';
import { explain, problemOf } from '../../../engine/model/problem.ts';
import type { Handle, Recipe, Step } from '../../../engine/model/recipe.ts';
import type { RecordCell } from '../../../engine/model/steps/edits.ts';
import { END_NOT_READ } from '../../cells/place.svelte.ts';
import { askEngine } from '../../link/engine.ts';
import { messages } from '../../notices/messages.svelte.ts';
import { isExpression, valueCode } from '../../../engine/steps/parts/spell-cell.ts';
import { tasks } from '../../notices/tasks.svelte.ts';
import { missedEdit } from '../../../engine/steps/kinds/missed-edits.ts';
import { recipeUpTo } from '../../tabs/count-keys.ts';
import type { Sheet } from '../../tabs/sheet.svelte.ts';
import { workspace } from '../../tabs/workspace.svelte.ts';
import type { Rows } from '../../view/rows.ts';
import { View } from '../../view/view.svelte.ts';
import { lostEditsOf } from './lost-edits.ts';
import { isEdits, withEdits, withoutCells } from '../../tabs/with-edits.ts';
import { familyOf } from '../../../engine/model/dtype.ts';

/** The most cells or rows in one edit, since each is stored with its whole row. */
export const MOST_AT_ONCE = 10_000;

const NOT_YET = 'Cells can be edited once the last change has been computed.';

export interface CellEdit {
  /** Counted from 0. */
  row: number;
  column: Column;
  value: Cell;
  /** A lost edit that this one replaces. */
  replaces?: RecordCell;
}

/**
 * Typed values that are shown over the rows until the view includes them. `steps` are the first steps that include
 * them.
 */
interface Typed {
  cells: Map<string, Cell>;
  steps?: Step[];
}

/** A sheet's edits that its rows may not hold yet, the oldest first. */
const typedIn = new WeakMap<Sheet, Typed[]>();

function unshown(sheet: Sheet): Typed[] {
  const { steps, viewer } = sheet;
  const typed = typedIn.get(sheet) ?? [];
  const later = typed.slice(typed.findLastIndex((one) => one.steps && one.steps === viewer.shown?.recipe.steps) + 1);
  // After an undo or another change, only the edits that have not yet become steps remain.
  const isCurrent = later.findLast((one) => one.steps)?.steps === steps && !viewer.problem;
  const left = isCurrent ? later : later.filter((one) => !one.steps);
  typedIn.set(sheet, left);
  return left;
}

const movingRows = new WeakSet<Sheet>();

const apartFromEdits = (steps: Step[]): string => JSON.stringify(steps.filter((step) => !isEdits(step)));

/** Why the cells on screen cannot be edited, if they cannot. */
export function obstacleToEditing(sheet: Sheet): string | undefined {
  const { viewer, recipe, outOfDate } = sheet;
  if (viewer.problem) return 'Cells cannot be edited while the table on screen is out of date.';
  if (sheet.isSaving) return 'Cells can be edited once the file has been saved.';
  if (movingRows.has(sheet)) return NOT_YET;
  if (!outOfDate || unshown(sheet).some(({ steps }) => steps)) return undefined;
  const shown = viewer.shown?.recipe;
  const samePlaces = shown?.source === recipe.source && apartFromEdits(shown.steps) === apartFromEdits(recipe.steps);
  return samePlaces ? undefined : NOT_YET;
}

/** As `obstacleToEditing`, for a command that needs to know where the selection ends. */
export const obstacleToEditingSelection = (sheet: Sheet, rows: Rows): string | undefined =>
  obstacleToEditing(sheet) ?? (sheet.place.selectsUnreadRows(rows) ? END_NOT_READ : undefined);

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

function showTyped(sheet: Sheet, typed: Typed[]): void {
  typedIn.set(sheet, typed);
  sheet.place.typedAt = (row, column) => {
    const key = `${row}:${sheet.rows?.columns[column]?.name}`;
    return unshown(sheet)
      .findLast(({ cells }) => cells.has(key))
      ?.cells.get(key);
  };
}

/** Opens the steps panel if a step now misses an edit, so that its warning is seen. */
function showIfMissed(before: Step[], after: Step[]): void {
  const missing = (steps: Step[]) => steps.filter((_, at) => missedEdit(steps, at)).length;
  if (missing(after) > missing(before)) workspace.stepsPanel = true;
}

export const recipeOf = (sheet: Sheet, rows: Rows): Recipe<Handle> =>
  rows instanceof View ? rows.recipe : recipeUpTo(sheet.recipe, 0);

const warnOf = (error: unknown): void => messages.warn(`The edit was not made. ${explain(problemOf(error))}`);

/** Queues the work, so that edits become steps in the order in which they were made. */
function inTurn(sheet: Sheet, record: () => Promise<void>): void {
  const done: Promise<void> = Promise.resolve(sheet.pendingEdits)
    .then(record)
    .then(() => void (sheet.pendingEdits === done && (sheet.pendingEdits = undefined)));
  sheet.pendingEdits = done;
}

/** `rows` are those that the edits were typed into. They show at once, and become steps when the engine has named their records. */
export function applyEdits(sheet: Sheet, rows: Rows, edits: CellEdit[]): void {
  const recipe = recipeOf(sheet, rows);
  const lost = lostEditsOf(rows).flatMap(({ stored }) => ('column' in stored ? stored : []));
  const typed: Typed = { cells: new Map(edits.map(({ row, column, value }) => [`${row}:${column.name}`, value])) };
  showTyped(sheet, [...unshown(sheet), typed]);

  async function record(): Promise<void> {
    const cells = edits.map(({ row, column, value }) => ({ row, column: column.name, value }));
    try {
      const found = await tasks.run('Recording the edit', (signal) =>
        askEngine('identify', { recipe, cells }, { signal }),
      );
      const replaced = edits.flatMap(({ replaces }) => replaces ?? []);
      const steps = withEdits(withoutCells(sheet.steps, replaced), recipe.steps, found, lost);
      const still = unshown(sheet);
      const changes = steps.length !== sheet.steps.length || steps.some((step, at) => step !== sheet.steps[at]);
      showIfMissed(sheet.steps, steps);
      if (changes) sheet.setSteps(steps);
      typed.steps = sheet.steps;
      showTyped(sheet, still);
    } catch (error) {
      showTyped(
        sheet,
        unshown(sheet).filter((one) => one !== typed),
      );
      warnOf(error);
    }
  }
  inTurn(sheet, record);
}

/** Inserts or deletes rows. No cell is edited meanwhile, since the rows on screen are about to move. */
export function changeRows(sheet: Sheet, change: (signal: AbortSignal) => Promise<Step[]>): void {
  movingRows.add(sheet);
  inTurn(sheet, async () => {
    try {
      sheet.setSteps(await tasks.run('Recording the edit', change));
    } catch (error) {
      warnOf(error);
    } finally {
      movingRows.delete(sheet);
    }
  });
}
