import { readFileSync } from 'node:fs';
import { Table, tableFromArrays, tableToIPC } from 'apache-arrow';
import { parquetMetadata } from 'hyparquet';
import pl from 'nodejs-polars';
import { expect, test } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { select, slice } from '../../../../engine/polars/frame.ts';
import { scanParquet } from '../../../../engine/polars/scan.ts';
import { scratch } from '../../../scratch.ts';
import { parquet, prepare, read, sample } from '../reading.ts';

const EVERY_TYPE = {
  u64: '18446744073709551615',
  f32: '0.1',
  f64: '-inf',
  flag: 'true',
  text: 'a"b',
  bytes: '/wA=',
  day: '0001-01-01',
  time: '00:00:00.000000001',
  stamp: '1969-12-31 23:59:59.999999999',
  zoned: '2024-04-25 01:06:40.500+02:00',
  span: 'PT1H30M',
  money: '-1.50',
  category: 'x',
  nothing: null,
  map: '[{"key":"k","value":1}]',
  deep: '{"*":[{"at":"2024-04-25","raw":"eA==","f":"NaN"},null],"^a$":9007199254740993}',
  json: '{"a":1}',
};

test.each(['pyarrow.parquet', 'pyarrow.arrow'])('every type in %s has its canonical text', async (name) => {
  const { table, names, rows } = await read(sample(name));
  expect(names).toEqual(Object.keys(EVERY_TYPE));
  expect(rows).toEqual([Object.values(EVERY_TYPE), names.map(() => null)]);
  expect(table.rows).toBe(2);
  expect(await collectCells(slice(table.frame, 0, 0))).toEqual([]);
  expect(await collectCells(select(table.frame, []))).toEqual([]);
});

test('UUIDs, intervals, JSON and infinite dates are readable', async () => {
  expect((await read(sample('duckdb.parquet'))).rows).toEqual([
    ['123e4567-e89b-12d3-a456-426614174000', 'P14M2DT3.500S', '[1]', 'infinity', '-infinity'],
  ]);
});

test('Spark’s timestamps keep dates that nanoseconds cannot hold', async () => {
  expect((await read(sample('int96.parquet'))).rows).toEqual([
    ['1500-01-01 00:00:00', '1970-01-01 00:00:00.000000001'],
    ['9999-12-31 23:59:59.999999', null],
    [null, null],
  ]);
});

test('lists in the older layouts keep their items', async () => {
  expect((await read(sample('old-lists.parquet'))).rows).toEqual([
    ['[1,2]', '[{"x":3}]', '[[4],[5,6]]'],
    ['[]', '[]', '[]'],
  ]);
});

test.each(['uncompressed', 'snappy', 'gzip', 'brotli', 'lz4', 'zstd'] as const)(
  'Parquet in %s',
  async (compression) => {
    const folder = scratch({ 'a[1].parquet': pl.DataFrame({ a: ['x', 'y'] }).writeParquet({ compression }) });
    expect((await read(folder.path('a[1].parquet'))).rows).toEqual([['x'], ['y']]);
  },
);

test('a stream whose dictionary is replaced keeps each batch’s words', async () => {
  expect((await read(sample('dictionaries.arrows'))).rows).toEqual([
    ['0', 'one'],
    ['1', 'two'],
  ]);
});

test('a long stream shows its first rows early, and keeps its dictionary in every part', async () => {
  const [batch] = tableFromArrays({
    n: Float64Array.from({ length: 20_000 }, (_, at) => at),
    word: Array(20_000).fill('w'),
  }).batches;
  const folder = scratch({ long: tableToIPC(new Table(Array(25).fill(batch)), 'stream') });
  const early = [];
  const table = await prepare(folder.path('long'), {}, (progress) => early.push(progress.table?.rows));
  expect(early[0]).toBeLessThan(500_000);
  expect(table.rows).toBe(500_000);
  expect(await collectCells(slice(table.frame, 499_999))).toEqual([['19999.0', 'w']]);
});

test('a type that Polars lacks is named', async () => {
  await expect(prepare(sample('long-decimal.parquet'))).rejects.toThrow('has a decimal of more than 38 digits');
});

test.each(['pyarrow.parquet', 'pyarrow.arrow'])('a damaged %s is named', async (name) => {
  const folder = scratch({ [name]: readFileSync(sample(name)).fill(0xee, 8, 3400) });
  await expect(prepare(folder.path(name))).rejects.toThrow(`“${name}” cannot be decoded`);
});

test('damage in the middle of a Parquet file is named when a query gets there', async () => {
  const words = Array.from({ length: 4000 }, (_, at) => `word ${at * 7919}`);
  const bytes = pl.DataFrame({ words }).writeParquet({ compression: 'snappy' });
  const sound = await prepare(scratch({ 'sales.parquet': bytes }).path('sales.parquet'));
  const path = scratch({ 'sales.parquet': Buffer.from(bytes).fill(0, 2000, 9000) }).path('sales.parquet');
  expect(await collectCells(sound.frame)).toHaveLength(4000);
  await expect(collectCells(scanParquet([path]))).rejects.toThrow('“sales.parquet” has rows that cannot be decoded');
});

test('a time of 24:00:00 is kept, with a warning', async () => {
  const { rows, warnings } = await read(sample('end-of-day.parquet'));
  expect(rows).toEqual([
    ['PT1H', '01:00:00'],
    ['P1D', '23:59:59'],
  ]);
  expect(warnings).toBe(
    'Column “closes” holds 24:00:00, which is not a time of day, so it is read as the time since midnight.',
  );
});

test('24:00:00 is found without statistics', async () => {
  const bare = await read(sample('no-statistics.parquet'));
  expect(bare.rows).toEqual([
    ['PT1H', '01:00:00'],
    ['P1D', null],
  ]);
  expect(bare.warnings).toMatch(/^Column “closes” holds 24:00:00.*since midnight.$/);
});

test('24:00:00 is kept inside a list, a struct or a map, with or without statistics', async () => {
  const stated = await read(sample('nested-end-of-day.parquet'));
  expect(stated.rows).toEqual([['["PT1H","P1D"]', '{"to":"P1D","n":1}', '["02:00:00"]']]);
  const { rows, warnings } = await read(sample('nested-no-statistics.parquet'));
  expect(rows).toEqual([
    ['["PT1H","P1D",null]', '["00:00:00"]', '[{"key":"mon","value":"PT1H"},{"key":"tue","value":"P1D"}]'],
    ['[]', '[null]', '[]'],
  ]);
  expect(warnings.match(/“\w+”/g)).toEqual(['“shifts”', '“by_day”']);
});

test('24:00:00 is kept under an Arrow schema, and so are the types that only that schema gives', async () => {
  expect((await read(sample('arrow-end-of-day.parquet'))).rows).toEqual([
    ['PT1H', 'PT0S', 'PT1H30M', '["PT1.5S"]', '1970-01-01 01:00:00+01:00'],
    ['P1D', 'P1D', null, '[]', null],
  ]);
});

test.each(['end-of-day.arrow', 'end-of-day.arrows'])('24:00:00 is kept in %s', async (name) => {
  expect((await read(sample(name))).rows).toEqual([
    ['PT1H', 'PT0S', '["PT1H","P1D",null]', '00:00:01'],
    ['P1D', 'P1D', '[]', null],
    [null, null, '[]', '23:59:59'],
  ]);
});

test('durations stay durations beside a zone that Polars lacks', async () => {
  expect((await read(sample('half-hour-zone.parquet'))).rows).toEqual([
    ['1970-01-01 00:00:00+00:00', '1970-01-01 02:00:00+02:00', 'PT1H30M', '{"took":"PT0.0015S","n":7}'],
    [null, null, null, null],
  ]);
});

test('a far date or 24:00:00 is found after a million rows, which are shown first', async () => {
  const early = [];
  const table = await prepare(sample('late-rarities.parquet'), {}, (progress) => early.push(progress.table?.rows));
  expect(early).toEqual([1_000_000]);
  expect(await collectCells(slice(table.frame, 1_099_999))).toEqual([
    ['2024-01-01 00:00:00', 'PT0S'],
    ['9999-12-31 00:00:00', 'P1D'],
  ]);
});

test('far dates and UUIDs are read inside lists and structs', async () => {
  expect((await read(sample('nested-int96.parquet'))).rows).toEqual([
    ['{"from":"2024-01-01 00:00:00","to":["9999-12-31 00:00:00",null]}', '["123e4567-e89b-12d3-a456-426614174000"]'],
    [null, '[]'],
  ]);
});

test('far dates beside nanoseconds are text, so that neither is lost', async () => {
  const { rows, warnings } = await read(sample('int96-nanoseconds.parquet'));
  expect(rows.flat()).toEqual(['9999-12-31 23:59:59.999999999', '1970-01-01 00:00:00', null]);
  expect(warnings).toContain('is read as text');
});

test('pages of several gzip members are read, in both versions of a page', async () => {
  const { rows, table } = await read(sample('gzip-members.parquet'));
  expect(rows.join(' ')).toBe('1,7 2, 3,9');
  expect(table.spools).toHaveLength(1);
});

test('a field of the writer’s own, under the number of a bloom filter’s length, is passed over', async () => {
  expect((await read(sample('foreign-field.parquet'))).rows.join(' ')).toBe('1,a 2, 3,c');
});

test('a dictionary at offset 0 is no dictionary', async () => {
  const file = readFileSync(sample('foreign-field.parquet'));
  // Between the first `data_page_offset`, of 4, and the statistics.
  const at = file.lastIndexOf(Buffer.of(0x26, 8, 0x3c)) + 2;
  const bytes = Buffer.concat([file.subarray(0, at), Buffer.of(0x26, 0, file[at] - 0x20), file.subarray(at + 1)]);
  bytes.writeUInt32LE(file.readUInt32LE(file.length - 8) + 2, bytes.length - 8);
  const [chunk] = parquetMetadata(new Uint8Array(bytes).buffer).row_groups[0].columns;
  expect(chunk.meta_data).toMatchObject({ data_page_offset: 4n, dictionary_page_offset: 0n });
  expect((await read(scratch().write('a.parquet', bytes))).rows.join(' ')).toBe('1,a 2, 3,c');
});

test('half floats are numbers without an Arrow schema too', async () => {
  expect((await read(sample('half-floats.parquet'))).rows).toEqual([['1.5'], ['-2.0']]);
});

test('the row groups count, where the footer says that there are no rows', async () => {
  const bytes = parquet({ a: ['x', 'y', 'z'] });
  // The footer's count of 3, and the start of its list of one row group.
  bytes[bytes.lastIndexOf(Buffer.from('1606191c', 'hex')) + 1] = 0;
  expect(parquetMetadata(new Uint8Array(bytes).buffer).num_rows).toBe(0n);
  expect((await read(scratch({ bytes }).path('bytes'))).rows).toEqual([['x'], ['y'], ['z']]);
});

test('a compressed Arrow file with an empty buffer is read', async () => {
  expect((await read(sample('short-views.arrow'))).rows).toEqual([['a'], [null], ['bb']]);
});

test('a narrow decimal in a list is named, since it would abort Polars', async () => {
  await expect(prepare(sample('narrow-decimals.arrow'))).rejects.toThrow('has a 32- or 64-bit decimal inside a list');
});

test('columns are renamed and converted, and a value that does not fit is never lost unseen', async () => {
  const path = scratch({ file: parquet({ a: [1, 2.5], b: ['2024-04-25', null] }) }).path('file');
  const options = {
    new_columns: ['n'],
    schema_overrides: [
      { column: 'n', type: 'Int8' },
      { column: 'b', type: 'Date' },
    ],
  };
  await expect(prepare(path, options)).rejects.toThrow('1 value that cannot be read as Int8, such as “2.5”');
  const { types, rows, warnings } = await read(path, { ...options, ignore_errors: true });
  expect(types).toEqual({ n: 'Int8', b: 'Date' });
  expect(rows).toEqual([
    ['1', '2024-04-25'],
    [null, null],
  ]);
  expect(warnings).toContain('such values are null');
});
