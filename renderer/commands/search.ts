import { computeCommandScore } from 'bits-ui';
import { COMMANDS, type Command, type CommandEntry } from '../../engine/model/commands.ts';

/** Below this, the letters are there but too far apart to be what was meant. */
const FAINTEST = 0.01;

function scoreOf({ label, menu, words = '' }: CommandEntry, query: string): number {
  const whole = `${menu} ${label} ${words}`.toLowerCase().split(/[\s-]+/);
  const everyWord = query.split(/\s+/).every((typed) => whole.some((word) => word.startsWith(typed)));
  // The label counts for more than the words that are not shown.
  return Math.max(computeCommandScore(label.toLowerCase(), query), everyWord ? 0.5 : 0);
}

/** The commands that fit what has been typed: those that apply first, then the best fit first, then in menu order. */
export function searchCommands(typed: string, applies: (command: Command) => boolean): Command[] {
  const query = typed.trim().toLowerCase();
  return (Object.keys(COMMANDS) as Command[])
    .map((command) => ({ command, on: applies(command), score: query ? scoreOf(COMMANDS[command], query) : 1 }))
    .filter(({ command, score }) => command !== 'palette' && score >= FAINTEST)
    .sort((a, b) => Number(b.on) - Number(a.on) || b.score - a.score)
    .map(({ command }) => command);
}
