import { basename } from 'node:path';
import type { Source } from '../engine/model/recipe.ts';
import { loneFile } from '../engine/formats/listing/files.ts';
import { formatOf } from '../engine/formats/registry.ts';
import { sheetIndex } from '../engine/formats/open.ts';
import { defineCommand } from './command.ts';
import { flagsFor, within } from './flags.ts';
import { withBook, withInputs } from './inputs.ts';
import { interruptibly } from './interrupt.ts';
import { reporter, showProgress } from './messages.ts';
import { READ_FLAGS } from './read-flags.ts';
import { hasSteps, peekAtSteps, RECIPE_FLAGS } from './recipes.ts';
import { noSteps, STEP_GROUP, type TypedSteps } from './step-flags.ts';
import { print } from './terminal.ts';

interface Settings {
  source: Source;
  steps: TypedSteps;
  raw: boolean;
}

/** A text file is counted without Polars, which saves starting a second process. */
async function countText(source: Source): Promise<number | undefined> {
  const path = await loneFile(source);
  if (path === undefined || (await formatOf(path, basename(path), source.options)).name !== 'csv') return undefined;
  const { prepare } = await import('./read-task.ts');
  const table = interruptibly((signal) => prepare(source, { signal, report: reporter() }, []));
  return (await table.finally(() => showProgress(''))).rows;
}

async function countRows(source: Source): Promise<number> {
  return (await countText(source)) ?? (await import('./in-child.ts')).runInChild('count', { source });
}

const countRecords = (source: Source): Promise<number> =>
  withBook(source, (book) => book.countRaw(sheetIndex(book, source), source.options));

export const count = defineCommand<Settings>({
  usage: 'count FILE|RECIPE',
  summary: 'Print the number of rows',
  examples: [
    'skimsheet count orders.csv',
    `skimsheet count orders.csv --filter 'qty > 10'`,
    'skimsheet count budget.xlsx --sheet Staff',
  ],
  groups: {
    Options: { raw: flagsFor<Settings>().toggle('raw', 'Count every record that is not blank, titles and header too') },
    ...STEP_GROUP,
    Reading: { ...within(({ source }: Settings) => source, READ_FLAGS), ...RECIPE_FLAGS },
  },
  defaults: () => ({ source: { files: [], options: {} }, steps: noSteps(), raw: false }),
  async run(names, settings) {
    const { source, raw } = settings;
    const rows = hasSteps(names, settings)
      ? (await peekAtSteps(names, settings, { rows: 0, count: true })).count
      : await withInputs(names, (files) => (raw ? countRecords : countRows)({ ...source, files }));
    await print(`${rows}\n`);
  },
});
