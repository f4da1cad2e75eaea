import { tableFromIPC } from 'apache-arrow';
import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { connect, serve } from '../../../engine/model/channel.ts';
import { scratchesFolder } from '../../../engine/store/cache-folder.ts';
import { JOBS } from '../../../engine/jobs.ts';
import { openSession } from '../../../engine/session.ts';
import { Grants } from '../../../main/grants.ts';
import { scratch } from '../../scratch.ts';
import { wirePair } from './wires.ts';

const ROWS = 50_000;
const NUMBERS = `n,half\n${Array.from({ length: ROWS }, (_, n) => `${n},${n / 2}\n`).join('')}`;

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
  return { folder, jobs, call, open, rows };
}

test('an unchanged file pages to its last row, by rows and by columns', async () => {
  const { open, rows, jobs } = await engineOn(NUMBERS);
  expect(await open(1)).toMatchObject({ rows: ROWS, phase: 'done', columns: [{ type: 'Int64' }, { type: 'Float64' }] });
  expect(await rows(1, ROWS - 2, 100)).toEqual([
    ['49998', '24999.0'],
    ['49999', '24999.5'],
  ]);
  expect(await rows(1, 3, 1, 1)).toEqual([['1.5']]);
  expect(await rows(1, ROWS, 10)).toEqual([]);
  expect(jobs).toEqual(['prepare']);
});

test('a changed recipe shows its first rows early, shares the source, and leaves no file behind', async () => {
  const { open, rows, jobs, call } = await engineOn(NUMBERS);
  await open(1);
  const states = [];
  const steps = [
    { kind: 'column', name: 'twice', formula: 'n * 2' },
    { kind: 'filter', formula: 'n % 2 == 1' },
    { kind: 'filter', formula: 'n < 0', off: true },
    { kind: 'sort', by: [{ column: 'n', descending: true }] },
  ];
  expect(await open(2, steps, (state) => states.push(state))).toMatchObject({ rows: ROWS / 2, phase: 'done' });
  expect(states[0]).toMatchObject({ rows: 1000, phase: 'computing' });
  expect(await rows(2, ROWS / 2 - 1, 5)).toEqual([['1', '0.5', '2']]);
  expect(jobs).toEqual(['prepare', 'materialise']);
  expect(readdirSync(scratchesFolder())).toHaveLength(1);
  await call('close', { view: 2 });
  expect(readdirSync(scratchesFolder())).toEqual([]);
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
