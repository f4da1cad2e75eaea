import { kindOf } from '../../../model/dtype.ts';
import { lit, type Expr } from '../../../polars/expr.ts';
import * as of from '../../../polars/functions/aggregates.ts';
import { isPositive, parseInterval } from '../../../polars/functions/interval.ts';
import type { Unary } from '../../../polars/functions/shapes.ts';
import {
  rolling,
  rollingBy,
  rollingPair,
  type RollingStatistic,
  type Window,
  type WindowBy,
} from '../../../polars/functions/windows.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { define, defineFunction, type Entry, type Vocabulary } from '../../registry.ts';
import { NUMBERS, suiting } from './entries.ts';
import { closed, ddof, finite, interpolation, interval, no, rankMethod, seed, yes } from './params.ts';

const window_size = p.count;
const weights = p.list(finite).orNone();
const min_samples = p.count.orNone().was('min_periods');
const placing = { '*': p.star, min_samples, center: no };
const byRows = { window_size, weights, ...placing };

function rollingRows(self: Expr, statistic: RollingStatistic, window: Window): Expr {
  if (window.weights && window.weights.length !== window.window_size) {
    throw raised('ValueError', `Give one weight for each of the window's ${window.window_size} rows.`);
  }
  return rolling(self, statistic, window);
}

async function rollingTime(self: Expr, aggregate: Unary, window: WindowBy, cx: Context): Promise<Expr> {
  const size = parseInterval(window.window_size);
  if (!isPositive(size)) throw raised('InvalidOperationError', 'The window_size must be above zero.');
  const dtype = await cx.dtypeOf(window.by);
  if (dtype && size.parsed_int !== (kindOf(dtype) === 'integer')) {
    throw raised(
      'InvalidOperationError',
      "A window_size such as '2i' goes with whole numbers, and one such as '2d' with dates.",
    );
  }
  return rollingBy(self, aggregate, window);
}

const byTime = (least: bigint) => ({
  by: p.expr,
  window_size: interval,
  '*': p.star,
  min_samples: p.count.or(least).was('min_periods'),
  closed: closed.or('right'),
});

const about = (name: string, what: string, more = '') => ({
  rows: {
    help: `The ${what} of a moving window of rows.`,
    example: `price.rolling_${name}(${more}window_size=3).round(6)`,
  },
  time: {
    help: `The ${what} of a moving window along another column, such as the last 30 days.`,
    example: `price.rolling_${name}_by(day, ${more}window_size="30d").round(6)`,
  },
});

function simple(name: string, what: string, statistic: RollingStatistic, aggregate: (self: Expr) => Expr) {
  const { rows, time } = about(name, what);
  return {
    [`rolling_${name}`]: define({
      ...rows,
      params: byRows,
      lower: (self, window) => rollingRows(self, statistic, window),
    }),
    [`rolling_${name}_by`]: define({
      ...time,
      params: byTime(name === 'sum' ? 0n : 1n),
      lower: (self, window, cx) => rollingTime(self, aggregate, window, cx),
    }),
  };
}

function spread(name: 'std' | 'var', what: string, aggregate: typeof of.std) {
  const { rows, time } = about(name, what);
  return {
    [`rolling_${name}`]: define({
      ...rows,
      params: { ...byRows, ddof },
      lower: (self, args) => rollingRows(self, { of: name, ddof: args.ddof }, args),
    }),
    [`rolling_${name}_by`]: define({
      ...time,
      params: { ...byTime(1n), ddof },
      lower: (self, args, cx) => rollingTime(self, (values) => aggregate(values, args), args, cx),
    }),
  };
}

const paired = (name: 'corr' | 'cov', what: string): Entry =>
  defineFunction({
    help: `The ${what} of two columns over a moving window of rows.`,
    example: `pl.rolling_${name}("price", pl.col("price") ** 2, window_size=3).round(6)`,
    params: { a: p.expr, b: p.expr, '*': p.star, window_size, min_samples, ddof },
    lower: (args) => rollingPair(args.a, args.b, name === 'corr', args),
  });

const quantiles = about('quantile', 'quantile', 'quantile=0.25, ');

export const rollingMethods: Vocabulary = {
  name: 'rolling',
  entries: {
    Expr: suiting(NUMBERS, {
      ...simple('sum', 'total', { of: 'sum' }, of.sum),
      ...simple('mean', 'average', { of: 'mean' }, of.mean),
      ...simple('min', 'least value', { of: 'min' }, of.nanMin),
      ...simple('max', 'greatest value', { of: 'max' }, of.nanMax),
      ...simple('median', 'middle value', { of: 'quantile', quantile: 0.5, interpolation: 'linear' }, of.median),
      ...spread('std', 'standard deviation', of.std),
      ...spread('var', 'variance', of.variance),
      rolling_quantile: define({
        ...quantiles.rows,
        params: { quantile: finite, interpolation, ...byRows, window_size: window_size.or(2n) },
        lower: (self, args) => rollingRows(self, { of: 'quantile', ...args }, args),
      }),
      rolling_quantile_by: define({
        ...quantiles.time,
        params: { ...byTime(1n), quantile: finite, interpolation },
        lower: (self, args, cx) =>
          rollingTime(self, (values) => of.quantile(values, { ...args, quantile: lit(args.quantile) }), args, cx),
      }),
      rolling_rank: define({
        ...about('rank', "last value's rank among those").rows,
        params: { window_size, method: rankMethod, ...placing, seed },
        lower: (self, args) => rollingRows(self, { of: 'rank', ...args }, args),
      }),
      rolling_skew: define({
        ...about('skew', 'skew').rows,
        params: { window_size, ...placing, bias: yes },
        lower: (self, args) => rollingRows(self, { of: 'skew', ...args }, args),
      }),
      rolling_kurtosis: define({
        ...about('kurtosis', 'kurtosis').rows,
        params: { window_size, ...placing, fisher: yes, bias: yes },
        lower: (self, args) => rollingRows(self, { of: 'kurtosis', ...args }, args),
      }),
    }),
    pl: { rolling_corr: paired('corr', 'correlation'), rolling_cov: paired('cov', 'covariance') },
  },
};
