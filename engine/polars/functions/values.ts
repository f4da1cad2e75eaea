// Functions that compare values with each other, or put one in another's place.
import type { DType } from '../../model/dtype.ts';
import { call, lit, type Expr } from '../expr.ts';
import { above, and, atLeast, atMost, below } from './algebra.ts';
import { areAlike } from './names.ts';
import { reverse, sort, sortBy } from './rows.ts';
import { typeShape, unary, variant, type Closed } from './shapes.ts';
import { field } from './structs.ts';

export const isUnique = unary({ Boolean: 'IsUnique' });
export const isDuplicated = unary({ Boolean: 'IsDuplicated' });
export const isFirstDistinct = unary({ Boolean: 'IsFirstDistinct' });
export const isLastDistinct = (self: Expr): Expr => reverse(isFirstDistinct(reverse(self)));
export const argUnique = unary('ArgUnique');
export const uniqueCounts = unary('UniqueCounts');
export const runId = unary('RLEID');
export const peakMin = unary('PeakMin');
export const peakMax = unary('PeakMax');

export const unique = (self: Expr, ordered: boolean): Expr => call({ Unique: ordered }, self);
export const mode = (self: Expr, maintain_order: boolean): Expr => call({ Mode: { maintain_order } }, self);

export function valueCounts(self: Expr, how: { sort: boolean; name: string; normalize: boolean }, repeatable: boolean) {
  const counts = call({ ValueCounts: { ...how, parallel: false } }, self);
  if (!repeatable) return counts;
  const byValue = sort(counts);
  return how.sort
    ? sortBy(byValue, { by: [field(byValue, how.name)], descending: [true], nulls_last: [false] })
    : byValue;
}

export const isIn = (self: Expr, other: Expr, nulls_equal = false): Expr =>
  call({ Boolean: { IsIn: { nulls_equal } } }, self, other);

export function isBetween(self: Expr, range: { lower_bound: Expr; upper_bound: Expr; closed: Closed }): Expr {
  const { lower_bound: lower, upper_bound: upper, closed } = range;
  const unbounded = [lower, upper].find((bound) => areAlike(bound, lit(null)));
  if (unbounded) return above(self, unbounded);
  return and(
    (closed === 'both' || closed === 'left' ? atLeast : above)(self, lower),
    (closed === 'both' || closed === 'right' ? atMost : below)(self, upper),
  );
}

export const fillNull = (self: Expr, value: Expr): Expr => call('FillNull', self, value);

export function fillNullBy(self: Expr, strategy: string, limit: number | null = null): Expr {
  const directed = strategy === 'forward' || strategy === 'backward';
  return call({ FillNullWithStrategy: directed ? { [variant(strategy)]: limit } : variant(strategy) }, self);
}

export const interpolate = (self: Expr, { method }: { method: string }): Expr =>
  call({ Interpolate: variant(method) }, self);

export const replace = (self: Expr, old: Expr, now: Expr): Expr => call('Replace', self, old, now);

export const replaceStrict = (self: Expr, old: Expr, now: Expr, others?: Expr, dtype?: DType | null): Expr =>
  call(
    { ReplaceStrict: { return_dtype: dtype ? typeShape(dtype) : null } },
    self,
    old,
    now,
    ...(others ? [others] : []),
  );
