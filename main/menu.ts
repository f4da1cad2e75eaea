import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { COMMANDS, type Command, type CommandEntry } from '../engine/model/commands.ts';
import type { Recent } from '../engine/model/main-calls.ts';

export interface MenuActions {
  command(command: Command): void;
  openRecent(id: number): void;
  clearRecent(): void;
}

const LINE: Item = { type: 'separator' };

/** The groups that fold into a submenu, so that every menu fits a screen 700 pixels high. */
const SUBMENUS: Record<string, string> = {
  'File clear': 'Clear',
  'Edit rows': 'Rows',
  'Data sort': 'Sort',
  'Data filter': 'Filter',
  'Data clean': 'Clean',
  'Data rows': 'Rows',
  'Data add': 'New Column',
  'Data columns': 'Columns',
  'View steps': 'Go to Step',
  'View tabs': 'Go to Tab or Sheet',
};

/** These need no table, so they open a window if there is none. */
const WITHOUT_WINDOW: Command[] = [
  'newTable',
  'open',
  'openAsOne',
  'openFolder',
  'openUrl',
  'pasteTable',
  'settings',
  'llmKeys',
  'clearCache',
  'clearState',
  'forgetAnswers',
  'palette',
  'shortcuts',
  'about',
];

// macOS gives text fields these keys only through the menu, and always registers them. Elsewhere the page has them by itself.
const EDITING = (['cut', 'copy', 'paste', 'selectAll'] as const).map((role): Item => ({
  role,
  registerAccelerator: false,
}));
const ZOOM: Item = { label: 'Zoom', submenu: [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }] };

/** A lone `&` in a label would mark its access key. */
const literal = (label: string): string => label.replaceAll('&', '&&');

let greyed = new Set<string>();

export function greyOut(commands: string[]): void {
  greyed = new Set(commands);
  const menu = Menu.getApplicationMenu();
  for (const command of Object.keys(COMMANDS)) {
    const item = menu?.getMenuItemById(command);
    if (item && item.enabled === greyed.has(command)) item.enabled = !item.enabled;
  }
}

export const greyOutForNoWindow = (): void =>
  greyOut((Object.keys(COMMANDS) as Command[]).filter((command) => !WITHOUT_WINDOW.includes(command)));

function commandGroups(menu: CommandEntry['menu'], actions: MenuActions): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const [command, entry] of Object.entries(COMMANDS) as [Command, CommandEntry][]) {
    if (entry.menu !== menu) continue;
    const { label, group, keys } = entry;
    const item = {
      id: command,
      label,
      enabled: !greyed.has(command),
      accelerator: keys,
      registerAccelerator: false,
      click: () => actions.command(command),
    };
    groups.set(group, [...(groups.get(group) ?? []), item]);
  }
  return [...groups].map(([group, items]) => {
    const label = SUBMENUS[`${menu} ${group}`];
    return label === undefined ? items : [{ label, submenu: items }];
  });
}

const isFolded = (group: Item[] = []): boolean => group.length === 1 && group[0]?.submenu !== undefined;

/** Puts a line between groups, but not between two submenus. */
const parted = (groups: Item[][]): Item[] =>
  groups
    .filter(({ length }) => length > 0)
    .flatMap((group, at, all) => (at === 0 || (isFolded(group) && isFolded(all[at - 1])) ? group : [LINE, ...group]));

/** The first menu on macOS, where the settings belong. */
const appMenu = (settings: Item[]): Item => ({
  role: 'appMenu',
  submenu: parted([
    [{ role: 'about' }],
    settings,
    [{ role: 'services' }],
    [{ role: 'hide' }, { role: 'hideOthers' }, { role: 'unhide' }],
    [{ role: 'quit' }],
  ]),
});

export function setMenu(recent: Recent[], actions: MenuActions): void {
  const onMac = process.platform === 'darwin';
  const recentItems = recent.map(({ id, name, folder }) => ({
    label: literal(`${name} — ${folder}`),
    click: () => actions.openRecent(id),
  }));
  const openRecent: Item = {
    label: 'Open Recent',
    enabled: recent.length > 0,
    submenu: parted([recentItems, [{ label: 'Clear List', click: () => actions.clearRecent() }]]),
  };
  const [opening = [], reading = [], saving = [], settings = [], clearing = [], closing = []] = commandGroups(
    'File',
    actions,
  );
  const ending: Item[] = onMac
    ? [...clearing, ...closing, { role: 'close', accelerator: 'Cmd+Shift+W' }]
    : [...settings, ...clearing, ...closing, { role: 'quit' }];
  const [history = [], copying = [], ...otherEdit] = commandGroups('Edit', actions);
  const menus: [string, Item[][]][] = [
    ['&File', [[...opening, openRecent, ...reading], saving, ending]],
    ['&Edit', [history, [...EDITING, ...copying], ...otherEdit]],
    ['&Data', commandGroups('Data', actions)],
    ['&View', [...commandGroups('View', actions), [ZOOM, { role: 'togglefullscreen' }]]],
  ];
  const help: Item = { role: 'help', label: '&Help', submenu: parted(commandGroups('Help', actions)) };
  const own = menus.map(([label, groups]): Item => ({ label, submenu: parted(groups) }));
  const all: Item[] = onMac ? [appMenu(settings), ...own, { role: 'windowMenu' }, help] : [...own, help];
  Menu.setApplicationMenu(Menu.buildFromTemplate(all));
}
