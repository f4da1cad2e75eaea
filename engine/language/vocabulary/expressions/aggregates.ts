import * as of from '../../../polars/functions/aggregates.ts';
import { p } from '../../params.ts';
import { define, defineFunction, type Vocabulary } from '../../registry.ts';
import { NUMBERS, plain, suiting } from './entries.ts';
import { ddof, finite, interpolation, no, yes } from './params.ts';
import { eagerly } from './immediate.ts';

const skippingNulls = { '*': p.star, ignore_nulls: yes.was('drop_nulls') };
const keepingNulls = { '*': p.star, ignore_nulls: no };

const ofNumbers = suiting(NUMBERS, {
  product: plain('All the values multiplied.', 'qty.product()', of.product),
  nan_min: plain('The least value, or NaN if there is one.', 'price.nan_min()', of.nanMin),
  nan_max: plain('The greatest value, or NaN if there is one.', 'price.nan_max()', of.nanMax),
  std: define({ help: 'The standard deviation.', example: 'price.std().round(6)', params: { ddof }, lower: of.std }),
  var: define({ help: 'The variance.', example: 'price.var(ddof=0).round(6)', params: { ddof }, lower: of.variance }),
  quantile: define({
    help: 'The value that this share of the values lies below.',
    example: 'price.quantile(0.25, "linear")',
    params: { quantile: p.expr, interpolation },
    lower: of.quantile,
  }),
  skew: define({
    help: 'How lopsided the values are.',
    example: 'price.skew().round(6)',
    params: { '*': p.star, bias: yes },
    lower: of.skew,
  }),
  kurtosis: define({
    help: 'How heavy the tails of the values are.',
    example: 'price.kurtosis().round(6)',
    params: { '*': p.star, fisher: yes, bias: yes },
    lower: of.kurtosis,
  }),
  entropy: define({
    help: 'The entropy of the values, taken as probabilities.',
    example: 'price.entropy(2).round(6)',
    params: { base: finite.or(Math.E), '*': p.star, normalize: yes },
    lower: of.entropy,
  }),
  dot: define({
    help: 'The sum of the products with another column.',
    example: 'qty.dot(price)',
    params: { other: p.expr },
    lower: of.dot,
  }),
});

export const aggregates: Vocabulary = {
  name: 'aggregates',
  entries: {
    Expr: {
      ...ofNumbers,
      sum: plain('The total.', 'qty.sum()', of.sum),
      mean: plain('The average.', 'price.mean()', of.mean),
      median: plain('The middle value.', 'price.median()', of.median),
      min: plain('The least value.', 'price.min()', of.min),
      max: plain('The greatest value.', 'day.max()', of.max),
      count: plain('The number of values that are not missing.', 'qty.count()', of.count),
      len: plain('The number of values, missing ones included.', 'qty.len()', of.length),
      null_count: plain('The number of missing values.', 'qty.null_count()', of.nullCount),
      has_nulls: plain('Whether any value is missing.', 'qty.has_nulls()', of.hasNulls),
      n_unique: plain('The number of distinct values; missing counts as one.', 'region.n_unique()', of.distinctCount),
      approx_n_unique: plain(
        'The number of distinct values, which is exact here and an estimate in Python.',
        'region.approx_n_unique()',
        of.distinctCount,
      ),
      arg_min: plain('The position of the least value.', 'price.arg_min()', of.argMin),
      arg_max: plain('The position of the greatest value.', 'price.arg_max()', of.argMax),
      min_by: define({
        help: 'The value in the row where another column is least.',
        example: 'name.min_by(price)',
        params: { by: p.expr },
        lower: of.minBy,
      }),
      max_by: define({
        help: 'The value in the row where another column is greatest.',
        example: 'name.max_by(price)',
        params: { by: p.expr },
        lower: of.maxBy,
      }),
      first: define({ help: 'The first value.', example: 'name.first()', params: keepingNulls, lower: of.first }),
      last: define({ help: 'The last value.', example: 'name.last()', params: keepingNulls, lower: of.last }),
      item: define({
        help: 'The only value; more than one is an error.',
        example: 'name.head(1).item()',
        params: { '*': p.star, allow_empty: no },
        lower: of.item,
      }),
      any: define({ help: 'Whether any value is true.', example: 'paid.any()', params: skippingNulls, lower: of.any }),
      all: define({
        help: 'Whether every value is true.',
        example: 'paid.all()',
        params: skippingNulls,
        lower: of.all,
      }),
      is_empty: define({
        help: 'Whether there are no values.',
        example: 'qty.filter(qty > 100).is_empty()',
        params: keepingNulls,
        lower: of.isEmpty,
      }),
      implode: define({
        help: 'All the values as one list, in order.',
        example: 'qty.implode()',
        params: { '*': p.star, maintain_order: yes },
        lower: of.implode,
      }),
      agg_groups: plain(
        'The row numbers of each group.',
        'name.agg_groups().over(region, mapping_strategy="join")',
        of.groups,
      ),
    },
    pl: {
      corr: defineFunction({
        help: 'The correlation of two columns.',
        example: 'pl.corr("qty", "price").round(6)',
        params: {
          a: p.expr,
          b: p.expr,
          '*': p.star,
          method: p.choice('pearson', 'spearman').or('pearson'),
          // It cancels out of a correlation.
          ddof: p.tuning,
          propagate_nans: no,
          eager: no,
        },
        lower: ({ a, b, method, propagate_nans, eager }, cx) =>
          eagerly(method === 'pearson' ? of.pearson(a, b) : of.spearman(a, b, propagate_nans), eager, cx),
      }),
      cov: defineFunction({
        help: 'The covariance of two columns.',
        example: 'pl.cov("qty", "price").round(6)',
        params: { a: p.expr, b: p.expr, '*': p.star, ddof, eager: no },
        lower: ({ a, b, ddof, eager }, cx) => eagerly(of.covariance(a, b, ddof), eager, cx),
      }),
      pearson_corr: defineFunction({
        help: 'The correlation of two columns.',
        example: 'pl.pearson_corr("qty", "price").round(6)',
        now: 'corr',
        params: { a: p.expr, b: p.expr },
        lower: ({ a, b }) => of.pearson(a, b),
      }),
    },
  },
};
