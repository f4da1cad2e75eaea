import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { binsBetween } from '../../../../engine/model/bins.ts';
import { summarise } from '../../../../engine/view/profile/summaries.ts';
import { summaryOfCells } from '../../../../renderer/profile/at-hand.ts';
import { filterOf } from '../../../../renderer/profile/bar-filter.ts';
import { percent } from '../../../../renderer/profile/words.ts';
import { rowsAfter, viewOf, viewOfRange } from './viewed.ts';

const tenths = Array.from({ length: 15 }, (_, at) => (at - 3) / 10).join();
const PARIS = 'pl.Datetime("us", "Europe/Paris")';

test.each([
  ['small integers', '-128, -1, 0, 0, 20, 127', 'pl.Int8'],
  ['64-bit integers', '9223372036854775807, 9223372036854775806, 9223372036854775790', 'pl.Int64'],
  ['unsigned integers', '"18446744073709551615", "10000000000000000000", "0"', 'pl.UInt64'],
  ['floats on the edges', tenths, 'pl.Float64'],
  ['small floats on the edges', tenths, 'pl.Float32'],
  ['floats of any size', '-1.7e308, 1.7e308, 1e-300, 0.0', 'pl.Float64'],
  ['floats that barely differ', '1.0, 1.0000000000000002, 1.0000000000000004', 'pl.Float64'],
  ['one value', '2.5, 2.5', 'pl.Float64'],
  ['decimals', '"-0.05", "0.10", "0.20", "1.99"', 'pl.Decimal(30, 2)'],
  ['dates', '19723, 19753, 19754, 20088', 'pl.Date'],
  ['centuries', '-300000, 0, 2932896', 'pl.Date'],
  ['times', '1, 7200000000000, 7199999999999, 86399999999999', 'pl.Time'],
  [
    'nanoseconds',
    '1700000000000000001, 1700000000000999999, 1700000000001000000, 1700000000009000000',
    'pl.Datetime("ns")',
  ],
  ['milliseconds', '-1, 0, 1700000000000', 'pl.Datetime("ms")'],
  ['an hour that comes twice', '1729985400000000, 1729989000000000, 1729992600000000, 1729996200000000', PARIS],
  ['durations', '-90061000001, 0, 86400000000, 864000000000', 'pl.Duration("us")'],
  ['text', String.raw`"a\"b", "", "", "<b>", "*"`, 'pl.String'],
  ['categories', '"a", "b", "b"', 'pl.Categorical'],
  ['booleans', 'True, False, True', 'pl.Boolean'],
])('each bar of %s keeps just the rows that it counted', async (_, values, type) => {
  const view = await viewOf(`pl.DataFrame({"^x$": [${values}, None]}).select(pl.all().cast(${type}))`);
  const column = view.columns[0]!;
  const [summary] = await summarise(view);
  expect(summary.nulls).toBe(1);
  expect(summary.bars.reduce((total, { count }) => total + count, 1)).toBe(view.rows);
  for (const bar of summary.bars.filter(({ count }) => count > 0)) {
    const step = filterOf(column, bar);
    expect(await rowsAfter(view, step), step.formula).toBe(bar.count);
  }
  expect(summaryOfCells((await collectCells(view.frame)).flat(), column.kind)).toMatchObject({
    bars: summary.bars,
    nulls: 1,
  });
});

test('what has no place on an axis is in no bar, and nested or empty columns have only their nulls', async () => {
  const view = await viewOf(`pl.DataFrame({
    "f": [float("nan"), float("inf"), float("-inf"), 1.0], "l": [[1], None, [], None], "n": [None] * 4,
  }).with_columns(i=pl.lit(None, pl.Int64))`);
  const summaries = await summarise(view);
  expect(summaries.map(({ nulls, bars }) => [nulls, bars.length])).toEqual([
    [0, 1],
    [2, 0],
    [4, 0],
    [4, 0],
  ]);
  expect(await rowsAfter(view, filterOf(view.columns[0]!, summaries[0].bars[0]))).toBe(1);
  expect(await rowsAfter(view, filterOf(view.columns[1]!, null))).toBe(2);
});

test('in a long view, values are counted in every row, and marked where a commoner one could be missing', async () => {
  const texts =
    'late=pl.when(i >= 280_000).then(pl.lit("late")).otherwise(i.cast(pl.String)), turn=(i % 2).cast(pl.String)';
  const [late, turn, numbers] = await summarise(await viewOfRange(300_000, `${texts}, i=i`));
  expect([late.bars[0], late.sampled]).toMatchObject([{ from: 'late', count: 20_000 }, true]);
  expect(turn).toMatchObject({ sampled: false, bars: [{ count: 150_000 }, { count: 150_000 }] });
  expect(numbers.bars[1]).toEqual({ from: '20000', to: '39999', openEnd: false, count: 20_000 });
});

test('bins of any floats are few, in order, and reach from the least to the greatest', () => {
  const float = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(float, float, (a, b) => {
      const [min, max] = [String(Math.min(a, b)), String(Math.max(a, b))];
      const bins = binsBetween(min, max, 'float');
      expect([bins[0].from, bins.at(-1).to]).toEqual([min, max]);
      expect(bins.length).toBeLessThanOrEqual(22);
      expect(bins.every(({ start }, at) => at === 0 || start > bins[at - 1].start)).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test('a share is never rounded to none or to all', () => {
  expect([0, 1, 500, 999, 1000].map((part) => percent(part, 1000))).toEqual(['0%', '<1%', '50%', '>99%', '100%']);
});
