// A rank over more rows than fit in memory, made of a group, a sort and a join, each of which can work in parts.
import { alias, cast, col, isNotNull, len, type Expr } from '../../polars/expr.ts';
import { filter, select, sort, withColumns, withRowIndex, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { divide, minus, plus } from '../../polars/functions/algebra.ts';
import { cumulative, over } from '../../polars/functions/windows.ts';
import type { Rank } from '../../polars/holding/windows.ts';
import { withLookedUp } from './over.ts';
import type { Spill } from './spill.ts';

const FORWARD = { reverse: false };

/** A frame of the one column `name`. */
export async function ranks(
  frame: Frame,
  { of, method, descending }: Rank,
  name: string,
  spill: Spill,
): Promise<Frame> {
  const [own, value, ties, dense, rank] = [spill.name(), spill.name(), spill.name(), spill.name(), spill.name()];
  const counts = aggregate(filter(frame, isNotNull(of)), { keys: [alias(of, value)], ordered: false }, [
    alias(len, ties),
  ]);
  const sorted = withRowIndex(sort(counts, [{ by: col(value), descending, nullsLast: true }]), dense, 1);
  const last = cumulative('sum')(col(ties), FORWARD);
  const before = minus(last, col(ties));
  const figures: Record<Rank['method'], Expr> = {
    Min: plus(before, 1n),
    Max: last,
    Dense: col(dense),
    Average: plus(before, divide(plus(cast(col(ties), 'Float64'), 1), 2)),
    Ordinal: before,
  };
  const table = await spill.save(await spill.inBudget(select(sorted, [col(value), alias(figures[method], rank)])));
  const ranked = await withLookedUp(select(frame, [alias(of, own)]), [col(own)], table.frame);
  const among = over(cumulative('count')(col(rank), FORWARD), { by: [col(rank)] });
  const made = withColumns(ranked, [alias(method === 'Ordinal' ? plus(col(rank), among) : col(rank), name)]);
  return select(made, [col(name)]);
}
