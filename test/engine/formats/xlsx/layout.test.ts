import { expect, test } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { describe } from '../../../../engine/model/problem.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import {
  error,
  headOf,
  partsOf,
  read,
  rowsXml,
  shared,
  sheetXml,
  STRINGS,
  stringsXml,
  tableOf,
  workbook,
  zip,
  type Value,
} from './workbook.ts';
import { typeName } from '../../../../engine/model/dtype.ts';

const _ = null;
const BODY: Value[][] = [
  ['a', 1, 2],
  ['b', 3, 4],
];
const HEADER = ['id', 'x', 'y'];

test('empty rows between the values of one column are nulls', async () => {
  const book = workbook([['x'], [], [1], [], [], [2], []]);
  expect((await read(book)).rows).toEqual([['1'], [_], [_], ['2']]);
  expect((await read(book, { n_rows: 2 })).rows).toEqual([['1'], [_]]);
});

test.each<[string, Value[][], string[], number, number]>([
  ['a title', [['Report'], HEADER, ...BODY], HEADER, 2, 1],
  ['titles and a gap', [['Report'], [[45000, 'date']], [], HEADER, ...BODY], HEADER, 2, 2],
  ['labelled values', [['From', 'North'], ['On', [45000, 'date']], [], HEADER, ...BODY], HEADER, 2, 2],
  ['an offset', [[], [], [_, _, ...HEADER], [_, _, 'a', 1, 2]], HEADER, 1, 0],
  ['a title over one column', [['Report'], [], ['x'], [1], [2]], ['x'], 2, 1],
  ['one column with a gap', [['x'], [], ['a'], ['b']], ['x'], 2, 0],
  ['group names', [['Who', 'Sales'], HEADER, ...BODY], HEADER, 2, 1],
  ['a name over two rows', [['id', 'Sales'], [_, 'x', 'y'], ...BODY], HEADER, 2, 1],
  [
    'an unnamed index',
    [
      [_, 'x'],
      ['a', 'b'],
      ['c', 'd'],
    ],
    ['column_1', 'x'],
    2,
    0,
  ],
  ['an unnamed index over markers', [[_, 'x', 'y'], ['a', 'n/a', '-'], ...BODY], ['column_1', 'x', 'y'], 3, 0],
  ['a short header', [['id'], ...BODY], ['id', 'column_2', 'column_3'], 2, 0],
  ['years as names', [['id', 2023, 2024], ...BODY], ['id', '2023', '2024'], 2, 0],
  ['dates as names', [['id', [45000, 'date'], [45001, 'date']], ...BODY], ['id', '2023-03-15', '2023-03-16'], 2, 0],
  ['no header', BODY, ['column_1', 'column_2', 'column_3'], 2, 0],
  ['no header, and a marker', [['a', 'n/a', 2], ...BODY], ['column_1', 'column_2', 'column_3'], 3, 0],
  ['no header under a title', [['Report'], [], ...BODY], ['column_1', 'column_2', 'column_3'], 2, 1],
  ['short first rows', [['id'], [1], [2], [3, 4, 5], [6, 7, 8]], ['id', 'column_2', 'column_3'], 4, 0],
  ['repeated and padded names', [['a', 'a ', '*'], ...BODY], ['a', 'a_duplicated_0', '*'], 2, 0],
  ['empty rows and columns', [['id', _, 'x', 'y'], ['a', _, 1], [], ['b', _, 2]], HEADER, 2, 0],
  ['only a header', [HEADER], HEADER, 0, 0],
  ['nothing', [[_], []], [], 0, 0],
])('%s', async (_name, rows, names, count, titles) => {
  const head = await read(workbook(rows));
  expect([head.names, head.rows.length, head.skipped.length, head.complete]).toEqual([names, count, titles, true]);
  expect(head.notices.some(({ kind }) => kind === 'skipped-titles')).toBe(titles > 0);
  expect(await read(workbook(rows), head.detected)).toMatchObject({ names, rows: head.rows, skipped: head.skipped });
});

test('late cells widen a column or add one, on either side, with a warning', async () => {
  const rows: Value[][] = [[_, 'x', _, 'y'], ...Array.from({ length: 200 }, (_, at) => [null, at, null, at])];
  const file = workbook([...rows, ['left', 'tbd', 'between', 0.5, 'right']]);
  expect(await headOf(file, {}, 20)).toMatchObject({
    complete: false,
    columns: [{ kind: 'integer' }, { kind: 'integer' }],
  });
  const table = await tableOf(file);
  expect(table.columns.map(({ name }) => name)).toEqual(['column_A', 'x', 'column_2', 'y', 'column_4']);
  expect((await collectCells(table.frame)).slice(-2)).toEqual([
    [_, '199', _, '199.0', _],
    ['left', 'tbd', 'between', '0.5', 'right'],
  ]);
  expect(table.notices.map(describe).join()).toMatch(/“tbd” in B202.*first in A202/);
});

test('a head reads on past rows of empty shared strings', async () => {
  const rows = [['x'], ...Array.from({ length: 300 }, (_, at) => [shared(at % 2)]), ['a']];
  expect((await read(workbook(rows, { [STRINGS]: stringsXml(['', '']) }))).rows).toEqual([['a']]);
  expect((await headOf(workbook(rows, { [STRINGS]: stringsXml(['', '']) }), {}, 1)).rows).toEqual([['a']]);
});

test('hidden rows and columns and merged cells are kept and reported', async () => {
  const rows = rowsXml([['Report'], ['id', 'x'], ...BODY]).replace(/<row>(?!.*<row>)/, '<row hidden="true">');
  const merges = ['A1:C1', 'B2:C2', 'A3:A4'].map((range) => `<mergeCell ref="${range}"/>`).join('');
  const sheet = sheetXml(rows, '<cols><col min="2" max="2" hidden="1"/></cols>', `<mergeCells>${merges}</mergeCells>`);
  const { notices, rows: cells } = await read(zip(partsOf([sheet])));
  expect(cells).toHaveLength(2);
  expect(notices.slice(1)).toEqual([
    { kind: 'hidden-rows', count: 1, row: 4 },
    { kind: 'hidden-columns', columns: ['x'] },
    { kind: 'merged-cells', header: true, count: 1, ranges: ['B2:C2'] },
    { kind: 'merged-cells', header: false, count: 1, ranges: ['A3:A4'] },
  ]);
});

const as = (type: string) => ({ schema_overrides: [{ column: 'x', type }] });

test.each<[ReadOptions, Value[], string, (string | null)[]]>([
  [{ n_rows: 1 }, [1, 'a'], 'Int64', ['1']],
  [{ n_rows: 0 }, [1], 'String', []],
  [{ skip_rows_after_header: 1 }, ['kg', 2], 'Int64', ['2']],
  [{ skip_rows_after_header: 70 }, Array.from({ length: 72 }, (_, at) => at), 'Int64', ['70', '71']],
  [{ skip_rows: 1 }, ['y', 2], 'Int64', ['2']],
  [{ has_header: false }, [2], 'String', ['x', '2']],
  [{ null_values: [{ value: 'tbd' }, { column: 'x', value: '-1' }] }, ['tbd', -1, 2], 'Int64', [_, _, '2']],
  [{ missing_utf8_is_empty_string: true }, ['a', _], 'String', ['a', '']],
  [{ infer_schema: false }, [1.5, [45000, 'date'], error('#N/A')], 'String', ['1.5', '2023-03-15', '#N/A']],
  [{ ignore_errors: true }, [1, 'tbd', 2.5], 'Float64', ['1.0', _, '2.5']],
  [{ try_parse_dates: true }, ['25.04.2024', [45000, 'date']], 'Date', ['2024-04-25', '2023-03-15']],
  [{ try_parse_dates: true }, ['12'], 'String', ['12']],
  [{ decimal_comma: true }, ['2,5', 1.234], 'Float64', ['2.5', '1.234']],
  [as('Float64'), ['2,5', 1.234, error('#REF!')], 'Float64', ['2.5', '1.234', _]],
  [
    as('Datetime'),
    [45000.5, '2024-01-02 03:04:05'],
    "Datetime(time_unit='us', time_zone=None)",
    ['2023-03-15 12:00:00', '2024-01-02 03:04:05'],
  ],
  [{ read_as: [{ column: 'x', as: 'number' }] }, ['$1', -1.5e-13], 'Float64', ['1.0', '-1.5e-13']],
  [as('Int16'), ['007', 8], 'Int16', ['7', '8']],
  [as('Date'), [[45000, 'datetime']], 'Date', ['2023-03-15']],
  [{ ...as('Int64'), ignore_errors: true }, [1, 1.5], 'Int64', ['1', _]],
  [
    { read_as: [{ column: 'x', as: 'number' }] },
    ['$1,200.50', '(350)', 1.234],
    'Float64',
    ['1200.5', '-350.0', '1.234'],
  ],
  [{ read_as: [{ column: 'x', as: 'month_first' }] }, ['01/02/2024'], 'Date', ['2024-01-02']],
  [
    {
      schema: [
        { column: 'q', type: 'Float32' },
        { column: 'r', type: 'String' },
      ],
    },
    [1],
    'Float32',
    ['1.0'],
  ],
])('the options %j', async (options, values, type, cells) => {
  const head = await read(workbook([['x', 'n'], ...values.map((value) => [value, 'z'])]), options);
  expect([typeName(head.columns[0]!.dtype), head.rows.map(([cell]) => cell)]).toEqual([type, cells]);
});

test('options that rename, cut or refuse', async () => {
  const file = workbook([
    ['x', 'y'],
    [1.5, 2, 3],
  ]);
  expect((await read(file, { new_columns: ['a'] })).names).toEqual(['a', 'y', 'column_3']);
  expect(await read(file, { truncate_ragged_lines: true })).toMatchObject({
    rows: [['1.5', '2']],
    notices: [{ cell: 'C2', dropped: true }],
  });
  expect((await read(file, { read_as: [{ column: 'z', as: 'number' }] })).notices).toMatchObject([
    { kind: 'unused-option' },
  ]);
  await expect(tableOf(file, as('Int64'))).rejects.toThrow(/“1.5” on line 2 cannot be read as Int64/);
  await expect(tableOf(file, { new_columns: [...'abcd'] })).rejects.toThrow(/names 4 columns/);
  await expect(tableOf(workbook([]), { raise_if_empty: true })).rejects.toThrow(/is empty/);
});

test('each fix does what it offers', async () => {
  const file = workbook([
    ['a', 'b', 'c', 'd'],
    ['p', 1, '12', 1],
    ['q', 'tbd', '13', '2'],
    ['Total', 9, '99', 9],
  ]);
  const fixes = (await read(file)).notices.map(({ fixes }) => fixes![0]!.options);
  const fixed = await read(file, Object.assign({}, ...fixes));
  expect(fixed).toMatchObject({ kinds: ['text', 'integer', 'integer', 'float'], notices: [] });
  expect(fixed.rows).toHaveLength(2);
});

test('dates that have lost their format stay numbers, with a way to convert them', async () => {
  const file = workbook([
    ['orderDate', 'updates'],
    [45000, 45000],
  ]);
  const { rows, notices } = await read(file);
  expect([rows, notices]).toMatchObject([[['45000', '45000']], [{ kind: 'unformatted-dates', column: 'orderDate' }]]);
  expect((await read(file, notices[0]!.fixes![0]!.options)).rows).toEqual([['2023-03-15', '45000']]);
});
