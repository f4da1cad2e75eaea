import { expect, test } from 'vitest';
import { dealIntoBatches, matchRows } from '../../../../engine/run/compare/match.ts';
import { scratch } from '../../../scratch.ts';

type Row = [key: number, value: number];

/** Keys differ in either word, and many share their first slot. */
const hashed = (olds: Row[], news: Row[]) => ({
  oldRows: olds.length,
  rows: olds.length + news.length,
  chunks: () =>
    [olds, news].map((rows): [Uint32Array, Uint32Array] => [
      Uint32Array.from(rows.flatMap(([key]) => [0xffffffff - (key % 3), Math.imul(key >> 1, 0x9e3779b1)])),
      Uint32Array.from(rows.flatMap(([, value]) => [value & 1, value >> 1])),
    ]),
});

const table = (rows: number, seed: number) =>
  Array.from({ length: rows }, (_, at): Row => [(Math.imul(at + seed, 0x85ebca6b) >>> 9) % 900, ((at * seed) % 7) % 3]);

test.each([10_000, 300])('sets aside only lone twins, with %i rows in a pass', (passRows) => {
  const [olds, news] = [table(600, 5), table(700, 401)];
  const all = [...olds, ...news];
  const having = (rows: Row[], key: number) => rows.filter((row) => row[0] === key);
  const expected = all.map(([key]) => {
    const [before, after] = [having(olds, key), having(news, key)];
    const isTwin = before.length === 1 && after.length === 1 && before[0]![1] === after[0]![1];
    return isTwin ? undefined : all.findIndex((row) => row[0] === key);
  });
  const repeated = new Set(
    all.flatMap(([key]) => ([olds, news].some((rows) => having(rows, key).length > 1) ? key : [])),
  );
  const { left, leaders, repeats } = matchRows(hashed(olds, news), scratch({}).path('left.ids'), passRows);
  const rows = [...all.keys()].filter((row) => left.has(row));
  const found = all.map((_, row) => (left.has(row) ? rows[leaders[rows.indexOf(row)]!] : undefined));
  expect(expected).toContain(undefined);
  expect([found, repeats]).toEqual([expected, repeated.size]);
});

test('the rows of one key share a batch', () => {
  const leaders = Uint32Array.from([0, 1, 2, 2, 4, 0, 2, 7]);
  expect(dealIntoBatches(leaders, 3)).toBe(3);
  expect([...leaders]).toEqual([1, 1, 2, 2, 3, 1, 2, 3]);
});
