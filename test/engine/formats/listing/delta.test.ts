// files/delta was written by delta-rs: rows 1 to 3, a delete of 2, rows 4 and 5, a checkpoint, and a delete of 3.
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { parquet, read, sample } from '../reading.ts';

const NEWEST = ['1,a b', '4,c/d%', '5,'];
const rowsIn = async (path: string) => (await read(path)).rows.map(String).sort();

function copyWithout(entries: RegExp): string {
  const table = scratch().path('sales');
  cpSync(sample('delta'), table, { recursive: true });
  const log = join(table, '_delta_log');
  for (const name of readdirSync(log)) if (entries.test(name)) rmSync(join(log, name));
  return table;
}

test.each([
  ['its commits', /checkpoint/],
  ['its checkpoint and the commit after that', /[012]\.json/],
])('a Delta table has no deleted rows, by %s', async (_, removed) => {
  const { rows, warnings } = await read(copyWithout(removed));
  expect([rows.map(String).sort(), warnings]).toEqual([NEWEST, '']);
});

test('nor has a glob or a partition of it', async () => {
  expect(await rowsIn(join(sample('delta'), '**/*.parquet'))).toEqual(NEWEST);
  expect(await rowsIn(join(sample('delta'), 'region=a%20b'))).toEqual(['1']);
});

test('a log with a gap is refused', async () => {
  await expect(read(copyWithout(/checkpoint|1\.json/))).rejects.toThrow(
    '“sales” is a Delta table with a log that lacks',
  );
});

const commit = (version: number) => `t/_delta_log/${String(version).padStart(20, '0')}.json`;
const lines = (...actions: object[]) => actions.map((action) => `${JSON.stringify(action)}\n`).join('');
const tableWith = (second: string) =>
  scratch({
    't/a.parquet': parquet({ x: ['a'] }),
    't/b.parquet': parquet({ x: ['b'] }),
    [commit(0)]: lines({ add: { path: 'a.parquet' } }),
    [commit(1)]: second,
  });

test('a file that no commit added is left out, until one does', async () => {
  const folder = tableWith('');
  expect(await rowsIn(folder.path('t'))).toEqual(['a']);
  folder.write(commit(2), lines({ add: { path: 'b.parquet' } }));
  expect(await rowsIn(folder.path('t'))).toEqual(['a', 'b']);
});

test.each([
  [
    'deletion vectors',
    lines({ add: { path: 'a.parquet', deletionVector: { cardinality: 1 } } }, { remove: { path: 'a.parquet' } }),
  ],
  ['column mapping', lines({ metaData: { configuration: { 'delta.columnMapping.mode': 'name' } } })],
  ['the feature “catalogManaged”', lines({ protocol: { minReaderVersion: 3, readerFeatures: ['catalogManaged'] } })],
  ['partitions that its folders do not name', lines({ metaData: { partitionColumns: ['region'] } })],
  ['files outside its folder', lines({ add: { path: '../c.parquet' } })],
  ['a missing file (c.parquet)', lines({ add: { path: 'c.parquet' } })],
  ['a damaged or unknown entry', '{"add":'],
  ['is empty', lines({ remove: { path: 'a.parquet' } })],
])('a table is refused: %s', async (cause, second) => {
  await expect(read(tableWith(second).path('t'))).rejects.toThrow(cause);
});

test.each([
  ['an Iceberg table', 't/metadata/v1.metadata.json'],
  ['a Hudi table', 't/.hoodie/hoodie.properties'],
])('the folder of %s is refused, but not a file that is named', async (what, mark) => {
  const { path } = scratch({ 't/data/a.parquet': parquet({ x: ['a'] }), [mark]: '{}' });
  for (const folder of ['t', 't/data']) await expect(read(path(folder))).rejects.toThrow(`“t” is ${what}`);
  expect(await rowsIn(path('t/data/a.parquet'))).toEqual(['a']);
});
