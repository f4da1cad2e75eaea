import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../scratch.ts';

const ORDERS = 'shop,qty,price\na,1,10\nb,2,20\na,3,30\nc,4,5\nb,5,1\n';
const SUMS = 'df.group_by("shop").agg(pl.col("total").sum())';
// In the reverse of the order in which they apply.
const STEPS = [
  '--limit',
  '2',
  '--select',
  'total,shop',
  '--sort',
  'total:desc',
  '--step',
  SUMS,
  '--filter',
  'total > 5',
  '--with',
  'total = qty * price',
];
const RESULT = 'total,shop\n100,a\n40,b\n';

test('export, head, count and describe apply the steps in their fixed order', async () => {
  const { cli } = scratch({ 'orders.csv': ORDERS });
  const printed = async (command: string, ...args: string[]) =>
    (await cli([command, 'orders.csv', ...STEPS, ...args])).stdout;
  expect(await printed('export')).toBe(RESULT);
  expect(await printed('head', '--format', 'csv')).toBe(RESULT);
  expect(await printed('count')).toBe('2\n');
  expect(JSON.parse(await printed('describe', '--format', 'json')).columns[0]).toMatchObject({ count: 2, mean: 70 });
});

test('--step may be repeated, and --limit 0 leaves the header', async () => {
  const { cli } = scratch({ 'orders.csv': ORDERS });
  expect((await cli(['export', 'orders.csv', '--step', 'df.tail(2)', '--step', 'df.head(1)'])).stdout).toBe(
    'shop,qty,price\nc,4,5\n',
  );
  expect((await cli(['export', 'orders.csv', '--limit', '0'])).stdout).toBe('shop,qty,price\n');
});

test('-o NAME.skim saves a recipe that finds its source from its own folder, and can be added to', async () => {
  const { cli, path } = scratch({ 'orders.csv': ORDERS.replaceAll(',', ';'), 'recipes/keep': '' });
  expect(await cli(['export', 'orders.csv', '--separator', ';', ...STEPS, '-o', 'recipes/top.skim'])).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(JSON.parse(readFileSync(path('recipes/top.skim'), 'utf8')).source).toEqual({
    files: ['../orders.csv'],
    options: { separator: ';', remembered: expect.anything() },
  });
  const again = ['export', 'recipes/top.skim', '--limit', '1', '-o', 'recipes/top.skim'];
  expect(await cli(again)).toMatchObject({ status: 1, stderr: expect.stringMatching(/exists/) });
  expect((await cli(['head', 'recipes/top.skim', '--format', 'csv'])).stdout).toBe(RESULT);
  await cli([...again, '--overwrite']);
  expect((await cli(['count', 'recipes/top.skim'])).stdout).toBe('1\n');
});

test.each([
  [['export', 'orders.csv', '--filter', 'qyt > 1', '-o', 'r.skim'], 1, /qyt.*step 1/s],
  [['export', 'absent.csv', '-o', 'r.skim'], 1, /absent\.csv/],
  [['export', '-', '-o', 'r.skim'], 2, /standard input/],
  [['export', 'orders.csv', '--gzip', '-o', 'r.skim'], 2, /no write options/],
  [['export', 'orders.csv', '-o', 'http://127.0.0.1:9/r.skim'], 2, /URL/],
  [['export', 'orders.csv', '--limit', '-1'], 2, /--limit needs a whole number/],
  [['count', 'orders.csv', '--step', 'df.height'], 1, /df\.height/],
  [['head', 'orders.csv', '--raw', '--limit', '1'], 2, /--raw/],
])('%j is refused, and nothing is saved', async (args, status, message) => {
  const { cli, path } = scratch({ 'orders.csv': ORDERS });
  expect(await cli(args)).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(existsSync(path('r.skim'))).toBe(false);
});

test('head prints computed floats as shown and escapes formulas in CSV, and neither in JSON', async () => {
  const { cli } = scratch({ 'in.csv': 'note,price\n=A1,10.10\n' });
  const head = (format: string) => cli(['head', 'in.csv', '--with', 'x = price * 3', '--format', format]);
  const { stdout, stderr } = await head('csv');
  expect(stdout).toBe("note,price,x\n'=A1,10.1,30.3\n");
  expect(stderr).toContain('1 cell that a spreadsheet would run');
  expect((await head('table')).stdout).toMatch(/=A1 +10\.1 +30\.3\n/);
  expect((await head('json')).stdout).toContain('["=A1",10.1,30.299999999999997]');
});
