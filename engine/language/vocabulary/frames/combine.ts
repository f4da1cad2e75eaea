// Tables on top of, and beside, each other.
import { alias, col, type Expr } from '../../../polars/expr.ts';
import { concat, select, sort, type Frame } from '../../../polars/frame.ts';
import { join } from '../../../polars/frames/joins.ts';
import { beside } from '../../../polars/frames/verbs.ts';
import { positionOf } from '../../builtins/sequences.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { defineFunction, type Vocabulary } from '../../registry.ts';
import { FrameValue, isExpr, SeriesValue, type Value } from '../../values.ts';
import { frameOrSeries, series, tuning } from './arguments.ts';
import { like } from './eager.ts';
import { ascending, method, namesOf, on, replaceFrame, seriesOf, valueError, verb } from './method.ts';

/** Joins on the columns that all have. */
async function aligned(frames: Frame[], how: 'full' | 'inner' | 'left' | 'right', cx: Context): Promise<Frame> {
  const names = await Promise.all(frames.map((frame) => namesOf(frame, cx)));
  const all = [...new Set(names.flat())];
  const shared = all.filter((name) => names.every((own) => own.includes(name)));
  if (shared.length === 0) throw raised('InvalidOperationError', 'Tables can be aligned only if they share a column.');
  const options = {
    how,
    leftOn: shared.map(col),
    rightOn: shared.map(col),
    coalesce: true,
    order: 'right_left',
  } as const;
  const joined = frames.reduce((left, right) => join(left, right, options));
  return select(sort(joined, shared.map(col).map(ascending)), all.map(col));
}

/** A table with no columns takes no part. */
async function withColumnsOnly(frames: Frame[], cx: Context): Promise<Frame[]> {
  const widths = await Promise.all(frames.map(async (frame) => (await cx.schema(frame)).length));
  return widths.some(Boolean) ? frames.filter((_, at) => widths[at]) : frames.slice(0, 1);
}

const stacked = async (frames: Frame[], cx: Context): Promise<Frame> => concat(await withColumnsOnly(frames, cx));

export async function appended(parts: readonly SeriesValue[], name: string, cx: Context): Promise<SeriesValue> {
  return seriesOf(concat(parts.map((part) => select(part.frame, [alias(col(part.name), name)]))), cx);
}

async function concatOthers(items: readonly Value[], cx: Context): Promise<Value> {
  const [first, ...rest] = items;
  if (first instanceof SeriesValue && rest.every((item) => item instanceof SeriesValue)) {
    return appended([first, ...rest], first.name, cx);
  }
  if (!isExpr(first)) throw raised('TypeError', 'pl.concat takes a list of tables, of series or of expressions.');
  let whole: Expr = first;
  for (const item of rest) whole = await on(cx, whole, 'append', [item]);
  return whole;
}

const HOWS = [
  ...(['vertical', 'vertical_relaxed', 'diagonal', 'diagonal_relaxed', 'horizontal', 'horizontal_extend'] as const),
  ...(['align', 'align_full', 'align_inner', 'align_left', 'align_right'] as const),
];
const ALIGNED = {
  align: 'full',
  align_full: 'full',
  align_inner: 'inner',
  align_left: 'left',
  align_right: 'right',
} as const;

/** `column` takes the place of `replaced` columns, from position `at`. */
async function spliced(frame: Frame, at: number, replaced: number, column: SeriesValue | Expr, cx: Context) {
  const columns = (await namesOf(frame, cx)).map(col);
  if (!(column instanceof SeriesValue))
    return select(frame, [...columns.slice(0, at), column, ...columns.slice(at + replaced)]);
  const part = (some: Expr[]) => (some.length > 0 ? [select(frame, some)] : []);
  return beside([...part(columns.slice(0, at)), column.frame, ...part(columns.slice(at + replaced))]);
}

const changed = (self: FrameValue, frame: Frame, inPlace: boolean, cx: Context) =>
  inPlace ? replaceFrame(self, frame, cx) : like(self, frame, cx);

const concatenation = defineFunction({
  help: 'Puts tables on top of each other, side by side, or in line by the columns that they share.',
  example: 'pl.concat([other.select("region"), other.select("manager")], how="diagonal")',
  params: {
    items: p.list(p.any),
    '*': p.star,
    how: p.choice(...HOWS).or('vertical'),
    strict: p.bool.orNone(),
    ...tuning('rechunk', 'parallel'),
  },
  async lower({ items, how, strict }, cx) {
    const [first] = items;
    if (first === undefined) throw valueError('pl.concat needs at least one table.');
    if (!(first instanceof FrameValue && items.every((item) => item instanceof FrameValue))) {
      if (how !== 'vertical') throw valueError('Series and expressions can only be put on top of each other.');
      return concatOthers(items, cx);
    }
    if (items.length === 1) return first;
    const frames = await withColumnsOnly(
      items.map(({ frame }) => frame),
      cx,
    );
    if (how in ALIGNED) return like(first, await aligned(frames, ALIGNED[how as keyof typeof ALIGNED], cx), cx);
    const options = { diagonal: how.startsWith('diagonal'), relaxed: how.endsWith('relaxed') };
    return like(first, how.startsWith('horizontal') ? beside(frames, strict === true) : concat(frames, options), cx);
  },
});

const merging = { key: p.many(p.text), '*': p.star, maintain_order: p.tuning };
const merged = (frames: Frame[], key: string[]) => sort(concat(frames), key.map(col).map(ascending));

export const combine: Vocabulary = {
  name: 'combine',
  entries: {
    pl: {
      concat: concatenation,
      union: {
        ...concatenation,
        help: 'The same as `concat`. Python does not promise the order of its rows.',
        example: 'pl.union([other, other]).height',
      },
      merge_sorted: defineFunction({
        help: 'The rows of several tables that are sorted by a key, still sorted by it.',
        example: 'pl.merge_sorted([other, other], "since").select("since")',
        params: { items: p.list(p.frame), ...merging },
        lower({ items, key }, cx) {
          if (!items[0]) throw valueError('pl.merge_sorted needs at least one table.');
          return like(
            items[0],
            merged(
              items.map(({ frame }) => frame),
              key,
            ),
            cx,
          );
        },
      }),
    },
    Frame: {
      vstack: method({
        help: 'The table with the rows of another below.',
        example: 'other.vstack(other).height',
        params: { other: p.frame, '*': p.star, in_place: p.bool.or(false) },
        lower: async (self, { other, in_place }, cx) =>
          changed(self, await stacked([self.frame, other.frame], cx), in_place, cx),
      }),
      extend: method({
        help: 'Adds the rows of another table, in place.',
        example: 'other.clone().extend(other).height',
        params: { other: p.frame },
        lower: async (self, { other }, cx) => replaceFrame(self, await stacked([self.frame, other.frame], cx), cx),
      }),
      hstack: method({
        help: 'The table with series, or the columns of another table, to its right.',
        example: 'other.select("region").hstack(other.select("since"))',
        params: { columns: p.many(frameOrSeries), '*': p.star, in_place: p.bool.or(false) },
        lower: async (self, { columns, in_place }, cx) =>
          changed(
            self,
            beside(
              await withColumnsOnly(
                [self, ...columns].map(({ frame }) => frame),
                cx,
              ),
            ),
            in_place,
            cx,
          ),
      }),
      insert_column: method({
        help: 'Puts a column at a position, in place.',
        example: 'other.clone().insert_column(1, pl.lit(0).alias("rank"))',
        was: ['insert_at_idx'],
        params: { index: p.bigint, column: p.either(series, p.expr) },
        async lower(self, { index, column }, cx) {
          const width = (await cx.schema(self.frame)).length;
          const at = index === BigInt(width) ? width : positionOf(index, width);
          return replaceFrame(self, await spliced(self.frame, at, 0, column, cx), cx);
        },
      }),
      replace_column: method({
        help: 'Puts a series in the place of a column, in place.',
        example: 'other.clone().replace_column(0, other["manager"].alias("boss"))',
        was: ['replace_at_idx'],
        params: { index: p.bigint, column: series },
        async lower(self, { index, column }, cx) {
          const at = positionOf(index, (await cx.schema(self.frame)).length);
          return replaceFrame(self, await spliced(self.frame, at, 1, column, cx), cx);
        },
      }),
      merge_sorted: verb({
        help: 'The rows of two tables that are sorted by a key, still sorted by it.',
        example: 'other.merge_sorted(other, "since").select("since")',
        params: { other: p.frame, ...merging },
        lower: (frame, { other, key }) => merged([frame, other.frame], key),
      }),
    },
  },
};
