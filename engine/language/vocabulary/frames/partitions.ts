// Splitting a table into groups or slices.
import { alias, binary, col, lit, type Expr } from '../../../polars/expr.ts';
import { filter, select, slice, withColumns, type Frame } from '../../../polars/frame.ts';
import { aggregate, type Grouping } from '../../../polars/frames/groups.ts';
import { drop } from '../../../polars/frames/verbs.ts';
import { listLit, materialize } from '../../../polars/inline.ts';
import { hiddenName } from '../../../polars/plan-tree.ts';
import { byName, union } from '../../../polars/selector.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import type { Vocabulary } from '../../registry.ts';
import { Dict, FrameValue, Tuple } from '../../values.ts';
import { settled } from './eager.ts';
import { allOf, method, namesIn, namesOf, on, rowsOf, valueError } from './method.ts';
import { numbered, ROW, unnumbered } from './rows.ts';

const keyName = (at: number) => hiddenName(`key ${at}`);

/** Each group is a filter on its key, so that it streams. */
async function keyedGroups(frame: Frame, grouping: Grouping, cx: Context): Promise<[Tuple, Frame][]> {
  const keys = await materialize(await cx.runnable(aggregate(frame, grouping, [])));
  const names = await namesOf(keys, cx);
  const plain = grouping.keys.length === names.length ? grouping.keys : names.map(col);
  const keyed = withColumns(
    frame,
    plain.map((key, at) => alias(key, keyName(at))),
  );
  const groups: [Tuple, Frame][] = [];
  for (const [row, key] of (await rowsOf(keys, cx)).entries()) {
    const matches: Expr[] = [];
    for (const [at, name] of names.entries()) {
      const value = key[at] ?? null;
      const wanted =
        typeof value === 'string'
          ? lit(value)
          : await on(cx, await listLit(select(slice(keys, row, 1), [col(name)])), 'list.first');
      matches.push(binary(col(keyName(at)), 'EqValidity', wanted));
    }
    groups.push([new Tuple(key), drop(filter(keyed, allOf(matches)), byName(names.map((_, at) => keyName(at))))]);
  }
  return groups;
}

/** A window is a set of row numbers, since a row may lie in several. */
async function windowGroups(frame: Frame, grouping: Grouping, cx: Context): Promise<[Tuple, Frame][]> {
  const groups: [Tuple, Frame][] = [];
  for (const row of await rowsOf(aggregate(numbered(frame), grouping, [col(ROW)]), cx)) {
    const inside = await on(cx, col(ROW), 'is_in', row.slice(-1));
    groups.push([new Tuple(row.slice(0, -1)), unnumbered(filter(numbered(frame), inside))]);
  }
  return groups;
}

/** The key and the rows of each group, in the order of their first rows. */
export const groupsOf = async (frame: Frame, grouping: Grouping, cx: Context): Promise<[Tuple, Frame][]> =>
  (grouping.windows ? windowGroups : keyedGroups)(await settled(frame, cx), { ...grouping, ordered: true }, cx);

export const partitions: Vocabulary = {
  name: 'partitions',
  entries: {
    Frame: {
      partition_by: method({
        help: 'A table for each value of these columns, in a list or a dict.',
        example: '[part.height for part in df.partition_by("region")]',
        params: {
          by: p.selector,
          more_by: p.rest(p.selector),
          maintain_order: p.tuning,
          include_key: p.bool.or(true),
          as_dict: p.bool.or(false),
        },
        async lower({ frame }, { by, more_by, include_key, as_dict }, cx) {
          const names = await namesIn(frame, union([by, more_by]), cx);
          const groups = await groupsOf(frame, { keys: names.map(col), ordered: true }, cx);
          const parts = groups.map(
            ([key, rows]) => [key, new FrameValue(include_key ? rows : drop(rows, byName(names)), false)] as const,
          );
          return as_dict ? new Dict(parts) : parts.map(([, part]) => part);
        },
      }),
      iter_slices: method({
        help: 'The table in runs of rows.',
        example: '[part.height for part in df.iter_slices(3)]',
        params: { n_rows: p.count.or(10_000n) },
        lower: ({ frame }, { n_rows }, cx) => slicesOf(frame, n_rows, cx),
      }),
      collect_batches: method({
        help: 'The result in runs of rows.',
        example: '[part.height for part in df.lazy().collect_batches(chunk_size=3)]',
        params: {
          '*': p.star,
          chunk_size: p.count.orNone(),
          maintain_order: p.tuning,
          lazy: p.tuning,
          engine: p.tuning,
        },
        lower: async ({ frame }, { chunk_size }, cx) => slicesOf(await settled(frame, cx), chunk_size ?? 100_000, cx),
      }),
    },
  },
};

export async function slicesOf(frame: Frame, size: number, cx: Context): Promise<FrameValue[]> {
  if (size < 1) throw valueError('A batch must have at least one row.');
  const length = Math.ceil((await cx.countRows(frame)) / size);
  cx.spend(length);
  return Array.from({ length }, (_, at) => new FrameValue(slice(frame, at * size, size), false));
}
