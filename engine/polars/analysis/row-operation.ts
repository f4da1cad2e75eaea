// The part of a plan's node that looks beyond one row, in a form that can be applied to just the columns that it reads.
import { alias, col } from '../expr.ts';
import { select, sort, type Frame, type SortKey } from '../frame.ts';
import { min } from '../functions/aggregates.ts';
import type { Json } from '../json.ts';
import { amended, listOf, membersOf, nodeOf } from '../plan-tree.ts';

export interface ColumnKey {
  name: string;
  descending: boolean;
  nullsLast: boolean;
}

export interface RowOperation {
  /** The plan's node, without its inputs. */
  node: Json;
  /** The right side of a join. */
  other?: Frame;
  reads: string[];
  /** The columns that it makes, by their names in its result. */
  makes: string[];
  /** Its result has the `same` rows as its input, those rows `reordered`, `some` of them, or `new` ones. */
  rows: 'same' | 'reordered' | 'some' | 'new';
  /** What it does with the order of its input: it `passes` that on, it can go by a column of `ranks`, or it `needs` it. */
  order: 'passes' | 'ranks' | 'needs';
  /** Its first rows come without a whole pass over its input. */
  streams: boolean;
  /** Two runs may differ. */
  volatile: boolean;
  /** Set where it is just a sort by plain columns. */
  sortKeys?: ColumnKey[];
  /** Set where it is just a sort by row-wise keys. */
  rowWiseKeys?: SortKey[];
  /** Set where it is just a slice. A negative offset counts from the end. */
  slice?: { offset: number; length: number };
}

function sorted(node: Json, input: Json, rank: string): Json {
  const { by_column, sort_options } = membersOf(nodeOf(node).body);
  const { descending, nulls_last } = membersOf(sort_options);
  // One flag may stand for all keys.
  const flags = (given?: Json) => [
    ...listOf(by_column).map((_, at) => listOf(given)[at] ?? listOf(given)[0] ?? false),
    false,
  ];
  return amended(node, {
    input,
    by_column: [...listOf(by_column), col(rank).expr],
    sort_options: { ...membersOf(sort_options), descending: flags(descending), nulls_last: flags(nulls_last) },
  });
}

/** Groups come in the order of their first rows. */
function grouped(node: Json, input: Json, rank: string): Json {
  const aggs = [...listOf(membersOf(nodeOf(node).body).aggs), alias(min(col(rank)), rank).expr];
  const groups = { plan: amended(node, { input, aggs, maintain_order: false }) };
  return sort(groups, [{ by: col(rank), descending: false, nullsLast: true }]).plan;
}

/**
 * Applies an operation to a frame of its `reads` and the `carried` columns, which stay with their rows. For an
 * operation whose `order` is `ranks`, `rank` names the column that gives the input's order.
 */
export function applyOperation(
  operation: RowOperation,
  { plan: input }: Frame,
  carried: string[],
  rank?: string,
): Frame {
  const { node, other, rows } = operation;
  const { kind, body } = nodeOf(node);
  if (other) return { plan: amended(node, { input_left: input, input_right: other.plan }) };
  if (rank !== undefined) return { plan: (kind === 'Sort' ? sorted : grouped)(node, input, rank) };
  if (kind !== 'Select' || rows === 'new') return { plan: amended(node, { input }) };
  // `df.reverse()` and the like are one function over all columns, which moves any others just as well.
  const [move = null] = listOf(membersOf(body).expr);
  const [, ...rest] = listOf(membersOf(nodeOf(move).body).input);
  return select(
    { plan: input },
    carried.map((name) => ({ expr: amended(move, { input: [col(name).expr, ...rest] }) })),
  );
}
