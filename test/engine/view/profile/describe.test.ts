// The expected figures are those of Python Polars' `describe` and `n_unique`.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FIGURES } from '../../../../engine/model/profile.ts';
import { describeFrame } from '../../../../engine/view/profile/describe.ts';
import { PART_ROWS } from '../../../../engine/view/profile/parts.ts';
import { scratch } from '../../../scratch.ts';
import { rounded } from '../../language/recording/cases.ts';
import { EVERY_TYPE, FIGURES_FILE } from './every-type.ts';
import { viewOf, viewOfRange } from './viewed.ts';

const linesOf = async ({ frame }) =>
  (await describeFrame(frame)).map((profile) =>
    ['name', 'count', 'nulls', 'distinct', ...FIGURES].map((key) => profile[key] ?? '-').join(' | '),
  );

test('every type has its figures', async () => {
  const lines = await linesOf(await viewOf(EVERY_TYPE));
  expect(rounded(`${lines.join('\n')}\n`)).toBe(rounded(readFileSync(FIGURES_FILE, 'utf8')));
});

test('each column of a wide table has its own figures', async () => {
  const lines = await linesOf(await viewOfRange(3, '[(i + n).alias(f"c{n}") for n in range(250)]'));
  expect(lines).toEqual(
    Array.from(
      { length: 250 },
      (_, n) => `c${n} | 3 | 0 | 3 | ${n} | ${n + 1} | ${n + 1} | ${n + 2} | ${n + 2} | ${n + 1}.0 | 1.0`,
    ),
  );
});

test('a column too long to hold has exact figures too', async () => {
  const rows = PART_ROWS + 1;
  const zeros = 'pl.when(i % 10 == 0).then(float("nan")).when(i % 10 == 1).then(-0.0).when(i % 10 > 2).then(0.0)';
  const { frame } = await viewOfRange(
    rows,
    `id=(i * 7919) % ${rows} + 2**60, zeros=${zeros}, name=(i // 2).cast(pl.String)`,
  );
  const [id, zero, name] = await describeFrame(frame);
  const at = (rank: number) => String(2n ** 60n + BigInt(rank));
  expect(id).toMatchObject({ distinct: rows, p25: at(PART_ROWS / 4), p50: at(PART_ROWS / 2), max: at(PART_ROWS) });
  expect([zero.distinct, zero.nulls, Math.abs(Number(zero.p75))]).toEqual([3, PART_ROWS / 10, 0]);
  expect(name).toMatchObject({ distinct: PART_ROWS / 2 + 1, min: '0', p50: null });
});

test('describe prints a file or a recipe as JSON, CSV or a table', async () => {
  const recipe = {
    version: 1,
    source: { files: ['in.csv'], options: {} },
    steps: [{ kind: 'filter', formula: 'id < 0' }],
  };
  const { cli } = scratch({ 'in.csv': 'id;note\n9007199254740993;a,b\n1;?\n', 'none.skim': JSON.stringify(recipe) });
  const [json, csv, table] = await Promise.all([
    cli(['describe', 'in.csv', '--format', 'json', '--null-values', '?']),
    cli(['describe', 'none.skim', '--format', 'csv']),
    cli(['describe', 'in.csv'], { env: { COLUMNS: '30' } }),
  ]);
  expect(json.stdout).toContain('"max":9007199254740993,');
  expect(JSON.parse(json.stdout).columns[1]).toMatchObject({
    name: 'note',
    count: 1,
    nulls: 1,
    min: 'a,b',
    mean: null,
  });
  expect(csv.stdout.split('\n', 2)).toEqual([
    'name,type,count,nulls,distinct,min,p25,p50,p75,max,mean,std',
    'id,Int64,0,0,0,,,,,,,',
  ]);
  expect(table.stdout).toMatch(/^ +id\n.*\ndistinct +2\n.*\n\n +note\n/s);
});

test('describe is as exact with no room in the cache', async () => {
  const { cli } = scratch({ 'in.csv': 'n\n1\n2\n2\n7\n' });
  const { stdout } = await cli(['describe', 'in.csv', '--format', 'json'], { env: { SKIMSHEET_CACHE_MB: '0' } });
  expect(JSON.parse(stdout).columns).toMatchObject([{ count: 4, distinct: 3, min: 1, p50: 2, max: 7, mean: 3 }]);
});

test('describe gives each column of a long file its own figures', async () => {
  const rows = PART_ROWS + 1;
  const { cli } = scratch({
    'in.csv': `n,t\n${Array.from({ length: rows }, (_, at) => `${at},t${at % 3}\n`).join('')}`,
  });
  const { stdout } = await cli(['describe', 'in.csv', '--with', 'twice = n * 2', '--format', 'json']);
  expect(JSON.parse(stdout).columns).toMatchObject([
    { name: 'n', count: rows, distinct: rows, p50: PART_ROWS / 2 },
    { name: 't', distinct: 3, min: 't0', max: 't2' },
    { name: 'twice', p50: PART_ROWS, max: 2 * PART_ROWS },
  ]);
});
