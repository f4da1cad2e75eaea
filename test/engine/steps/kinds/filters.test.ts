import { expect, test } from 'vitest';
import type { Column } from '../../../../engine/model/column.ts';
import type { Step, StepOf } from '../../../../engine/model/recipe.ts';
import { MOST_VALUES } from '../../../../engine/steps/kinds/probe.ts';
import { filtersOn } from '../../../../renderer/clean/filtered.ts';
import { listIn } from '../../../../renderer/clean/value-list.ts';
import { where } from '../../export/exporting.ts';
import { tableOf, textsOf } from '../running.ts';

const cast = (values: string, type: string) => `pl.DataFrame({"x": [${values}, None]}).select(pl.col("x")${type})`;
const valuesQuery = ({ name: column }: Column, search: string, order: 'count' | 'value'): Step => ({
  kind: 'probe',
  for: 'values',
  column,
  search,
  order,
});
const PARIS = 'pl.Datetime("us", "Europe/Paris")';

test.each([
  ['text', cast(String.raw`"a\"b\\", "", "x", " \n\u2028😀"`, '')],
  ['categories', cast('"a", "b", "c"', '.cast(pl.Categorical)')],
  ['an enum', cast('"a", "b", "c"', '.cast(pl.Enum(["c", "b", "a"]))')],
  ['64-bit integers', cast('9007199254740993, 9007199254740992, -9223372036854775808', '')],
  ['unsigned integers', cast('"18446744073709551615", "18446744073709551614", "0"', '.cast(pl.UInt64)')],
  ['floats', cast('float("nan"), 0.1, float("-inf"), 1e300, 1e-7', '')],
  ['small floats', cast('0.1, 0.3, float("nan")', '.cast(pl.Float32)')],
  ['decimals', cast('"12345678901234567890.10", "12345678901234567890.11", "-1"', '.cast(pl.Decimal(30, 2))')],
  ['booleans', cast('True, False', '')],
  ['dates', cast('19000, -719528, 3000000, 2147483647', '.cast(pl.Date)')],
  ['times', cast('1, 1000, 0, 3600000000000', '.cast(pl.Time)')],
  ['milliseconds', cast('1, 0, 1700000000000', '.cast(pl.Datetime("ms"))')],
  ['nanoseconds', cast('1700000000000000001, 1700000000000000000, 0', '.cast(pl.Datetime("ns"))')],
  ['an hour that comes twice', cast('1729989000000000, 1729992600000000, 1720000000000000', `.cast(${PARIS})`)],
  ['moments in UTC', cast('1, 0, 1720000000000000', '.cast(pl.Datetime("us", "UTC"))')],
  ['durations', cast('-90061000001, 0, 864000000000', '.cast(pl.Duration("us"))')],
  ['tiny durations', cast('1000000001, 1000000000, -1', '.cast(pl.Duration("ns"))')],
  ['bytes', cast(String.raw`b"\x00\xff\"", b"", b"a"`, '')],
  ['lists', cast('[1, 2], [1, None], []', '')],
  ['structs', cast('{"A b": "x", "d": date(2024, 1, 2)}, {"A b": "y", "d": None}', '')],
])('each cell of %s can be kept and excluded', async (_, code) => {
  const { column, cells, cellsAfter } = await tableOf(code);
  for (const chosen of [...cells.map((cell) => [cell]), cells.slice(0, 2), [cells[0]!, null]]) {
    const keep: Step = { kind: 'filter_values', column: 'x', values: chosen };
    expect(await cellsAfter(keep), String(chosen)).toEqual(cells.filter((cell) => chosen.includes(cell)));
    expect(await cellsAfter({ ...keep, exclude: true }), String(chosen)).toEqual(
      cells.filter((cell) => !chosen.includes(cell)),
    );
  }
  if (column.kind === 'nested' || column.kind === 'binary') return;
  expect(await cellsAfter(valuesQuery(column, '', 'count'))).toEqual(expect.arrayContaining(cells));
  if (column.kind !== 'date') expect(await cellsAfter(valuesQuery(column, cells[0]!, 'value'))).toContain(cells[0]);
});

test.each<[Pick<StepOf<'filter_text'>, 'how' | 'text' | 'match_case' | 'exclude'>, (string | null)[]]>([
  [{ how: 'contains', text: 'A.' }, ['a.b', 'A.c']],
  [{ how: 'contains', text: 'A.', match_case: true }, ['A.c']],
  [{ how: 'starts', text: 'ä' }, ['Äb']],
  [{ how: 'ends', text: 'B' }, ['a.b', 'Äb']],
  [{ how: 'equals', text: 'a.B', exclude: true }, ['A.c', 'Äb', null]],
  [{ how: 'regex', text: String.raw`^a\.` }, ['a.b', 'A.c']],
  [{ how: 'regex', text: 'b$', exclude: true }, ['A.c', null]],
])('a filter by text %j', async (given, wanted) => {
  const { cellsAfter } = await textsOf(['a.b', 'A.c', 'Äb', null], '*');
  expect(await cellsAfter({ kind: 'filter_text', column: '*', ...given })).toEqual(wanted);
});

test('a range takes in both ends, and all of its last day', async () => {
  const numbers = await tableOf(cast('1, 2, 3', ''));
  const between = (table: typeof numbers, from: string, to: string) =>
    table.cellsAfter({ kind: 'filter_range', column: 'x', from: from || undefined, to: to || undefined });
  expect(await between(numbers, '1.5', '3')).toEqual(['2', '3']);
  expect(await between(numbers, '', '002')).toEqual(['1', '2']);
  await expect(between(numbers, '1,5', '3')).rejects.toThrow('“1,5” does not fit the column “x”');

  const moments = await tableOf(
    cast('"2024-02-28 12:00", "2024-02-29 23:59", "2024-03-01 00:00"', '.str.to_datetime(time_zone="Asia/Tokyo")'),
  );
  expect(await between(moments, '2024-2-28 12:01', '2024-02-29')).toEqual(['2024-02-29 23:59:00+09:00']);
  await expect(between(moments, '2023-02-29', '')).rejects.toThrow('Expected: YYYY-MM-DD HH:MM:SS');

  const prices = await tableOf(cast('"1.25", "1.26"', '.cast(pl.Decimal(5, 2))'));
  expect(await between(prices, '1.255', '100000')).toEqual(['1.26']);
});

test('the value list counts all rows, lists null first, and searches what it cannot list', async () => {
  const { column, after } = await tableOf(
    'pl.select(count=pl.concat([pl.int_range(2000), pl.lit(1234, pl.Int64), pl.lit(None, pl.Int64)]))',
  );
  const all = listIn(await after(valuesQuery(column, '', 'count')));
  expect(all.distinct).toBe(2001);
  expect(all.distinct).toBeGreaterThan(MOST_VALUES);
  expect(all.entries.slice(0, 3)).toEqual([
    { value: null, count: 1 },
    { value: '1234', count: 2 },
    { value: '0', count: 1 },
  ]);
  expect(listIn(await after(valuesQuery(column, '999', 'value'))).entries.map(({ value }) => value)).toEqual([
    '999',
    '1999',
  ]);
});

test('a header knows the filters on its column', () => {
  const steps = [where('qty > 1 and `unit price` < 2'), where('pl.col("a").str.contains("region")')];
  const filtered = ['qty', 'unit price', 'a', 'region', 'str', 'pl', 'q'].filter(
    (name) => filtersOn(steps, name).length > 0,
  );
  expect(filtered).toEqual(['qty', 'unit price', 'a']);
});

test('NaN lies in no range', async () => {
  const table = await tableOf('pl.DataFrame({"x": [1.5, float("nan"), None, 4.0, float("inf")]})');
  const within = (ends: object) => table.cellsAfter({ kind: 'filter_range', column: 'x', ...ends });
  expect(await within({ from: '2' })).toEqual(['4.0', 'inf']);
  expect(await within({ to: '2' })).toEqual(['1.5']);
  expect(await within({ from: '2', to: 'inf' })).toEqual(['4.0', 'inf']);
});
