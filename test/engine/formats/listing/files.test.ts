import { symlinkSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles, listSource } from '../../../../engine/formats/listing/files.ts';
import { scratch } from '../../../scratch.ts';
import { canMakeLinks } from '../../../temporary.ts';

function folderOf(...names) {
  const { folder, path } = scratch(Object.fromEntries(names.map((name) => [name, 'a\n1\n'])));
  const source = (files) => ({ files: files.map(path), options: {} });
  return {
    path,
    list: async (...files) =>
      (await listFiles(source(files))).map((file) => relative(folder, file).replaceAll(sep, '/')),
    notices: async (...files) => (await listSource(source(files))).notices,
  };
}

test('a folder gives its tables in natural order, and reports what else it skips', async () => {
  const clutter = ['.hidden.csv', '.git/x.csv', '_SUCCESS', '~$b.xlsx', 'README.md', '2.csv.crc'];
  const folder = folderOf('10.csv', '2.csv', 'B/1.csv', 'a.tsv.gz', '_own.csv', 'notes.txt', 'logo.png', ...clutter);
  expect(await folder.list('')).toEqual(['2.csv', '10.csv', '_own.csv', 'a.tsv.gz', 'B/1.csv']);
  expect(await folder.notices('')).toMatchObject([{ kind: 'skipped-files', files: ['logo.png', 'notes.txt'] }]);
});

test('a glob finds a name whose accent is stored apart from its letter', async () => {
  const names = ['caf\u00e9 1.csv', 'cafe\u0301 2.csv'];
  expect((await folderOf(...names, 'cafe 3.csv').list('caf\u00e9*.csv')).sort()).toEqual(names.sort());
  expect(await folderOf('caf\u00e9.csv', 'cafe.csv').list('caf[\u00e9].csv')).toEqual(['caf\u00e9.csv']);
});

test('logs are tables where there is nothing else', async () => {
  expect(await folderOf('a.log', 'b.txt').list('')).toEqual(['a.log', 'b.txt']);
});

test('a path that exists wins over a glob, in a folder’s name too', async () => {
  const folder = folderOf('a[1].csv', 'a1.csv', 'x [2]/b (1).csv', 'x [2]/b 1.csv', 'x [2]/deep/c.csv');
  expect(await folder.list('a[1].csv')).toEqual(['a[1].csv']);
  expect(await folder.list('a[0-9].csv')).toEqual(['a1.csv']);
  expect(await folder.list('x [2]/* (1).csv')).toEqual(['x [2]/b (1).csv']);
  expect(await folder.list('**/c.csv', 'a1.csv', 'x [2]/d*')).toEqual(['x [2]/deep/c.csv', 'a1.csv']);
});

test('nothing to read is said plainly', async () => {
  const folder = folderOf('empty/README.md');
  await expect(folder.list('empty')).rejects.toMatchObject({ problem: { kind: 'empty-folder' } });
  await expect(folder.list('*.csv')).rejects.toMatchObject({ problem: { kind: 'no-match' } });
  await expect(folder.list('a.csv')).rejects.toMatchObject({ problem: { kind: 'missing-file' } });
});

test.runIf(canMakeLinks())('a link that leads in a circle is not followed', async () => {
  const folder = folderOf('t/a.csv');
  symlinkSync(folder.path('t'), folder.path('t/again'));
  expect(await folder.list('t')).toEqual(['t/a.csv']);
});
