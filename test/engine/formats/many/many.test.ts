import { rmSync } from 'node:fs';
import ExcelJS from 'exceljs';
import pl from 'nodejs-polars';
import { expect, test } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { binary, col, lit } from '../../../../engine/polars/expr.ts';
import { filter, slice } from '../../../../engine/polars/frame.ts';
import { scratch } from '../../../scratch.ts';
import { parquet, prepare, read } from '../reading.ts';

const readAll = (files, options = {}) => read(scratch(files).folder, options);
const typed = (values, dtype) => parquet([pl.Series('a', values, dtype)]);

test('files of any formats are aligned by name', async () => {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('S').addRows([
    ['b', 'a'],
    ['w', 4],
  ]);
  const { types, rows, warnings, table } = await readAll({
    '1.csv': 'a,b\n1,x\n',
    '2.parquet': parquet({ c: [true], a: [2.5] }),
    '3.json': '[{"b":"z","a":3}]',
    '4.xlsx': new Uint8Array(await book.xlsx.writeBuffer()),
    '5.csv': '',
  });
  expect(types).toEqual({ a: 'Float64', b: 'String', c: 'Boolean' });
  expect(rows).toEqual([
    ['1.0', 'x', null],
    ['2.5', null, 'true'],
    ['3.0', 'z', null],
    ['4.0', 'w', null],
  ]);
  expect(warnings).toMatch(
    /“5.csv”, which is empty.*“a” is Int64 in “1.csv” and Float64 in “2.parquet”.*“c” is missing from 3 of 4/s,
  );
  expect(table).toMatchObject({ rows: 4, written: undefined });
});

test.each([
  ['codes beside numbers', ['a\n007\n', 'a\n1.50\n2\n'], 'String', ['007', '1.50', '2']],
  ['a long integer beside a fraction', ['a\n9007199254740993\n', 'a\n0.5\n'], 'String', ['9007199254740993', '0.5']],
  [
    'dates beside datetimes',
    ['a\n2024-04-25\n', 'a\n2024-04-25 10:00:00\n'],
    /^Datetime/,
    ['2024-04-25 00:00:00', '2024-04-25 10:00:00'],
  ],
  [
    'a far date beside nanoseconds',
    ['a\n9999-12-31\n', parquet([pl.Series('a', [1000], pl.Int64).cast(pl.Datetime('ns'))])],
    /'us'/,
    ['9999-12-31 00:00:00', '1970-01-01 00:00:00.000001'],
  ],
  ['a file with no value', ['a,b\n,1\n', 'a,b\n', 'a,b\n5,1\n'], 'Int64', [null, '5']],
  [
    'day first shown by another file',
    ['a\n01/02/2024\n', 'a\n03/03/2024\n25/04/2024\n'],
    'Date',
    ['2024-02-01', '2024-03-03', '2024-04-25'],
  ],
  [
    'files that disagree on the order',
    ['a\n01/02/2024\n', 'a\n25/04/2024\n', 'a\n04/25/2024\n'],
    'String',
    ['01/02/2024', '25/04/2024', '04/25/2024'],
  ],
  ['a decimal comma shown by another file', ['a;b\n1.234;x\n', 'a;b\n2,5;x\n'], 'Float64', ['1234.0', '2.5']],
  [
    'signed beside unsigned',
    [typed([-1], pl.Int8), typed([2n ** 64n - 1n], pl.UInt64)],
    'Int128',
    ['-1', '18446744073709551615'],
  ],
  [
    'structs that differ',
    ['{"a":[{"x":1}]}\n{"a":null}', '[{"a":[{"y":"s","x":0.5},null]}]'],
    /^List\(Struct/,
    ['[{"x":1.0,"y":null}]', null, '[{"x":0.5,"y":"s"},null]'],
  ],
  ['a list beside a number', ['{"a":[1]}', typed([2], pl.Int8)], 'String', ['[1]', '2']],
])('no value changes for %s', async (_, contents, type, values) => {
  const { types, rows } = await readAll(Object.fromEntries(contents.map((content, at) => [`${at}.csv`, content])));
  expect(types.a).toMatch(type);
  expect(rows.map(([a]) => a)).toEqual(values);
});

test.each([
  ['parquet', parquet({ a: ['x'] })],
  ['csv', 'a\nx\n'],
  ['json', '{"a":"x"}'],
])('Hive partitions of %s are typed columns', async (type, content) => {
  const folders = ['n=2/code=007/day=2024-04-25/who=a%2Fb', 'n=10/code=12/day=__HIVE_DEFAULT_PARTITION__/who=c'];
  const folder = scratch(Object.fromEntries(folders.map((name) => [`t/${name}/0.${type}`, content])));
  const { types, rows } = await read(folder.path('t'), { include_file_paths: 'path' });
  expect(types).toEqual({ a: 'String', n: 'Int64', code: 'String', day: 'Date', who: 'String', path: 'String' });
  expect(rows).toEqual([
    ['x', '2', '007', '2024-04-25', 'a/b', folder.path(`t/${folders[0]}/0.${type}`)],
    ['x', '10', '12', null, 'c', folder.path(`t/${folders[1]}/0.${type}`)],
  ]);
  const asked = await read(folder.path('t'), {
    hive_schema: [{ column: 'code', type: 'Int16' }],
    try_parse_hive_dates: false,
  });
  expect([asked.types.code, asked.types.day, asked.rows[0][2]]).toEqual(['Int16', 'String', '7']);
  expect((await read(folder.path('t'), { hive_partitioning: false })).names).toEqual(['a']);
  await expect(prepare(folder.path('t'), { hive_schema: [{ column: 'who', type: 'Int8' }] })).rejects.toThrow(
    /hive_schema.*“a\/b”/,
  );
});

test('only folders below the one that is opened are partitions, and a file’s own column wins', async () => {
  const folder = scratch({
    'up=1/k=1/0.parquet': parquet({ a: ['x'] }),
    'up=1/k=2/0.parquet': parquet({ a: ['y'], k: [5] }),
  });
  expect(await read(folder.path('up=1'))).toMatchObject({
    names: ['a', 'k'],
    rows: [
      ['x', '1.0'],
      ['y', '5.0'],
    ],
  });
  expect((await read(folder.path('up=1/k=1/0.parquet'), { hive_partitioning: true })).rows).toEqual([['x', '1', '1']]);
});

test('a filter on a partition and a limit leave the other files unopened', async () => {
  const content = parquet({ a: ['x'] });
  const folder = scratch(Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`k=${at}/0.parquet`, content])));
  const { frame, rows } = await prepare(folder.folder);
  expect(rows).toBe(300);
  expect(await collectCells(frame)).toHaveLength(300);
  rmSync(folder.path('k=250'), { recursive: true });
  expect(await collectCells(filter(frame, binary(col('k'), 'Gt', lit(298n))))).toEqual([['x', '299']]);
  expect(await collectCells(slice(frame, 0, 1))).toEqual([['x', '0']]);
  await expect(collectCells(frame)).rejects.toThrow('0.parquet');
});

test('files too unlike to share a scan still make one table, in order', async () => {
  const contents = Array.from({ length: 80 }, (_, at) => [
    `${at}.json`,
    `{"n":${at},"${at % 2 ? 'odd' : 'even'}":true}`,
  ]);
  const { rows } = await readAll(Object.fromEntries(contents));
  expect(rows).toEqual(contents.map((_, at) => (at % 2 ? [`${at}`, null, 'true'] : [`${at}`, 'true', null])));
});

test('text files of one dialect keep their spelling', async () => {
  const { table } = await readAll(
    { 'm=01/a.csv': 'a;b\n1,50;x\n', 'm=02/a.csv': 'b;a\ny;2,0\n' },
    { hive_schema: [{ column: 'm', type: 'Int8' }] },
  );
  expect(table.written).toMatchObject({ separator: ';', decimalComma: true });
  expect(await collectCells(table.written.frame)).toEqual([
    ['1,50', 'x', '01'],
    ['2,0', 'y', '02'],
  ]);
  expect((await readAll({ 'a.csv': 'a;b\n1;2\n', 'b.csv': 'a,b\n1,2\n' })).table.written).toBeUndefined();
});

test('a doubt that the other files settle is reported', async () => {
  const { warnings } = await readAll({ 'a.csv': 'id,day\n1,01/02/2024\n', 'b.csv': 'id,day\n007,04/25/2024\n' });
  expect(warnings).toMatch(/In “a.csv”: Column “day” .* month first/);
});

test('a fault names its file, and a warning is given once', async () => {
  const files = { 'a.csv': 'a,b\n1,2\n3,4\n5,6,7\n', 'b.csv': 'a,b\n1,2\n3,4\nx,6,7\n' };
  expect((await readAll(files)).warnings).toContain('In “a.csv” (and likewise in 1 other file): Line 4');
  await expect(readAll(files, { schema_overrides: [{ column: 'a', type: 'Int8' }] })).rejects.toThrow('In “b.csv”');
});

test('the first file’s rows are reported before the rest is read', async () => {
  const early = [];
  await prepare(
    scratch({ 'a.csv': 'a\n1\n', 'b.csv': 'a\n2\n' }).folder,
    { row_index_name: 'i' },
    ({ table }) => table && early.push(table),
  );
  expect(await collectCells(early[0].frame)).toEqual([['0', '1']]);
});
