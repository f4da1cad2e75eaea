import { tableFromIPC } from 'apache-arrow';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { scratch } from '../../scratch.ts';
import { viewing } from '../view/viewing.ts';

const MB = 2 ** 20;
const python = (code: string) => ({ kind: 'polars', code });
const table = (rows: number, note = 'x') =>
  `k,n,note\n${Array.from({ length: rows }, (_, n) => `a,${n},${note}\n`).join('')}`;
const SELF_JOIN = python('df.join(df.select("k", m="n"), on="k")');

let cache: string;
beforeEach(() => {
  vi.stubEnv('SKIMSHEET_CACHE', (cache = scratch().folder));
  vi.stubEnv('SKIMSHEET_CACHE_MB', '24');
});
afterEach(() => vi.unstubAllEnvs());

const cached = () =>
  readdirSync(cache, { recursive: true }).reduce(
    (sum, path) => sum + (statSync(join(cache, path), { throwIfNoEntry: false })?.size ?? 0),
    0,
  );

async function rowAt(view, first: number) {
  const page = tableFromIPC(await view.ask('page', { first, count: 1, firstColumn: 0, columnCount: 9 }));
  return page.toArray().map((row) => row.toArray())[0];
}

test('a join that is too large for the cache is counted, paged and not stored', async () => {
  const view = await viewing(table(20_000), [SELF_JOIN]);
  expect(view.rows).toBe(400_000_000);
  expect(await rowAt(view, 20_003)).toEqual(['a', '1', 'x', '3']);
  expect(cached()).toBeLessThan(2 * MB);
});

test('a join of more rows than a table can have is refused', async () => {
  await expect(viewing(table(70_000), [SELF_JOIN])).rejects.toThrow('The join gives 4,900,000,000 rows');
});

test('a result that outgrows the room is removed at once, and streams', async () => {
  const view = await viewing(table(2000), [
    python('df.with_columns(m=pl.int_ranges(0, pl.col("n") * 0 + 1000)).explode("m")'),
  ]);
  expect(view.rows).toBe(2_000_000);
  expect(await rowAt(view, 1_999_999)).toEqual(['a', '1999', 'x', '999']);
  expect(cached()).toBeLessThan(24 * MB);
});

test('a result that fits is stored in several files, and read across them', async () => {
  const view = await viewing(table(300), [SELF_JOIN]);
  expect(readdirSync(cache, { recursive: true }).filter((path) => path.endsWith('.arrow')).length).toBeGreaterThan(2);
  expect([view.rows, await rowAt(view, 89_999)]).toEqual([90_000, ['a', '299', 'x', '299']]);
});
