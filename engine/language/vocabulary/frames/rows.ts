// Choosing rows.
import { binary, col, lit, type Expr } from '../../../polars/expr.ts';
import { concat, filter, select, slice, withRowIndex, type Frame } from '../../../polars/frame.ts';
import { distinct, drop } from '../../../polars/frames/verbs.ts';
import { hiddenName } from '../../../polars/plan-tree.ts';
import { byName } from '../../../polars/selector.ts';
import { frameOf } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { p, Param } from '../../params.ts';
import type { Bound, Vocabulary } from '../../registry.ts';
import { FrameValue, itemsOf, SeriesValue, type Value } from '../../values.ts';
import { collected, keepsOrder } from './eager.ts';
import { allOf, everything, method, on, valueError, verb } from './method.ts';

/** The name of a column that numbers rows for the length of one method. */
export const ROW = hiddenName('numbered row');

export const numbered = (frame: Frame): Frame => withRowIndex(frame, ROW);
export const unnumbered = (frame: Frame): Frame => drop(frame, byName([ROW]));

/** Conditions, of which a list of True and False is one. */
const predicates = p.rest(
  p.list(
    new Param<Expr[]>('a condition', async (value, cx) => {
      const mask = itemsOf(value);
      if (!mask?.length || !mask.every((item) => typeof item === 'boolean' || item === null))
        return p.exprs.read(value, cx);
      return [await cx.toExpr(new SeriesValue(frameOf([{ name: '', values: mask, dtype: 'Boolean' }]), ''))];
    }),
  ),
);

const conditions = { predicates, constraints: p.keywords(p.literal) };

const condition = ({ predicates, constraints }: Bound<typeof conditions>): Expr =>
  allOf([...predicates.flat(), ...constraints.map(([name, value]) => binary(col(name), 'Eq', value))]);

export const head = async (frame: Frame, n: number, cx: Context): Promise<Frame> =>
  slice(frame, 0, n < 0 ? Math.max(0, (await cx.countRows(frame)) + n) : n);

export const tail = (frame: Frame, n: number): Frame => (n < 0 ? slice(frame, -n) : slice(frame, -n || 0, n));

export async function part(frame: Frame, offset: number, length: number | null, cx: Context): Promise<Frame> {
  const count = length !== null && length < 0 ? Math.max(0, (await cx.countRows(frame)) - offset + length) : length;
  return slice(frame, offset, count ?? undefined);
}

export const gather = async (frame: Frame, positions: Value, cx: Context): Promise<Frame> =>
  select(frame, [await on(cx, everything, 'gather', [positions])]);

export function everyNth(frame: Frame, n: number, offset: number): Frame {
  if (n < 1) throw valueError('The step must be 1 or more.');
  const isKept = binary(binary(col(ROW), 'Modulus', lit(BigInt(n))), 'Eq', lit(0n));
  return unnumbered(filter(numbered(slice(frame, offset)), isKept));
}

export async function cleared(frame: Frame, n: number, cx: Context): Promise<Frame> {
  const empty = slice(frame, 0, 0);
  if (n === 0) return empty;
  cx.spend(n);
  const blank = frameOf([{ name: ROW, values: Array<null>(n).fill(null) }]);
  return unnumbered(concat([empty, blank], { diagonal: true }));
}

const firstRows = verb({
  help: 'The first rows, or with a negative n all but the last.',
  example: 'other.head(1)',
  params: { n: p.int.or(5n) },
  lower: (frame, { n }, cx) => head(frame, n, cx),
});

export const rows: Vocabulary = {
  name: 'table-rows',
  entries: {
    Frame: {
      filter: verb({
        help: 'Keeps the rows where every condition is true.',
        example: 'df.filter(pl.col("qty") > 1, paid=True).select("name")',
        params: conditions,
        lower: (frame, args) =>
          args.predicates.flat().length + args.constraints.length > 0 ? filter(frame, condition(args)) : frame,
      }),
      remove: verb({
        help: 'Removes the rows where every condition is true.',
        example: 'df.remove(pl.col("qty") > 2).select("name", "qty")',
        params: conditions,
        lower: (frame, args) => filter(frame, binary(condition(args), 'NotEqValidity', lit(true))),
      }),
      head: firstRows,
      limit: { ...firstRows, example: 'other.limit(1)' },
      tail: verb({
        help: 'The last rows, or with a negative n all but the first.',
        example: 'other.tail(1)',
        params: { n: p.int.or(5n) },
        lower: (frame, { n }) => tail(frame, n),
      }),
      first: verb({ help: 'The first row.', example: 'other.lazy().first()', lower: (frame) => slice(frame, 0, 1) }),
      last: verb({ help: 'The last row.', example: 'other.lazy().last()', lower: (frame) => tail(frame, 1) }),
      fetch: method({
        help: 'The first rows of the result.',
        example: 'other.lazy().fetch(1)',
        now: 'head(n).collect()',
        params: { n_rows: p.count.or(500n) },
        lower: ({ frame }, { n_rows }, cx) => collected(slice(frame, 0, n_rows), cx),
      }),
      slice: verb({
        help: 'A run of rows. A negative offset counts from the end.',
        example: 'df.slice(1, 2).select("name")',
        params: { offset: p.int, length: p.int.orNone() },
        lower: (frame, { offset, length }, cx) => part(frame, offset, length, cx),
      }),
      gather: verb({
        help: 'The rows at these positions.',
        example: 'df.gather([2, 0]).select("name")',
        params: { indices: p.any, '*': p.star, null_on_oob: p.bool.or(false) },
        async lower(frame, { indices, null_on_oob }, cx) {
          const positions = indices instanceof FrameValue ? await cx.method(indices, 'to_series') : indices;
          return select(frame, [await on(cx, everything, 'gather', [positions], { null_on_oob })]);
        },
      }),
      gather_every: verb({
        help: 'Every nth row.',
        example: 'df.gather_every(2).select("name")',
        was: ['take_every'],
        params: { n: p.count, offset: p.count.or(0n) },
        lower: (frame, { n, offset }) => everyNth(frame, n, offset),
      }),
      unique: verb({
        help: 'Removes repeated rows, judged by all columns or by a subset.',
        example: 'df.unique("region", keep="last", maintain_order=True).select("name", "region")',
        was: ['distinct', 'drop_duplicates'],
        params: {
          subset: p.exprs.orNone(),
          '*': p.star,
          keep: p.choice('first', 'last', 'any', 'none').or('any'),
          maintain_order: p.bool.or(false),
        },
        lower(frame, { subset, keep, maintain_order }, cx) {
          const ordered = maintain_order || keepsOrder(cx, frame);
          return distinct(frame, { subset, keep: ordered && keep === 'any' ? 'first' : keep, ordered });
        },
      }),
      clear: verb({
        help: 'The same columns, with no rows or with n rows of nulls.',
        example: 'other.clear(1)',
        params: { n: p.count.or(0n) },
        lower: (frame, { n }, cx) => cleared(frame, n, cx),
      }),
    },
  },
};
