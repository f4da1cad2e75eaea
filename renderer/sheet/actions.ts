import { COMMANDS, type Command, type CommandEntry } from '../../engine/model/commands.ts';
import { holdsWork, type ShownAs } from '../../engine/model/kept-tabs.ts';
import { messages } from '../notices/messages.svelte.ts';
import { onSheet, type Actions } from '../tabs/action.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';
import { looksLikeReport } from './report.ts';

/** What the Sheet view of the tab on screen would show. A pasted table has no file to show. */
export const sheetViewOf = (sheet: Sheet) =>
  sheet.whole.source.files.length === 1 ? workspace.tab?.format?.sheetView?.shows : undefined;

export const showsSheet = (sheet: Sheet | undefined): boolean =>
  sheet !== undefined && sheet.presentation.isSheet && sheetViewOf(sheet) !== undefined;

export const showAs = ({ presentation }: Sheet, as: ShownAs): void => void (presentation.chosen = as);

/**
 * Guesses which view to open in. Undefined until the first rows have arrived; a sheet that has been worked on is a
 * table.
 */
export function guessFor(sheet: Sheet): ShownAs | undefined {
  const { rows, kept } = sheet;
  if (sheetViewOf(sheet) !== 'cells' || holdsWork(kept)) return 'table';
  if (!rows || (rows.count === 0 && !rows.complete)) return undefined;
  return looksLikeReport(rows) ? 'sheet' : 'table';
}

/** The other read options were for another table, so they go. */
export function useAsTable(sheet: Sheet, range: string): void {
  sheet.setOptions({ range });
  sheet.place.backToTop();
  showAs(sheet, 'table');
}

function useSelection(sheet: Sheet): void {
  const range = sheet.presentation.state?.selectedRange();
  if (range === undefined) messages.say('Select the cells of the table as one range, with its header row.');
  else useAsTable(sheet, range);
}

export const SHEET_ACTIONS = {
  sheetView: onSheet(
    (sheet) => showAs(sheet, showsSheet(sheet) ? 'table' : 'sheet'),
    (sheet) => sheetViewOf(sheet) !== undefined,
  ),
  useAsTable: onSheet(useSelection, (sheet) => showsSheet(sheet) && sheetViewOf(sheet) === 'cells'),
} satisfies Actions;

/** What these do can be seen only in the table. Any command that opens a dialog is among them too. */
const OF_THE_TABLE: Command[] = ['undo', 'redo', 'formula', 'stepsPanel', 'profilePanel', 'chartPanel'];
const OF_THE_WINDOW = ['open', 'settings', 'clear', 'close', 'palette', 'tabs', 'sheet', 'find', 'help', 'about'];
const ALSO_OF_THE_WINDOW: Command[] = [
  'reload',
  'saveChanges',
  'saveRecipe',
  'copyPython',
  'copyCluster',
  'pasteTable',
];

/** In the Sheet view, a command that would act on the table's unseen cursor is off. */
export function inSheetView(command: Command): 'runs' | 'shows-table' | 'off' {
  const { group, label }: CommandEntry = COMMANDS[command];
  if (OF_THE_WINDOW.includes(group) || ALSO_OF_THE_WINDOW.includes(command)) return 'runs';
  const opensDialog = label.endsWith('…') && command !== 'exportSelected';
  return opensDialog || OF_THE_TABLE.includes(command) ? 'shows-table' : 'off';
}
