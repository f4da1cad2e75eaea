import { expect, test } from 'vitest';
import { readHead } from '../../../../engine/formats/open.ts';
import { scratch } from '../../../scratch.ts';
import { parquet, read } from '../reading.ts';

const headOf = (folder: string, rows: number, options = {}) => readHead({ files: [folder], options }, rows);

test('a folder’s head runs on through its files, with their partitions', async () => {
  const { folder } = scratch({
    'year=2024/2.csv': 'n,name\n1,a\n',
    'year=2024/10.csv': 'n,name\n2,b\n3,c\n',
    'year=2025/1.parquet': parquet({ n: BigInt64Array.of(4n), name: ['d'] }),
  });
  const rows = [
    ['1', 'a', '2024'],
    ['2', 'b', '2024'],
    ['3', 'c', '2024'],
    ['4', 'd', '2025'],
  ];
  const { columns } = (await read(folder)).table;
  expect(await headOf(folder, 2)).toMatchObject({ columns, rows: rows.slice(0, 2), complete: false });
  expect(await headOf(folder, 4)).toMatchObject({ rows, complete: true });
  expect((await headOf(folder, 2, { columns: ['year'], row_index_name: 'i' }))?.rows).toEqual([
    ['0', '2024'],
    ['1', '2024'],
  ]);
});

test.each([
  ['another column', 'n,m\n2,3\n'],
  ['a wider type', 'n\n2.5\n'],
  ['nothing', ''],
])('a file with %s leaves the folder to the engine', async (_, other) => {
  expect(await headOf(scratch({ 'a.csv': 'n\n1\n', 'b.csv': other }).folder, 1)).toBeNull();
});
