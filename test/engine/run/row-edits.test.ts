import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { runScript } from '../../../engine/language/script.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { withJob } from '../../../engine/run/batch/job.ts';
import { printPython } from '../../../engine/run/print-python.ts';
import { titleOf } from '../../../engine/steps/kinds/index.ts';
import { editMarks } from '../../../engine/view/edit-marks.ts';
import { sampleOf } from '../../effort.ts';
import { scratch } from '../../scratch.ts';
import { adding, exported, python, queryOf, sortBy, where } from '../export/exporting.ts';
import { viewing } from '../view/viewing.ts';
import { insert, remove, set, shownBy, stepsAfter, type Act } from './editing.ts';
import { idle } from '../../idle.ts';

const PEOPLE = 'name,amount\nAnn,10\nBo,20\nCy,30\n';

const queryOn = (csv: string, steps: Step[]) => queryOf(scratch({ 'in.csv': csv }).path('in.csv'), steps);
const after = (...acts: Act[]) => stepsAfter((steps) => queryOn(PEOPLE, steps), acts);

async function show(steps: Step[], csv = PEOPLE): Promise<string> {
  const { rows, notices } = await shownBy(await queryOn(csv, steps));
  const lost = notices.flatMap((notice) => (notice.kind === 'lost-edits' ? notice.edits : []));
  return [rows.map(String).join(' '), ...lost.map(({ title, reason }) => `${title} (${reason})`)].join(' | ');
}

const CASES: [string, Act[], string][] = [
  ['a row that is typed into', [insert(2), set(2, 'name', 'Di'), set(4, 'amount', '31')], 'Ann,10 Di, Bo,20 Cy,31'],
  ['rows at both ends', [insert(), insert(1), set(5, 'amount', '5')], ', Ann,10 Bo,20 Cy,30 ,5'],
  [
    'a row above a new one',
    [insert(2), set(2, 'name', 'Y'), insert(2), set(2, 'name', 'X')],
    'Ann,10 X, Y, Bo,20 Cy,30',
  ],
  ['a row under a sort', [sortBy('amount', true), insert(3), set(3, 'name', 'Di'), remove(1)], 'Bo,20 Di, Ann,10'],
  ['a row under a filter', [where('amount > 15'), insert(2), set(2, 'amount', '1')], 'Bo,20 ,1 Cy,30'],
  ['a row whose neighbour is deleted', [insert(2), set(2, 'name', 'Di'), remove(3)], 'Ann,10 Di, Cy,30'],
  [
    'a formula on a new row',
    [adding('x', 'amount * 2'), insert(1), set(1, 'amount', '4')],
    ',4,8 Ann,10,20 Bo,20,40 Cy,30,60',
  ],
  [
    'a formula before a filter',
    [adding('x', 'amount * 2'), where('x > 50'), insert(1), set(1, 'amount', '4'), set(1, 'amount', '5')],
    ',5,10 Cy,30,60',
  ],
  [
    'formulas on both sides of a sort',
    [
      adding('x', 'amount * 2'),
      adding('y', 'x + 1'),
      sortBy('y', true),
      adding('z', 'y * 10'),
      insert(2),
      set(2, 'amount', '4'),
    ],
    'Cy,30,60,61,610 ,4,8,9,90 Bo,20,40,41,410 Ann,10,20,21,210',
  ],
  [
    'a formula’s cell that is typed over in a new row',
    [
      adding('x', 'amount * 2'),
      adding('y', 'x + 1'),
      where('x > 50'),
      insert(1),
      set(1, 'amount', '4'),
      set(1, 'x', '1'),
    ],
    ',4,1,2 Cy,30,60,61',
  ],
  [
    'a formula before an edit, a rename and a filter',
    [
      adding('x', 'amount * 2'),
      set(3, 'amount', '31'),
      python('df.rename({"amount": "n"})'),
      where('n > 25'),
      insert(),
      set(2, 'n', '4'),
    ],
    'Cy,31,62 ,4,8',
  ],
  ['a total without a deleted row', [adding('all', 'SUM(amount)'), where('amount > 15'), remove(1)], 'Cy,30,40'],
  [
    'two insertions',
    [insert(1), set(1, 'amount', '25'), sortBy('amount'), insert(3), set(4, 'name', 'Di')],
    'Ann,10 Bo,20 , Di,25 Cy,30',
  ],
];

describe.each(['with', 'without'])('%s room in the cache', (room) => {
  test.each(CASES)('%s', async (_, acts, expected) => {
    if (room === 'without') vi.stubEnv('SKIMSHEET_CACHE_MB', '0');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await show(await after(...acts))).toBe(expected);
  });
});

test.each(sampleOf(CASES, 3))('the script gives the same for %s', async (_, acts, expected) => {
  const query = await queryOn(PEOPLE, await after(...acts));
  const rows = await withJob({}, async (job) =>
    collectCells((await runScript(await printPython(query, job), job)).frame!),
  );
  expect(rows.map(String).join(' ')).toBe(expected);
});

test('the script finds many rows by a join, identical and blank ones too', async () => {
  const lines = Array.from({ length: 300 }, (_, at) => `${at % 150 || ''},2024-01-0${(at % 3) + 1},${at % 2}.5`);
  const file = scratch({ 'in.csv': `n,day,x\n${lines.join('\n')}\n` }).path('in.csv');
  const gone = Array.from({ length: 120 }, (_, at) => (at < 110 ? at + 1 : at + 141));
  const query = await queryOf(file, await stepsAfter((steps) => queryOf(file, steps), [remove(...gone)]));
  const script = await withJob({}, (job) => printPython(query, job));
  const rows = await withJob({}, async (job) => collectCells((await runScript(script, job)).frame!));
  expect(script).toContain('.join(records');
  expect(rows.map(String)).toEqual(lines.filter((_, at) => !gone.includes(at + 1)));
});

test('deletions and new rows follow their records into another file', async () => {
  const steps = await after(insert(3), set(3, 'name', 'Di'), remove(1));
  expect(steps.map(titleOf)).toEqual(['Insert a row above Cy', 'name of a new row: blank → “Di”', 'Delete Ann']);
  expect(await show(steps, 'name,amount\nCy,30\nEd,5\nAnn,10\n')).toBe('Di, Cy,30 Ed,5');
  expect(await show(steps, 'name,amount\nAnn,11\n')).toBe('Ann,11 Di, | Delete Ann (its row is gone or has changed)');
});

test('deleting a new row leaves no step', async () => {
  expect(await after(insert(2), set(2, 'name', 'Di'), remove(2))).toEqual([]);
});

test('an export keeps the spelling of the other rows', async () => {
  const csv = 'name;amount\nAnn;1,50\nBo;2,00\n';
  const steps = await stepsAfter((steps) => queryOn(csv, steps), [insert(2), set(2, 'amount', '3.25'), remove(1)]);
  expect(await exported(csv, { steps })).toBe('name;amount\n;3,25\nBo;2,00\n');
});

test('the marks follow their cells through later steps', async () => {
  const rename: Step = { kind: 'rename', names: [{ from: 'amount', to: 'cost' }] };
  const steps = await after(set(1, 'amount', '25'), insert(1), set(1, 'amount', '99'), rename, sortBy('cost', true));
  const { cells, inserted } = await editMarks(await queryOn(PEOPLE, steps), idle);
  expect(cells).toContainEqual({ row: 2, column: 'cost', old: '10' });
  expect(inserted).toEqual([0]);
});

test('a file that streams is paged around its new rows', async () => {
  const csv = `n,text\n${Array.from({ length: 150_000 }, (_, n) => `${n},some text in row ${n}\n`).join('')}`;
  const file = scratch({ 'in.csv': csv }).path('in.csv');
  const acts = [insert(140_001), set(140_001, 'text', 'new'), remove(1)];
  const { rows, ask } = await viewing(csv, await stepsAfter((steps) => queryOf(file, steps), acts));
  const at = (row: number) => Promise.all([0, 1].map((column) => ask('cell', { row, column })));
  expect(rows).toBe(150_000);
  expect(await at(139_999)).toEqual([null, 'new']);
  expect(await at(140_000)).toEqual(['140000', 'some text in row 140000']);
});
