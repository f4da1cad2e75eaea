import type { Source } from '../engine/protocol/recipe.ts';
import { sheetIndex } from '../engine/read/open.ts';
import { defineCommand } from './command.ts';
import { flagsFor, within } from './flags.ts';
import { withBook, withInputs } from './inputs.ts';
import { READ_FLAGS } from './read-flags.ts';
import { print } from './terminal.ts';

interface Settings {
  source: Source;
  raw: boolean;
}

async function countRows(source: Source): Promise<number> {
  const { runApart } = await import('./apart.ts');
  return runApart('count', { source });
}

const countRecords = (source: Source): Promise<number> =>
  withBook(source, (book) => book.countRaw(sheetIndex(book, source), source.options));

export const count = defineCommand<Settings>({
  usage: 'count FILE',
  summary: 'Print the number of rows',
  examples: ['skimsheet count orders.csv', 'skimsheet count budget.xlsx --sheet Staff'],
  groups: {
    Options: { raw: flagsFor<Settings>().toggle('raw', 'Count every record that is not blank, titles and header too') },
    Reading: within(({ source }: Settings) => source, READ_FLAGS),
  },
  defaults: () => ({ source: { files: [], options: {} }, raw: false }),
  run: (names, { source, raw }) =>
    withInputs(names, async (files) => print(`${await (raw ? countRecords : countRows)({ ...source, files })}\n`)),
});
