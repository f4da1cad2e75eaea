import { readdirSync, rmSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { fileNamer } from '../../../engine/export/file-names.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { scanParquet } from '../../../engine/polars/scan.ts';
import { moveTogether, undoMoves } from '../../../engine/store/move-together.ts';
import { exporting, where } from './exporting.ts';

const TEAMS = 'team;pts\nred;3,0\nblue;1,0\nred;2,0\n;4,0\nred;0,5\n';

function contents({ path, read }: ReturnType<typeof exporting>) {
  return Object.fromEntries(readdirSync(path('out')).map((name) => [name, read(`out/${name}`)]));
}

test('each value gets a file, with its rows in order and as written', async () => {
  const folder = exporting({ 'in.csv': TEAMS });
  expect((await folder.run({ to: 'out', partition_by: 'team' })).rows).toBe(5);
  expect(contents(folder)).toEqual({
    'blue.csv': 'team;pts\nblue;1,0\n',
    'null.csv': 'team;pts\n;4,0\n',
    'red.csv': 'team;pts\nred;3,0\nred;2,0\nred;0,5\n',
  });
});

test('each N rows get a file, also within a value, and in any format', async () => {
  const folder = exporting({ 'in.csv': TEAMS });
  await folder.run({ to: 'out', max_rows_per_file: 3 });
  expect(contents(folder)).toEqual({
    'part-00001.csv': 'team;pts\nred;3,0\nblue;1,0\nred;2,0\n',
    'part-00002.csv': 'team;pts\n;4,0\nred;0,5\n',
  });
  await folder.run({ to: 'both', partition_by: 'team', max_rows_per_file: 2, format: 'parquet' });
  expect(await collectCells(scanParquet([folder.path('both/red-00002.parquet')]))).toEqual([['red', '0.5']]);
  await folder.run({ to: 'none', max_rows_per_file: 2, steps: [where('pts > 9')] });
  expect(folder.read('none/part-00001.csv')).toBe('team;pts\n');
});

test('unsafe values stay inside the folder, and apart', async () => {
  const values = [
    '../up',
    '/root',
    '..',
    'a\\b',
    'a/b',
    'CON',
    'nul.txt',
    'Red',
    'red',
    'end. ',
    '-rf',
    'é'.repeat(300),
    'x\ty',
  ];
  const folder = exporting({ 'in.csv': `name,n\n${values.map((value, at) => `"${value}",${at}\n`).join('')}` });
  await folder.run({ to: 'out', partition_by: 'name' });
  expect(readdirSync(folder.folder).sort()).toEqual(['in.csv', 'out']);
  const stems = [
    '___up',
    '_root',
    '__',
    'a_b',
    'a_b (2)',
    '_CON',
    '_nul.txt',
    'Red',
    'red (2)',
    'end__',
    '_rf',
    'é'.repeat(60),
    'x_y',
  ];
  expect(Object.keys(contents(folder)).sort()).toEqual(stems.map((stem) => `${stem}.csv`).sort());
});

test('names that a disk would take for the same are kept apart', () => {
  const nameFor = fileNamer();
  const names = ['é', 'e\u0301', null, 'NULL', '', 'a (2)', 'a', 'a'].map((value) => nameFor(value, ''));
  expect(names).toEqual(['é', 'é (2)', 'null', 'NULL (2)', 'empty', 'a (2)', 'a', 'a (3)']);
});

test('a folder with files in it needs consent, and keeps those of other names', async () => {
  const folder = exporting({ 'in.csv': TEAMS, 'out/red.csv': 'old', 'out/notes.txt': 'mine' });
  await expect(folder.run({ to: 'out', partition_by: 'team' })).rejects.toThrow('--overwrite');
  const { notices } = await folder.run({ to: 'out', partition_by: 'team', overwrite: true });
  expect(contents(folder)).toMatchObject({ 'notes.txt': 'mine', 'red.csv': expect.stringContaining('red;3,0') });
  expect(notices).toEqual([{ kind: 'other-files-kept', folder: 'out', files: 1 }]);
});

test('a failure in a later file, or too many files, leave nothing', async () => {
  const folder = exporting({
    'in.csv': `name,n\n${Array.from({ length: 10_001 }, (_, at) => `a,${at}\n`).join('')}€,0\n`,
  });
  await expect(folder.run({ to: 'out', partition_by: 'name', encoding: 'ascii' })).rejects.toThrow('“€”');
  await expect(folder.run({ to: 'out', partition_by: 'n' })).rejects.toThrow('10,001 files');
  expect(readdirSync(folder.folder)).toEqual(['in.csv']);
});

test('where one file cannot be replaced, none is', async () => {
  const folder = exporting({ 'in.csv': TEAMS, 'out/blue.csv': 'old\n', 'out/red.csv/a': '' });
  await expect(folder.run({ to: 'out', partition_by: 'team', overwrite: true })).rejects.toThrow('“red.csv”');
  expect([readdirSync(folder.path('out')), folder.read('out/blue.csv')]).toEqual([['blue.csv', 'red.csv'], 'old\n']);
});

test.each([1, 2, 3, 4])('moves that are cut short after %i are undone', async (moves) => {
  const old = { 'out/a': 'old a', 'out/c': 'old c' };
  const folder = exporting({ ...old, 'out/.draft/new/a': 'a', 'out/.draft/new/b': 'b', 'out/.draft/new/c': 'c' });
  const draft = folder.path('out/.draft');
  const move = (from: string, to: string) => (moves-- > 0 ? rename(from, to) : Promise.reject(new Error('locked')));
  await expect(moveTogether(draft, ['a', 'b', 'c'], move)).rejects.toThrow('locked');
  await undoMoves(draft);
  rmSync(draft, { recursive: true });
  expect(contents(folder)).toEqual({ a: 'old a', c: 'old c' });
});
