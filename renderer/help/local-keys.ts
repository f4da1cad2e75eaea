export interface KeyGroup {
  name: string;
  keys: { does: string; keys: string[] }[];
}

/** The keys that belong to whatever has the focus, and so are in no menu. */
export const LOCAL_KEYS: KeyGroup[] = [
  {
    name: 'In the table',
    keys: [
      { does: 'Extend the selection', keys: ['Shift+Arrows'] },
      { does: 'Select all', keys: ['CmdOrCtrl+A'] },
      { does: 'First cell, last cell', keys: ['CmdOrCtrl+Home', 'CmdOrCtrl+End'] },
      { does: 'Copy', keys: ['CmdOrCtrl+C'] },
      { does: 'Paste cells or Polars code', keys: ['CmdOrCtrl+V'] },
      { does: 'The menu of a column', keys: ['Alt+Down'] },
      { does: 'The menu of a cell', keys: ['Shift+F10'] },
    ],
  },
  {
    name: 'In the formula bar',
    keys: [
      { does: 'Apply', keys: ['Enter'] },
      { does: 'New line', keys: ['Shift+Enter'] },
      { does: 'Complete', keys: ['Tab'] },
      { does: 'Filter or column instead', keys: ['Alt+Enter'] },
    ],
  },
  {
    name: 'On a step',
    keys: [
      { does: 'Show the table there', keys: ['Enter'] },
      { does: 'Back to the last step', keys: ['Esc'] },
      { does: 'Edit', keys: ['F2'] },
      { does: 'Move', keys: ['Alt+Up', 'Alt+Down'] },
      { does: 'Delete', keys: ['Delete'] },
    ],
  },
];
