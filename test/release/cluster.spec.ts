// Printed scripts on a real cluster, each against the local export of its recipe.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from '@playwright/test';
import type { Recipe, Step, StepOf } from '../../engine/model/recipe.ts';
import { provideDask } from '../../scripts/install/conda.mjs';
import { startCluster } from './dask.ts';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
let [folder, python] = ['', ''];
let cluster: Awaited<ReturnType<typeof startCluster>> | undefined;

const run = (program: string, ...args: string[]) =>
  promisify(execFile)(program, args, { cwd: folder, env: { ...process.env, SKIMSHEET_CACHE: join(folder, '.cache') } });
const cli = (...args: string[]) => run(process.execPath, here('../../dist/cli.cjs'), ...args);
const helper = (...args: string[]) => run(python, here('cluster.py'), ...args);

function write(name: string, lines: string[]): void {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
}

test.beforeAll(async () => {
  test.setTimeout(600_000);
  const program = provideDask();
  test.skip(!program, 'It needs micromamba, or dask on the PATH.');
  [folder, python] = [mkdtempSync(join(tmpdir(), 'skimsheet-cluster-')), join(dirname(program!), 'python')];
  for (const file of [0, 1, 2]) {
    const rows = Array.from({ length: 300 }, (_, row) => {
      const id = file * 300 + row;
      const day = `${13 + (id % 15)}.0${1 + (id % 7)}.2024`;
      return [id, day, ['north', 'South ', '', 'east'][id % 4], id % 37, `${id % 90},${10 + (id % 89)}`].join(';');
    });
    write(`orders/${file}.csv`, ['id;day;region;customer;price', ...rows]);
    write(`hive/year=202${file}/a.csv`, ['n,m', `${file},1`, `7,${file}`]);
    write(`again/${file}.csv`, ['customer,visit', `${file},1`, `7,${file}`]);
    write(`people/${file}.csv`, ['customer,name', ...[0, 1, 15, 30].map((n) => `${n + 5 * file},"P${file}, ${n}"`)]);
  }
  write('regions.csv', ['region,boss', 'NORTH,Ann', 'south,Bo', 'west,Cy']);
  write('twice.csv', ['region,desk', 'NORTH,1', 'south,2', 'north ,3']);
  write('unmatched.csv', ['region,desk', 'north,1', 'west,2', 'west,3', ',4', ',5']);
  await helper('make_typed', 'typed');
  cluster = await startCluster(program!, folder);
});

test.afterAll(async () => {
  await cluster?.stop();
  if (folder) rmSync(folder, { recursive: true, force: true });
});

const code = (code: string): Step => ({ kind: 'polars', code });
const over = (files: string, ...steps: Step[]): Recipe => ({ source: { files: [files], options: {} }, steps });
const joining = (files: string, step: Omit<StepOf<'join'>, 'kind' | 'table'>, ...steps: Step[]): Recipe => ({
  ...over('orders', { kind: 'join', table: 'other', ...step }, ...steps),
  tables: [{ name: 'other', recipe: over(files) }],
});
const on = (name: string) => [{ own: name, other: name }];

const ROW_WISE: Step[] = [
  { kind: 'column', name: 'gross', formula: 'ROUND(price * 1.2, 2)' },
  { kind: 'filter', formula: 'id % 3 > 0' },
  code('rate = 2\ndf.with_columns(twice=pl.col("id").map_elements(lambda n: n * rate, return_dtype=pl.Int64))'),
];

const RECIPES: Record<string, Recipe> = {
  'row-wise steps': over('orders', ...ROW_WISE, { kind: 'unpivot', keep: ['id', 'day', 'region'] }),
  'a group by a computed key': over('orders', {
    kind: 'group',
    keys: [{ column: 'day', grain: 'month' }, { column: 'region' }],
    aggregates: (['sum', 'median', 'first', 'last', 'distinct'] as const).map((figure) => ({
      figure,
      column: 'price',
    })),
  }),
  'steps that need the order of one key': over(
    'orders',
    { kind: 'running_total', column: 'price', name: 'so far', per: ['customer'] },
    { kind: 'remove_duplicates', columns: ['customer', 'region'], keep: 'last' },
    code('df.group_by("region").agg(pl.col("so far").max(), pl.len()).filter(pl.col("len") > 1)'),
  ),
  'a lookup, then first rows': joining(
    'regions.csv',
    { how: 'left', keys: on('region'), loose: true },
    { kind: 'remove_duplicates', columns: ['boss'], keep: 'first' },
  ),
  'a formula that looks up': {
    ...over('orders', {
      kind: 'column',
      name: 'boss',
      formula: 'XLOOKUP(region, bosses[region], bosses[boss], "none")',
    }),
    tables: [{ name: 'bosses', recipe: over('regions.csv') }],
  },
  'a full join with a small table': joining('regions.csv', { how: 'full', keys: on('region'), loose: true }),
  'a join of two folders': joining('people', { how: 'inner', keys: on('customer'), first_only: true }),
  'types, nulls and big integers': over('typed', code('df.unique(["big", "kind"], keep="last")')),
  'floats and moments as keys': over('typed', code('df.with_columns(m=pl.col("n").cum_sum().over("float", "at"))')),
  'categories as keys': over('typed', code('df.group_by("kind").agg(pl.col("big").max(), pl.col("money").sum())')),
  'a self-join on keys of two types': over(
    'typed',
    code('df.join(df.select("n", "unsigned"), left_on="small", right_on="n", how="left")'),
  ),
  'a Hive folder': over('hive', code('df.group_by("n").agg(pl.col("year").sum())')),
};

async function printed(name: string, recipe: Recipe): Promise<string> {
  write(`${name}.skim`, [JSON.stringify({ version: 2, ...recipe })]);
  await cli('export', `${name}.skim`, '--format', 'dask', '-o', `${name}.py`);
  return `${name}.py`;
}

for (const [name, recipe] of Object.entries(RECIPES)) {
  test(`the cluster gives the local rows for ${name}`, async () => {
    await run(python, await printed(name, recipe), cluster!.address, name, '--parts', '5');
    await cli('export', `${name}.skim`, '-o', `${name}.parquet`);
    await helper('compare', name, `${name}.parquet`);
  });
}

test('a recipe of one file runs over many, writes CSV, and replaces nothing', async () => {
  const script = await printed('one', over('orders/0.csv', ...ROW_WISE));
  const { stdout } = await run(python, script, cluster!.address, 'all', 'orders/*.csv', '--csv');
  expect(stdout).toContain('Wrote 600 rows in 3 files');
  expect(readdirSync(join(folder, 'all'))).toEqual(['_SUCCESS', ...[0, 1, 2].map((at) => `part-0000${at}.csv`)]);
  await cli('export', 'one.skim', 'orders', '-o', 'all.parquet');
  await helper('compare', 'all', 'all.parquet');

  await expect(run(python, script, cluster!.address, 'all')).rejects.toThrow('is not empty');
  await expect(run(python, script, cluster!.address, 'none', '*.tsv')).rejects.toThrow('no file is at');
  await expect(run(python, script)).rejects.toThrow('required: scheduler, out');
  write('bad.csv', ['id;day;region;customer;price', 'x;13.01.2024;north;1;1,5']);
  await expect(run(python, script, cluster!.address, 'bad', 'bad.csv')).rejects.toThrow('could not parse `x`');
  await expect(run(python, script, cluster!.address, 'bad', 'people')).rejects.toThrow(
    /lacks the columns|unable to find/,
  );
  expect(existsSync(join(folder, 'bad/_SUCCESS'))).toBe(false);
});

test('CSV parts escape the formulas that a local export does, unless told not to', async () => {
  const running = ['=A1', ' =1+1', '@SUM(1+1)', "-2+cmd|' /C calc'!A0", '+Sheet2!A1', '+1\n+ÄB(2)'];
  const harmless = ['-5', '+1 (555) 0100', '@ann (sales)', '-', '=', 'a=b', '+Sheet!A٣', '- milk', ''];
  const cells = [...running, ...harmless];
  write(
    'risky.ndjson',
    [...cells, null].map((cell, at) => JSON.stringify({ n: -at, '=head': cell })),
  );
  const kinds = code('df.with_columns(kind=pl.col("=head").cast(pl.Categorical))');
  const script = await printed('risky', over('risky.ndjson', kinds));
  const text = (name: string) => readFileSync(join(folder, name), 'utf8');

  const { stderr } = await run(python, script, cluster!.address, 'risky', '--csv');
  expect(stderr).toContain(`got ' in front: ${2 * running.length}.`);
  expect(text('risky/part-00000.csv')).toMatch(/^n,'=head,kind\n0,'=A1,'=A1\n/);
  await cli('export', 'risky.skim', '-o', 'risky.csv');
  expect(text('risky/part-00000.csv')).toBe(text('risky.csv'));

  await run(python, script, cluster!.address, 'raw', '--csv', '--no-escape-formulas');
  expect(text('raw/part-00000.csv')).toMatch(/^n,=head,kind\n0,=A1,=A1\n/);
  await run(python, script, cluster!.address, 'kept');
  await cli('export', 'risky.skim', '-o', 'kept.parquet');
  await helper('compare', 'kept', 'kept.parquet');
});

const BY_REGION = { how: 'left', keys: on('region'), loose: true, unique_keys: true } as const;
const BY_CUSTOMER = { how: 'inner', keys: on('customer'), unique_keys: true } as const;
const WITH_DESKS: Recipe = {
  ...over('regions.csv', { kind: 'join', table: 'desks', ...BY_REGION }),
  tables: [{ name: 'desks', recipe: over('twice.csv') }],
};

const REPEATS: Record<string, [Recipe, string?]> = {
  'a small table': [joining('twice.csv', BY_REGION), 'once in “other”, but 2 rows have region “NORTH”'],
  'a key in two files': [joining('again', BY_CUSTOMER), 'once in “other”, but 3 rows have customer'],
  'a right join': [
    joining('regions.csv', { ...BY_REGION, how: 'right' }),
    'once in this table, but 225 rows have region “north”',
  ],
  'a join within a small table': [
    { ...joining('', { ...BY_REGION, unique_keys: undefined }), tables: [{ name: 'other', recipe: WITH_DESKS }] },
    'once in “desks”, but 2 rows have region “NORTH”',
  ],
  'only blanks and keys with no match': [joining('unmatched.csv', BY_REGION)],
};

for (const [name, [recipe, words]] of Object.entries(REPEATS)) {
  test(`the cluster warns of repeated keys as a local export does, for ${name}`, async () => {
    const { stderr } = await run(python, await printed(name, recipe), cluster!.address, name);
    const local = await cli('export', `${name}.skim`, '-o', `${name}.parquet`);
    for (const said of [stderr, local.stderr]) {
      if (words) expect(said).toContain(words);
      else expect(said).not.toContain('expects each key');
    }
    await helper('compare', name, `${name}.parquet`);
  });
}
