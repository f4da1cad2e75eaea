// The pieces that the shapes of many functions share.
import type { DType, TimeUnit } from '../../model/dtype.ts';
import { call, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';

export type Unary = (self: Expr) => Expr;
export type Closed = 'both' | 'left' | 'right' | 'none';

export interface Order {
  descending?: boolean;
  nulls_last?: boolean;
}

/** Python's `half_to_even` is the plan's `HalfToEven`. */
export const variant = (choice: string): string =>
  choice.replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase());

export const unary =
  (shape: Json): Unary =>
  (self) =>
    call(shape, self);

export const unitShape = (unit: TimeUnit): string =>
  ({ ms: 'Milliseconds', us: 'Microseconds', ns: 'Nanoseconds' })[unit];

export const zoneShape = (zone: string | null): Json => (zone === null ? null : { inner: zone });

export const typeShape = (dtype: DType): Json => ({ Literal: dtype });

export const sortShape = ({ descending = false, nulls_last = false }: Order): Json => ({
  descending,
  nulls_last,
  multithreaded: true,
  maintain_order: false,
  limit: null,
});

/** Casts to whatever type `model` turns out to have. */
export const castLike = ({ expr }: Expr, model: Expr): Expr => ({
  expr: { Cast: { expr, dtype: { OfExpr: model.expr }, options: 'Strict' } },
});

/** Whole numbers that are too large wrap round. */
export const castWrapping = ({ expr }: Expr, dtype: DType): Expr => ({
  expr: { Cast: { expr, dtype: typeShape(dtype), options: 'Overflowing' } },
});
