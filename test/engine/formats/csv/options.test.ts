import { expect, test } from 'vitest';
import type { Cell } from '../../../../engine/model/column.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import { head, prepare, read, whole } from './reading.ts';

const typed = (type: string, column = 'b') => ({ schema_overrides: [{ column, type }] });

test.each<[ReadOptions, string, Cell[][]]>([
  [
    { separator: '|' },
    'a,b|c\nx,y|3\n',
    [
      ['a,b', 'c'],
      ['x,y', '3'],
    ],
  ],
  [
    { separator: '::' },
    'a::b\nx:y::2\n',
    [
      ['a', 'b'],
      ['x:y', '2'],
    ],
  ],
  [{ separator: '\n', has_header: false }, 'a,b\nc\n', [['column_1'], ['a,b'], ['c']]],
  [
    { separator: ',' },
    'a,b\nx, y\n',
    [
      ['a', 'b'],
      ['x', ' y'],
    ],
  ],
  [
    { quote_char: null },
    'a,b\n"x,y"\n',
    [
      ['a', 'b'],
      ['"x', 'y"'],
    ],
  ],
  [
    { quote_char: '~' },
    'a,b\n~x,y~,2\n',
    [
      ['a', 'b'],
      ['x,y', '2'],
    ],
  ],
  [
    { escape_char: '\\' },
    'a,b\nx\\,y,2\n',
    [
      ['a', 'b'],
      ['x,y', '2'],
    ],
  ],
  [
    { eol_char: '~' },
    'a,b~x\ny,1~',
    [
      ['a', 'b'],
      ['x\ny', '1'],
    ],
  ],
  [
    { has_header: true },
    '1,2\n3,4\n',
    [
      ['1', '2'],
      ['3', '4'],
    ],
  ],
  [
    { has_header: false },
    'a,b\n3,4\n',
    [
      ['column_1', 'column_2'],
      ['a', 'b'],
      ['3', '4'],
    ],
  ],
  [
    { skip_rows: 2 },
    'x;y;z\n"two\nlines"\na,b\n1,2\n',
    [
      ['a', 'b'],
      ['1', '2'],
    ],
  ],
  [
    { skip_rows_after_header: 1 },
    'a,b\nkg,m\n1,2\n',
    [
      ['a', 'b'],
      ['1', '2'],
    ],
  ],
  [
    { comment_prefix: '//' },
    '// "x\na,b\n1,2\n//3,4\n',
    [
      ['a', 'b'],
      ['1', '2'],
    ],
  ],
  [
    { comment_prefix: null },
    'a,b\nx,2\n# y\n',
    [
      ['a', 'b'],
      ['x', '2'],
      ['# y', null],
    ],
  ],
  [
    { null_values: [{ value: 'x' }, { column: 'b', value: '0' }] },
    'a,b\nx,0\n0,x\ny,1\n',
    [
      ['a', 'b'],
      [null, null],
      ['0', null],
      ['y', '1'],
    ],
  ],
  [
    { missing_utf8_is_empty_string: true },
    'a,b\nx,\n,1\n',
    [
      ['a', 'b'],
      ['x', null],
      ['', '1'],
    ],
  ],
  [
    {
      schema: [
        { column: 'x', type: 'String' },
        { column: 'y', type: 'Float32' },
      ],
    },
    'a,b\n1,0.1\n',
    [
      ['x', 'y'],
      ['1', '0.1'],
    ],
  ],
  [
    { new_columns: ['x'], ...typed('Float64', 'x') },
    'a,b\n1,2\n',
    [
      ['x', 'b'],
      ['1.0', '2'],
    ],
  ],
  [
    { infer_schema: false },
    'a,b\n1.50,NA\n',
    [
      ['a', 'b'],
      ['1.50', 'NA'],
    ],
  ],
  [
    { infer_schema_length: 0 },
    'a,b\n1.50,2\n',
    [
      ['a', 'b'],
      ['1.50', '2'],
    ],
  ],
  [
    { n_rows: 1 },
    'a,b\n1,2\nx,y,z\n',
    [
      ['a', 'b'],
      ['1', '2'],
    ],
  ],
  [{ n_rows: 0 }, 'a,b\n1,2\n', [['a', 'b']]],
  [
    { try_parse_dates: false },
    'a,b\n1,25.04.2024\n',
    [
      ['a', 'b'],
      ['1', '25.04.2024'],
    ],
  ],
  [
    { decimal_comma: true },
    'a;b\n1,234;1.234\n',
    [
      ['a', 'b'],
      ['1.234', '1234'],
    ],
  ],
  [
    { truncate_ragged_lines: true },
    'a,b\n1,2,3\n',
    [
      ['a', 'b'],
      ['1', '2'],
    ],
  ],
  [{ lines: true }, 'a,b\n\n"1\n', [['line'], ['a,b'], [''], ['"1']]],
  [{ raise_if_empty: false }, '', [[]]],
])('%j', async (options, text, expected) => {
  const { names, rows } = await read(text, options);
  expect([names, ...rows]).toEqual(expected);
});

test.each([
  ['Int8', '007', '7'],
  ['UInt64', '18446744073709551615', '18446744073709551615'],
  ['Int128', '-99999999999999999999', '-99999999999999999999'],
  ['Float32', '16777217', '16777216.0'],
  ['Decimal(10, 2)', '"1,200.5"', '1200.50'],
  ['Decimal(precision=38, scale=0)', '+12', '12'],
  ['Boolean', 'Yes', 'true'],
  ['Categorical', '007', '007'],
  ['Date', '3/4/2024', '2024-04-03'],
  ['Time', '3:45', '03:45:00'],
  ["Datetime(time_unit='ms', time_zone='UTC')", '2024-04-25', '2024-04-25 00:00:00+00:00'],
  ['Date', 'NA', null],
  ['Time', '', null],
  ['Int32', '', null],
])('a column can be read as %s', async (type, cell, value) => {
  expect((await read(`a,b\n1,${cell}\n`, typed(type))).rows).toEqual([['1', value]]);
});

test.each([
  ['Int8', '128'],
  ['Int64', '1.234'],
  ['UInt8', '-1'],
  ['Decimal(4, 2)', '1.234'],
  ['Decimal(4, 2)', '100'],
  ['Date', '2024-04-25 10:00'],
  ['Datetime', '2024-04-25 10:00Z'],
])('%s refuses %s, and names the line', async (type, cell) => {
  await expect(prepare(`a,b\n1,\n2,${cell}\n`, typed(type))).rejects.toThrow(`“${cell}” on line 3 cannot be read as`);
});

test('ignore_errors keeps the type of the sample and counts what it nulls', async () => {
  const { rows, said } = await read('a,b\n1,10\n2,x\n3,2.5\n', { ignore_errors: true, infer_schema_length: 1 });
  expect(rows.map(([, b]) => b)).toEqual(['10', null, null]);
  expect(said).toContain('2 cells of column “b”');
  const late = await whole(`a,b\n${'1,25/04/2024\n'.repeat(9000)}2,04/25/2024\n`, { ignore_errors: true });
  expect([late.types[1], late.rows.at(-1), late.kinds]).toEqual(['Date', ['2', null], ['nulled-cells']]);
});

test('rows can be skipped far beyond the sample', async () => {
  const filler = 'x,y\n'.repeat(40_000);
  expect((await read(`${filler}a,b\n1,2\n`, { skip_rows: 40_000 })).rows).toEqual([['1', '2']]);
  expect((await read(`a,b\n${filler}1,2\n`, { skip_rows_after_header: 40_000 })).rows).toEqual([['1', '2']]);
});

test.each<[ReadOptions, string]>([
  [{ separator: '' }, 'separator must be'],
  [{ skip_rows: 5 }, 'nothing but the lines that are skipped'],
  [{ separator: '"' }, 'separator must be'],
  [{ quote_char: '<>' }, 'quote_char must be one character'],
  [{ new_columns: ['x', 'y', 'z'] }, 'names 3 columns, but the table has 2'],
  [{ schema: [{ column: 'x', type: 'String' }] }, 'schema names 1'],
  [typed('List(Int64)'), 'asks for “List(Int64)”'],
])('%j is refused', async (options, message) => {
  await expect(head('a,b\n1,2\n', options)).rejects.toThrow(message);
});

test('an option for a column that is not there is reported', async () => {
  expect((await head('a,b\n1,2\n', typed('String', 'c'))).said).toContain('names “c”');
});
