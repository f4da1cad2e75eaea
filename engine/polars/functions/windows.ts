// Functions that look at a row's neighbours.
import { alias, call, cast, isNotNull, isNull, lit, nodes, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { structOf } from '../operators.ts';
import { count, implode, length, max } from './aggregates.ts';
import { atLeast, choose, divide, minus, plus, quotient, times, unless } from './algebra.ts';
import { listOf, min as least } from './horizontal.ts';
import { negated, parseInterval } from './interval.ts';
import { element, evaluate, list, slice, structFrom } from './lists.ts';
import { namedAfter } from './names.ts';
import { physical } from './numbers.ts';
import { explode, extend, head, inOrderOf, rowIndex, unsort } from './rows.ts';
import { sortShape, variant, type Closed, type Order, type Unary } from './shapes.ts';
import { field, withFields } from './structs.ts';
import { fillNull, fillNullBy } from './values.ts';

export interface Partition extends Order {
  by: readonly Expr[];
  order_by?: readonly Expr[];
  mapping_strategy?: 'group_to_rows' | 'join' | 'explode';
}

export function over({ expr }: Expr, partition: Partition): Expr {
  const { by, order_by: [key, ...more] = [], mapping_strategy = 'group_to_rows' } = partition;
  const order = key && [(more.length > 0 ? structOf([key, ...more]) : key).expr, sortShape(partition)];
  const mapping = mapping_strategy === 'group_to_rows' ? 'GroupsToRows' : variant(mapping_strategy);
  const partition_by = nodes(by.length > 0 ? by : [lit(1n)]);
  return { expr: { Over: { function: expr, partition_by, order_by: order ?? null, mapping } } };
}

/** Works out an aggregate for each row alone. */
export const perRow = (aggregate: Expr): Expr => over(aggregate, { by: [rowIndex] });

export const cumulative =
  (of: 'sum' | 'prod' | 'min' | 'max' | 'count') =>
  (self: Expr, { reverse }: { reverse: boolean }): Expr =>
    call({ [`Cum${variant(of)}`]: { reverse } }, self);

export const shift = (self: Expr, { n, fill_value }: { n: Expr; fill_value: Expr | null }): Expr =>
  fill_value ? call('ShiftAndFill', self, n, fill_value) : call('Shift', self, n);
export const diff = (self: Expr, { n, null_behavior }: { n: Expr; null_behavior: string }): Expr =>
  call({ Diff: variant(null_behavior) }, self, n);
export const relativeChange = (self: Expr, { n }: { n: Expr }): Expr => call('PctChange', self, n);

export interface Window {
  window_size: number;
  min_samples: number | null;
  weights?: number[] | null;
  center?: boolean;
}

export type RollingStatistic =
  | { of: 'sum' | 'mean' | 'min' | 'max' }
  | { of: 'std' | 'var'; ddof: number }
  | { of: 'quantile'; quantile: number; interpolation: string }
  | { of: 'rank'; method: string; seed: bigint | null }
  | { of: 'skew'; bias: boolean }
  | { of: 'kurtosis'; fisher: boolean; bias: boolean };

function parametersOf(it: RollingStatistic): Json {
  if ('ddof' in it) return { Var: { ddof: it.ddof } };
  if (it.of === 'quantile') return { Quantile: { prob: it.quantile, method: variant(it.interpolation) } };
  if (it.of === 'rank') return { Rank: { method: variant(it.method), seed: it.seed } };
  if (it.of === 'kurtosis') return { Kurtosis: { fisher: it.fisher, bias: it.bias } };
  return it.of === 'skew' ? { Skew: { bias: it.bias } } : null;
}

function rollingShape(shape: Json, window: Window, fn_params: Json): Json {
  const { window_size, min_samples, weights = null, center = false } = window;
  const options = { window_size, min_periods: min_samples ?? window_size, weights, center, fn_params };
  return { RollingExpr: { function: shape, options } };
}

export function rolling(self: Expr, statistic: RollingStatistic, window: Window): Expr {
  const shape = rollingShape(variant(statistic.of), window, parametersOf(statistic));
  // Polars aborts on weights with missing values or whole numbers, and on these two statistics of no rows.
  if (window.weights) return call(shape, unless(isNull(self), 'a weighted window allows no nulls', divide(self, 1n)));
  if (statistic.of !== 'skew' && statistic.of !== 'kurtosis') return call(shape, self);
  return head(call(shape, extend(self, { value: lit(null), n: lit(1n) })), { n: length(self) });
}

/** Each row's window as a list, or null where it has too few values. */
export function windowLists(self: Expr, { window_size, min_samples, weights, center }: Window): Expr {
  const before = center ? window_size >> 1 : window_size - 1;
  const items = Array.from({ length: window_size }, (_, at) => {
    const item = shift(self, { n: lit(BigInt(before - at)), fill_value: null });
    return weights ? times(item, weights[at] ?? 1) : item;
  });
  const rows = cast(length(self), 'Int64');
  const row = minus(cast(cumulative('count')(isNull(self), { reverse: false }), 'Int64'), 1n);
  // Polars first cuts the window to the number of rows.
  const size = least([rows, lit(BigInt(window_size))]);
  const reach = center ? quotient(size, 2n) : minus(size, 1n);
  const [back, on] = [least([row, reach]), least([minus(rows, row), minus(size, reach)])];
  const window = slice(listOf(items), minus(BigInt(before), back), plus(back, on));
  const known = list.aggregate(window, count(element));
  return namedAfter(self, choose(atLeast(known, BigInt(min_samples ?? window_size)), window));
}

export function rollingPair(a: Expr, b: Expr, is_corr: boolean, window: Window & { ddof: number }): Expr {
  const { window_size, min_samples, ddof } = window;
  const corr_cov_options = { window_size, min_periods: min_samples ?? window_size, ddof };
  return call(rollingShape({ CorrCov: { corr_cov_options, is_corr } }, window, null), a, b);
}

export interface Decay {
  alpha: number;
  min_samples: number;
  ignore_nulls: boolean;
  adjust?: boolean;
  bias?: boolean;
}

export function weighted(self: Expr, of: 'mean' | 'sum' | 'std' | 'var', decay: Decay): Expr {
  const { alpha, adjust = true, bias = false, min_samples: min_periods, ignore_nulls } = decay;
  return call({ [`Ewm${variant(of)}`]: { options: { alpha, adjust, bias, min_periods, ignore_nulls } } }, self);
}

export function rollingGroups(
  { expr }: Expr,
  how: { index_column: Expr; period: string; offset: string | null; closed: Closed },
): Expr {
  const period = parseInterval(how.period);
  const offset = how.offset === null ? negated(period) : parseInterval(how.offset);
  const index_column = how.index_column.expr;
  return { expr: { Rolling: { function: expr, index_column, period, offset, closed_window: variant(how.closed) } } };
}

export interface WindowBy {
  by: Expr;
  window_size: string;
  min_samples: number;
  closed: Closed;
}

/** The values are worked out first and handed on in a list, or `a.diff()` would start afresh in each window. */
export function rollingBy(self: Expr, aggregate: Unary, { by, window_size, min_samples, closed }: WindowBy): Expr {
  // A row without a time belongs to no window, and its result is null.
  const [dated, time] = [isNotNull(by), fillNull(by, max(by))];
  const values = structFrom(choose(dated, self), (value) => [alias(value, 'value')]);
  const pairs = inOrderOf(withFields(values, [alias(time, 'by')]), time);
  const value = field(element, 'value');
  const enough = choose(atLeast(count(value), BigInt(min_samples)), aggregate(value));
  const rolled = rollingGroups(enough, {
    index_column: field(element, 'by'),
    period: window_size,
    offset: null,
    closed,
  });
  return choose(dated, unsort(explode(evaluate(implode(pairs), rolled)), time));
}

export function interpolateBy(self: Expr, { by }: { by: Expr }): Expr {
  const y = inOrderOf(self, by);
  const x = cast(physical(inOrderOf(by, by)), 'Float64');
  const knownX = choose(isNotNull(y), x);
  const [x0, y0] = [fillNullBy(knownX, 'forward'), fillNullBy(y, 'forward')];
  const slope = divide(minus(fillNullBy(y, 'backward'), y0), minus(fillNullBy(knownX, 'backward'), x0));
  return unsort(fillNull(y, plus(y0, times(slope, minus(x, x0)))), by);
}
