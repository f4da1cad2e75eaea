import type { Head } from '../engine/model/head.ts';
import type { Source } from '../engine/model/recipe.ts';
import { inspectSource, sheetIndex } from '../engine/formats/open.ts';
import { fileName } from '../engine/store/remote/address.ts';
import { defineCommand } from './command.ts';
import { flagsFor, within } from './flags.ts';
import { withBook, withInputs } from './inputs.ts';
import { tell } from './messages.ts';
import { formatHeads, HEAD_FORMATS, type HeadFormat, type SheetHead } from './print-head.ts';
import { READ_FLAGS } from './read-flags.ts';
import { hasSteps, peekAtSteps, RECIPE_FLAGS } from './recipes.ts';
import { noSteps, STEP_GROUP, type TypedSteps } from './step-flags.ts';
import { print } from './terminal.ts';
import { count, oneOf } from './values.ts';

interface Settings {
  source: Source;
  steps: TypedSteps;
  rows: number;
  format: HeadFormat;
  raw: boolean;
}

async function throughPolars(source: Source, rows: number) {
  const { runInChild } = await import('./in-child.ts');
  return { notices: [], ...(await runInChild('head', { source, rows })) };
}

async function readHeads(source: Source, { rows, format }: Settings): Promise<SheetHead[]> {
  const heads = await inspectSource(
    source,
    async ({ format: found, book, headOfAll }): Promise<SheetHead[] | Head | undefined> => {
      if (!book) return headOfAll?.(rows);
      // CSV has no room for a second table, and a range lies on one sheet.
      const all = source.sheet === undefined && source.options.range === undefined && format !== 'csv';
      const indexes = all ? [...book.sheets.keys()] : [sheetIndex(book, source)];
      const read = await book.heads(indexes, rows, source.options);
      const sheets: SheetHead[] = [];
      for (const [at, index] of indexes.entries()) {
        const sheet = { name: '', hidden: false, ...book.sheets[index] };
        sheets.push({
          ...sheet,
          ...(read[at] ??
            (await throughPolars({ ...source, sheet: found?.hasSheets ? sheet.name : source.sheet }, rows))),
        });
      }
      return sheets;
    },
  );
  if (Array.isArray(heads)) return heads;
  return [{ name: fileName(source.files[0] ?? ''), hidden: false, ...(heads ?? (await throughPolars(source, rows))) }];
}

async function printRaw(source: Source, { rows, format }: Settings): Promise<void> {
  const { formatRaw } = await import('./print-raw.ts');
  const raw = await withBook(source, async (book) => {
    const all = await book.raw(rows, source.options);
    if (!('sheets' in all) || source.sheet === undefined) return all;
    return { sheets: all.sheets.filter((_, at) => at === sheetIndex(book, source)) };
  });
  await print(await formatRaw(raw, format));
}

const printFiles = (names: string[], settings: Settings): Promise<void> =>
  withInputs(names, async (files) => {
    const source = { ...settings.source, files };
    if (settings.raw) return printRaw(source, settings);
    const sheets = await readHeads(source, settings);
    await print(await formatHeads(sheets, settings.format));
    for (const notice of sheets.flatMap(({ notices }) => notices)) tell('warning', notice);
  });

async function printResult(names: string[], settings: Settings): Promise<void> {
  const { columns, rows, count } = await peekAtSteps(names, settings, { rows: settings.rows });
  const sheet = { name: fileName(names[0] ?? ''), hidden: false, notices: [] };
  await print(await formatHeads([{ ...sheet, columns, rows, complete: count !== undefined }], settings.format));
}

const { toggle, field } = flagsFor<Settings>();

export const head = defineCommand<Settings>({
  usage: 'head FILE|RECIPE',
  summary: 'Print the first rows, of every sheet',
  examples: ['skimsheet head orders.xlsx', 'skimsheet head orders.csv -n 5 --format json'],
  groups: {
    Options: {
      rows: { ...field('rows', 'N', count, 'How many rows (20)'), short: 'n' },
      format: field('format', 'FORMAT', oneOf(HEAD_FORMATS), 'table, csv or json'),
      raw: toggle('raw', 'Detect no header, title or types'),
    },
    ...STEP_GROUP,
    Reading: { ...within(({ source }: Settings) => source, READ_FLAGS), ...RECIPE_FLAGS },
  },
  defaults: () => ({ source: { files: [], options: {} }, steps: noSteps(), rows: 20, format: 'table', raw: false }),
  run: (names, settings) => (hasSteps(names, settings) ? printResult : printFiles)(names, settings),
});
