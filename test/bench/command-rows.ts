// The rows that are measured through the command line.
import { deepStrictEqual, ok } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import type { RecipeFunction } from '../../engine/model/recipe-functions.ts';
import type { Bench, Row } from './main.ts';
import { BARE, inTurn, once, run } from './measure.ts';
import { peerScript } from './peers.ts';
import { remove, skimsheet } from './skimsheet.ts';
import { fasterThanAll, laterAtMost, memoryAtMost, timesAtMost } from './verdicts.ts';

/** A head takes so little time that noise needs more runs to even out. */
const HEAD_RUNS = 4;

/** Cells are compared by value, so that `12.50` is `12.5`. */
const values = (rows: unknown[][]) => rows.map((row) => row.map((cell) => (isNaN(Number(cell)) ? cell : Number(cell))));

function headsOf(json: string) {
  const { sheets } = JSON.parse(json) as { sheets: { columns: { name: string }[]; rows: unknown[][] }[] };
  return sheets.map(({ columns, rows }) => values([columns.map(({ name }) => name), ...rows]));
}

const head = (bench: Bench, ...args: string[]) => skimsheet(bench, ['head', '--format', 'json', ...args]);

const csvHead =
  (file: 'csv' | 'small'): Row =>
  async (bench) => {
    const path = await bench.data[file]();
    const slice = { name: 'qsv', command: bench.peers.qsv('slice', '--len', '20', path) };
    const [ours, bare, qsv] = await inTurn([head(bench, path), BARE, slice], bench.runs * HEAD_RUNS);
    deepStrictEqual(headsOf(ours.output), [values(Papa.parse<string[]>(qsv.output.trim()).data)]);
    return { ours, peers: [bare, qsv], verdicts: [laterAtMost(ours, bare, 80), memoryAtMost(ours, 25, bare)] };
  };

const firstSheet: Row = async (bench) => {
  const path = await bench.data.xlsx();
  const [ours, bare] = await inTurn([head(bench, path, '--sheet', 'Orders'), BARE], bench.runs * HEAD_RUNS);
  const { output } = await run({ name: 'fastexcel', command: bench.peers.python('fastexcel_heads', path) });
  deepStrictEqual(headsOf(ours.output), [values(JSON.parse(output)[0])]);
  return { ours, peers: [bare], verdicts: [laterAtMost(ours, bare, 80), memoryAtMost(ours, 25, bare)] };
};

const everySheet: Row = async (bench) => {
  const path = await bench.data.xlsx();
  const exceljs = { name: 'exceljs', command: [process.execPath, peerScript('exceljs-heads.mjs'), path] };
  const python = (name: string) => ({ name, command: bench.peers.python(`${name}_heads`, path) });
  const contenders = [head(bench, path), BARE, exceljs, python('fastexcel'), python('openpyxl')] as const;
  const [ours, bare, ...peers] = await inTurn([...contenders], bench.runs);
  for (const { output } of peers) deepStrictEqual(headsOf(ours.output), JSON.parse(output).map(values));
  return { ours, peers: [bare, ...peers], verdicts: [fasterThanAll(ours, peers, 5), memoryAtMost(ours, 40, bare)] };
};

const index: Row = async (bench) => {
  const path = await bench.data.csv();
  const counters = [
    { name: 'Polars', command: bench.peers.python('polars_count', path) },
    { name: 'qsv', command: bench.peers.qsv('count', path) },
  ] as const;
  const [ours, polars, qsv] = await inTurn([skimsheet(bench, ['count', path]), ...counters], bench.runs);
  for (const { output } of [polars, qsv]) deepStrictEqual(Number(ours.output), Number(output));
  return { ours, peers: [polars, qsv], verdicts: [timesAtMost(ours, polars, 2), memoryAtMost(ours, 64)] };
};

interface Export {
  file: 'csv' | 'fivefold' | 'tenfold' | 'million' | 'xlsx';
  /** A function gives other steps for each run, which must keep the same rows. */
  steps: string[] | ((run: number) => string[]);
  functions?: RecipeFunction[];
  peer: { name: string; task: string; args?: string[] };
  times?: number;
  memory: number;
  warm?: boolean;
  /** One run of each, whatever the number of rounds. */
  single?: boolean;
  /** The peer's sort is not stable, so rows that tie in this column may differ in order. */
  ties?: string;
}

const exported =
  ({ file, steps, functions, peer, times, memory, warm, single, ties }: Export): Row =>
  async (bench) => {
    const path = await bench.data[file]();
    const [mine, theirs] = [join(bench.work, 'ours.csv'), join(bench.work, 'peer.csv')];
    const recipe = functions ? [join(bench.work, 'functions.skim')] : [];
    for (const saved of recipe)
      writeFileSync(
        saved,
        JSON.stringify({ version: 1, source: { files: ['a.csv'], options: {} }, steps: [], functions }),
      );
    let runs = 0;
    const flags = () => (typeof steps === 'function' ? steps(++runs) : steps);
    const us = skimsheet(bench, () => ['export', ...recipe, path, ...flags(), '-o', mine], { warm });
    // So that even the run that is watched for memory finds the cache filled.
    if (warm) await run(us);
    const command = bench.peers.python(
      peer.task,
      path,
      theirs,
      ...(ties ? [join(bench.work, 'spill')] : (peer.args ?? [])),
    );
    const them = { name: peer.name, command, before: () => remove(theirs) };
    const [ours, other] = single ? [await once(us), await once(them)] : await inTurn([us, them], bench.runs);
    const digest = (csv: string) => bench.peers.check('digest', csv, ...(ties ? [ties] : []));
    deepStrictEqual(await digest(mine), await digest(theirs));
    return { ours, peers: [other], verdicts: [timesAtMost(ours, other, times), memoryAtMost(ours, memory)] };
  };

/** Polars is timed as it reads the workbook that we have just written. */
const toWorkbook: Row = async (bench) => {
  const [path, book] = [await bench.data.million(), join(bench.work, 'ours.xlsx')];
  const writer = skimsheet(bench, ['export', path, '-o', book]);
  const reader = { name: 'Polars', command: bench.peers.python('polars_read_xlsx', book) };
  const [ours, polars] = await inTurn([writer, reader], bench.runs);
  await bench.peers.check('same_as_csv', book, path);
  return { ours, peers: [polars], verdicts: [timesAtMost(ours, polars, 1.25), memoryAtMost(ours, 250)] };
};

/** The same text is a formula for us and SQL for Polars. */
const filtered = (condition: string) => ({
  file: 'csv' as const,
  steps: ['--with', 'total = qty * price', '--filter', condition],
  peer: { name: 'Polars', task: 'polars_filter_and_add', args: [condition] },
  memory: 200,
});

const SORTED = {
  file: 'csv' as const,
  steps: ['--sort', 'price'],
  peer: { name: 'DuckDB', task: 'duckdb_sort' },
  memory: 600,
  ties: 'price',
};

type Figures = Record<string, string | number | null>;

function assertAlike(ours: Figures[], theirs: Figures[]) {
  deepStrictEqual(ours.length, theirs.length);
  for (const [at, figures] of theirs.entries()) {
    for (const [name, value] of Object.entries(figures)) {
      const own = ours[at]![name];
      const alike = typeof own === 'number' ? Math.abs(own - Number(value)) <= 1e-9 * Math.abs(own) : own === value;
      ok(alike, `The ${name} of column ${at + 1} is ${own}, not ${value}.`);
    }
  }
}

const describe: Row = async (bench) => {
  const path = await bench.data.csv();
  const summarize = { name: 'DuckDB', command: bench.peers.python('duckdb_summarize', path) };
  const [ours, duckdb] = await inTurn(
    [skimsheet(bench, ['describe', path, '--format', 'json']), summarize],
    bench.runs,
  );
  // DuckDB only estimates the quartiles and the distinct values, so Polars checks those.
  const exact = await run({ name: 'Polars', command: bench.peers.python('polars_ranks', path) });
  for (const { output } of [duckdb, exact]) assertAlike(JSON.parse(ours.output).columns, JSON.parse(output));
  return { ours, peers: [duckdb], verdicts: [timesAtMost(ours, duckdb, 1), memoryAtMost(ours, 500)] };
};

const diff: Row = async (bench) => {
  const files = [await bench.data.csv(), await bench.data.revised()];
  const [mine, theirs] = [join(bench.work, 'ours.csv'), join(bench.work, 'peer.csv')];
  const us = skimsheet(bench, ['diff', ...files, '--key', 'id', '-o', mine]);
  const command = bench.peers.python('duckdb_diff', ...files, theirs);
  const [ours, duckdb] = await inTurn([us, { name: 'DuckDB', command, before: () => remove(theirs) }], bench.runs);
  const lines = (path: string) => readFileSync(path, 'utf8').split('\n').sort();
  deepStrictEqual(lines(mine), lines(theirs));
  // The bound is 1 GB.
  return { ours, peers: [duckdb], verdicts: [timesAtMost(ours, duckdb, 1.5), memoryAtMost(ours, 950)] };
};

const mapped = (formula: string, task: string, functions?: RecipeFunction[]) =>
  exported({
    file: 'million',
    steps: ['--with', `new = ${formula}`],
    functions,
    peer: { name: 'Polars', task },
    memory: 250,
  });

export const COMMAND_ROWS: Record<string, Row> = {
  'head-csv': csvHead('csv'),
  'head-small-csv': csvHead('small'),
  'head-first-sheet': firstSheet,
  'head-every-sheet': everySheet,
  index,
  'export-cold-1': exported({ ...filtered('price < 11'), times: 1 }),
  'export-cold-25': exported({ ...filtered("region == 'north'"), times: 1 }),
  'export-cold-80': exported({ ...filtered('qty > 10'), times: 1 }),
  'export-stored': exported({
    file: 'csv',
    steps: (run) => ['--filter', `region == 'north' and qty > 1.${run}1`],
    peer: { name: 'Polars', task: 'polars_filter', args: ["region == 'north' and qty > 1.5"] },
    times: 0.4,
    memory: 200,
    warm: true,
  }),
  'xlsx-to-csv': exported({
    file: 'xlsx',
    steps: [],
    peer: { name: 'Polars', task: 'polars_xlsx' },
    times: 0.8,
    memory: 250,
  }),
  'csv-to-xlsx': toWorkbook,
  sort: exported({ ...SORTED, times: 0.7 }),
  describe,
  diff,
  'function-native': mapped('qty.map_elements(lambda n: n * 2 if n > 3 else 0)', 'polars_doubled'),
  'function-python': mapped('product.map_elements(lambda text: text[::-1].title())', 'polars_reversed'),
  'function-javascript': mapped('reversed(product)', 'polars_reversed', [
    {
      name: 'reversed',
      code: "(text) => [...text].reverse().join('').replace(/\\b\\w/g, (letter) => letter.toUpperCase())",
      returns: 'pl.String',
    },
  ]),
};

/** These need much time and disk, and run only when they are named. */
export const LARGE_ROWS: Record<string, Row> = {
  'large-export': exported({ ...filtered('qty > 10'), file: 'tenfold', single: true }),
  'large-sort': exported({ ...SORTED, file: 'fivefold', single: true }),
};
