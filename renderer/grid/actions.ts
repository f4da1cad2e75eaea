import { isNumeric, type Column } from '../../engine/model/column.ts';
import { takesFormat } from '../../engine/model/number-format.ts';
import { onRows, onSheet, type Actions } from '../tabs/action.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';
import { finder } from '../find/finder.svelte.ts';
import { chartingOf } from '../profile/panels.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { gridTools } from './lazy.ts';

/** The selected columns that can take the same format as the first that takes any. */
function formattable({ rows, place }: Sheet): Column[] {
  const runs = rows ? place.runsIn(rows, 'column') : [];
  const selected = runs.flatMap(({ first, count }) => rows?.columns.slice(first, first + count) ?? []);
  const suited = selected.filter(({ kind }) => takesFormat(kind));
  return suited.filter(({ kind }) => isNumeric(kind) === isNumeric(suited[0]?.kind ?? kind));
}

function editFormat(sheet: Sheet): unknown {
  const columns = formattable(sheet);
  return columns[0] && openDialog(import('../format/FormatDialog.svelte'), { sheet, column: columns[0], columns });
}

function selectionEnd({ rows, place }: Sheet): number {
  const last = rows && place.runsIn(rows, 'column').at(-1);
  return last ? last.first + last.count : 0;
}

function freeze(sheet: Sheet, frozen: number): void {
  sheet.setDisplay({ ...sheet.display, frozen });
  sheet.place.left = 0;
}

function goTo(sheet: Sheet): Promise<void> {
  const loading = gridTools.load().then(({ GoToDialog }) => ({ default: GoToDialog }));
  return openDialog(loading, { sheet });
}

const hasCells = ({ rows }: Sheet): boolean => (rows?.count ?? 0) > 0;

/** Shrinks an enlarged chart first, since it would hide the cursor that the command moves or edits at. */
const inSight =
  (act: (sheet: Sheet) => unknown) =>
  (sheet: Sheet): unknown => {
    chartingOf(sheet).large = false;
    return act(sheet);
  };

const inserting = (side: 'above' | 'below') =>
  onSheet(
    inSight(async (sheet) => sheet.rows && (await gridTools.load()).insertRows(sheet, sheet.rows, side)),
    ({ rows }) => (rows?.columns.length ?? 0) > 0,
  );

export const GRID_ACTIONS = {
  editCell: onSheet(
    inSight(async (sheet) => (await gridTools.load()).editCell(sheet)),
    hasCells,
  ),
  clearCells: onSheet(
    inSight(async (sheet) => sheet.rows && (await gridTools.load()).clearCells(sheet, sheet.rows)),
    hasCells,
  ),
  fillDown: onSheet(
    inSight(async (sheet) => sheet.rows && (await gridTools.load()).fillDown(sheet, sheet.rows)),
    hasCells,
  ),
  insertRowsAbove: inserting('above'),
  insertRowsBelow: inserting('below'),
  deleteRows: onSheet(
    inSight(async (sheet) => sheet.rows && (await gridTools.load()).deleteRows(sheet, sheet.rows)),
    hasCells,
  ),
  find: onRows(inSight(() => finder.focus())),
  findNext: onRows(inSight(() => finder.step(1))),
  findPrevious: onRows(inSight(() => finder.step(-1))),
  goTo: onRows(inSight(goTo)),
  freezeColumns: onSheet(
    (sheet) => freeze(sheet, selectionEnd(sheet)),
    (sheet) => sheet.rows !== undefined && selectionEnd(sheet) !== sheet.place.frozen,
  ),
  unfreezeColumns: onSheet(
    (sheet) => freeze(sheet, 0),
    ({ place }) => place.frozen > 0,
  ),
  decimals: onSheet(editFormat, (sheet) => formattable(sheet).length > 0),
} satisfies Actions;
