import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runScript } from '../../../engine/language/script.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { printPython } from '../../../engine/run/print-python.ts';
import { scriptFiles } from '../../../engine/script-files.ts';
import { job } from '../../job.ts';
import { pasted, queryOf, tableOf, withStep } from '../steps/tables.ts';

const TOTALS: Step = {
  kind: 'group',
  keys: [{ column: 'k' }],
  aggregates: [
    { figure: 'sum', column: 'x' },
    { figure: 'mean', column: 'x' },
  ],
};

const made = (code: string) => withStep(pasted('a\n1\n'), code);
const valuesOf = (values: string, type = 'pl.Float64') =>
  made(`pl.LazyFrame({"x": pl.Series([${values}], dtype=${type})}).with_columns(k=1)`);
const formula = (formula: string): Step => ({ kind: 'column', name: 'total', formula });
const lastCell = async (...args: Parameters<typeof withStep>) => (await tableOf(withStep(...args))).rows[1]?.at(-1);

test.each([
  ['1100.10, 2200.20', 3300.3, 1650.15],
  ['0.1, 0.1, 0.1, None', 0.3, 0.1],
  ['0.1 * 3, 0.7 * 3, -2.4', 0, 0],
  ['12345678901.23, -12345678901.22', 0.01, 0.005],
  ['1e15 + 1, 0.25, -1e15, 0.0', 1.25, 0.3125],
  ['1e20, 1.0, -1e20, 0.0', 1, 0.25],
  ['1 / 3, 1 / 3, 1 / 3, 0.0', 1, 0.25],
  ['2.5e-300, 2.5e-300', 5e-300, 2.5e-300],
  ['1e300, 1e300', 2e300, 1e300],
  ['1.5, float("inf")', Infinity, Infinity],
  ['float("-inf"), float("inf")', NaN, NaN],
  ['1.5, float("nan")', NaN, NaN],
])('the floats %s sum to %d, with the mean %d', async (values, sum, mean) => {
  const table = valuesOf(values);
  const number = (cell?: string | null) => Number(cell?.replace('inf', 'Infinity'));
  expect((await tableOf(withStep(table, TOTALS))).rows[1]?.slice(1).map(number)).toEqual([sum, mean]);
  expect(number(await lastCell(table, formula('SUM(x)')))).toBe(sum);
  expect(number(await lastCell(table, formula('AVERAGE(x)')))).toBe(mean);
});

test('amounts of any size sum as their whole cents do', async () => {
  const cents = fc.array(fc.bigInt(-(10n ** 14n), 10n ** 14n), { minLength: 1, maxLength: 30 });
  const groups = fc.sample(fc.oneof(cents, fc.array(fc.bigInt(-99_999n, 99_999n), { minLength: 1 })), 300);
  const lines = groups.flatMap((group, k) => group.map((amount) => `${k},${(Number(amount) / 100).toFixed(2)}\n`));
  const { rows } = await tableOf(withStep(pasted(`k,x\n${lines.join('')}`), TOTALS));
  expect(rows.slice(1).map(([, sum]) => Number(sum))).toEqual(
    groups.map((group) => Number(`${group.reduce((a, b) => a + b)}e-2`)),
  );
});

test('many rows lose no cent, in any order', async () => {
  const table = made('pl.LazyFrame().select(k=1, x=(pl.int_range(300_000) * 0.01 + 1e5).round(2))');
  // 300,000 × 100,000, and 0 + 1 + … + 299,999 cents.
  expect(await lastCell(table, formula('SUM(x)'))).toBe('30449998500.0');
  const thirds = withStep(table, 'df.with_columns(pl.col("x") / 3)');
  expect(await lastCell(withStep(thirds, 'df.reverse()'), TOTALS)).toBe(await lastCell(thirds, TOTALS));
});

test.each([
  ['0.1, 0.2', 'pl.Float32', '0.3,0.15'],
  ['100, 100', 'pl.Int8', '200,100.0'],
  ['4_000_000_000, 4_000_000_000', 'pl.UInt32', '8000000000,4000000000.0'],
  ['2**62, 2**62, -(2**62), 0', 'pl.Int64', '4611686018427387904,1.152921504606847e+18'],
  ['None, None', 'pl.Float64', '-,-'],
  ['None, None', 'pl.Int64', '-,-'],
  ['timedelta(hours=1), timedelta(hours=2)', 'pl.Duration("ms")', 'PT3H,PT1H30M'],
])('a group of %s as %s has the sum and the mean %s', async (values, type, totals) => {
  expect((await tableOf(withStep(valuesOf(values, type), TOTALS))).lines[1]).toBe(`1,${totals}`);
});

test('a sum that does not fit its type is refused', async () => {
  const table = valuesOf('9 * 10**18, 9 * 10**18', 'pl.Int64');
  for (const step of [TOTALS, formula('SUM(x)'), formula('SUM(x, x)')])
    await expect(lastCell(table, step)).rejects.toThrow(/18000000000000000000.*too large for 64 bits/);
  const spans = valuesOf('timedelta(days=73_000), timedelta(days=73_000)', 'pl.Duration("ns")');
  await expect(lastCell(spans, TOTALS)).rejects.toThrow('too large');
});

test.each([
  ['SUM(a, b, none)', '0.3'],
  ['AVERAGE(a, b, none)', '0.15'],
  ['SUM(a, 0.2, 3)', '3.3'],
  ['SUM(none)', '0.0'],
  ['AVERAGE(none, none)', null],
  ['SUM(small, small)', '200'],
  ['SUM(a > 0) - 5', '-4'],
])('%s is %s', async (code, total) => {
  const table = made('pl.select(a=0.1, b=0.2, none=pl.lit(None, pl.Float64), small=pl.lit(100, pl.Int8))');
  expect(await lastCell(table, formula(code))).toBe(total);
});

test('Copy as Python defines the functions that it calls', async () => {
  const script = await printPython(await queryOf(withStep(pasted('k,x\n1,1100.10\n1,2200.20\n'), TOTALS)), job);
  expect(script.match(/^def \w+/gm)).toEqual(['def exact_split', 'def exact_parts', 'def exact_sum', 'def exact_mean']);
  const { frame } = await runScript(script, job, { files: scriptFiles });
  expect(await collectCells(frame!)).toEqual([['1', '3300.3', '1650.15']]);
});
