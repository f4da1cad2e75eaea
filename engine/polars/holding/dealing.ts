// The pieces of a plan that partition rows by a hash of their keys.
import { familyOf, kindOf, sameType, type DType } from '../../model/dtype.ts';
import { ProblemError } from '../../model/problem.ts';
import { alias, balanced, call, cast, col, isNull, len, lit, when, type Expr } from '../expr.ts';
import { filter, select, slice, sort, withRowIndex, type Frame } from '../frame.ts';
import { aggregate } from '../frames/groups.ts';
import { above, equal, remainder } from '../functions/algebra.ts';
import { isFirstDistinct } from '../functions/values.ts';
import { cumulative } from '../functions/windows.ts';
import { hiddenName } from '../plan-tree.ts';
import { collect } from '../run.ts';

const [HASH, ROW, COUNT] = [hiddenName('hash'), hiddenName('sampled row'), hiddenName('count')];

/** The type in which equal keys of these two types have equal hashes. A category's number may differ between two queries. */
export function hashedAs(one: DType, other = one): DType | undefined {
  const kinds = [one, other].map(kindOf);
  if (kinds.every((kind) => kind === 'text')) return 'String';
  if (sameType(one, other)) return familyOf(one) === 'Null' ? 'UInt8' : one;
  return kinds.every((kind) => ['integer', 'float', 'decimal'].includes(kind)) ? 'Float64' : undefined;
}

/** Equal for keys that Polars takes as equal: nulls, all NaNs, and both zeros. */
export function hashOf(keys: readonly Expr[], seed = 0): Expr {
  const hashes = keys.map((key, at) => call({ Hash: [seed, at, 0, 0] }, key));
  return balanced('Xor', hashes);
}

export interface Common {
  hash: string;
  rows: number;
}

/** The `most` commonest hashes among every `stride`th row, commonest first. */
export async function commonest(frame: Frame, hash: Expr, stride: number, most: number): Promise<Common[]> {
  // Sampling by a hash cannot coincide with a period in the data.
  const taken = equal(remainder(hashOf([col(ROW)]), BigInt(stride)), 0n);
  const sample = stride > 1 ? filter(withRowIndex(frame, ROW), taken) : frame;
  const counts = aggregate(sample, { keys: [alias(hash, HASH)], ordered: false }, [alias(len, COUNT)]);
  const top = slice(sort(counts, [{ by: col(COUNT), descending: true, nullsLast: true }]), 0, most);
  const named = [alias(cast(col(HASH), 'String'), 'hash'), alias(cast(col(COUNT), 'Float64'), 'rows')];
  return (await collect(select(top, named))).toRecords() as unknown as Common[];
}

/**
 * The number of a hash's part. The `common` hashes each have a part of their own, numbered after the `parts` shared
 * ones.
 */
export const partOf = (hash: Expr, parts: number, common: readonly Common[]): Expr =>
  common.reduce(
    (rest, one, at) => when(equal(hash, cast(lit(one.hash), 'UInt64')), cast(lit(BigInt(parts + at)), 'UInt32'), rest),
    cast(remainder(hash, BigInt(parts)), 'UInt32'),
  );

const TOO_MANY_KEYS = 'skimsheet: too many keys';

/** The same rows, but their query fails once more than `most` different keys have gone by. Nothing else can stop Polars. */
export function withKeyLimit(frame: Frame, keys: readonly Expr[], most: number): Frame {
  const seen = cumulative('sum')(cast(isFirstDistinct(hashOf(keys)), 'UInt32'), { reverse: false });
  const fault = when(above(seen, BigInt(most)), lit(TOO_MANY_KEYS), lit(null));
  return filter(frame, isNull(cast(fault, 'Int8')));
}

export const isOverKeyLimit = (error: unknown): boolean =>
  error instanceof ProblemError && error.message.includes(TOO_MANY_KEYS);

const LEAST_SLOTS = 4096;

/**
 * Sizes Polars' hash table for `keys`. A streamed group aggregates only the keys that fit it, and holds the rows of all
 * others.
 */
export async function withRoomForKeys<T>(keys: number, run: () => Promise<T>): Promise<T> {
  process.env.POLARS_HOT_TABLE_SIZE = String(Math.max(LEAST_SLOTS, 2 ** Math.ceil(Math.log2(4 * keys))));
  try {
    return await run();
  } finally {
    delete process.env.POLARS_HOT_TABLE_SIZE;
  }
}
