import type { Command } from './command.ts';
import type { Flags } from './flags.ts';

function aligned(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('');
}

const flagRows = (flags: Flags<never>): [string, string][] =>
  Object.entries(flags).map(([name, { short, value, help }]) => [
    `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`,
    help,
  ]);

const examplesOf = (examples: string[]): string => `Examples:\n${examples.map((line) => `  ${line}\n`).join('')}`;

export const commandHelp = ({ usage, summary, examples, groups }: Command): string =>
  [
    `${summary}.\n\nUsage: skimsheet ${usage} [options]\n`,
    examplesOf(examples),
    ...Object.entries(groups).map(([title, flags]) => `${title}:\n${aligned(flagRows(flags))}`),
  ].join('\n');

export const generalHelp = (commands: Command[]): string =>
  [
    'See a CSV, XLSX or Parquet file of any size at once, reshape it, and export it as a stream.\n',
    `Usage:\n${aligned([
      ['skimsheet [FILE…]', 'Open the app'],
      ...commands.map(({ usage, summary }): [string, string] => [`skimsheet ${usage}`, summary]),
      ['skimsheet COMMAND --help', "List a command's options"],
      ['skimsheet --version', 'Print the version'],
    ])}`,
    examplesOf(commands.flatMap(({ examples }) => examples.slice(0, 1))),
    'FILE may be a folder, a glob, several files, or - for standard input.\n',
  ].join('\n');
