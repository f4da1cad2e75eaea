import { COMMANDS, type Command, type CommandEntry } from '../../engine/model/commands.ts';

type Press = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const MAC_SIGNS: Record<string, string> = {
  CmdOrCtrl: '⌘',
  Ctrl: '⌃',
  Shift: '⇧',
  Alt: '⌥',
  Left: '←',
  Right: '→',
  Up: '↑',
  Down: '↓',
};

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

export function keysOf(command: Command): string[] {
  const { keys, also }: CommandEntry = COMMANDS[command];
  return [keys, also].filter((one) => one !== undefined);
}

export const commandOf = (press: Press, onMac: boolean): Command | undefined =>
  (Object.keys(COMMANDS) as Command[]).find((command) => keysOf(command).some((keys) => matches(keys, press, onMac)));

/** Keys as the system writes them. */
export const spelled = (keys: string, onMac: boolean): string =>
  onMac ? keys.replace(/(\w+|,)\+?/g, (_, part: string) => MAC_SIGNS[part] ?? part) : keys.replace('CmdOrCtrl', 'Ctrl');

export const shortcutOf = (command: Command, onMac: boolean): string | undefined =>
  keysOf(command).map((keys) => spelled(keys, onMac))[0];
