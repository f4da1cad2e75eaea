// Functions that pick, order or repeat rows.
import { call, cast, isNotNull, isNull, len, lit, nodes, type Expr } from '../expr.ts';
import { negate } from '../operators.ts';
import { count, first, length, max, nullCount } from './aggregates.ts';
import { above, and, atLeast, below, choose, equal, minus, plus, same } from './algebra.ts';
import { namedAfter } from './names.ts';
import { intRange } from './ranges.ts';
import { castWrapping, sortShape, unary, variant, type Order } from './shapes.ts';

export interface Keys {
  by: readonly Expr[];
  descending: readonly boolean[];
  nulls_last: readonly boolean[];
}

export const reverse = unary('Reverse');
export const dropNulls = unary('DropNulls');
export const dropNans = unary('DropNans');
export const argTrue = unary('ArgWhere');
export const rowIndex: Expr = intRange(lit(0n), len, 1, 'UInt32');

export const sort = ({ expr }: Expr, order: Order = {}): Expr => ({
  expr: { Sort: { expr, options: sortShape(order) } },
});

/** Ties keep their order. */
export const sortBy = ({ expr }: Expr, { by, descending, nulls_last }: Keys): Expr => ({
  expr: {
    SortBy: {
      expr,
      by: nodes(by),
      sort_options: { descending, nulls_last, multithreaded: true, maintain_order: true, limit: null },
    },
  },
});

export const argSort = (self: Expr, { descending = false, nulls_last = false }: Order = {}): Expr =>
  call({ ArgSort: { descending, nulls_last } }, self);
export const isSorted = (self: Expr, { descending, nulls_last }: Record<keyof Order, boolean | null>): Expr =>
  call({ Boolean: { IsSorted: { descending, nulls_last } } }, self);
export const setSorted = (self: Expr, { descending, nulls_last }: Order): Expr =>
  call({ SetSortedFlag: { descending, nulls_last } }, self);

export const rank = (self: Expr, method: string, descending = false, seed: bigint | null = null): Expr =>
  call({ Rank: { options: { method: variant(method), descending }, seed } }, self);

export const slice = (self: Expr, { offset, length }: { offset: Expr; length: Expr }): Expr => ({
  expr: { Slice: { input: self.expr, offset: offset.expr, length: length.expr } },
});
export const head = (self: Expr, { n }: { n: Expr }): Expr => slice(self, { offset: lit(0n), length: n });
export const tail = (self: Expr, { n }: { n: Expr }): Expr =>
  slice(self, { offset: negate(castWrapping(n, 'Int64')), length: n });

export const filter = (self: Expr, by: Expr): Expr => ({ expr: { Filter: { input: self.expr, by: by.expr } } });

/** Within groups and lists, the Node build ignores its own `null_on_oob`; a missing index does the same. */
const take =
  (returns_scalar: boolean) =>
  (self: Expr, index: Expr, null_on_oob = false): Expr => {
    const size = cast(length(self), 'Int64');
    const idx = null_on_oob ? choose(and(below(index, size), atLeast(index, negate(size))), index) : index;
    return { expr: { Gather: { expr: self.expr, idx: idx.expr, returns_scalar, null_on_oob: false } } };
  };

export const gather = take(false);
export const get = take(true);
export const gatherEvery = (self: Expr, { n, offset }: { n: number; offset: number }): Expr =>
  call({ GatherEvery: { n, offset } }, self);

export const inOrderOf = (self: Expr, key: Expr): Expr => gather(self, argSort(key));

/** Puts values that were worked out in the order of `key` back into the table's order. */
export const unsort = (sorted: Expr, key: Expr): Expr => gather(sorted, argSort(argSort(key)));

export const explode = (
  { expr }: Expr,
  { empty_as_null, keep_nulls } = { empty_as_null: false, keep_nulls: false },
): Expr => ({ expr: { Explode: { input: expr, options: { empty_as_null, keep_nulls } } } });

export const append = (self: Expr, { other, upcast }: { other: Expr; upcast: boolean }): Expr =>
  call({ Append: { upcast } }, self, other);
export const extend = (self: Expr, { value, n }: { value: Expr; n: Expr }): Expr =>
  call('ExtendConstant', self, value, n);
export const repeat = (value: Expr, n: Expr): Expr => call('Repeat', value, n);
export const repeatBy = (self: Expr, { by }: { by: Expr }): Expr => call('RepeatBy', self, by);

/** The plan format stores each size plus one. */
export const reshape = (self: Expr, { dimensions }: { dimensions: number[] }): Expr =>
  call({ Reshape: dimensions.map((size) => (size < 0 ? 'Infer' : { Specified: size + 1 })) }, self);

export const shuffle = (self: Expr, seed: bigint | null): Expr => call({ Random: { method: 'Shuffle', seed } }, self);

export interface Sampling {
  size: Expr;
  is_fraction: boolean;
  with_replacement: boolean;
  shuffle: boolean | null;
  seed: bigint | null;
}

export const sample = (self: Expr, { size, seed, ...how }: Sampling): Expr =>
  call({ Random: { method: { Sample: how }, seed } }, self, size);

export const indexOf = (self: Expr, { element }: { element: Expr }): Expr => first(argTrue(same(self, element)));

/** An element's rank among the values and the elements together, less its rank among the elements alone. */
export function searchSorted(self: Expr, elements: Expr, side: 'left' | 'right', descending: boolean): Expr {
  const ranked = (values: Expr) => rank(values, side === 'left' ? 'min' : 'max', descending);
  const together = ranked(append(dropNulls(self), { other: elements, upcast: true }));
  const own = tail(together, { n: length(elements) });
  const leadingNulls = choose(isNull(first(self)), nullCount(self), 0n);
  return namedAfter(self, cast(plus(minus(own, ranked(elements)), leadingNulls), 'UInt32'));
}

/**
 * `top_k` and `bottom_k`. Polars promises no order, but this follows the one that it has on short columns. The values
 * are sorted, unless at most one is left out. Then they stay where they are, and the last fills the gap.
 */
export function extremes(self: Expr, n: Expr, descending: boolean): Expr {
  const [place, size] = [rank(self, 'ordinal', descending), count(self)];
  const row = choose(isNotNull(self), call({ CumCount: { reverse: false } }, self));
  const worstRow = max(choose(equal(place, size), row));
  const swapped = choose(equal(place, size), size, choose(equal(row, size), worstRow, row));
  const key = choose(above(size, plus(n, 1n)), place, choose(above(size, n), swapped, row));
  return gather(self, head(argSort(key, { nulls_last: true }), { n }));
}
