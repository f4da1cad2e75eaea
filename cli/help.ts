import type { Subcommand } from './command.ts';
import type { Flags } from './flags.ts';
import { forThisShell } from './shell-words.ts';
import { terminalWidth } from './terminal.ts';
import { FORMATS } from '../engine/formats/registry.ts';
import { eitherOf } from '../engine/model/problems/wording.ts';

const USUAL_WIDTH = 80;
const NARROWEST_TEXT = 20;

/** Breaks text between words, for a column that starts at `indent`. */
function wrapped(text: string, indent = 0): string {
  const room = Math.max(NARROWEST_TEXT, (terminalWidth() ?? USUAL_WIDTH) - indent);
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g')) ?? [];
  return `${lines.join(`\n${' '.repeat(indent)}`)}\n`;
}

function aligned(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${wrapped(right, width + 4)}`).join('');
}

const flagRows = (flags: Flags<never>): [string, string][] =>
  Object.entries(flags).map(([name, { short, value, help }]) => [
    `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`,
    help,
  ]);

// An example stays on one line, so that it can be copied.
const examplesOf = (examples: string[]): string =>
  `Examples:\n${examples.map((line) => `  ${forThisShell(line)}\n`).join('')}`;

export const commandHelp = ({ usage, summary, examples, groups }: Subcommand): string =>
  [
    wrapped(`${summary}.`),
    `Usage: skimsheet ${usage} [options]\n`,
    examplesOf(examples),
    ...Object.entries(groups).map(([title, flags]) => `${title}:\n${aligned(flagRows(flags))}`),
  ].join('\n');

export const generalHelp = (commands: Subcommand[]): string =>
  [
    wrapped('See a CSV, XLSX or Parquet file of any size at once, reshape it, and export it as a stream.'),
    `Usage:\n${aligned([
      ['skimsheet [FILE…]', 'Open the app'],
      ...commands.map(({ usage, summary }): [string, string] => [`skimsheet ${usage}`, summary]),
      ['skimsheet COMMAND --help', "List a command's options"],
      ['skimsheet --version', 'Print the version'],
    ])}`,
    examplesOf(commands.flatMap(({ examples }) => examples.slice(0, 1))),
    wrapped(
      `FILE is ${eitherOf(FORMATS.map(({ label }) => label))}. It may be a folder, a glob, a URL, several files, or - for standard input.`,
    ),
  ].join('\n');
