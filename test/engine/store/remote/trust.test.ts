import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readRecipe } from '../../../../engine/formats/recipe-file.ts';
import { accessOf } from '../../../../engine/formats/recipe-access.ts';
import { Approvals } from '../../../../engine/formats/recipe-approvals.ts';
import { seal } from '../../../../engine/store/remote/seal.ts';
import { scratch } from '../../../scratch.ts';
import { canMakeLinks } from '../../../temporary.ts';
import { serving, setEnvironment } from './reaching.ts';

const recipeOf = (file: string, more = {}, steps: object[] = []) =>
  JSON.stringify({ version: 1, source: { files: [file], options: {}, ...more }, steps });

test.runIf(canMakeLinks()).each([
  ['data/a.csv', false],
  ['data/*.csv', false],
  ['../far/b.csv', true],
  ['link.csv', true],
  ['linked', true],
  ['linked/*/b.csv', true],
  ['{..,data}/far/b.csv', true],
])('%s lies outside the recipe’s folder: %s', async (file, outside) => {
  const { path, write } = scratch({ 'theirs/data/a.csv': 'n\n1\n', 'theirs/linked/c.csv': '', 'far/b.csv': 'n\n2\n' });
  symlinkSync('../far/b.csv', path('theirs/link.csv'));
  symlinkSync(path('far'), path('theirs/linked/deep'));
  const recipe = write('theirs/a.skim', recipeOf(file));
  expect((await accessOf(await readRecipe(recipe), recipe)).files).toHaveLength(Number(outside));
});

test('the command line reads far files, and goes to the network, only with --trust-recipe', async () => {
  const server = await serving({ 'box/a.csv': 'n\n1\n' });
  setEnvironment({ AWS_ACCESS_KEY_ID: 'dummy', AWS_SECRET_ACCESS_KEY: 'dummy' });
  const { cli } = scratch({
    'b.csv': 'n\n2\n',
    'theirs/far.skim': recipeOf('../b.csv'),
    'theirs/store.skim': recipeOf('s3://box/a.csv', { storage_options: { aws_endpoint_url: server.origin } }),
  });
  expect(await cli(['export', 'theirs/far.skim'])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: .*b\.csv.*--trust-recipe/),
  });
  for (const command of ['export', 'describe', 'head', 'count']) {
    const { status, stderr } = await cli([command, 'theirs/store.skim']);
    expect([status, server.seen]).toEqual([1, []]);
    expect(stderr).toContain(`Send your AWS credentials to ${server.origin}`);
  }
  expect(await cli(['export', 'theirs/store.skim', '--trust-recipe'])).toEqual({
    status: 0,
    stdout: 'n\n1\n',
    stderr: '',
  });
});

test('far files need no flag where the user names them, or saved the recipe and nobody has changed it', async () => {
  const { cli, read, write } = scratch({
    'b.csv': 'n\n2\n',
    'c.csv': 'n\n3\n',
    'theirs/far.skim': recipeOf('../b.csv'),
  });
  expect(await cli(['export', 'theirs/far.skim', 'b.csv'])).toEqual({ status: 0, stdout: 'n\n2\n', stderr: '' });
  await cli(['export', 'b.csv', '-o', 'theirs/mine.skim']);
  expect(await cli(['export', 'theirs/mine.skim'])).toEqual({ status: 0, stdout: 'n\n2\n', stderr: '' });
  write('theirs/mine.skim', read('theirs/mine.skim').replace('b.csv', 'c.csv'));
  expect(await cli(['export', 'theirs/mine.skim'])).toMatchObject({ status: 1, stdout: '' });
});

test('an approval is found by another process, as is one in the state of the first release', async () => {
  const { folder } = scratch({ 'state.json': JSON.stringify({ version: 1, recent: [], trusted: ['old'] }) });
  await new Approvals(folder).add('new');
  const found = await Promise.all(['old', 'new', 'other'].map((digest) => new Approvals(folder).has(digest)));
  expect(found).toEqual([true, true, false]);
});

test.each(['pl.scan_csv("URL")', 'df.sink_csv("written.csv")', 'df.collect().write_csv("written.csv")'])(
  'a step cannot run %s, even in a trusted recipe',
  async (code) => {
    const server = await serving({ 'a.csv': 'n\n1\n' });
    const step = { kind: 'polars', code: `${code.replace('URL', `${server.origin}/a.csv`)}\ndf` };
    const { cli, read } = scratch({ 'a.csv': 'n\n1\n', 'a.skim': recipeOf('a.csv', {}, [step]) });
    expect((await cli(['export', 'a.skim', '--trust-recipe'])).status).toBe(1);
    expect(() => read('written.csv')).toThrow('ENOENT');
    expect(server.seen).toEqual([]);
  },
);

test.each([
  ['https://user:hunter2@127.0.0.1/a.csv', {}],
  ['https://127.0.0.1/a.csv?id=4&X-Amz-Signature=hunter2', {}],
  ['az://box/a.csv?sv=1&sig=hunter2', {}],
  ['s3://box/a.csv', { aws_access_key_id: 'id', aws_secret_access_key: 'hunter2' }],
])('the address that stands for %s with %j holds no secret', (url, options) => {
  expect(seal(url, options)).toContain('/a.csv');
  expect(seal(url, options)).not.toContain('hunter2');
});

test('a script that is printed for a URL holds no secret', async () => {
  const server = await serving({ 'a.csv': 'n\n1\n' });
  const { stdout } = await scratch().cli(['export', `${server.origin}/a.csv?token=hunter2`, '--format', 'python']);
  expect(stdout).toContain(`${server.origin}/a.csv`);
  expect(stdout).not.toContain('hunter2');
  expect(server.seen[0]?.url.search).toBe('?token=hunter2');
});
