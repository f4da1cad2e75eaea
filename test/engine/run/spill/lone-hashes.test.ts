import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loneHashes } from '../../../../engine/run/spill/lone-hashes.ts';

/** The rows whose bit is set. The hashes come in chunks of 7. */
function loneAmong(hashes: bigint[], bytes: number): number[] {
  const halves = new Uint32Array(BigUint64Array.from(hashes).buffer);
  const chunks = Array.from({ length: Math.ceil(hashes.length / 7) }, (_, at) =>
    halves.subarray(14 * at, 14 * at + 14),
  );
  const { bits, count } = loneHashes(() => chunks, hashes.length, bytes);
  const rows = [...hashes.keys()].filter((row) => (bits[row >> 3]! >> (row & 7)) & 1);
  expect(count).toBe(rows.length);
  return rows;
}

const hash = fc.bigInt(0n, 2n ** 64n - 1n);

test('a hash that repeats is never lone, however little memory there is', () => {
  const hashes = fc
    .array(hash, { minLength: 1 })
    .chain((some) => fc.array(fc.constantFrom(...some), { maxLength: 30 }));
  fc.assert(
    fc.property(hashes, fc.integer({ min: 1, max: 100 }), (all, bytes) => {
      for (const row of loneAmong(all, bytes)) expect(all.filter((one) => one === all[row])).toHaveLength(1);
    }),
  );
});

test('among few repeats, all other hashes are lone', () => {
  const hashes = fc.sample(fc.noBias(hash), { seed: 1, numRuns: 10_000 });
  expect(loneAmong([...hashes, hashes[0]!], 2 ** 20)).toEqual([...hashes.keys()].slice(1));
});
