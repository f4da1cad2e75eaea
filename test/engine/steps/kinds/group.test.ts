import { expect, test } from 'vitest';
import type { Aggregate } from '../../../../engine/model/steps/reshape.ts';
import { printPython } from '../../../../engine/run/print-python.ts';
import { runScript } from '../../../../engine/language/script.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import type { Step } from '../../../../engine/model/recipe.ts';
import { FIGURES, ROW_COUNT, type Figure } from '../../../../engine/steps/parts/aggregates.ts';
import { grainsOf } from '../../../../engine/steps/parts/group-keys.ts';
import { pasted, queryOf, tableOf, withStep } from '../tables.ts';
import { job } from '../../../job.ts';
import { scriptFiles } from '../../../../engine/script-files.ts';

const SALES = pasted(`at,region,amount
2024-03-31 23:30:00,south,4
2024-01-05 09:10:00,north,1
2024-01-05 09:20:00,,2
2024-01-05 09:50:00,north,
,south,8
`);

const figure = (figure: Figure, column = 'amount', name = ''): Aggregate => ({ figure, column, name });

const linesAfter = async (step: Step, recipe = SALES) => (await tableOf(withStep(recipe, step))).lines;

test('groups by several keys, in order, with nulls last', async () => {
  const form = {
    keys: [{ column: 'at', grain: 'day' as const }, { column: 'region' }],
    aggregates: [ROW_COUNT, figure('sum')],
  };
  expect(await linesAfter({ kind: 'group', ...form })).toEqual([
    'day,region,count,amount_sum',
    '2024-01-05,north,2,1',
    '2024-01-05,-,1,2',
    '2024-03-31,south,1,4',
    '-,south,1,8',
  ]);
});

test('has every figure and every part of a date', async () => {
  const aggregates = (Object.keys(FIGURES) as Figure[]).map((name) => figure(name));
  const [, all] = await linesAfter({ kind: 'group', keys: [], aggregates });
  expect(all).toMatch(/^5,15,3\.75,3\.0,1,8,3\.09\d+,4,4,4,8$/);
  const keys = grainsOf((await tableOf(SALES)).columns[0]!).map(([grain]) => ({ column: 'at', grain }));
  const parts = await linesAfter({ kind: 'group', keys, aggregates: [] });
  expect(parts.at(-2)).toBe(
    '2024,2024-01-01,2024-03-01,2024-03-25,2024-03-31,2024-03-31 23:00:00,2024-03-31 23:30:00,3,7,23',
  );
});

test('keeps odd names apart, and adds narrow integers without wrapping', async () => {
  const table = withStep(
    pasted('*,count,"a""b"\nx,1,2000000000\nx,1,2000000000\n'),
    'df.with_columns(pl.nth(2).cast(pl.Int32))',
  );
  const form = {
    keys: [{ column: '*' }, { column: 'count' }, { column: '*' }],
    aggregates: [ROW_COUNT, figure('sum', 'a"b')],
  };
  expect(await linesAfter({ kind: 'group', ...form }, table)).toEqual(['*,count,count_2,a"b_sum', 'x,1,2,4000000000']);
});

test('a column called * can be bucketed and pivoted', async () => {
  const table = pasted('*,^x$\n2024-01-01,a\n2024-01-03,b\n');
  const [keys, aggregates] = [[{ column: '^x$' }], [ROW_COUNT]];
  const buckets = { column: '*', every: 1, unit: 'd' as const, filled: true, keys: [], aggregates };
  expect(await linesAfter({ kind: 'time_buckets', ...buckets }, table)).toContain('2024-01-02,0');
  expect(await linesAfter({ kind: 'pivot', keys, across: { column: '*' }, aggregates }, table)).toEqual([
    '^x$,2024-01-01,2024-01-03',
    'a,1,-',
    'b,-,1',
  ]);
});

test('time buckets can be filled in', async () => {
  const early = withStep(SALES, 'df.slice(1)');
  const form = {
    column: 'at',
    every: 15,
    unit: 'm' as const,
    filled: true,
    keys: [],
    aggregates: [ROW_COUNT, figure('max')],
  };
  const times = (lines: string[]) => lines.slice(1).map((line) => line.replace(/2024-01-05 09:(\d\d):00/, '$1'));
  const bucket = async (more = {}) => times(await linesAfter({ kind: 'time_buckets', ...form, ...more }, early));
  expect(await bucket({ filled: false })).toEqual(['00,1,1', '15,1,2', '45,1,-', '-,1,8']);
  expect(await bucket()).toEqual(['00,1,1', '15,1,2', '30,0,-', '45,1,-']);
  expect(await bucket({ keys: [{ column: 'region' }] })).toEqual([
    '00,north,1,1',
    '15,north,0,-',
    '15,-,1,2',
    '30,north,0,-',
    '45,north,1,-',
  ]);
});

test.each([
  ['month', 'region,Jan 2024,Mar 2024,(blank)'],
  ['quarter', 'region,Q1 2024,(blank)'],
  ['week', 'region,2024-W01,2024-W13,(blank)'],
] as const)('a pivot by %s has its columns in order', async (grain, header) => {
  const form = { keys: [{ column: 'region' }], across: { column: 'at', grain }, aggregates: [figure('sum')] };
  const lines = await linesAfter({ kind: 'pivot', ...form });
  expect(lines[0]).toBe(header);
  if (grain === 'month') expect(lines.slice(1)).toEqual(['north,1,-,-', 'south,-,4,8', '-,2,-,-']);
});

test('a pivot puts the blanks last, under Excel’s name for them, also in its totals', async () => {
  const table = pasted('item,region,sales\nmug,south,1\nmug,,2\nmug,east,4\n');
  const form = { keys: [{ column: 'item' }], across: { column: 'region' }, aggregates: [figure('sum', 'sales')] };
  const lines = await linesAfter({ kind: 'pivot', ...form, totals: true }, table);
  expect(lines.slice(0, 2)).toEqual(['item,east,south,(blank),Grand total', 'mug,4,1,2,7']);
});

test('a step of several lines is printed as links of the one chain', async () => {
  const form = {
    keys: [{ column: 'region' }],
    across: { column: 'at', grain: 'month' as const },
    aggregates: [ROW_COUNT],
  };
  const recipe = withStep(SALES, { kind: 'pivot', ...form });
  const script = await printPython(await queryOf(recipe), job);
  expect(script).toMatch(/\n {4}\.agg\(.*\n[^]*\n {4}\.collect\(\)\n[^]*\n {4}\.lazy\(\)\n\)/);
  const { frame } = await runScript(script, job, { files: scriptFiles });
  expect(await collectCells(frame!)).toEqual((await tableOf(recipe)).rows.slice(1));
});

test('a pivot of thousands of columns is refused', async () => {
  const table = withStep(SALES, 'pl.LazyFrame().select(id=pl.int_range(5000), one=1)');
  const form = { keys: [{ column: 'one' }], across: { column: 'id' }, aggregates: [ROW_COUNT] };
  await expect(linesAfter({ kind: 'pivot', ...form }, table)).rejects.toThrow(
    'more than 1,000 columns, one for each value of “id”',
  );
});

test('a pivot cell with only nulls is blank, and one with NaN is NaN', async () => {
  const table = pasted('month,region,sales\n1,n,1.5\n1,s,\n2,n,NaN\n2,n,4\n2,s,2\n');
  const form = { keys: [{ column: 'region' }], across: { column: 'month' }, aggregates: [figure('sum', 'sales')] };
  expect(await linesAfter({ kind: 'pivot', ...form }, table)).toEqual(['region,1,2', 'n,1.5,NaN', 's,-,2.0']);
});

const pivotAcross = async (values: string) => {
  const table = withStep(SALES, `pl.LazyFrame({"k": [1, 1, 1], "x": [${values}, None]})`);
  const step: Step = { kind: 'pivot', keys: [{ column: 'k' }], across: { column: 'x' }, aggregates: [ROW_COUNT] };
  const [names, counts] = (await tableOf(withStep(table, step))).rows;
  expect(counts).toEqual(['1', '1', '1', '1']);
  return names?.slice(1).filter((name) => name !== '(blank)');
};

test.each([
  ['timedelta(minutes=10), timedelta(minutes=2)', ['PT2M', 'PT10M']],
  ['[1, 2], []', ['[1,2]', '[]']],
  ['["a,b"], ["a", "b"]', ['["a","b"]', '["a,b"]']],
  ['{"a": 1}, {"a": 2}', ['{"a":1}', '{"a":2}']],
  ['b"a", b"\\xff"', ['YQ==', '/w==']],
  ['time(9), time(10)', ['09:00:00', '10:00:00']],
  ['True, False', ['false', 'true']],
  ['10, 9', ['9', '10']],
  ['10.5, 9.0', ['9.0', '10.5']],
  ['"null", "(blank)"', ['“(blank)”', 'null']],
])('a pivot across %s', async (values, headings) => {
  expect(await pivotAcross(values)).toEqual(headings);
});

test('a pivot across lists of bytes is refused by name', async () => {
  await expect(pivotAcross('[b"a"], [b"b"]')).rejects.toThrow('“x” holds List(Binary), which cannot name columns');
});
