import { randomInt } from 'node:crypto';
import type { Expr } from '../../../polars/expr.ts';
import { select, slice, sort, type Frame, type SortKey } from '../../../polars/frame.ts';
import { markSorted } from '../../../polars/frames/verbs.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import type { Vocabulary } from '../../registry.ts';
import { flags, keysOf, seed, sorting } from '../expressions/params.ts';
import { areEqual } from './compare.ts';
import { everything, method, namesOf, on, valueError, verb } from './method.ts';

function sortKeys(by: readonly Expr[], given: Parameters<typeof keysOf>[1]): SortKey[] {
  const { descending, nulls_last } = keysOf(by, given);
  return by.map((key, at) => ({ by: key, descending: descending[at] === true, nullsLast: nulls_last[at] === true }));
}

const extremes = (help: string, example: string, largest: boolean) =>
  verb({
    help,
    example,
    params: { k: p.count, '*': p.star, by: p.exprs, reverse: flags.was('descending') },
    lower(frame, { k, by, reverse }) {
      const descending = Array.isArray(reverse) ? reverse.map((flipped) => flipped !== largest) : reverse !== largest;
      return slice(sort(frame, sortKeys(by, { descending, nulls_last: true })), 0, k);
    },
  });

export const reversed = async (frame: Frame, cx: Context): Promise<Frame> =>
  select(frame, [await on(cx, everything, 'reverse')]);

export const order: Vocabulary = {
  name: 'table-order',
  entries: {
    Frame: {
      sort: verb({
        help: 'Sorts the rows. Ties keep their order.',
        example: 'df.sort("region", "price", descending=[False, True]).select("region", "price")',
        params: {
          by: p.exprs,
          more_by: p.restExprs,
          ...sorting,
        },
        lower: (frame, args) => sort(frame, sortKeys([...args.by, ...args.more_by], args)),
      }),
      top_k: extremes('The k rows with the largest values.', 'df.top_k(2, by="price").select("price")', true),
      bottom_k: extremes('The k rows with the smallest values.', 'df.bottom_k(2, by="price").select("price")', false),
      reverse: verb({
        help: 'The rows from last to first.',
        example: 'other.reverse()',
        lower: (frame, _, cx) => reversed(frame, cx),
      }),
      shift: verb({
        help: 'Moves every column down by n rows, or up if n is negative.',
        example: 'df.select("price").shift(1, fill_value=0)',
        params: { n: p.any.or(1n).was('periods'), '*': p.star, fill_value: p.any.or(null) },
        lower: async (frame, { n, fill_value }, cx) =>
          select(frame, [await on(cx, everything, 'shift', [n], { fill_value })]),
      }),
      is_sorted: method({
        help: 'Whether the rows are in order by these columns.',
        example: 'df.is_sorted("day")',
        params: { by: p.exprs, more_by: p.restExprs, descending: flags, nulls_last: flags },
        lower: ({ frame }, args, cx) =>
          areEqual(frame, sort(frame, sortKeys([...args.by, ...args.more_by], args)), true, cx),
      }),
      set_sorted: verb({
        help: 'Tells Polars that a column is sorted, which it does not check.',
        example: 'other.set_sorted("since")',
        params: {
          column: p.many(p.text),
          more_columns: p.rest(p.many(p.text)),
          descending: p.bool.or(false),
          nulls_last: p.bool.or(false),
        },
        lower: (frame, { column, more_columns, descending, nulls_last }) =>
          markSorted(
            frame,
            [...column, ...more_columns].map((name) => ({ column: name, descending, nulls_last })),
          ),
      }),
      sample: verb({
        help: 'Rows at random: a number of them, or a fraction.',
        example: 'df.sample(2, seed=1).height',
        params: {
          n: p.count.map(BigInt).orNone(),
          '*': p.star,
          fraction: p.float.orNone().was('frac'),
          with_replacement: p.bool.or(false),
          shuffle: p.bool.orNone(),
          seed,
        },
        async lower(frame, { n, fraction, with_replacement, shuffle, seed }, cx) {
          if (n !== null && fraction !== null) throw valueError('Give either “n” or “fraction”, not both.');
          if ((await namesOf(frame, cx)).length === 0) return frame;
          // With one seed, the same rows are drawn from every column.
          const options = {
            fraction,
            with_replacement,
            seed: seed ?? BigInt(randomInt(2 ** 40)),
          };
          const count = fraction === null ? (n ?? 1n) : null;
          return select(frame, [
            await on(cx, everything, 'sample', [count], shuffle === null ? options : { ...options, shuffle }),
          ]);
        },
      }),
    },
  },
};
