// Comparing values with each other, and putting one in another's place.
import { cast, isNotNull, isNull, type Expr } from '../../../polars/expr.ts';
import { implode } from '../../../polars/functions/aggregates.ts';
import { holdsLists } from '../../../polars/functions/list-arithmetic.ts';
import { runs } from '../../../polars/functions/lists.ts';
import * as values from '../../../polars/functions/values.ts';
import { interpolateBy } from '../../../polars/functions/windows.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { ABSENT, p } from '../../params.ts';
import { define, type Bound, type Vocabulary } from '../../registry.ts';
import { Dict, isExpr, SeriesValue, type Value } from '../../values.ts';
import { plain } from './entries.ts';
import { closed, no, ordered } from './params.ts';

/** A whole column of candidates becomes one list, which is the form that Polars asks for. */
async function asList(value: Value, text: 'column' | 'literal', cx: Context): Promise<Expr> {
  const expr = await cx.toExpr(value instanceof Dict ? [...(await cx.iterate(value))] : value, text);
  const isColumn = isExpr(value) || (typeof value === 'string' && text === 'column');
  const dtype =
    value instanceof SeriesValue ? (await cx.schema(value.frame))[0]?.dtype : isColumn && (await cx.dtypeOf(expr));
  return dtype && !holdsLists({ dtype }) ? implode(expr) : expr;
}

const replacing = {
  old: p.any,
  new: p.any.or(ABSENT),
  '*': p.star,
  default: p.any.or(ABSENT),
  return_dtype: p.dtype.orNone(),
};

async function replace(self: Expr, args: Bound<typeof replacing>, strict: boolean, cx: Context): Promise<Expr> {
  let pair = [args.old, args.new] as const;
  if (args.new === ABSENT) {
    if (!(args.old instanceof Dict)) throw raised('TypeError', 'Give a dict, or both the old and the new values.');
    pair = [args.old.entries().map(([old]) => old), args.old.entries().map(([, now]) => now)];
  }
  const [old, now] = [await asList(pair[0], 'literal', cx), await asList(pair[1], 'literal', cx)];
  const others = args.default === ABSENT ? undefined : await cx.toExpr(args.default);
  if (strict || others) return values.replaceStrict(self, old, now, others, args.return_dtype);
  const replaced = values.replace(self, old, now);
  return args.return_dtype ? cast(replaced, args.return_dtype) : replaced;
}

const limit = p.count.orNone();
const keepingOrder = { '*': p.star, maintain_order: no };

const missing = {
  is_null: plain('Whether the value is missing.', 'qty.is_null()', isNull),
  is_not_null: plain('Whether there is a value.', 'qty.is_not_null()', isNotNull),
  fill_null: define({
    help: 'Fills missing values with a value, or by a strategy.',
    example: 'qty.fill_null(0)',
    params: {
      value: p.literal.orNone(),
      strategy: p.choice('forward', 'backward', 'min', 'max', 'mean', 'zero', 'one').orNone(),
      limit,
    },
    lower(self, { value, strategy, limit }) {
      if (limit !== null && strategy !== 'forward' && strategy !== 'backward') {
        throw raised('ValueError', "A limit goes only with the strategy 'forward' or 'backward'.");
      }
      if (value && !strategy) return values.fillNull(self, value);
      if (strategy && !value) return values.fillNullBy(self, strategy, limit);
      throw raised('ValueError', 'fill_null takes either a value or a strategy.');
    },
  }),
  forward_fill: define({
    help: 'Fills missing values with the last value above.',
    example: 'qty.forward_fill()',
    params: { limit },
    lower: (self, { limit }) => values.fillNullBy(self, 'forward', limit),
  }),
  backward_fill: define({
    help: 'Fills missing values with the next value below.',
    example: 'qty.backward_fill()',
    params: { limit },
    lower: (self, { limit }) => values.fillNullBy(self, 'backward', limit),
  }),
  interpolate: define({
    help: 'Fills missing values from their neighbours on both sides.',
    example: 'qty.interpolate()',
    params: { method: p.choice('linear', 'nearest').or('linear') },
    lower: values.interpolate,
  }),
  interpolate_by: define({
    help: 'Fills missing values along a straight line over another column.',
    example: 'qty.interpolate_by(day).round(6)',
    params: { by: p.expr },
    lower: interpolateBy,
  }),
};

const distinct = {
  unique: define({
    help: 'Each distinct value once.',
    example: 'region.unique(maintain_order=True)',
    params: keepingOrder,
    lower: (self, { maintain_order }, cx) => values.unique(self, ordered(maintain_order, cx)),
  }),
  mode: define({
    help: 'The commonest value, or all that tie.',
    example: 'region.mode().sort()',
    params: keepingOrder,
    lower: (self, { maintain_order }, cx) => values.mode(self, ordered(maintain_order, cx)),
  }),
  value_counts: define({
    help: 'A struct of each distinct value and how often it occurs.',
    example: 'region.value_counts().sort()',
    params: { '*': p.star, sort: no, parallel: p.tuning, name: p.text.orNone(), normalize: no },
    lower: (self, { sort, name, normalize }, cx) =>
      values.valueCounts(self, { sort, normalize, name: name || (normalize ? 'proportion' : 'count') }, cx.keepOrder),
  }),
  unique_counts: plain(
    'How often each distinct value occurs, in order of first appearance.',
    'region.unique_counts()',
    values.uniqueCounts,
  ),
  arg_unique: plain('The first position of each distinct value.', 'region.arg_unique()', values.argUnique),
  is_unique: plain('Whether the value occurs only once.', 'region.is_unique()', values.isUnique),
  is_duplicated: plain('Whether the value occurs more than once.', 'region.is_duplicated()', values.isDuplicated),
  is_first_distinct: plain(
    'Whether no earlier row has this value.',
    'region.is_first_distinct()',
    values.isFirstDistinct,
    'is_first',
  ),
  is_last_distinct: plain(
    'Whether no later row has this value.',
    'region.is_last_distinct()',
    values.isLastDistinct,
    'is_last',
  ),
  rle: plain('The length and value of each run of equal values.', 'paid.rle()', runs),
  rle_id: plain('A number for each run of equal values, from 0.', 'paid.rle_id()', values.runId),
  peak_min: plain('Whether the value is below both neighbours.', 'price.peak_min()', values.peakMin),
  peak_max: plain('Whether the value is above both neighbours.', 'price.peak_max()', values.peakMax),
};

export const valueMethods: Vocabulary = {
  name: 'values',
  entries: {
    Expr: {
      ...missing,
      ...distinct,
      is_in: define({
        help: 'Whether the value is one of these.',
        example: 'qty.is_in([1, 2, 3])',
        params: { other: p.any, '*': p.star, nulls_equal: no },
        lower: async (self, { other, nulls_equal }, cx) =>
          values.isIn(self, await asList(other, 'column', cx), nulls_equal),
      }),
      is_between: define({
        help: 'Whether the value lies between two bounds. Plain text names a column.',
        example: 'price.is_between(2, 10, closed="left")',
        params: { lower_bound: p.expr.was('start'), upper_bound: p.expr.was('end'), closed: closed.or('both') },
        lower: values.isBetween,
      }),
      replace: define({
        help: 'Swaps some values for others of the same type, and keeps the rest.',
        example: 'region.replace({"north": "N"})',
        params: replacing,
        lower(self, args, cx) {
          if (args.default !== ABSENT)
            cx.notice({ kind: 'older-spelling', old: 'replace(default=…)', now: 'replace_strict' });
          return replace(self, args, false, cx);
        },
      }),
      replace_strict: define({
        help: 'Maps every value to a new one; a value left out takes `default`, or is an error.',
        example: 'region.replace_strict({"north": 1}, default=0)',
        params: replacing,
        lower: (self, args, cx) => replace(self, args, true, cx),
      }),
      map_dict: define({
        help: 'Maps values through a dict; those left out become `default`.',
        example: 'region.map_dict({"north": 1})',
        now: 'replace_strict',
        params: { remapping: p.any, '*': p.star, default: p.any.or(null), return_dtype: p.dtype.orNone() },
        lower: (self, args, cx) => replace(self, { ...args, old: args.remapping, new: ABSENT }, true, cx),
      }),
    },
  },
};
