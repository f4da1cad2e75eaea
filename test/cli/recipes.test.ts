import { readFileSync, renameSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readRecipe, writeRecipe } from '../../engine/formats/recipe-file.ts';
import { scratch } from '../scratch.ts';

// Users keep files like this one. Never edit it: add a fixture for each new version beside it.
const VERSION_1 = fileURLToPath(new URL('../fixtures/recipes/version-1.skim', import.meta.url));
const VERSION_2 = fileURLToPath(new URL('../fixtures/recipes/version-2.skim', import.meta.url));
const APRIL = ['april.csv', '--keep-table', 'regions'];

test('a version 1 recipe gives its table', async () => {
  expect(await scratch().cli(['export', VERSION_1, '--format', 'ndjson'])).toMatchObject({
    status: 0,
    stdout:
      '{"order":"009","day":"2024-02-05","manager":"Desk 1","total":151.25}\n' +
      '{"order":"008","day":"2024-01-04","manager":"Desk 2","total":200.0}\n',
  });
});

test('a version 2 recipe, with a step of every kind, gives its table', async () => {
  expect(await scratch().cli(['export', VERSION_2])).toMatchObject({
    status: 0,
    stdout: 'manager,total_sum\nSAM,210\nNIA,55\n',
  });
});

test.each([VERSION_1, VERSION_1.replace('.skim', '-inline.skim'), VERSION_2])(
  '%s is saved again whole, as version 2',
  async (file) => {
    const { path, read } = scratch();
    await writeRecipe(path('again.skim'), await readRecipe(file));
    const { source: _source, tables: _tables, ...old } = JSON.parse(readFileSync(file, 'utf8'));
    expect(JSON.parse(read('again.skim'))).toMatchObject({ ...old, version: 2 });
    expect(await readRecipe(path('again.skim'))).toEqual(await readRecipe(file));
  },
);

test('a recipe applies to another file, and takes further steps', async () => {
  const { cli } = scratch({ 'april.csv': 'order;day;region;qty;price\n011;01/04/2024;south;3;5,50\n' });
  const { stdout } = await cli(['export', VERSION_1, ...APRIL, '--select', 'day,total', '--format', 'ndjson']);
  expect(stdout).toBe('{"day":"2024-04-01","total":16.5}\n');
});

test('head and count show what a recipe gives, on its own source or on another', async () => {
  const { cli } = scratch({ 'april.csv': 'order;day;region;qty;price\n011;01/04/2024;south;3;5,50\n' });
  const sheet = async (...args) => JSON.parse((await cli(['head', ...args, '--format', 'json'])).stdout).sheets[0];
  expect(await sheet(VERSION_1, '-n', '1')).toMatchObject({
    name: 'version-1.skim',
    complete: false,
    rows: [['009', '2024-02-05', 'Desk 1', 151.25]],
  });
  expect(await sheet(VERSION_1, ...APRIL)).toMatchObject({
    complete: true,
    rows: [['011', '2024-04-01', 'Desk 2', 16.5]],
  });
  expect(await cli(['count', VERSION_1])).toMatchObject({ status: 0, stdout: '2\n' });
  expect(await cli(['count', VERSION_1, ...APRIL])).toMatchObject({ status: 0, stdout: '1\n' });
});

test.each(['head', 'count'])('%s names the broken step of a recipe, and has no raw form of one', async (command) => {
  const steps = [{ kind: 'filter', formula: 'b > 0' }];
  const recipe = JSON.stringify({ version: 1, source: { files: ['a.csv'], options: {} }, steps });
  const { cli } = scratch({ 'a.csv': 'a\n1\n', 'r.skim': recipe });
  expect(await cli([command, 'r.skim'])).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/step 1/) });
  expect(await cli([command, 'r.skim', '--raw'])).toMatchObject({ status: 1, stderr: expect.stringMatching(/--raw/) });
});

test.each(['head', 'count', 'describe', 'export'])('%s takes no recipe for rows of data', async (command) => {
  expect(await scratch({ 'a.csv': 'a\n1\n' }).cli([command, 'a.csv', VERSION_1])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('version-1.skim” is a recipe and not a table'),
  });
});

test('a saved recipe moves with its folder', async () => {
  const { path, read } = scratch({ 'old/data/in.csv': 'a\n1\n' });
  const steps = [{ kind: 'filter', formula: 'a > 0' }] as const;
  await writeRecipe(path('old/r.skim'), { source: { files: [path('old/data/in.csv')], options: {} }, steps });
  expect(JSON.parse(read('old/r.skim'))).toEqual({
    version: 2,
    source: { files: ['data/in.csv'], options: {} },
    steps,
  });
  renameSync(path('old'), path('new'));
  expect(await readRecipe(path('new/r.skim'))).toEqual({
    source: { files: [path('new/data/in.csv')], options: {} },
    steps,
  });
});

test.each([
  ['{"version": 1, "sou', /not JSON/],
  ['{"steps": []}', /no version/],
  ['{"version": 3}', /version 3 recipe; update/],
  ['{"version": 1, "steps": []}', /source is missing/],
  [
    '{"version": 1, "source": {"files": [], "options": {"sep": ";"}}, "steps": []}',
    /source.options.sep is not a known/,
  ],
  ['{"version": 1, "source": {"files": ["gone.csv"], "options": {}}, "steps": []}', /“gone.csv” does not exist/],
])('a bad recipe names its fault: %s', async (content, message) => {
  const result = await scratch({ 'r.skim': content }).cli(['export', 'r.skim']);
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
});

test('a recipe of version 1 with pasted text, a range and a function runs', async () => {
  expect(await scratch().cli(['export', VERSION_1.replace('.skim', '-inline.skim')])).toEqual({
    status: 0,
    stdout: 'n\tword\tloud\n1\tup\tup!\n2\t\teh!\n3\tno\t\n',
    stderr: expect.stringContaining('shout failed in 1 row'),
  });
});

test.each([
  ['df.head(-1)', 'name,kg\nAnn,10\nBo,20\nTotal,30\n'],
  ['df.slice(1)', 'name,kg\n(text),(kg)\nAnn,10\nBo,20\n'],
  ['df.head(2)', '[{"name": "Ann"}, {"name": "Bo"}, {"name": "Cy"}]'],
])('a version 1 recipe with the step %s meets the rows that it was made for', async (code, table) => {
  const recipe = { version: 1, source: { files: ['in'], options: {} }, steps: [{ kind: 'polars', code }] };
  const { cli } = scratch({ in: table, 'old.skim': JSON.stringify(recipe) });
  expect(await cli(['export', 'old.skim', '--select', 'name'])).toMatchObject({ status: 0, stdout: 'name\nAnn\nBo\n' });
});
