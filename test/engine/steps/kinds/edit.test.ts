import { expect, test } from 'vitest';
import { checkQuery } from '../../../../engine/view/check.ts';
import { typedValue } from '../../../../engine/steps/parts/typed-value.ts';
import { rowOrderOf } from '../../../../renderer/tabs/step-edits.ts';
import { adding, exported, python, queryOf, sortBy, where } from '../../export/exporting.ts';
import { scratch } from '../../../scratch.ts';
import { shownBy, withCellsSet, type Typing } from '../../run/editing.ts';
import { datetime, decimal } from '../../../../engine/model/dtype.ts';
import { columnOf } from '../../../../engine/model/column.ts';

/** Types into cells one after another, as a user does: [row from 1, column, text or null for Delete]. */
async function edited(csv: string, steps, ...typings: [number, string, string | null][]) {
  const path = scratch({ 'in.csv': csv }).path('in.csv');
  const { columns: before } = await checkQuery(await queryOf(path, steps));
  for (const [row, name, text] of typings) {
    const column = before.find((one) => one.name === name)!;
    const { value } = text === null ? { value: null } : (typedValue(text, column) as { value: string });
    steps = await withCellsSet(await queryOf(path, steps), [row, name, value]);
  }
  const query = await queryOf(path, steps);
  const { rows: cells } = await shownBy(query);
  return { steps, cells, before, after: (await checkQuery(query)).columns };
}

const THREE = 'n,t\n1,a\n2,b\n3,c\n';

test('edits in a row share one step, in which a cell appears once', async () => {
  const { steps, cells } = await edited(THREE, [], [3, 'n', '9'], [1, 't', 'x "y"\n'], [1, 'n', null], [3, 'n', '-7']);
  expect(cells).toEqual([
    [null, 'x "y"\n'],
    ['2', 'b'],
    ['-7', 'c'],
  ]);
  expect(steps).toMatchObject([
    { records: [{ cells: [{ value: '-7' }] }, { cells: [{ column: 't' }, { column: 'n' }] }] },
  ]);
  expect(rowOrderOf(steps)).toBe(rowOrderOf([]));
});

test.each([
  ['n', '9223372036854775807', '9223372036854775807'],
  ['n.cast(pl.Int8)', ' -128 ', '-128'],
  ['n.cast(pl.UInt64)', '18446744073709551615', '18446744073709551615'],
  ['n / 2', '3', '3.0'],
  ['n.cast(pl.Float32)', 'nan', 'NaN'],
  ['n.cast(pl.Decimal(38, 2))', '12345678901234567890.1', '12345678901234567890.10'],
  ['n > 1', 'FALSE', 'false'],
  ['n.cast(pl.Date)', '2024-2-29', '2024-02-29'],
  ['n.cast(pl.Time)', '7:05', '07:05:00'],
  ['n.cast(pl.Datetime("ms"))', '2024-01-02 03:04:05.678', '2024-01-02 03:04:05.678'],
  ['n.cast(pl.Datetime("ns"))', '2024-01-02 03:04:05.123456789', '2024-01-02 03:04:05.123456789'],
  ['n.cast(pl.Datetime("us", "Europe/Paris"))', '2024-07-01 12:00', '2024-07-01 12:00:00+02:00'],
  ['n.cast(pl.Datetime("us", "Europe/Paris"))', '2024-10-27 02:30:00+01:00', '2024-10-27 02:30:00+01:00'],
  ['n.cast(pl.Duration("us"))', '26:30:00', 'P1DT2H30M'],
  ['n.cast(pl.Duration("us"))', '3 days', 'P3D'],
  ['n.cast(pl.Duration("us"))', '-1 day 2:30:00', '-P1DT2H30M'],
  ['t.cast(pl.Categorical)', 'new', 'new'],
  ['t.cast(pl.Enum(["a", "b", "c"]))', 'c', 'c'],
  ['t.cast(pl.Binary)', 'AP8=', 'AP8='],
  ['t', ' 12 , \u2028: }, default=', ' 12 , \u2028: }, default='],
])('a cell of %s takes %j, and the column keeps its type', async (formula, text, cell) => {
  const { cells, before, after, steps } = await edited(THREE, [adding('v', formula)], [2, 'v', text], [3, 'v', null]);
  expect(cells.map((row) => row[2]).slice(1)).toEqual([cell, null]);
  expect(cells[0]![2]).not.toBeNull();
  expect(after).toEqual(before);
  expect(steps.map(({ kind }) => kind)).toEqual(['column', 'edit_records']);
});

test.each([
  ['Int64', '1.5', /whole numbers/],
  ['Int64', '9223372036854775808', /to 9223372036854775807/],
  ['UInt8', '-1', /from 0 to 255/],
  ['Float64', '1,5', /such as 1200.5/],
  ['Float32', '1e39', /none so large/],
  [decimal(5, 2), '1.005', /2 decimal places/],
  [decimal(5, 2), '1000', /3 digits before/],
  ['Date', '2023-02-29', /dates/],
  [datetime('ms'), '2024-01-01 00:00:00.0001', /3 decimal places/],
  [datetime('ns'), '2300-01-01', /2261/],
  ['Boolean', 'maybe', /true or false/],
])('%j refuses %j with the reason', (dtype, text, reason) => {
  expect(typedValue(text, columnOf({ name: 'a', dtype }))).toEqual({ misfit: expect.stringMatching(reason) });
});

test('odd names stay names', async () => {
  const { cells, steps } = await edited(
    '*,^x$,"a""b",_row\n1,2,3,4\n',
    [],
    [1, '*', '5'],
    [1, '^x$', '6'],
    [1, 'a"b', '7'],
    [1, '_row', '8'],
  );
  expect(cells).toEqual([['5', '6', '7', '8']]);
  expect(steps).toHaveLength(1);
});

test('hundreds of edits stay one shallow step', async () => {
  const csv = `n\n${Array.from({ length: 400 }, (_, n) => `${n}\n`).join('')}`;
  const path = scratch({ 'in.csv': csv }).path('in.csv');
  const typings = Array.from({ length: 400 }, (_, n): Typing => [n + 1, 'n', `${-n}`]);
  const steps = await withCellsSet(await queryOf(path), ...typings);
  const { rows: cells } = await shownBy(await queryOf(path, steps));
  expect([steps.length, cells[399]]).toEqual([1, ['-399']]);
});

test('an edited column still takes a file in which it is text', async () => {
  const { steps } = await edited(THREE, [], [1, 'n', '5']);
  expect(await exported('n,t\n1,a\nx7,b\n', { steps })).toBe('n,t\n5,a\nx7,b\n');
});

const GERMAN = 'id;day;price;note\n007;25.04.2024;1,50;NA\n008;26.04.2024;2,500;"a;b"\n009;27.04.2024;NA;c\n';

test('an export keeps the text of every other cell, and spells an edit as its column does', async () => {
  const { steps } = await edited(
    GERMAN,
    [sortBy('id', true)],
    [1, 'day', '2025-01-02'],
    [3, 'price', '3.25'],
    [2, 'note', null],
    [3, 'id', 'x;y'],
  );
  expect(await exported(GERMAN, { steps })).toBe(
    'id;day;price;note\n009;02.01.2025;NA;c\n008;26.04.2024;2,500;\n"x;y";25.04.2024;3,25;NA\n',
  );
  const later = [...steps, where('price > 2'), python('df.rename({"price": "cost"}).select("cost", "id")')];
  expect(await exported(GERMAN, { steps: later })).toBe('cost;id\n2,500;008\n3,25;"x;y"\n');
});

test('an edit of a copy does not reach its column, and none reaches past its line of a large file', async () => {
  const copied = await edited('n\n1.50\n2.50\n', [adding('m', 'n')], [1, 'm', '9']);
  expect(await exported('n\n1.50\n2.50\n', { steps: copied.steps })).toBe('n,m\n1.50,9.0\n2.50,2.50\n');

  const line = `1.50,${'x'.repeat(500)}\n`;
  const { steps } = await edited(`n,t\n${line.repeat(9000)}`, [], [2, 'n', '7']);
  const lines = (await exported(`n,t\n${line.repeat(9000)}`, { steps })).split('\n');
  expect(lines.slice(1, 4).map((one) => one.slice(0, 4))).toEqual(['1.50', '7.00', '1.50']);
});
