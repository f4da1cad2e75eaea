// What the header menu and the cell menu list. A command that does not suit the column is left out.
import { spellArea } from '../../engine/model/areas.ts';
import { COMMANDS, type Command } from '../../engine/model/commands.ts';
import { any, isNumber, isOrdered, isPlain, type Suits } from '../../engine/steps/parts/suits.ts';
import { canRun, copying, run } from '../commands/actions.ts';
import { shortcutOf } from '../controls/shortcuts.ts';
import { useAsTable } from '../sheet/actions.ts';
import { sortKey, sortOf, withSort } from '../tabs/step-edits.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { workspace, type MenuAt } from '../tabs/workspace.svelte.ts';

const NAMED_IN_CELL_MENU = 5;

export interface Choice {
  label: string;
  keys?: string;
  run: () => unknown;
  withShift?: () => unknown;
}

export type Item = Choice | { label: string; groups: Item[][] };

const items = (...commands: Command[]): Choice[] =>
  commands.filter(canRun).map((command) => ({
    label: COMMANDS[command].label,
    keys: shortcutOf(command, workspace.onMac),
    run: () => run(command),
  }));

const filled = (groups: Item[][]): Item[][] => groups.filter((group) => group.length > 0);

function sorting(sheet: Sheet): Choice[] {
  const column = sheet.cursorColumn?.name ?? '';
  const keys = sortOf(sheet.steps);
  const at = keys.findIndex((key) => key.column === column);
  const adding = (descending: boolean) => ({
    keys: 'Shift adds',
    withShift: () =>
      sheet.setSteps(withSort(sheet.steps, keys.toSpliced(at < 0 ? keys.length : at, 1, sortKey(column, descending)))),
  });
  const sortedByOthers = keys.some((key) => key.column !== column);
  const ways = items('sortAscending', 'sortDescending');
  return [...ways.map((way, index) => (sortedByOthers ? { ...way, ...adding(index > 0) } : way)), ...items('sort')];
}

/** These dialogs have a field for their column, so their commands apply whichever the cursor is in. */
const FOR_COLUMN: [Command, Suits][] = [
  ['mergeColumns', isPlain],
  ['conditionalColumn', any],
  ['bins', isNumber],
  ['runningTotal', isNumber],
  ['rank', isOrdered],
];

const newColumn = ({ cursorColumn }: Sheet): Item => ({
  label: 'New Column',
  groups: [items(...FOR_COLUMN.flatMap(([command, suits]) => (cursorColumn && suits(cursorColumn) ? command : [])))],
});

const columnGroups = (sheet: Sheet): Item[][] => [
  sorting(sheet),
  items('filterValues', 'filterRange', 'filterText', 'clearFilter'),
  items(
    'renameColumns',
    'changeType',
    'decimals',
    'splitColumn',
    'extractColumns',
    'replaceValues',
    'trimSpaces',
    'changeCase',
  ),
  items('fillNulls', 'dropNulls', 'removeDuplicates', 'findDuplicates'),
  [newColumn(sheet), ...items('hideColumns', 'dropColumns')],
];

const layout = (): Item => ({
  label: 'Layout',
  groups: filled([
    items('fitColumns'),
    items('freezeColumns', 'unfreezeColumns'),
    items('moveColumnLeft', 'moveColumnRight'),
    items('columns'),
  ]),
});

function fixes(sheet: Sheet): Choice[] {
  const notices = sheet.rows?.notices.filter(({ column }) => column === sheet.cursorColumn?.name) ?? [];
  return notices.flatMap((notice) => sheet.fixesOf(notice));
}

const headerMenu = (sheet: Sheet): Item[][] => filled([fixes(sheet), ...columnGroups(sheet), [layout()]]);

const copyOf = (sheet: Sheet): Choice => ({
  label: 'Copy',
  keys: workspace.onMac ? '⌘C' : 'Ctrl+C',
  run: () => copying(sheet)?.(),
});

function cellMenu(sheet: Sheet): Item[][] {
  return filled([
    fixes(sheet),
    items('keepValue', 'excludeValue', 'clearFilter'),
    [copyOf(sheet), ...items('copyWithHeaders', 'exportSelected')],
    items('editCell', 'clearCells', 'fillDown'),
    items('insertRowsAbove', 'insertRowsBelow', 'deleteRows'),
    items('cellPanel', 'profilePanel'),
    [
      { label: 'Rows', groups: [items('useAsHeader', 'removeRows')] },
      { label: 'Column', groups: filled(columnGroups(sheet)) },
      layout(),
    ],
  ]);
}

const namedAreas = (sheet: Sheet): Choice[] =>
  (sheet.presentation.state?.named ?? []).map(({ name, area }) => ({
    label: `Use “${name}” as Table`,
    keys: spellArea(area),
    run: () => useAsTable(sheet, name),
  }));

export const MENUS: Record<MenuAt['of'], (sheet: Sheet) => Item[][]> = {
  header: headerMenu,
  cell: cellMenu,
  sheet: (sheet) => filled([[copyOf(sheet)], items('useAsTable'), namedAreas(sheet).slice(0, NAMED_IN_CELL_MENU)]),
  named: (sheet) => [namedAreas(sheet)],
};
