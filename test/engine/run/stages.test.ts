// Random recipes give the same table from the stages, from one plain Polars plan, and from the printed script.
import { tableFromIPC } from 'apache-arrow';
import { readFileSync, rmSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, onTestFinished, test, vi } from 'vitest';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { JOBS } from '../../../engine/jobs.ts';
import { runScript } from '../../../engine/language/script.ts';
import { connect, serve } from '../../../engine/model/channel.ts';
import { ProblemError } from '../../../engine/model/problem.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { columnOf } from '../../../engine/model/column.ts';
import { schemaOf } from '../../../engine/polars/run.ts';
import { scanIpc } from '../../../engine/polars/scan.ts';
import { compileQuery, prepareQuery } from '../../../engine/run/query.ts';
import { openSession } from '../../../engine/session.ts';
import { printPython } from '../../../engine/run/print-python.ts';
import { cacheFolder } from '../../../engine/store/cache.ts';
import { withJob } from '../../../engine/run/batch/job.ts';
import { Grants } from '../../../main/grants.ts';
import { cases, releaseTest, sampleOf } from '../../effort.ts';
import { scratch } from '../../scratch.ts';
import { wirePair } from '../model/wires.ts';
import { OTHER_CSV, randomCsv, randomFrom, randomStep } from './random-recipes.ts';
import { idle } from '../../idle.ts';

const recipeOf = <File>(file: File, other: File, steps: Step[]) => ({
  source: { files: [file], options: {} },
  steps,
  tables: [{ name: 'other', recipe: { source: { files: [other], options: {} }, steps: [] } }],
});
const deleteCache = () => rmSync(cacheFolder(), { recursive: true, force: true });

type Folder = ReturnType<typeof scratch>;

/** The table by Polars alone: from the steps as one plan, and from the script that is printed for them. */
const byPolars = (folder: Folder, steps: Step[]) =>
  withJob({}, async (job) => {
    const recipe = recipeOf(folder.path('in.csv'), folder.path('other.csv'), steps);
    const query = await prepareQuery(recipe, (source) => prepareSource(source, idle));
    const frame = await job.resolve((await compileQuery(query, job)).frame);
    const printed = async () =>
      withJob({}, async (own) =>
        collectCells(await own.resolve((await runScript(await printPython(query, own), own)).frame!)),
      );
    return { columns: (await schemaOf(frame)).map(columnOf), rows: await collectCells(frame), printed };
  });

/** An engine as the page sees it, with its jobs run in this process. `before` hears of each job. */
async function engineOn(folder: Folder, before: (name: string) => void = () => {}) {
  const [grants, host, page] = [new Grants(() => {}), wirePair(), wirePair()];
  let target = '';
  serve(host.far, {
    locate: ({ files }) => Promise.all(files.map((file) => grants.locate(file))),
    locateTarget: () => ({ path: target, overwrite: true }),
    job: ({ name, ask }, work) => (before(name), JOBS[name](ask, work)),
  });
  const session = openSession(connect(host.near));
  serve(page.far, session.handlers);
  onTestFinished(() => (grants.releaseAll(), session.end()));
  const call = connect(page.near);
  const files = [await grants.allowReading(folder.path('in.csv')), await grants.allowReading(folder.path('other.csv'))];
  let view = 0;

  async function rowsFrom(first: number, count: number, columnCount: number) {
    const table = tableFromIPC(await call('page', { view, first, count, firstColumn: 0, columnCount }));
    return table.toArray().map((row) => row.toArray());
  }
  return {
    /** Shows some steps, and gives the columns, the count, and the rows from each of `starts` on. */
    async show(steps: Step[], starts: number[], count: number, meanwhile = () => {}) {
      const { columns, rows } = await call('view', { view: ++view, recipe: recipeOf(files[0], files[1], steps) });
      await call('close', { view: view - 1 });
      meanwhile();
      const pages = [];
      for (const first of starts) pages.push(await rowsFrom(first, count, columns.length));
      return { columns: columns.map(columnOf), rows, pages };
    },
    peek: (steps: Step[]) => call('peek', { recipe: recipeOf(files[0], files[1], steps), rows: 7, count: true }),
    async export(steps: Step[], format: string) {
      target = folder.path(`out.${format}`);
      await call('export', { recipe: recipeOf(files[0], files[1], steps), target: 0, options: {} });
      return target;
    },
  };
}

/** A CSV keeps the source's spelling of a number and 15 digits of a computed one, so it is compared by value. */
function isSameCell(written: string, cell: string | null): boolean {
  if (written === (cell ?? '')) return true;
  if (!written.trim() || !cell?.trim()) return false;
  return Math.abs(Number(written) - Number(cell)) <= (cell.includes('.') ? Math.abs(Number(cell)) * 1e-14 : 0);
}

async function tryRecipe(seed: number, sourceRows: number, length: number) {
  const random = randomFrom(seed);
  const folder = scratch({ 'in.csv': randomCsv(random, sourceRows), 'other.csv': OTHER_CSV });
  const [steps, tables] = [[] as Step[], [await byPolars(folder, [])]];
  for (let tries = 0; steps.length < length && tries < 3 * length; tries++) {
    const { columns, rows } = tables.at(-1)!;
    const step = randomStep(random, columns, rows.length, steps.length);
    // A step that Polars itself refuses is left out.
    const table =
      step &&
      (await byPolars(folder, [...steps, step]).catch((error) =>
        error instanceof ProblemError ? undefined : Promise.reject(error),
      ));
    if (table && table.rows.length <= 3 * sourceRows) void (steps.push(step), tables.push(table));
  }
  const [last, count] = [tables.at(-1)!, 150];
  const about = (way: string) => `${way}, for ${JSON.stringify(steps)}`;
  expect(await last.printed(), about('printed')).toEqual(last.rows);

  type Engine = Awaited<ReturnType<typeof engineOn>>;
  async function expectShown(way: string, engine: Engine, upTo = steps.length, meanwhile?: () => void) {
    const { columns, rows } = tables[upTo]!;
    const starts = [0, rows.length >> 1, Math.max(0, rows.length - count)];
    const pages = starts.map((first) => rows.slice(first, first + count));
    expect(await engine.show(steps.slice(0, upTo), starts, count, meanwhile), about(`${way} ${upTo}`)).toEqual({
      columns,
      rows: rows.length,
      pages,
    });
  }
  async function expectExported(way: string, engine: Engine) {
    expect(await collectCells(scanIpc([await engine.export(steps, 'arrow')])), about(`${way} as Arrow`)).toEqual(
      last.rows,
    );
    const { data } = Papa.parse<string[]>(readFileSync(await engine.export(steps, 'csv'), 'utf8').slice(0, -1), {
      delimiter: ',',
    });
    const written = data.slice(1).map((cells, row) =>
      cells.map((text, at) => {
        const cell = last.rows[row]?.[at] ?? null;
        return isSameCell(text, cell) ? cell : text;
      }),
    );
    expect(written, about(`${way} as CSV`)).toEqual(last.rows);
  }
  const peeked = { columns: last.columns, rows: last.rows.slice(0, 7), count: last.rows.length };

  deleteCache();
  await expectExported('cold', await engineOn(folder));
  deleteCache();
  await expectShown('cold', await engineOn(folder));

  deleteCache();
  const warm = await engineOn(folder);
  for (let upTo = 0; upTo < steps.length; upTo++) await expectShown('step by step', warm, upTo);
  expect(await warm.peek(steps), about('previewed')).toMatchObject(peeked);
  await expectShown('warm', warm);
  await expectExported('warm', warm);
  await expectShown('undone', warm, random.below(steps.length));
  await expectShown('deleted under the view', warm, steps.length, deleteCache);

  let jobs = 1 + random.below(3);
  const disturbed = await engineOn(folder, (name) => name !== 'prepare' && --jobs === 0 && deleteCache());
  await expectShown('deleted midway', disturbed, steps.length >> 1);
  await expectShown('deleted midway', disturbed);
  await expectExported('deleted midway', disturbed);

  deleteCache();
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('SKIMSHEET_CACHE_MB', '0');
  const capped = await engineOn(folder);
  expect(await capped.peek(steps), about('previewed without room')).toMatchObject(peeked);
  await expectShown('without room', capped);
  await expectExported('without room', capped);
}

const [FIRST_SEED = 1, SEEDS = cases(24)] = process.env.RECIPE_SEEDS?.split(',').map(Number) ?? [];
const seeds = Array.from({ length: SEEDS }, (_, at) => FIRST_SEED + at);

test.each(sampleOf(seeds, 3))('a random recipe, seed %i', (seed) => tryRecipe(seed, 60, 6));

test.each(seeds.filter((seed) => seed % 12 === 6))('a random recipe beyond memory, seed %i', (seed) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('SKIMSHEET_SPILL_MB', '0.004');
  vi.stubEnv('SKIMSHEET_SORT_MB', '1');
  return tryRecipe(seed, 60, 6);
});

// Past 4 MB Polars streams, and past 100,000 rows the first rows come ahead of the rest.
releaseTest.each(seeds.filter((seed) => seed % 12 === 1))('a random recipe on a large file, seed %i', (seed) =>
  tryRecipe(seed, 110_000, 3),
);
