import { computeCommandScore } from 'bits-ui';
import { COMMANDS, type Command, type CommandEntry } from '../../engine/model/commands.ts';

/** Below this, the letters are there but too far apart to be what was meant. */
const FAINTEST = 0.01;

const plain = (text: string): string => text.toLowerCase().replace('…', '').replaceAll('’', "'").trim();

const otherNames = ({ words }: CommandEntry): string[] => words?.split(', ') ?? [];

/** The command's synonym that starts with the typed text, unless its label already contains that text. */
export function otherName(command: Command, typed: string): string | undefined {
  const [entry, query] = [COMMANDS[command], plain(typed)];
  return plain(entry.label).includes(query)
    ? undefined
    : otherNames(entry).find((name) => plain(name).startsWith(query));
}

function scoreOf(command: Command, query: string): number {
  const { label, menu, words = '' }: CommandEntry = COMMANDS[command];
  const whole = plain(`${menu} ${label} ${words}`).split(/[\s,-]+/);
  const everyWord = query.split(/[\s-]+/).every((typed) => whole.some((word) => word.startsWith(typed)));
  // The label counts for more than the other names.
  return Math.max(
    computeCommandScore(label.toLowerCase(), query),
    otherName(command, query) ? 0.7 : everyWord ? 0.5 : 0,
  );
}

/**
 * Whether the query is exactly the label or a synonym. A lower-case synonym is only a keyword, which several commands
 * may share.
 */
const isCalled = (entry: CommandEntry, query: string): boolean =>
  [entry.label, ...otherNames(entry).filter((name) => name !== name.toLowerCase())].map(plain).includes(query);

/**
 * The commands that fit what has been typed. One with that very name leads even where it does not apply, so that Enter
 * runs no other. Then come those that apply, with the best fit first, and then in menu order.
 */
export function searchCommands(typed: string, applies: (command: Command) => boolean): Command[] {
  const query = plain(typed);
  return (Object.keys(COMMANDS) as Command[])
    .map((command) => ({
      command,
      called: isCalled(COMMANDS[command], query),
      on: applies(command),
      score: query ? scoreOf(command, query) : 1,
    }))
    .filter(({ command, score }) => command !== 'palette' && score >= FAINTEST)
    .sort((a, b) => Number(b.called) - Number(a.called) || Number(b.on) - Number(a.on) || b.score - a.score)
    .map(({ command }) => command);
}
