// An as-of join within groups, of more rows than fit in memory. Dealing keeps each group's rows in their order.
import { col } from '../../polars/expr.ts';
import { select, withRowIndex, type Frame } from '../../polars/frame.ts';
import type { GroupedAsOf } from '../../polars/holding/as-of.ts';
import { framesBelow, laidOver, type Need } from '../../polars/holding/needs.ts';
import { schemaOf } from '../../polars/run.ts';
import { hashable, partsOf } from './deal.ts';
import { Results } from './merge.ts';
import { inStretches } from './saved.ts';
import { estimate, measure, narrowed } from './size.ts';
import { onePiece, PLACE, type Cost, type Piece, type Saved, type Spill } from './spill.ts';

const cost: Cost = ({ bytes, rows }) => 2.5 * bytes + 96 * rows;
/** The share of the budget for the left rows that are joined at a time. */
const LEFT_SHARE = 0.4;

/** Undefined where Polars can run `frame`, the join's own plan, as it stands. */
export async function asOfInPieces(
  { by, ofOneGroup }: GroupedAsOf,
  frame: Frame,
  need: Need,
  spill: Spill,
): Promise<Piece[] | undefined> {
  const [one, other] = framesBelow(frame) as [Frame, Frame];
  if (cost(await estimate(one, cost, spill)) + cost(await estimate(other, cost, spill)) <= spill.budget)
    return undefined;
  const [left, right] = [await measure(one, cost, spill), await measure(other, cost, spill)];
  const lead = { ...left, frame: withRowIndex(left.frame, PLACE), keys: await hashable(one, by.left) };
  const held = { ...right, keys: await hashable(other, by.right) };
  const columns = (await schemaOf(await narrowed(frame, need.columns))).map(({ name }) => col(name));
  const placed = (rows: Frame) => select(rows, [...columns, col(PLACE)]);
  const joined = (own: Frame, others: Frame) => placed(laidOver(frame, [own, others]));

  const results = new Results(spill, need, { rows: left.rows + right.rows, bytes: 2 * (left.bytes + right.bytes) });
  let rows = 0;
  for await (const { sides, hasOneKey } of partsOf([held, lead], cost, spill)) {
    const [others, own] = sides as [Saved, Saved];
    if (own.rows === 0) continue;
    rows += own.rows;
    if (hasOneKey) for (const some of ofOneGroup(own.frame, others.frame)) await results.add(onePiece(placed(some)));
    else {
      const stretches = inStretches(own, cost(own) / (spill.budget * LEFT_SHARE));
      await results.add(stretches.flatMap((stretch) => onePiece(joined(stretch, others.frame))));
    }
  }
  return results.merged(rows, joined(lead.frame, held.frame));
}
