// What is printed and what is refused. test/release/cluster.spec.ts runs the scripts.
import { expect, test } from 'vitest';
import { prepareSource } from '../../../../engine/formats/prepare.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import type { Step, StepOf } from '../../../../engine/model/recipe.ts';
import { withJob } from '../../../../engine/run/batch/job.ts';
import { printDask } from '../../../../engine/run/cluster/print-dask.ts';
import { prepareQuery } from '../../../../engine/run/query.ts';
import { scratch } from '../../../scratch.ts';
import { adding, python, sortBy, where } from '../../export/exporting.ts';
import { idle } from '../../../idle.ts';

const FILES = {
  'in/1.csv': 'id,region,day,price\n1,north,2024-01-15,1.5\n2,south,2024-02-15,2.5\n',
  'in/2.csv': 'id,region,day,price\n3,north,2024-01-16,3.5\n',
  'bosses.csv': 'region,boss\nnorth,Ann\n',
};

async function printed(steps: Step[], options: ReadOptions = {}) {
  const { path } = scratch(FILES);
  const table = (name: string, file: string, ...own: Step[]) => ({
    name,
    recipe: { source: { files: [path(file)], options: {} }, steps: own },
  });
  const named = (name: string) => steps.some((step) => step.kind === 'polars' && step.code.includes(name));
  const tables = [
    table('bosses', 'bosses.csv', sortBy('boss')),
    table('many', 'in'),
    table('ranked', 'in', sortBy('id')),
  ];
  const recipe = { source: { files: [path('in')], options }, steps, tables: tables.filter(({ name }) => named(name)) };
  const query = await prepareQuery(recipe, (source) => prepareSource(source, idle));
  return withJob({}, (job) => printDask(query, job));
}

const BY_MONTH: StepOf<'group'> = {
  kind: 'group',
  keys: [{ column: 'day', grain: 'month' }],
  aggregates: [{ figure: 'sum', column: 'price' }],
};
const FIRST_OF_REGION = python('df.unique("region")');

test.each<[string, number, Step[]]>([
  ['formulas', 0, [adding('note', '".sort( .head("'), where('price > 2'), { ...sortBy('id'), off: true }]],
  ['a lookup in a small table', 0, [python('df.join(bosses, on="region", how="left")')]],
  ['a long unpivot', 0, [python('df.select(pl.col("id").alias(f"c{n}") for n in range(40)).unpivot()')]],
  ['a group', 1, [BY_MONTH]],
  ['windows of one key', 1, [FIRST_OF_REGION, adding('sum', 'price.cum_sum().over("region", "day")')]],
  ['a sum by other keys', 2, [FIRST_OF_REGION, BY_MONTH]],
  [
    'a key that was rewritten',
    2,
    [FIRST_OF_REGION, adding('region', 'LEFT(region, 1)'), where('id.sum().over("region") > 1')],
  ],
  ['a full join', 2, [python('df.join(bosses, on="region", how="full")')]],
  ['a join with many files', 2, [python('df.join(many, on="id")')]],
])('%s: %i shuffles', async (_, shuffles, steps) => {
  expect((await printed(steps)).split('= shuffled(')).toHaveLength(shuffles + 1);
});

test.each<[string, Step[]]>([
  ['Step 2 (Sort by price ↑) cannot run on a cluster, because the parts', [where('id > 0'), sortBy('price')]],
  ['have no order', [python('df.group_by("region").len().sort("len")')]],
  ['all the rows', [python('df.head(2)')]],
  ['all the rows', [python('df.with_row_index()')]],
  ['all the rows', [adding('share', 'price / price.sum()')]],
  ['all the rows', [adding('share', 'price.sum().over("region") / price.sum()')]],
  ['all the rows', [{ kind: 'fill_nulls', columns: ['price'], with: 'forward' }]],
  ['all the rows', [{ kind: 'group', keys: [], aggregates: [{ figure: 'count' }] }]],
  ['all the rows', [{ kind: 'edit', cells: [{ row: 1, column: 'price', value: '9' }] }]],
  ['all the rows', [python('top = df.select(pl.max("id")).collect().item()\ndf.filter(pl.col("id") == top)')]],
  ['all the rows', [python('df.to_dummies("region")')]],
  ['all the rows', [python('df.pivot("region", index="id", values="price")')]],
  ['all the rows', [python('pl.concat([df, many])')]],
  ['all the rows', [python('df.join(many, how="cross")')]],
  ['all the rows', [python('df.filter(pl.col("id").is_in(many["id"].implode()))')]],
  ['one chain of methods', [python('joined = df.join(many, on="id")\njoined.drop("day")')]],
  ['no one column is a key', [python('df.with_columns(a=pl.len().over("id"), b=pl.len().over("day"))')]],
  ['its rows of totals', [{ ...BY_MONTH, totals: true }]],
  ['the order of the rows', [FIRST_OF_REGION, python('df.unique("day")')]],
  ['a language model', [adding('kind', 'region.llm.aopenai(model="m", base_url="http://127.0.0.1:1/v1")')]],
  ['Step 1 of the table “ranked” (Sort by id ↑)', [python('df.join(ranked, on="id")')]],
])('refused with “%s”: %j', async (words, steps) => {
  await expect(printed(steps)).rejects.toThrow(words);
});

test('a source that counts rows across its files is refused', async () => {
  await expect(printed([], { n_rows: 2 })).rejects.toThrow('its option n_rows counts rows across all the files');
});

test('the command line prints a script that names no host', async () => {
  const { cli } = scratch(FILES);
  const { stdout } = await cli(['export', 'in', '--filter', 'price > 2', '--format', 'dask']);
  expect(stdout).toContain('Client(args.scheduler)');
  expect(stdout).toContain('pl.col("price") > 2');
  expect(stdout).not.toMatch(/localhost|127\.0|LocalCluster|8786/);
  const refused = await cli(['export', 'in', '--sort', 'price', '--format', 'dask']);
  expect(refused).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('Sort by price') });
});
