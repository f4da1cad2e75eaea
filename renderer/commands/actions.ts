import { tick } from 'svelte';
import type { Command } from '../../engine/model/commands.ts';
import { ADD_COLUMN_ACTIONS } from '../add-column/actions.ts';
import { editsRecords } from '../../engine/steps/kinds/index.ts';
import type { ScriptKind } from '../../engine/model/export-options.ts';
import { CLEAN_ACTIONS } from '../clean/actions.ts';
import { openDialog, shownDialog } from '../controls/dialogs.svelte.ts';
import { focusAddress, focusFormula, isTyping } from '../controls/focus.ts';
import { stepThroughText } from '../controls/text-history.ts';
import { GRID_ACTIONS } from '../grid/actions.ts';
import { copySelection } from '../grid/copy.ts';
import { HELP_ACTIONS } from '../help/actions.ts';
import { askEngine } from '../link/engine.ts';
import { askMain } from '../link/main.ts';
import { LLM_ACTIONS } from '../llm/actions.ts';
import { messages } from '../notices/messages.svelte.ts';
import { PROFILE_ACTIONS } from '../profile/actions.ts';
import { REMOTE_ACTIONS } from '../remote/actions.ts';
import { RESHAPE_ACTIONS } from '../reshape/actions.ts';
import { tasks } from '../notices/tasks.svelte.ts';
import { inSheetView, SHEET_ACTIONS, showAs, showsSheet } from '../sheet/actions.ts';
import { STEP_ACTIONS } from '../steps/actions.ts';
import { hideSelectedColumns, nudgeColumn, sortByCursor } from '../steps/columns.ts';
import { editColumns, editSort } from '../steps/dialogs.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';
import { asReadNow, learnNow, remembering } from '../view/learnt.svelte.ts';
import type { Rows } from '../view/rows.ts';
import { always, onRows, onSheet, when, type Action } from '../tabs/action.ts';

const exportRows = (selectedOnly: boolean) => (sheet: Sheet) =>
  workspace.tab && openDialog(import('../export/ExportDialog.svelte'), { tab: workspace.tab, sheet, selectedOnly });

const editReadOptions = (sheet: Sheet) =>
  workspace.tab && openDialog(import('../read/ReadOptionsDialog.svelte'), { tab: workspace.tab, sheet });

function neighbour<Item>(items: Item[], item: Item | undefined, by: number): Item | undefined {
  return items.at((items.findIndex((other) => other === item) + by) % items.length);
}

const turnTab = (by: number): Action =>
  when(
    () => workspace.tabs.length > 1,
    () => (workspace.tab = neighbour(workspace.tabs, workspace.tab, by)),
  );

const turnSheet = (by: number): Action =>
  onSheet(
    (sheet) => workspace.tab?.show(neighbour(workspace.tab.sheets, sheet, by)),
    () => workspace.tab?.sheets.length !== 1,
  );

/** The sheet's recipe, once it is known how its files are read. */
async function onceRead({ whole, viewer }: Sheet): Promise<Sheet['whole']> {
  if (viewer.busy) await tasks.run('Reading', (signal) => learnNow(whole, signal));
  return whole;
}

async function saveRecipe(sheet: Sheet): Promise<void> {
  const saved = await askMain('saveRecipe', { recipe: asReadNow(await onceRead(sheet)) });
  if (saved) messages.say(`Saved the recipe as “${saved.name}”.`);
}

async function saveChanges(sheet: Sheet): Promise<void> {
  const { tab } = workspace;
  if (tab) await (await import('../grid/edit/save-changes.ts')).saveChanges(tab, sheet);
}

async function copyScript({ whole: recipe }: Sheet, kind: ScriptKind, what: string): Promise<void> {
  await tasks.run('Writing the script', (signal) => askEngine('copyPython', { recipe, kind }, { signal }));
  messages.say(`Copied the steps as ${what}.`);
}

/** Opens a tab of its own, so that each sheet keeps its steps. */
async function combineSheets({ whole: { source } }: Sheet): Promise<void> {
  const recipe = { source: { files: source.files, options: { all_sheets: true } }, steps: [] };
  const opened = await askMain('reopen', { recipe });
  workspace.open([{ ...opened, name: `${opened.name} (all sheets)` }]);
}

function fitColumns({ place }: Sheet, rows: Rows): void {
  for (const { first, count } of place.runsIn(rows, 'column')) {
    for (let column = first; column < first + count; column++) place.widths.fit(rows, column, place.onScreen);
  }
}

const ACTIONS: Record<Command, Action> = {
  ...GRID_ACTIONS,
  ...SHEET_ACTIONS,
  ...LLM_ACTIONS,
  ...CLEAN_ACTIONS,
  ...ADD_COLUMN_ACTIONS,
  ...HELP_ACTIONS,
  palette: always(() => openDialog(import('./Palette.svelte'), {})),
  ...STEP_ACTIONS,
  ...RESHAPE_ACTIONS,
  ...REMOTE_ACTIONS,
  ...PROFILE_ACTIONS,
  open: always(() => askMain('chooseFiles', { as: 'tabs' })),
  openAsOne: always(() => askMain('chooseFiles', { as: 'one-table' })),
  openFolder: always(() => askMain('chooseFiles', { as: 'folder' })),
  readOptions: onSheet(editReadOptions),
  combineSheets: onSheet(
    combineSheets,
    () => (workspace.tab?.sheets.length ?? 0) > 1 && !!workspace.tab?.format?.options.includes('all_sheets'),
  ),
  reload: onSheet(() => workspace.tab?.reload()),
  saveChanges: onSheet(
    saveChanges,
    (sheet) => !sheet.isSaving && (editsRecords(sheet.whole) || (sheet.typing ?? sheet.pendingEdits) !== undefined),
  ),
  export: onSheet(exportRows(false)),
  exportSelected: onSheet(exportRows(true), ({ rows, outOfDate }) => !outOfDate && (rows?.count ?? 0) > 0),
  saveRecipe: onSheet(saveRecipe),
  applyToFile: onSheet(async (sheet) =>
    (await import('../apply/apply-steps.ts')).applySteps(remembering(await onceRead(sheet))),
  ),
  settings: always(() => openDialog(import('../settings/SettingsDialog.svelte'), {})),
  clearCache: always(async () => (await import('../settings/clear.ts')).clearCache()),
  clearState: always(async () => (await import('../settings/clear.ts')).clearState()),
  reopenTab: when(
    () => workspace.closed.length > 0,
    () => workspace.reopen(),
  ),
  closeTab: when(
    () => workspace.tab !== undefined,
    () => workspace.tab && workspace.close(workspace.tab),
  ),
  undo: onSheet(
    (sheet) => sheet.undo(),
    ({ history }) => history.canUndo,
  ),
  redo: onSheet(
    (sheet) => sheet.redo(),
    ({ history }) => history.canRedo,
  ),
  copyWithHeaders: onRows(({ place }, rows) => copySelection(rows, place, true)),
  copyPython: onSheet((sheet) => copyScript(sheet, 'python', 'a Python script')),
  copyCluster: onSheet((sheet) => copyScript(sheet, 'dask', 'a script for a Dask cluster')),
  formula: onSheet(focusFormula),
  functions: onRows((sheet) => openDialog(import('../functions/FunctionsDialog.svelte'), { sheet })),
  sortAscending: onRows((sheet) => sortByCursor(sheet, false)),
  sortDescending: onRows((sheet) => sortByCursor(sheet, true)),
  sort: onRows((sheet) => editSort(sheet)),
  hideColumns: onRows(hideSelectedColumns),
  moveColumnLeft: onRows((sheet, rows) => nudgeColumn(sheet, rows, -1)),
  moveColumnRight: onRows((sheet, rows) => nudgeColumn(sheet, rows, 1)),
  columns: onRows((sheet) => editColumns(sheet)),
  stepsPanel: onSheet(() => (workspace.stepsPanel = !workspace.stepsPanel)),
  cellPanel: onSheet(() => (workspace.cellPanel = !workspace.cellPanel)),
  fitColumns: onRows(fitColumns),
  nextTab: turnTab(1),
  previousTab: turnTab(-1),
  nextSheet: turnSheet(1),
  previousSheet: turnSheet(-1),
};

export const canRun = (command: Command): boolean =>
  !(showsSheet(workspace.sheet) && inSheetView(command) === 'off') && ACTIONS[command]() !== undefined;

/** These must not miss a cell edit that was typed just before. */
const AFTER_EDITS: Command[] = [
  'undo',
  'redo',
  'export',
  'exportSelected',
  'saveRecipe',
  'applyToFile',
  'copyPython',
  'copyCluster',
  'reload',
  'closeTab',
];

export function run(command: Command): void {
  const { sheet } = workspace;
  if (!canRun(command) && !sheet?.pendingEdits) return;
  if (showsSheet(sheet) && command === 'goTo') focusAddress();
  else if (sheet && showsSheet(sheet) && inSheetView(command) === 'shows-table') {
    showAs(sheet, 'table');
    void tick().then(() => run(command));
  } else if (sheet?.pendingEdits && AFTER_EDITS.includes(command))
    void sheet.pendingEdits.then(() => workspace.sheet === sheet && run(command));
  else void messages.attempt(() => ACTIONS[command]()?.());
}

/** What Copy would do now. */
export function copying(sheet: Sheet | undefined): (() => unknown) | undefined {
  const { rows, place, presentation } = sheet ?? {};
  const state = presentation?.state;
  if (showsSheet(sheet)) return state && (() => state.copy());
  return rows && place && (() => copySelection(rows, place, false));
}

/** In a field that holds text, these keys edit the text. */
export function belongsToText(command: Command): boolean {
  const ownsKeys = document.activeElement?.matches('[data-text]');
  const inText = isTyping() && (ownsKeys || shownDialog() !== undefined || workspace.sheet?.draft.text !== '');
  return inText && ['undo', 'redo', 'fillDown', 'moveColumnLeft', 'moveColumnRight'].includes(command);
}

export function runFromMenu(command: Command): void {
  if ((command === 'undo' || command === 'redo') && belongsToText(command)) stepThroughText(command);
  else if (!shownDialog()) run(command);
}
