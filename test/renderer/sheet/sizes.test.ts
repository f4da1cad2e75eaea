import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Sizes, withSizes } from '../../../renderer/sheet/sizes.ts';

test('runs of sizes answer as a plain list of them does', () => {
  const sizes = fc.array(fc.constantFrom(0, 0, 7, 20), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(sizes, fc.uniqueArray(fc.nat(29)), (given, taller) => {
      const singles = taller.sort((a, b) => a - b).flatMap((index) => [index, 33]);
      const axis = new Sizes(withSizes([...given.flatMap((size, at) => [at, size]), given.length, 20], singles));
      const list = Array.from({ length: 35 }, (_, at) => (taller.includes(at) ? 33 : (given[at] ?? 20)));
      let start = 0;
      for (const [at, size] of list.entries()) {
        expect([axis.sizeOf(at), axis.startOf(at)]).toEqual([size, start]);
        if (size > 0) expect([axis.indexAt(start), axis.indexAt(start + size - 1)]).toEqual([at, at]);
        expect(axis.shownFrom(at, 1)).toBe(list.findIndex((other, index) => index >= at && other > 0));
        expect(axis.shownFrom(at, -1) ?? -1).toBe(list.findLastIndex((other, index) => index <= at && other > 0));
        start += size;
      }
    }),
  );
});

test('nothing is shown past the limit, or where all the rest is hidden', () => {
  expect([...new Sizes([0, 10], 3).shown(0, Infinity)]).toEqual([0, 1, 2]);
  expect([...new Sizes([0, 10, 2, 0, 5, 10], 5).shown(0, Infinity)]).toEqual([0, 1]);
});
