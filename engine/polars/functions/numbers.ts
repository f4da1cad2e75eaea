import type { DType } from '../../model/dtype.ts';
import { call, cast, isNull, lit, not, type Expr } from '../expr.ts';
import { absolute } from '../operators.ts';
import { and, atMost, choose, equal, minus, or, times } from './algebra.ts';
import { unary, variant } from './shapes.ts';

const angle = (name: string) => unary({ Trigonometry: name });

export const sin = angle('Sin');
export const cos = angle('Cos');
export const tan = angle('Tan');
export const cot = angle('Cot');
export const arcsin = angle('ArcSin');
export const arccos = angle('ArcCos');
export const arctan = angle('ArcTan');
export const sinh = angle('Sinh');
export const cosh = angle('Cosh');
export const tanh = angle('Tanh');
export const arcsinh = angle('ArcSinh');
export const arccosh = angle('ArcCosh');
export const arctanh = angle('ArcTanh');
export const degrees = angle('Degrees');
export const radians = angle('Radians');
export const arctan2 = (y: Expr, x: Expr): Expr => call('Atan2', y, x);

export const sign = unary('Sign');
export const floor = unary('Floor');
export const ceil = unary('Ceil');
export const exp = unary('Exp');
export const log1p = unary('Log1p');
export const sqrt = unary({ Pow: 'Sqrt' });
export const cbrt = unary({ Pow: 'Cbrt' });
export const lowerBound = unary('LowerBound');
export const upperBound = unary('UpperBound');
export const physical = unary('ToPhysical');
export const isFinite = unary({ Boolean: 'IsFinite' });
export const isInfinite = unary({ Boolean: 'IsInfinite' });
export const isNan = unary({ Boolean: 'IsNan' });
export const isNotNan = unary({ Boolean: 'IsNotNan' });

export const log = (self: Expr, { base } = { base: lit(Math.E) }): Expr => call('Log', self, base);
export const log10 = (self: Expr): Expr => log(self, { base: lit(10) });
export const round = (self: Expr, { decimals, mode }: { decimals: number; mode: string }): Expr =>
  call({ Round: { decimals, mode: variant(mode) } }, self);
export const roundToDigits = (self: Expr, { digits }: { digits: number }): Expr => call({ RoundSF: { digits } }, self);
export const truncate = (self: Expr, { decimals }: { decimals: number }): Expr =>
  call({ Truncate: { decimals } }, self);
export const hash = (self: Expr, seeds: readonly bigint[]): Expr => call({ Hash: seeds }, self);
export const reinterpret = (self: Expr, { signed, dtype }: { signed: boolean | null; dtype: DType | null }): Expr =>
  call({ Reinterpret: [signed, dtype] }, self);
export const fillNan = (self: Expr, { value }: { value: Expr }): Expr =>
  choose(or(isNotNan(self), isNull(self)), self, value);

export function clip(
  self: Expr,
  { lower_bound, upper_bound }: Record<`${'lower' | 'upper'}_bound`, Expr | null>,
): Expr {
  const bounds = [lower_bound, upper_bound].filter((bound) => bound !== null);
  const shape = { Clip: { has_min: lower_bound !== null, has_max: upper_bound !== null } };
  return bounds.length === 0 ? self : call(shape, self, ...bounds);
}

export function isClose(self: Expr, how: { other: Expr; abs_tol: number; rel_tol: number; nans_equal: boolean }): Expr {
  const [a, b] = [cast(self, 'Float64'), cast(how.other, 'Float64')];
  const gap = absolute(minus(a, b));
  const near = [lit(how.abs_tol), times(absolute(a), how.rel_tol), times(absolute(b), how.rel_tol)]
    .map((tolerance) => atMost(gap, tolerance))
    .reduce(or);
  // Polars finds NaN equal to NaN.
  const identical = how.nans_equal ? equal(a, b) : and(equal(a, b), not(isNan(a)));
  return choose(and(isFinite(a), isFinite(b)), near, choose(isNull(gap), null, identical));
}

/** A debit times 0 is `-0.0`, which no spreadsheet writes. */
export const unsignedZero = (float: Expr): Expr => choose(equal(float, 0), 0, float);
