import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { frameOf } from '../../../../../engine/language/columns.ts';
import { collectCells } from '../../../../../engine/polars/cells.ts';
import { compileSteps } from '../../../../../engine/steps/compile.ts';
import { job } from '../../../../job.ts';
import { scratch } from '../../../../scratch.ts';
import { shown } from './shown.ts';

const numbers = Array.from({ length: 300 }, (_, at) => BigInt(at));
const source = frameOf([
  { name: 'n', values: numbers },
  { name: 'key', values: numbers.map((n) => (n * 37n) % 100n) },
]);

const step = async (code: string) => (await compileSteps(source, [{ kind: 'polars', code }], job)).frame;

test.each([
  'SELECT MIN(n) FROM self GROUP BY key',
  'SELECT n FROM self ORDER BY n >= 100 LIMIT 100',
  'SELECT a.n FROM self a JOIN self b ON a.n = b.key WHERE b.n < 100',
])('a recipe keeps order in %s', async (query) => {
  const cells = await collectCells(await step(`df.sql("${query}")`));
  expect(cells.flat()).toEqual(numbers.slice(0, 100).map(String));
});

test('the same query gives the same plan each time', async () => {
  const code = 'pl.sql("SELECT n FROM df WHERE n = 0 OR n IN (SELECT key FROM df)")';
  expect(await step(code)).toEqual(await step(code));
});

test.each([
  "read_csv('PATH')",
  "READ_CSV ('PATH') AS t",
  `"read_csv"('PATH')`,
  "`read_csv`('PATH')",
  "'read_csv'('PATH')",
  "read_csv/* */('PATH')",
  "read_csv -- \n('PATH')",
  "read_csv.more('PATH')",
  "read_csv\u0085('PATH')",
  "self WHERE n IN (SELECT n FROM read_csv('PATH'))",
])('a recipe reads no file through %s', async (from) => {
  const path = join(scratch().folder, 'private.csv');
  writeFileSync(path, 'n\n1\n');
  const query = JSON.stringify(`SELECT * FROM ${from.replace('PATH', path)}`);
  const [refused, withAbsent] = await Promise.all(
    [query, query.replace('private', 'missing')].map((text) => step(`df.sql(${text})`).catch((error: Error) => error)),
  );
  expect(refused).toMatchObject({ problem: { kind: expect.stringMatching(/^(no-files-here|raised)$/) } });
  expect(withAbsent).toEqual(refused);
});

test('what Polars lacks is named, without its syntax tree', async () => {
  const code = 'df.sql("SELECT EXISTS (SELECT 1 FROM self) FROM self")';
  await expect(step(code)).rejects.toThrow(/^Expression Exists is not currently supported.$/);
});

test('an expression reads no file', async () => {
  const code = `df.filter(pl.sql_expr("n IN (SELECT n FROM read_csv('orders.csv'))"))`;
  await expect(step(code)).rejects.toThrow('A table function');
});

test("a table function's path starts from the script's folder", async () => {
  const { folder } = scratch();
  writeFileSync(join(folder, 'orders.csv'), 'n\n1\n2\n');
  expect(await shown(`pl.sql("SELECT SUM(n) FROM read_csv('orders.csv')")`, folder)).toBe('"n": Int64\n["3"]');
});
