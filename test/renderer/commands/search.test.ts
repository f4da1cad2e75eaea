import { expect, test } from 'vitest';
import { COMMANDS, type Command } from '../../../engine/model/commands.ts';
import { otherName, searchCommands } from '../../../renderer/commands/search.ts';

const CALLED: Partial<Record<Command, string>> = {
  changeCase: 'Proper, Capitalize Each Word, UPPERCASE, lowercase, capital',
  mergeColumns: 'Concatenate, Merge Columns, concat',
  conditionalColumn: 'Conditional Column, Add Conditional Column, IF',
  bins: 'Bins, Group Numbers',
  runningTotal: 'Running Total, cumulative',
  rank: 'Rank Column, RANK.EQ',
  transpose: 'Transpose',
  useAsHeader: 'Promote Headers, Use First Row as Headers, first row header',
  removeRows: 'Remove Top Rows, Remove Bottom Rows',
  findDuplicates: 'Keep Duplicates, Highlight Duplicates',
  removeDuplicates: 'Remove Duplicates',
  join: 'Merge Queries, VLOOKUP, xlookup',
  append: 'Append Queries',
  splitColumn: 'Text to Columns, Split Column',
  pivot: 'PivotTable, pivot table, Pivot Column',
  unpivot: 'Unpivot Other Columns',
  group: 'Group By, AutoSum',
  dropColumns: 'Remove Columns, Delete Column',
  columns: 'Remove Other Columns, Choose Columns',
  dropNulls: 'Remove Empty',
  removeBlankRows: 'Remove Blank Rows',
  replaceValues: 'Replace Values, Find and Replace',
  trimSpaces: 'Trim',
  changeType: 'Data Type',
  filterValues: 'AutoFilter',
  sortAscending: 'Sort A to Z',
  sortDescending: 'Sort Largest to Smallest',
  formula: 'Custom Column, Index Column, SUMIF',
  freezeColumns: 'Freeze Panes',
  reload: 'Refresh',
  export: 'Save As',
  stepsPanel: 'Applied Steps',
};

test.each(Object.entries(CALLED))('%s comes first for its names in Excel and Power Query', (command, names) => {
  for (const name of names.split(', ')) expect(searchCommands(name, () => true)[0], name).toBe(command);
});

test('every command comes first for its own label', () => {
  for (const [command, { label }] of Object.entries(COMMANDS))
    if (command !== 'palette') expect(searchCommands(label, () => true)[0], label).toBe(command);
});

test('a command that is named in full leads even where it does not apply', () => {
  expect(searchCommands('Text to Columns', (command) => command !== 'splitColumn')[0]).toBe('splitColumn');
});

test('the name by which a command was found is told, unless its label says as much', () => {
  expect([otherName('join', 'vlo'), otherName('pivot', 'pivot'), otherName('join', '')]).toEqual([
    'VLOOKUP',
    undefined,
    undefined,
  ]);
});
