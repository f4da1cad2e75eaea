import { readFileSync } from 'node:fs';
import pl from 'nodejs-polars';
import { expect, test } from 'vitest';
import { prepare } from '../../../cli/read-task.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import type { Asked } from '../../../engine/run/needed.ts';
import { prepareQuery } from '../../../engine/run/query.ts';
import { peek } from '../../../engine/view/peek.ts';
import { scratch } from '../../scratch.ts';
import { adding, python, sortBy, where } from '../export/exporting.ts';
import { at, failureOf, noisyRows, serving } from '../store/remote/reaching.ts';
import { idle } from '../../idle.ts';

const [GROUPS, EACH] = [20, 1000];
const TEXTS = noisyRows(GROUPS * EACH).map(([, text]) => String(text));

async function parquetOf(first = 0): Promise<Buffer> {
  const ids = [...TEXTS.keys()].map((at) => at + first);
  const column = (name: string, make: (id: number) => unknown, type: pl.DataType) =>
    pl.Series(name, ids.map(make), type);
  const path = scratch().path('made.parquet');
  const table = pl.DataFrame([
    column('id', (id) => id, pl.Int32),
    column('day', (id) => 19_723 + Math.floor(id / 100), pl.Int32).cast(pl.Date),
    column('price', (id) => (id === 10 ? NaN : id / 4), pl.Float64),
    column(
      'region',
      (id) => (id === 4500 ? null : `Region ${'ABCDEFGHIJKLMNOPQRST'[Math.floor(id / EACH)]}`),
      pl.String,
    ),
    pl.Series('text', TEXTS),
  ]);
  await table.lazy().sinkParquet(path, { rowGroupSize: EACH, statistics: true }).collect();
  return readFileSync(path);
}

let made: Promise<Buffer> | undefined;
const sample = () => (made ??= parquetOf());

async function resultOf(file: string, steps: Step[], asked: Asked = 'result', options = {}) {
  const recipe = { source: { files: [file], options }, steps };
  const query = await prepareQuery(recipe, (source, lead) => prepare(source, idle, undefined, lead), asked);
  const { rows, count } = await peek(query, { rows: asked === 'count' ? 0 : 50, count: true }, idle);
  return { rows, count };
}

const choosing = (...columns: string[]): Step => ({ kind: 'select', columns });

test.each<[string, Step[], number, number]>([
  ['a comparison', [where('id >= 19990')], 10, 0.2],
  ['either of two', [where('id < 1 or 19999 <= id')], 2, 0.25],
  ['a list', [where('id in [5, 15005, 99999]')], 2, 0.25],
  ['no row', [where('id = -1')], 0, 0.15],
  ['a day', [where('day = "2024-03-01"')], 100, 0.2],
  ['text in any case', [where('=region = "region c"')], 1000, 0.25],
  ['a blank', [{ kind: 'filter_values', column: 'region', values: [null] }], 1, 0.2],
  ['a range', [{ kind: 'filter_range', column: 'id', from: '999', to: '1000' }], 2, 0.25],
  ['floats', [where('=price > 4999.5')], 1, 0.2],
  ['NaN, which no bound tells of', [python('df.filter(pl.col("price") > 4999.5)')], 2, 1.2],
  ['a renamed column', [python('df.rename({"id": "n"}).sort("text")'), where('n < 3')], 3, 0.2],
  ['a rewritten column', [adding('id', '19999 - id'), where('id < 3')], 3, 1.2],
  ['row numbers', [python('df.with_row_index("i")'), where('id = 15000')], 1, 1.2],
  ['a window', [adding('top', 'id.max()'), where('id < 3')], 3, 1.2],
  ['a filter by all the rows', [python('df.filter(pl.col("id") > pl.col("id").max() - 2)')], 2, 1.2],
  ['a value that code has read', [python('df.filter(pl.col("id") == df["id"].max())')], 1, 1.2],
  ['two columns', [sortBy('price', true), choosing('id')], 20_000, 0.3],
  ['a group', [python('df.group_by("region").agg(pl.col("id").sum()).sort("region")')], 21, 0.3],
  ['the first rows', [{ kind: 'slice', offset: 995, length: 10 }], 10, 0.25],
])('%s gives the local file’s rows', async (_, steps, count, share) => {
  const file = await sample();
  const server = await serving({ 'a.parquet': file });
  const { rows } = await resultOf(scratch().write('a.parquet', file), steps);
  expect(await resultOf(at(`${server.origin}/a.parquet`), steps)).toEqual({ rows, count });
  expect(server.sent / file.length).toBeLessThan(share);
});

test('a count takes only the filter’s columns, and a part is used again', async () => {
  const server = await serving({ 'a.parquet': await sample() });
  const count = async () => (await resultOf(at(`${server.origin}/a.parquet`), [where('id % 2 = 0')], 'count')).count;
  expect(await count()).toBe(10_000);
  expect(server.sent).toBeLessThan((await sample()).length / 4);
  const requests = server.seen.splice(0).length;
  expect(await count()).toBe(10_000);
  expect(server.seen.length).toBeLessThan(requests - 10);
});

test('a mistake in a step is told without the download', async () => {
  const server = await serving({ 'a.parquet': await sample() });
  expect(await failureOf(resultOf(at(`${server.origin}/a.parquet`), [where('idd > 1')]))).toContain('idd');
  expect(server.sent).toBeLessThan((await sample()).length / 5);
});

test('a file that changes at any request gives no mixed rows, and its next reading is the new one', async () => {
  const [old, fresh] = [await sample(), await parquetOf(1)];
  const server = await serving();
  const [url, steps] = [at(`${server.origin}/a.parquet`), [where('id in [7, 15007]'), choosing('id', 'text')]];
  for (const requests of [1, 2, 3]) {
    server.seen.length = 0;
    server.handler = (seen, response) => server.send(server.seen.length > requests ? fresh : old, seen, response);
    expect(await failureOf(resultOf(url, steps))).toBe('“a.parquet” changed on the server while it was being read.');
  }
  server.handler = (seen, response) => server.send(old, seen, response);
  expect((await resultOf(url, steps)).rows[0]).toEqual(['7', TEXTS[7]]);
  server.handler = (seen, response) => server.send(fresh, seen, response);
  expect((await resultOf(url, steps)).rows[0]).toEqual(['7', TEXTS[6]]);
});

test('a server that names no version is asked for the whole file', async () => {
  const server = await serving({ 'a.parquet': await sample() });
  server.handler = (seen, response) => {
    const writeHead = response.writeHead.bind(response);
    Object.assign(response, { writeHead: (code, { etag: _, ...headers }) => writeHead(code, headers) });
    return server.answer(seen, response);
  };
  expect((await resultOf(at(`${server.origin}/a.parquet`), [where('id = 7')])).count).toBe(1);
  expect(server.seen.at(-1)?.headers.range).toBeUndefined();
});

test('of a folder in a store, a filter passes over partitions too', async () => {
  const file = await sample();
  const keys = ['2024', '2025'].map((year) => `sales/year=${year}/a.parquet`);
  const server = await serving(Object.fromEntries(keys.map((key) => [`shop/${key}`, file])));
  const listing = keys.map((key) => `<Contents><Key>${key}</Key><Size>${file.length}</Size></Contents>`).join('');
  server.handler = (seen, response) =>
    seen.url.searchParams.has('prefix')
      ? response.end(`<ListBucketResult>${listing}</ListBucketResult>`)
      : server.answer(seen, response);
  const folder = at('s3://shop/sales', { endpoint: server.origin, access_key_id: 'dummy', secret_access_key: 'dummy' });
  const { rows } = await resultOf(folder, [where('year = 2025 and id = 7'), choosing('year', 'text')]);
  expect(rows).toEqual([['2025', TEXTS[7]]]);
  const fetched = server.seen.filter(({ path }) => path.includes('year=2024'));
  expect([fetched.length, server.sent < file.length / 3]).toEqual([2, true]);
});

test('an export from the command line fetches only its part', async () => {
  const server = await serving({ 'a.parquet': await sample() });
  const args = ['export', `${server.origin}/a.parquet`, '--filter', 'id == 12345', '--select', 'id,text'];
  expect(await scratch().cli(args)).toEqual({ status: 0, stdout: `id,text\n12345,${TEXTS[12_345]}\n`, stderr: '' });
  expect(server.sent).toBeLessThan((await sample()).length / 5);
});
