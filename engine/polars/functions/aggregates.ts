import { call, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { times } from './algebra.ts';
import { unary, variant, type Unary } from './shapes.ts';

const aggregate =
  (name: string, options?: Record<string, Json>): Unary =>
  ({ expr }) => ({ expr: { Agg: { [name]: options ? { input: expr, ...options } : expr } } });

const spread =
  (name: string) =>
  ({ expr }: Expr, { ddof }: { ddof: number }): Expr => ({ expr: { Agg: { [name]: [expr, ddof] } } });

export const sum = aggregate('Sum');
export const mean = aggregate('Mean');
export const median = aggregate('Median');
export const min = aggregate('Min', { propagate_nans: false });
export const max = aggregate('Max', { propagate_nans: false });
export const nanMin = aggregate('Min', { propagate_nans: true });
export const nanMax = aggregate('Max', { propagate_nans: true });
export const count = aggregate('Count', { include_nulls: false });
export const length = aggregate('Count', { include_nulls: true });
export const distinctCount = aggregate('NUnique');
export const groups = aggregate('AggGroups');
export const std = spread('Std');
export const variance = spread('Var');
export const product = unary('Product');
export const nullCount = unary('NullCount');
export const argMin = unary('ArgMin');
export const argMax = unary('ArgMax');
export const hasNulls = unary({ Boolean: 'HasNulls' });

type Nulls = { ignore_nulls: boolean };

export const first = (self: Expr, { ignore_nulls } = { ignore_nulls: false }): Expr =>
  aggregate(ignore_nulls ? 'FirstNonNull' : 'First')(self);
export const last = (self: Expr, { ignore_nulls } = { ignore_nulls: false }): Expr =>
  aggregate(ignore_nulls ? 'LastNonNull' : 'Last')(self);
export const item = (self: Expr, { allow_empty }: { allow_empty: boolean }): Expr =>
  aggregate('Item', { allow_empty })(self);
export const implode = (self: Expr): Expr => aggregate('Implode', { maintain_order: true })(self);
export const any = (self: Expr, { ignore_nulls }: Nulls): Expr => call({ Boolean: { Any: { ignore_nulls } } }, self);
export const all = (self: Expr, { ignore_nulls }: Nulls): Expr => call({ Boolean: { All: { ignore_nulls } } }, self);
export const isEmpty = (self: Expr, { ignore_nulls }: Nulls): Expr =>
  call({ Boolean: { IsEmpty: { ignore_nulls } } }, self);
export const minBy = (self: Expr, { by }: { by: Expr }): Expr => call('MinBy', self, by);
export const maxBy = (self: Expr, { by }: { by: Expr }): Expr => call('MaxBy', self, by);
export const dot = (self: Expr, { other }: { other: Expr }): Expr => sum(times(self, other));
export const skew = (self: Expr, { bias }: { bias: boolean }): Expr => call({ Skew: bias }, self);
export const kurtosis = (self: Expr, { fisher, bias }: { fisher: boolean; bias: boolean }): Expr =>
  call({ Kurtosis: [fisher, bias] }, self);
export const entropy = (self: Expr, { base, normalize }: { base: number; normalize: boolean }): Expr =>
  call({ Entropy: { base, normalize } }, self);
export const quantile = (self: Expr, { quantile, interpolation }: { quantile: Expr; interpolation: string }): Expr =>
  call({ Quantile: { method: variant(interpolation) } }, self, quantile);

const correlation = (method: Json, a: Expr, b: Expr) => call({ Correlation: { method } }, a, b);

export const pearson = (a: Expr, b: Expr): Expr => correlation('Pearson', a, b);
export const spearman = (a: Expr, b: Expr, nans: boolean): Expr => correlation({ SpearmanRank: nans }, a, b);
export const covariance = (a: Expr, b: Expr, ddof: number): Expr => correlation({ Covariance: ddof }, a, b);
