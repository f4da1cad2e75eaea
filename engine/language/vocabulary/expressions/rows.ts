// Picking and repeating rows.
import { lit, type Expr } from '../../../polars/expr.ts';
import * as rows from '../../../polars/functions/rows.ts';
import { seriesLit } from '../../../polars/inline.ts';
import { frameOf } from '../../columns.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { define, defineFunction, type Bound, type Vocabulary } from '../../registry.ts';
import { plain } from './entries.ts';
import { conjunction, no, predicates, seed, size, yes } from './params.ts';
import { eagerly } from './immediate.ts';

/** A list is a column of its own, not one value. */
export const asColumn = p.list(p.any).map((values) => seriesLit(frameOf([{ name: '', values }])));
export const positions = p.list(p.bigint).map((values) => seriesLit(frameOf([{ name: '', values, dtype: 'Int64' }])));
export const exploding = { '*': p.star, empty_as_null: yes, keep_nulls: yes };

export const sampling = {
  n: p.expr.orNone(),
  '*': p.star,
  fraction: p.expr.orNone().was('frac'),
  with_replacement: no,
  shuffle: p.bool.orNone(),
  seed,
};

export function sample(self: Expr, { n, fraction, with_replacement, shuffle, seed }: Bound<typeof sampling>): Expr {
  if (n && fraction) throw raised('ValueError', 'Give n or fraction, not both.');
  return rows.sample(self, {
    size: n ?? fraction ?? lit(1n),
    is_fraction: fraction !== null,
    with_replacement,
    shuffle,
    seed,
  });
}

const some = { n: size.or(10n) };

const picking = {
  head: define({ help: 'The first n values.', example: 'name.head(2)', params: some, lower: rows.head }),
  limit: define({ help: 'The same as `head`.', example: 'name.limit(2)', params: some, lower: rows.head }),
  tail: define({ help: 'The last n values.', example: 'name.tail(2)', params: some, lower: rows.tail }),
  slice: define({
    help: 'A run of values; a negative offset counts from the end.',
    example: 'name.slice(1, 2)',
    params: { offset: p.literal, length: p.literal.or(null) },
    lower: rows.slice,
  }),
  filter: define({
    help: 'The values in the rows where every condition holds.',
    example: 'price.filter(paid).sum()',
    was: ['where'],
    params: predicates,
    lower: (self, args) => rows.filter(self, conjunction(args)),
  }),
  gather: define({
    help: 'The values at these positions.',
    example: 'name.gather([0, -1])',
    was: ['take'],
    params: { indices: p.either(positions, p.expr), '*': p.star, null_on_oob: no },
    lower: (self, { indices, null_on_oob }) => rows.gather(self, indices, null_on_oob),
  }),
  get: define({
    help: 'The one value at a position.',
    example: 'name.get(price.arg_max())',
    params: { index: p.expr, '*': p.star, null_on_oob: no },
    lower: (self, { index, null_on_oob }) => rows.get(self, index, null_on_oob),
  }),
  gather_every: define({
    help: 'Every nth value.',
    example: 'name.gather_every(2)',
    was: ['take_every'],
    params: { n: p.count, offset: p.count.or(0n) },
    lower: rows.gatherEvery,
  }),
  sample: define({
    help: 'Some values, at random.',
    example: 'name.sample(2, seed=1).len()',
    params: sampling,
    lower: sample,
  }),
  drop_nulls: plain('The values that are not missing.', 'qty.drop_nulls()', rows.dropNulls),
  drop_nans: plain('The values that are not NaN.', '(price - 5).sqrt().drop_nans()', rows.dropNans),
  arg_true: plain('The positions of the true values.', 'paid.arg_true()', rows.argTrue),
  index_of: define({
    help: 'The first position of a value.',
    example: 'qty.index_of(None)',
    params: { element: p.literal },
    lower: rows.indexOf,
  }),
};

const growing = {
  append: define({
    help: 'These values, followed by those of another expression.',
    example: 'price.head(1).append(qty.last())',
    params: { other: p.expr, '*': p.star, upcast: yes },
    lower: rows.append,
  }),
  extend_constant: define({
    help: 'These values, followed by n copies of one more.',
    example: 'qty.extend_constant(0, 2)',
    params: { value: p.literal, n: size },
    lower: rows.extend,
  }),
  repeat_by: define({
    help: 'A list that repeats each value.',
    example: 'region.repeat_by(2)',
    params: { by: p.expr },
    lower: rows.repeatBy,
  }),
  explode: define({
    help: 'One row for each item of each list.',
    example: 'tags.explode(empty_as_null=False)',
    was: ['flatten'],
    params: exploding,
    lower: rows.explode,
  }),
  reshape: define({
    help: 'The values as arrays; one size may be -1, to be worked out.',
    example: 'price.reshape((-1, 2))',
    params: { dimensions: p.list(p.int).map((sizes) => (sizes.length > 0 ? sizes : undefined)) },
    lower: rows.reshape,
  }),
};

export const rowMethods: Vocabulary = {
  name: 'picking',
  entries: {
    Expr: { ...picking, ...growing },
    pl: {
      arg_where: defineFunction({
        help: 'The positions where a condition holds.',
        example: 'pl.arg_where(pl.col("price") > 5)',
        params: { condition: p.expr, '*': p.star, eager: no },
        lower: ({ condition, eager }, cx) => eagerly(rows.argTrue(condition), eager, cx),
      }),
    },
  },
};
