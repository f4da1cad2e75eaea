import { tableFromIPC } from 'apache-arrow';
import { readdirSync, rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { connect, serve } from '../../engine/model/channel.ts';
import { entriesFolder } from '../../engine/store/cache-folder.ts';
import { JOBS } from '../../engine/jobs.ts';
import { openSession } from '../../engine/session.ts';
import { Grants } from '../../main/grants.ts';
import { scratch } from '../scratch.ts';
import { wirePair } from './model/wires.ts';

const ROWS = 50_000;
const numbers = (length: number) => `n,half\n${Array.from({ length }, (_, n) => `${n},${n / 2}\n`).join('')}`;
const NUMBERS = numbers(ROWS);

/** The engine as the page sees it, with its jobs run in this process. */
async function engineOn(content: string) {
  const folder = scratch({ 'in.csv': content });
  const grants = new Grants(() => {});
  const jobs: string[] = [];
  const { near, far } = wirePair();
  serve(far, {
    locate: ({ files }) => Promise.all(files.map((file) => grants.locate(file))),
    job: ({ name, ask }, work) => (jobs.push(name), JOBS[name](ask, work)),
  });
  const session = openSession(connect(near));
  const page = wirePair();
  serve(page.far, session.handlers);
  const call = connect(page.near);
  onTestFinished(() => (grants.releaseAll(), session.end()));

  const source = { files: [await grants.allowReading(folder.path('in.csv'))], options: {} };
  const open = (view: number, steps = [], report?) => call('view', { view, recipe: { source, steps } }, { report });
  async function rows(view: number, first: number, count: number, firstColumn = 0) {
    const table = tableFromIPC(await call('page', { view, first, count, firstColumn, columnCount: 10 }));
    return table.toArray().map((row) => row.toArray());
  }
  return { folder, jobs, call, open, rows, source };
}

test('an unchanged file pages to its last row, by rows and by columns', async () => {
  const { open, rows, jobs } = await engineOn(NUMBERS);
  expect(await open(1)).toMatchObject({
    rows: ROWS,
    phase: 'done',
    columns: [{ dtype: 'Int64' }, { dtype: 'Float64' }],
  });
  expect(await rows(1, ROWS - 2, 100)).toEqual([
    ['49998', '24999.0'],
    ['49999', '24999.5'],
  ]);
  expect(await rows(1, 3, 1, 1)).toEqual([['1.5']]);
  expect(await rows(1, ROWS, 10)).toEqual([]);
  expect(jobs).toEqual(['prepare']);
});

test('a large view shows its first rows early, and shares the source', async () => {
  const { open, rows, jobs } = await engineOn(numbers(300_000));
  await open(1);
  const states = [];
  const steps = [
    { kind: 'column', name: 'twice', formula: 'n * 2' },
    { kind: 'filter', formula: 'n % 2 == 1' },
    { kind: 'filter', formula: 'n < 0', off: true },
    { kind: 'polars', code: 'df.sort(-pl.col("n"))' },
  ];
  expect(await open(2, steps, (state) => states.push(state))).toMatchObject({ rows: 150_000, phase: 'done' });
  expect(states[0]).toMatchObject({ rows: 1000, phase: 'computing' });
  expect(await rows(2, 149_999, 5)).toEqual([['1', '0.5', '2']]);
  expect(jobs).toEqual(['prepare', 'compute']);
});

test('undo, redo, an earlier step and the counts of steps take no job', async () => {
  const { open, rows, jobs, call, source } = await engineOn(NUMBERS);
  const steps = [
    { kind: 'filter', formula: 'n >= 10' },
    { kind: 'column', name: 'twice', formula: 'n * 2' },
    { kind: 'sort', by: [{ column: 'n', descending: true }] },
  ];
  await open(1, steps);
  expect(await open(2, steps.slice(0, 2))).toMatchObject({ rows: ROWS - 10 });
  expect(await rows(2, 0, 1)).toEqual([['10', '5.0', '20']]);
  await open(3, steps);
  expect(await rows(3, 0, 1)).toEqual([['49999', '24999.5', '99998']]);
  expect(await call('count', { recipe: { source, steps: steps.slice(0, 1) } })).toBe(ROWS - 10);
  expect(jobs).toEqual(['prepare', 'compute']);
});

test('a changed step leaves the row ids of the steps that do not depend on it, and a formula stores nothing', async () => {
  const { open, rows } = await engineOn(NUMBERS);
  const stepsWith = (formula) => [
    { kind: 'column', name: 'more', formula },
    { kind: 'filter', formula: 'n >= 10' },
    { kind: 'sort', by: [{ column: 'n', descending: true }] },
  ];
  await open(1, stepsWith('n * 2'));
  const entries = readdirSync(entriesFolder());
  await open(2, stepsWith('n + 1'));
  expect(await rows(2, 0, 1)).toEqual([['49999', '24999.5', '50000']]);
  expect(readdirSync(entriesFolder())).toEqual(entries);
});

test('a header chart is worked out again only where its values have changed', async () => {
  const { open, jobs, call } = await engineOn(NUMBERS);
  await open(1);
  const before = await call('summaries', { view: 1, columns: [0, 1] });
  await open(2, [{ kind: 'sort', by: [{ column: 'n', descending: true }] }]);
  expect(await call('summaries', { view: 2, columns: [1, 0] })).toEqual(before.toReversed());
  expect(jobs.filter((name) => name === 'summaries')).toHaveLength(1);
  await open(3, [{ kind: 'filter', formula: 'n < 10' }]);
  expect(await call('summaries', { view: 3, columns: [0] })).toMatchObject([{ rows: 10 }]);
});

test('a shuffle is made once, so that later steps and a second view agree with the first', async () => {
  const { open, rows } = await engineOn(NUMBERS);
  const shuffled = [{ kind: 'column', name: 'drawn', formula: 'pl.col("n").shuffle()' }];
  await open(1, shuffled);
  await open(2, [...shuffled, { kind: 'filter', formula: 'n < 20' }]);
  expect(await rows(2, 0, 20)).toEqual(await rows(1, 0, 20));
});

test('NOW() shows one moment to a later step, and to an export that must work it out again', async () => {
  const { open, rows, call, source } = await engineOn(numbers(5));
  const stamp = (name: string) => ({ kind: 'column', name, formula: 'NOW().dt.epoch("us")' });
  const steps = [stamp('first'), { kind: 'sort', by: [{ column: 'n', descending: true }] }, stamp('second')];
  await open(1, steps.slice(0, 2));
  const [[, , moment]] = await rows(1, 0, 1);
  await open(2, steps);
  expect(await rows(2, 0, 1)).toEqual([['4', '2.0', moment, moment]]);
  rmSync(entriesFolder(), { recursive: true });
  const preview = await call('previewExport', { recipe: { source, steps }, options: { format: 'csv' } });
  expect(JSON.stringify(preview)).toContain(`${moment},${moment}`);
});

test('a large source is stored in the background, and a sorted page then needs its file no more', async () => {
  const { open, rows, jobs, call, folder } = await engineOn(numbers(500_000));
  await open(1);
  await call('summaries', { view: 1, columns: [0] });
  expect(jobs).toEqual(['prepare', 'fill', 'summaries']);
  await open(2, [{ kind: 'sort', by: [{ column: 'n', descending: true }] }]);
  folder.write('in.csv', 'gone\n');
  expect(await rows(2, 499_998, 2)).toEqual([
    ['1', '0.5'],
    ['0', '0.0'],
  ]);
});

test('a page keeps null apart from empty text, and cuts a long cell until it is asked for', async () => {
  const long = `a${'😀'.repeat(400)}`;
  const { open, rows, call } = await engineOn(`id,note\n1,\n2,""\n3,${long}\n`);
  await open(1);
  expect(await rows(1, 0, 3, 1)).toEqual([[null], [''], [`a${'😀'.repeat(149)}…`]]);
  expect(await call('cell', { view: 1, row: 2, column: 1 })).toBe(long);
});

test('a broken step is named, and the view before it still pages', async () => {
  const { open, rows } = await engineOn(NUMBERS);
  await open(1);
  const broken = open(2, [{ kind: 'filter', formula: '1 < hlaf' }]);
  await expect(broken).rejects.toMatchObject({ problem: { step: 0, span: { from: 4, to: 8 } } });
  expect(await rows(1, 0, 1)).toEqual([['0', '0.0']]);
});

test('a file that has changed is never read through its old index', async () => {
  const { open, rows, folder } = await engineOn(NUMBERS);
  await open(1);
  folder.write('in.csv', 'n,half\n7,7\n');
  const changed = { problem: { kind: 'changed-file', file: 'in.csv' } };
  await expect(rows(1, 40_000, 1)).rejects.toMatchObject(changed);
  await expect(open(2, [{ kind: 'filter', formula: 'n > 1' }])).rejects.toMatchObject(changed);
});

test.each([
  ['n.cast(pl.String).cast(pl.Categorical)', '49999'],
  ["(n % 2).cast(pl.String).cast(pl.Enum(['0', '1']))", '1'],
  ['pl.struct(n, half)', '{"n":49999,"half":24999.5}'],
])('a view keeps the values of %s to its last row', async (formula, last) => {
  const { open, rows } = await engineOn(NUMBERS);
  await open(1, [{ kind: 'column', name: 'made', formula }]);
  expect(await rows(1, ROWS - 1, 1, 2)).toEqual([[last]]);
});
