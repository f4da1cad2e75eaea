import type { Action, Actions } from '../tabs/action.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';
import { any, isOrdered, isPlain, isText, type Suits } from '../../engine/steps/parts/suits.ts';
import { workspace } from '../tabs/workspace.svelte.ts';
import { filtersOn, withoutFiltersOn } from './filtered.ts';
import { targetOf, type ColumnTarget } from './target.ts';

export const onTarget =
  (applies: (target: ColumnTarget) => boolean, act: (target: ColumnTarget) => unknown): Action =>
  () => {
    const target = workspace.sheet && targetOf(workspace.sheet);
    return target && applies(target) ? () => act(target) : undefined;
  };

const onColumn = (suits: Suits, act: (target: ColumnTarget) => unknown) => onTarget(({ column }) => suits(column), act);

/** Acts on those of the selected columns that suit the command. */
const onColumns = (suits: Suits, act: (target: ColumnTarget) => unknown) =>
  onTarget(
    ({ columns }) => columns.some(suits),
    (target) => {
      const columns = target.columns.filter(suits);
      return act({ ...target, column: suits(target.column) ? target.column : (columns[0] ?? target.column), columns });
    },
  );

const atOnce = () => import('./at-once.ts');
/** False on a row of totals, which no filter sees. */
const hasCell = ({ sheet: { rows, place } }: ColumnTarget): boolean =>
  rows !== undefined && rows.count > 0 && !rows.totals?.has(place.cursorIn(rows).row);

export const CLEAN_ACTIONS = {
  filterValues: onColumn(isPlain, (target) => openDialog(import('./ValuesDialog.svelte'), target)),
  filterRange: onColumn(isOrdered, (target) => openDialog(import('./RangeDialog.svelte'), target)),
  filterText: onColumn(isText, (target) => openDialog(import('./TextDialog.svelte'), target)),
  keepValue: onTarget(hasCell, async (target) => (await atOnce()).filterByCell(target, true)),
  excludeValue: onTarget(hasCell, async (target) => (await atOnce()).filterByCell(target, false)),
  clearFilter: onTarget(
    ({ sheet, column }) => filtersOn(sheet.steps, column.name).length > 0,
    ({ sheet, column }) => sheet.setSteps(withoutFiltersOn(sheet.steps, column.name)),
  ),
  renameColumns: onColumns(any, (target) => openDialog(import('./RenameDialog.svelte'), target)),
  changeType: onColumns(isPlain, (target) => openDialog(import('./TypeDialog.svelte'), target)),
  splitColumn: onColumn(isText, (target) => openDialog(import('./SplitDialog.svelte'), target)),
  extractColumns: onColumn(isText, (target) => openDialog(import('./ExtractDialog.svelte'), target)),
  replaceValues: onColumns(isPlain, (target) => openDialog(import('./ReplaceDialog.svelte'), target)),
  trimSpaces: onColumns(isText, async (target) => (await atOnce()).trim(target)),
  fillNulls: onColumns(any, (target) => openDialog(import('./FillDialog.svelte'), target)),
  dropNulls: onColumns(any, async (target) => (await atOnce()).dropNullRows(target)),
  removeBlankRows: onColumns(any, async ({ sheet }) => (await atOnce()).removeBlankRows(sheet)),
  removeDuplicates: onColumns(any, (target) => openDialog(import('./DuplicatesDialog.svelte'), target)),
  dropColumns: onColumns(any, async (target) => (await atOnce()).drop(target)),
  changeCase: onColumns(isText, (target) => openDialog(import('./CaseDialog.svelte'), target)),
  useAsHeader: onTarget(hasCell, (target) => openDialog(import('./HeaderDialog.svelte'), target)),
  removeRows: onTarget(hasCell, (target) => openDialog(import('./RemoveRowsDialog.svelte'), target)),
  findDuplicates: onColumns(any, (target) => openDialog(import('./FindDuplicatesDialog.svelte'), target)),
} satisfies Actions;
