import { expect, test } from 'vitest';
import { scratch } from '../scratch.ts';

/** Saves a recipe of `steps` on the first file, and runs it on the next. */
async function nextMonth(first: string, next: string, ...steps: string[]) {
  const { cli } = scratch({ '1.csv': first, '2.csv': next });
  expect(await cli(['export', '1.csv', ...steps, '-o', 'monthly.skim'])).toMatchObject({ status: 0 });
  return (...flags: string[]) => cli(['export', 'monthly.skim', '2.csv', ...flags]);
}

const GERMAN = 'name;amount\nA;1.234,50\nB;2,50\n';

test('a saved recipe remembers the decimal mark, and its Python reads by it', async () => {
  const run = await nextMonth(GERMAN, 'name;amount\nA;1.234\nB;750\n', '--with', 'double = amount * 2');
  expect(await run('--format', 'ndjson')).toMatchObject({
    stdout: '{"name":"A","amount":1234.0,"double":2468.0}\n{"name":"B","amount":750.0,"double":1500.0}\n',
    stderr: '',
  });
  const script = scratch({ 'monthly.py': (await run('--format', 'python')).stdout });
  expect((await script.cli(['run', 'monthly.py'])).stdout).toBe(
    'name,amount,double\nA,1234.0,2468.0\nB,750.0,1500.0\n',
  );
});

test('so it does in a file that streams', async () => {
  const next = `name;amount\n${'A longer name;1.234\n'.repeat(250_000)}`;
  const run = await nextMonth(GERMAN, next, '--step', 'df.select(total=pl.col("amount").sum())');
  expect((await run('--format', 'ndjson')).stdout).toBe('{"total":308500000.0}\n');
});

test('a further table is remembered too, and a contradiction is told', async () => {
  const { cli, write, read } = scratch({ 'a.csv': 'name\nA\n', 'b.csv': GERMAN });
  const source = (file: string) => ({ files: [file], options: {} });
  const steps = [{ kind: 'polars', code: 'df.join(paid, on="name")' }];
  const tables = [{ name: 'paid', recipe: { source: source('b.csv'), steps: [] } }];
  write('old.skim', JSON.stringify({ version: 2, source: source('a.csv'), steps, tables }));
  await cli(['export', 'old.skim', '-o', 'new.skim']);
  expect(JSON.parse(read('new.skim')).tables[0].recipe.source.options.remembered).toEqual({
    mark: ',',
    columns: [
      { name: 'name', type: 'String' },
      { name: 'amount', type: 'Float64' },
    ],
  });
  write('b.csv', 'name;amount\nA;1.5\n');
  expect(await cli(['export', 'new.skim'])).toMatchObject({
    stdout: 'name,amount\nA,1.5\n',
    stderr: expect.stringContaining('contradicts'),
  });
});
