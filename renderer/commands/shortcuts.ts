import { COMMANDS, type Command, type CommandEntry } from '../../engine/protocol/commands.ts';

type Press = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const ENTRIES = Object.entries(COMMANDS) as [Command, CommandEntry][];
const MAC_SIGNS: Record<string, string> = { CmdOrCtrl: '⌘', Ctrl: '⌃', Shift: '⇧', Alt: '⌥', Left: '←', Right: '→' };

/** On a layout without Latin letters, the key's place stands for its letter. */
const keyOf = ({ key, code }: Press): string =>
  (/^[^ -~]$/.test(key) ? code.replace('Key', '') : key.replace('Arrow', '')).toLowerCase();

function matches(keys: string, press: Press, onMac: boolean): boolean {
  const parts = keys.replace('CmdOrCtrl', onMac ? 'Cmd' : 'Ctrl').split('+');
  const held = { Ctrl: press.ctrlKey, Cmd: press.metaKey, Alt: press.altKey, Shift: press.shiftKey };
  return (
    parts.at(-1)?.toLowerCase() === keyOf(press) &&
    Object.entries(held).every(([modifier, down]) => parts.includes(modifier) === down)
  );
}

export function commandOf(press: Press, onMac: boolean): Command | undefined {
  if (!onMac && matches('Ctrl+Y', press, onMac)) return 'redo';
  return ENTRIES.find(([, { keys }]) => keys !== undefined && matches(keys, press, onMac))?.[0];
}

/** A command's keys as the system writes them. */
export function shortcutOf(command: Command, onMac: boolean): string | undefined {
  const { keys }: CommandEntry = COMMANDS[command];
  if (!onMac) return keys?.replace('CmdOrCtrl', 'Ctrl');
  return keys?.replace(/(\w+|,)\+?/g, (_, part: string) => MAC_SIGNS[part] ?? part);
}
