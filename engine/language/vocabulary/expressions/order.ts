import { namedAfter } from '../../../polars/functions/names.ts';
import * as rows from '../../../polars/functions/rows.ts';
import { p } from '../../params.ts';
import { define, defineFunction, type Vocabulary } from '../../registry.ts';
import { plain } from './entries.ts';
import { flags, keysOf, no, order, rankMethod, seed, size, sorting } from './params.ts';
import { asColumn } from './rows.ts';

const k = size.or(5n);

const extreme = (word: string, name: string, descending: boolean) => ({
  [name]: define({
    help: `The k ${word} values.`,
    example: `price.${name}(2)`,
    params: { k },
    lower: (self, { k }) => rows.extremes(self, k, descending),
  }),
  [`${name}_by`]: define({
    help: `The values in the k rows where other columns are ${word}.`,
    example: `name.${name}_by(price, 2)`,
    params: { by: p.exprs, k, '*': p.star, reverse: flags.was('descending') },
    lower(self, { by, k, reverse }) {
      const keys = keysOf(by, { descending: reverse, nulls_last: true });
      return rows.head(rows.sortBy(self, { ...keys, descending: keys.descending.map((flip) => flip !== descending) }), {
        n: k,
      });
    },
  }),
});

const ordering = {
  sort: define({
    help: 'Sorts this column alone, apart from its rows.',
    example: 'price.sort(descending=True)',
    params: { ...order, descending: no.was('reverse') },
    lower: rows.sort,
  }),
  sort_by: define({
    help: 'Sorts this column by others.',
    example: 'name.sort_by(region, price, descending=[False, True])',
    params: { by: p.exprs, more_by: p.restExprs, ...sorting },
    lower: (self, args) => rows.sortBy(self, keysOf([...args.by, ...args.more_by], args)),
  }),
  arg_sort: define({
    help: 'The positions that would sort the column.',
    example: 'price.arg_sort()',
    was: ['argsort'],
    params: order,
    lower: rows.argSort,
  }),
  is_sorted: define({
    help: 'Whether the values are in order.',
    example: 'day.is_sorted()',
    params: { '*': p.star, descending: p.bool.orNone().or(false), nulls_last: p.bool.orNone().or(false) },
    lower: rows.isSorted,
  }),
  set_sorted: define({
    help: 'Promises that the values are in order, unchecked.',
    example: 'day.set_sorted()',
    params: order,
    lower: rows.setSorted,
  }),
  search_sorted: define({
    help: 'Where a value would go in a sorted column.',
    example: 'price.sort().search_sorted([1, 10])',
    params: {
      element: p.either(asColumn, p.literal),
      side: p.choice('any', 'left', 'right').or('any'),
      '*': p.star,
      descending: no,
    },
    lower: (self, { element, side, descending }) =>
      rows.searchSorted(self, element, side === 'right' ? side : 'left', descending),
  }),
  rank: define({
    help: 'The place of each value in order, from 1; `method` settles ties.',
    example: 'price.rank("dense", descending=True)',
    params: { method: rankMethod, '*': p.star, descending: no.was('reverse'), seed },
    lower: (self, { method, descending, seed }) => rows.rank(self, method, descending, seed),
  }),
  reverse: plain('The values from last to first.', 'name.reverse()', rows.reverse),
  shuffle: define({
    help: 'The values in a random order.',
    example: 'qty.shuffle(seed=1).sort()',
    params: { seed },
    lower: (self, { seed }) => rows.shuffle(self, seed),
  }),
  ...extreme('greatest', 'top_k', true),
  ...extreme('least', 'bottom_k', false),
};

export const orderMethods: Vocabulary = {
  name: 'sorting',
  entries: {
    Expr: ordering,
    pl: {
      arg_sort_by: defineFunction({
        help: 'The positions that would sort the table by these columns.',
        example: 'pl.arg_sort_by("region", "price")',
        was: ['argsort_by'],
        params: { exprs: p.exprs, more_exprs: p.restExprs, ...sorting },
        lower(args) {
          const keys = keysOf([...args.exprs, ...args.more_exprs], args);
          return namedAfter(keys.by[0] ?? rows.rowIndex, rows.sortBy(rows.rowIndex, keys));
        },
      }),
    },
  },
};
