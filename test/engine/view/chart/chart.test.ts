import { expect, test } from 'vitest';
import type { Chart } from '../../../../engine/model/chart.ts';
import type { Column } from '../../../../engine/model/column.ts';
import { chartOf } from '../../../../engine/view/chart/chart.ts';
import { chartFor } from '../../../../renderer/chart/choices.ts';
import { viewOf, viewOfRange } from '../profile/viewed.ts';

const chart = (mark: Chart['mark'], x: string, y: string[] = [], rest = {}): Chart => ({
  mark,
  x,
  y,
  aggregate: 'sum',
  ...rest,
});
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const DAYS = '(i + 19723).cast(pl.Date)';

test('bars keep the order of the view, and draw no value for nulls or NaN', async () => {
  const view = await viewOf(`pl.DataFrame({
    "series": ["b", "a", "b", None], "x": [1, None, 2, 5], "*": [0.5, 4.0, float("nan"), None], "row": ["p", "q", "q", None]})`);
  const { points, ...rest } = await chartOf(view, chart('bar', 'series', ['x', '*']));
  expect(rest).toEqual({ categories: ['b', 'a', null], series: ['x', '*'], notes: [] });
  expect(points.map(({ x, series, y }) => [x, series, y])).toEqual([
    [0, 0, 3],
    [0, 1, 0.5],
    [1, 1, 4],
    [2, 0, 5],
  ]);
  const coloured = await chartOf(view, chart('bar', 'series', [], { colour: 'row' }));
  expect(coloured.series).toEqual(['p', 'q', null]);
  expect(coloured.points.map(({ x, series }) => [x, series])).toEqual([
    [0, 0],
    [1, 1],
    [0, 1],
    [2, 2],
  ]);
  await expect(chartOf(view, chart('histogram', 'series'))).rejects.toThrow(
    'needs a column of numbers, dates or times',
  );
});

test('too many names give the largest, and too many colours share the last', async () => {
  const view = await viewOfRange(5000, 'name=i.cast(pl.String), n=i, kind=i % 20');
  const { categories, series, notes } = await chartOf(view, chart('bar', 'name', ['n'], { colour: 'kind' }));
  expect([categories.length, categories[0], series.length, series.at(-1)]).toEqual([30, '4999', 12, 'All others']);
  expect(notes).toEqual([
    'Only the 30 largest of 5,000 values of name are drawn.',
    'The 9 smallest of 20 values of kind are drawn together.',
  ]);
});

test('of too many series, the largest are drawn and the others counted', async () => {
  const names = Array.from({ length: 20 }, (_, at) => `c${at}`);
  const wide = await viewOfRange(3, `x=i, ${names.map((name, at) => `${name}=i * ${at % 2 ? at : -at}`)}`);
  expect(await chartOf(wide, chart('bar', 'x', names))).toMatchObject({
    series: names.slice(8),
    notes: ['Only the 12 largest of 20 series are drawn.'],
  });
  // The largest series has the fewest rows.
  const long = await viewOfRange(
    100,
    'x=i % 2, kind=pl.when(i == 0).then(99).otherwise(i % 15), n=pl.when(i == 0).then(1000).otherwise(1)',
  );
  expect((await chartOf(long, chart('bar', 'x', ['n'], { colour: 'kind' }))).series).toContain('99');
});

test('a bar of cents is exact', async () => {
  const view = await viewOf('pl.DataFrame({"x": ["a", "a", "b", "b", "b"], "y": [1100.1, 2200.2, 0.1, 0.2, -0.3]})');
  expect((await chartOf(view, chart('bar', 'x', ['y']))).points.map(({ y }) => y)).toEqual([3300.3, 0]);
});

test('many dates are binned by the calendar, on their own clock', async () => {
  const local = `${DAYS}.cast(pl.Datetime).dt.replace_time_zone("Asia/Tokyo")`;
  const view = await viewOfRange(366, `day=${DAYS}, local=${local}, n=i`);
  for (const x of ['day', 'local']) {
    const { categories, points, notes } = await chartOf(view, chart('bar', x));
    expect([categories[1], notes]).toEqual(['2024-02-01', [`${x} is in bins of 1 month.`]]);
    expect(points.map(({ y }) => y)).toEqual([31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
  }
  const { points } = await chartOf(view, chart('line', 'day', ['n'], { aggregate: 'max' }));
  expect(points.at(-1)).toMatchObject({ x: Date.UTC(2024, 11, 31), y: 365 });
});

test('a histogram puts a value on an edge in the bin that starts there, and says what it left out', async () => {
  const view = await viewOf('pl.DataFrame({"x": [0.0, 0.3, 0.6, 0.7, 1.0, float("inf"), None]})');
  const { points, notes } = await chartOf(view, chart('histogram', 'x'));
  expect(points.map(({ x, end }) => `${x}-${end}`)).toEqual(['0-0.1', '0.3-0.4', '0.6-0.7', '0.7-0.8', '0.9-1']);
  expect(notes[1]).toBe('Left out as blank or not finite: 2 rows.');
});

test('every row of a long view is in a few points, and an empty view has none', async () => {
  const columns = 'a=i, b=(i * 7919) % 1000, t=(i * 1_000_000_000).cast(pl.Time), d=(i * 1000).cast(pl.Duration("ms"))';
  const [long, empty] = [await viewOfRange(50_000, columns), await viewOfRange(0, columns)];
  for (const wanted of [
    chart('scatter', 'a', ['b']),
    chart('line', 't', ['b']),
    chart('histogram', 'd'),
    chart('bar', 'a'),
  ]) {
    const { points } = await chartOf(long, wanted);
    expect(points.length).toBeLessThan(6500);
    expect(total(points.map(({ rows }) => rows))).toBe(50_000);
    expect((await chartOf(empty, wanted)).points).toEqual([]);
  }
});

test('the chart that is offered suits the table, and picks give way when their column goes', () => {
  const columnsOf = (kinds: object) =>
    Object.entries(kinds).map(([name, kind]): Column => ({ name, kind, dtype: 'String' }));
  const orders = {
    columns: columnsOf({ id: 'integer', day: 'date', region: 'text', qty: 'integer', price: 'float' }),
    rows: 900,
    steps: [],
  };
  expect(chartFor(orders, {}).chart).toMatchObject({ mark: 'line', x: 'day', y: ['qty'] });
  expect(chartFor(orders, { mark: 'scatter', x: 'region' }).chart).toMatchObject({ x: 'qty', y: ['price'] });
  expect(chartFor(orders, { mark: 'bar', y: ['gone'], colour: 'gone' }).chart).toEqual(chart('bar', 'region', ['qty']));
  const pivoted = {
    columns: columnsOf({ month: 'date', north: 'float', south: 'float' }),
    rows: 12,
    steps: [{ kind: 'polars', code: 'df.pivot("region")' }],
  };
  expect(chartFor(pivoted, {}).chart).toEqual(chart('bar', 'month', ['north', 'south']));
  const margin: Column = { name: 'margin', kind: 'float', dtype: 'Float64', format: '#,##0.00%' };
  expect(chartFor({ ...pivoted, columns: [...pivoted.columns, margin] }, {}).chart?.y).toEqual(['north', 'south']);
  const answers = {
    columns: columnsOf({ team: 'text', size: 'integer', no: 'integer', yes: 'integer' }),
    rows: 3,
    steps: [
      { kind: 'pivot', across: { column: 'answer' }, keys: [{ column: 'team' }, { column: 'size' }], aggregates: [] },
    ],
  };
  expect(chartFor(answers, {}).chart?.y).toEqual(['no', 'yes']);
  expect(chartFor({ ...orders, columns: columnsOf({ name: 'text' }) }, { mark: 'histogram' }).chart).toBeUndefined();
});
