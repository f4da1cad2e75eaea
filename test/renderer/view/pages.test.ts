import { expect, test } from 'vitest';
import { PageCache } from '../../../renderer/view/page-cache.ts';
import { pageKey, pagesOver } from '../../../renderer/view/pages.ts';

const page = (bytes) => ({ cells: [], count: 1, bytes });
const held = (cache, keys) => keys.filter((key) => cache.peek(key));

test('the pages over a block are aligned, and cut to the table', () => {
  expect(pagesOver({ first: 120, count: 30, firstColumn: 20, columnCount: 10 }, 140, 26)).toEqual([
    { first: 0, count: 128, firstColumn: 0, columnCount: 24 },
    { first: 0, count: 128, firstColumn: 24, columnCount: 2 },
    { first: 128, count: 12, firstColumn: 0, columnCount: 24 },
    { first: 128, count: 12, firstColumn: 24, columnCount: 2 },
  ]);
  expect(pagesOver({ first: 0, count: 30, firstColumn: 0, columnCount: 5 }, 0, 5)).toEqual([]);
});

test('a page belongs to one edition of one view', () => {
  expect(pageKey(1, 0, 999_999_999, 16_383)).toBe(pageKey(1, 0, 999_999_872, 16_368));
  expect(new Set([pageKey(1, 0, 0, 0), pageKey(1, 1, 0, 0), pageKey(2, 0, 0, 0)]).size).toBe(3);
});

test('the cache keeps to its bytes, and drops the longest unused', () => {
  const cache = new PageCache(100);
  cache.put('a', page(40));
  cache.put('b', page(40));
  cache.use('a');
  cache.put('c', page(40));
  expect(held(cache, ['a', 'b', 'c'])).toEqual(['a', 'c']);
  cache.put('huge', page(500));
  expect(held(cache, ['a', 'c', 'huge'])).toEqual(['huge']);
});

test('a closed view gives back its own bytes only', () => {
  const cache = new PageCache(100);
  const keys = [pageKey(11, 0, 0, 0), pageKey(1, 0, 0, 0), pageKey(2, 0, 0, 0)];
  cache.put(keys[0], page(50));
  cache.put(keys[1], page(50));
  cache.dropView(1);
  cache.put(keys[2], page(50));
  expect(held(cache, keys)).toEqual([keys[0], keys[2]]);
});
