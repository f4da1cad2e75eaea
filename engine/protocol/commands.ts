export interface CommandEntry {
  label: string;
  menu: 'File' | 'Edit' | 'Data' | 'View';
  /** Commands of one group stand together in their menu. */
  group: string;
  /** In Electron's accelerator spelling. The menu shows it; the page listens for it. */
  keys?: string;
}

/** Everything that the menus can ask the page to do, in menu order. */
export const COMMANDS = {
  open: { label: 'Open…', menu: 'File', group: 'open', keys: 'CmdOrCtrl+O' },
  export: { label: 'Export…', menu: 'File', group: 'save', keys: 'CmdOrCtrl+E' },
  closeTab: { label: 'Close Tab', menu: 'File', group: 'close', keys: 'CmdOrCtrl+W' },
} as const satisfies Record<string, CommandEntry>;

export type Command = keyof typeof COMMANDS;
