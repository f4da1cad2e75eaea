export const MENUS = ['File', 'Edit', 'Data', 'View', 'Help'] as const;

export interface CommandEntry {
  label: string;
  menu: (typeof MENUS)[number];
  /** Commands of one group stand together in their menu. */
  group: string;
  /** In Electron's accelerator spelling. The menu shows it; the page listens for it. */
  keys?: string;
  /** Further keys, which no menu shows. */
  also?: string;
  /** What else a user may call it, for the palette's search. */
  words?: string;
}

/** Everything that the menus can ask the page to do, in menu order. Copy and Paste reach it as DOM events. */
export const COMMANDS = {
  newTable: { label: 'New Table…', menu: 'File', group: 'open', keys: 'CmdOrCtrl+N' },
  open: { label: 'Open…', menu: 'File', group: 'open', keys: 'CmdOrCtrl+O' },
  openAsOne: { label: 'Open Files as One Table…', menu: 'File', group: 'open', keys: 'CmdOrCtrl+Shift+O' },
  openFolder: { label: 'Open Folder…', menu: 'File', group: 'open' },
  openUrl: { label: 'Open URL…', menu: 'File', group: 'open', keys: 'CmdOrCtrl+U', words: 'web link s3 cloud remote' },
  readOptions: { label: 'Read Options…', menu: 'File', group: 'read', keys: 'CmdOrCtrl+Shift+R' },
  reload: { label: 'Reload from Disk', menu: 'File', group: 'read', keys: 'CmdOrCtrl+R' },
  export: { label: 'Export…', menu: 'File', group: 'save', keys: 'CmdOrCtrl+E' },
  exportSelected: { label: 'Export Selected Rows…', menu: 'File', group: 'save', keys: 'CmdOrCtrl+Shift+E' },
  saveRecipe: { label: 'Save Recipe…', menu: 'File', group: 'save', keys: 'CmdOrCtrl+S' },
  applyToFile: { label: 'Apply Steps to Another File…', menu: 'File', group: 'save' },
  settings: { label: 'Settings…', menu: 'File', group: 'settings', keys: 'CmdOrCtrl+,' },
  llmKeys: { label: 'LLM Keys…', menu: 'File', group: 'settings' },
  clearCache: { label: 'Clear Cache', menu: 'File', group: 'clear', words: 'spools downloads disk space delete' },
  clearState: { label: 'Clear Saved State…', menu: 'File', group: 'clear', words: 'forget reset recent history tabs' },
  forgetAnswers: { label: 'Delete Saved LLM Answers…', menu: 'File', group: 'clear' },
  reopenTab: { label: 'Reopen Closed Tab', menu: 'File', group: 'close', keys: 'CmdOrCtrl+Shift+T' },
  closeTab: { label: 'Close Tab', menu: 'File', group: 'close', keys: 'CmdOrCtrl+W' },

  undo: { label: 'Undo', menu: 'Edit', group: 'history', keys: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', menu: 'Edit', group: 'history', keys: 'CmdOrCtrl+Shift+Z', also: 'CmdOrCtrl+Y' },
  copyWithHeaders: { label: 'Copy with Headers', menu: 'Edit', group: 'copy', keys: 'CmdOrCtrl+Shift+C' },
  copyPython: { label: 'Copy as Python', menu: 'Edit', group: 'copy' },
  editCell: { label: 'Edit Cell', menu: 'Edit', group: 'cells', keys: 'F2', words: 'change value type' },
  clearCells: { label: 'Clear Cells', menu: 'Edit', group: 'cells', words: 'delete blank empty set null' },
  find: { label: 'Find…', menu: 'Edit', group: 'find', keys: 'CmdOrCtrl+F', words: 'search' },
  findNext: { label: 'Find Next', menu: 'Edit', group: 'find', keys: 'F3' },
  findPrevious: { label: 'Find Previous', menu: 'Edit', group: 'find', keys: 'Shift+F3' },
  goTo: { label: 'Go to Row or Column…', menu: 'Edit', group: 'find', keys: 'CmdOrCtrl+G', words: 'jump line' },
  pasteTable: { label: 'Paste as New Table', menu: 'Edit', group: 'copy' },

  combineSheets: { label: 'Combine All Sheets', menu: 'Data', group: 'sheet', words: 'stack append merge one table' },
  useAsTable: { label: 'Use as Table', menu: 'Data', group: 'sheet', keys: 'CmdOrCtrl+T', words: 'range selection' },
  formula: { label: 'Add a Column or Filter', menu: 'Data', group: 'formula', keys: 'CmdOrCtrl+L' },
  functions: { label: 'JavaScript Functions…', menu: 'Data', group: 'formula', words: 'custom udf script' },
  llmColumn: { label: 'LLM Column…', menu: 'Data', group: 'formula' },
  sortAscending: { label: 'Sort Ascending', menu: 'Data', group: 'sort' },
  sortDescending: { label: 'Sort Descending', menu: 'Data', group: 'sort' },
  sort: { label: 'Sort by Several Columns…', menu: 'Data', group: 'sort' },
  filterValues: { label: 'Filter by Values…', menu: 'Data', group: 'filter', keys: 'CmdOrCtrl+Shift+L' },
  filterRange: { label: 'Filter by Range…', menu: 'Data', group: 'filter', words: 'between' },
  filterText: { label: 'Filter by Text…', menu: 'Data', group: 'filter', words: 'contains regex' },
  keepValue: { label: 'Keep This Value', menu: 'Data', group: 'filter', words: 'filter' },
  excludeValue: { label: 'Exclude This Value', menu: 'Data', group: 'filter', words: 'filter' },
  clearFilter: { label: 'Clear Filter', menu: 'Data', group: 'filter' },
  renameColumns: { label: 'Rename…', menu: 'Data', group: 'clean', words: 'column' },
  changeType: { label: 'Change Type…', menu: 'Data', group: 'clean', words: 'cast convert number date' },
  splitColumn: { label: 'Split…', menu: 'Data', group: 'clean', words: 'text to columns' },
  extractColumns: { label: 'Extract by Regex…', menu: 'Data', group: 'clean', words: 'log pattern' },
  replaceValues: { label: 'Replace…', menu: 'Data', group: 'clean', words: 'substitute' },
  trimSpaces: { label: 'Trim Spaces', menu: 'Data', group: 'clean', words: 'strip' },
  fillNulls: { label: 'Fill Blanks…', menu: 'Data', group: 'clean', words: 'missing nulls empty down' },
  dropNulls: { label: 'Drop Rows with Blanks', menu: 'Data', group: 'clean', words: 'missing nulls empty' },
  removeDuplicates: { label: 'Remove Duplicates…', menu: 'Data', group: 'clean', words: 'unique distinct' },
  dropColumns: { label: 'Drop Column', menu: 'Data', group: 'columns', words: 'delete remove' },
  hideColumns: { label: 'Hide Column', menu: 'Data', group: 'columns' },
  moveColumnLeft: { label: 'Move Column Left', menu: 'Data', group: 'columns', keys: 'Alt+Shift+Left' },
  moveColumnRight: { label: 'Move Column Right', menu: 'Data', group: 'columns', keys: 'Alt+Shift+Right' },
  columns: { label: 'Choose Columns…', menu: 'Data', group: 'columns' },
  group: { label: 'Group and Aggregate…', menu: 'Data', group: 'reshape' },
  timeBuckets: { label: 'Time Buckets…', menu: 'Data', group: 'reshape' },
  pivot: { label: 'Pivot…', menu: 'Data', group: 'reshape' },
  unpivot: { label: 'Unpivot…', menu: 'Data', group: 'reshape' },
  join: { label: 'Join with Another Table…', menu: 'Data', group: 'combine' },
  append: { label: 'Append Another Table…', menu: 'Data', group: 'combine' },

  palette: { label: 'Find a Command…', menu: 'View', group: 'palette', keys: 'CmdOrCtrl+Shift+P', also: 'CmdOrCtrl+K' },
  sheetView: {
    label: 'Switch Between Sheet and Table',
    menu: 'View',
    group: 'sheet',
    keys: 'CmdOrCtrl+J',
    words: 'raw lines original formatting layout',
  },
  stepsPanel: { label: 'Steps', menu: 'View', group: 'panels', keys: 'CmdOrCtrl+B' },
  cellPanel: { label: 'Row Details', menu: 'View', group: 'panels', keys: 'CmdOrCtrl+I', words: 'cell record' },
  profilePanel: {
    label: 'Column Profile',
    menu: 'View',
    group: 'panels',
    keys: 'CmdOrCtrl+Shift+D',
    words: 'describe statistics distribution',
  },
  chartPanel: {
    label: 'Chart',
    menu: 'View',
    group: 'panels',
    keys: 'CmdOrCtrl+Shift+H',
    words: 'plot graph histogram',
  },
  headerCharts: { label: 'Show or Hide Header Charts', menu: 'View', group: 'grid', words: 'histograms' },
  freezeColumns: { label: 'Freeze up to This Column', menu: 'View', group: 'grid', words: 'pin lock panes' },
  unfreezeColumns: { label: 'Unfreeze Columns', menu: 'View', group: 'grid', words: 'unpin' },
  decimals: { label: 'Decimal Places…', menu: 'View', group: 'grid', words: 'round number format digits' },
  fitColumns: { label: 'Fit Column to Content', menu: 'View', group: 'grid' },
  previousStep: { label: 'Show Previous Step', menu: 'View', group: 'steps', keys: 'CmdOrCtrl+[' },
  nextStep: { label: 'Show Next Step', menu: 'View', group: 'steps', keys: 'CmdOrCtrl+]' },
  lastStep: { label: 'Back to Last Step', menu: 'View', group: 'steps' },
  nextTab: { label: 'Next Tab', menu: 'View', group: 'tabs', keys: 'Ctrl+Tab' },
  previousTab: { label: 'Previous Tab', menu: 'View', group: 'tabs', keys: 'Ctrl+Shift+Tab' },
  nextSheet: { label: 'Next Sheet', menu: 'View', group: 'tabs', keys: 'CmdOrCtrl+PageDown' },
  previousSheet: { label: 'Previous Sheet', menu: 'View', group: 'tabs', keys: 'CmdOrCtrl+PageUp' },

  shortcuts: { label: 'Keyboard Shortcuts', menu: 'Help', group: 'help', keys: 'F1' },
  about: { label: 'About Skimsheet', menu: 'Help', group: 'about', words: 'version' },
} as const satisfies Record<string, CommandEntry>;

export type Command = keyof typeof COMMANDS;
