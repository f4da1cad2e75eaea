// Most groups have few keys, and stream in little memory however long the table is. Only trying tells for sure.
import { availableParallelism } from 'node:os';
import type { Expr } from '../../polars/expr.ts';
import type { Frame } from '../../polars/frame.ts';
import { withKeyLimit, isOverKeyLimit, withRoomForKeys } from '../../polars/holding/dealing.ts';
import { hashable } from './deal.ts';
import { clamp, type Cost, type Saved, type Sized, type Spill } from './spill.ts';

const MOST_KEYS = 2 ** 17;
/** The share of the budget for the keys of all the threads. */
const SHARE = 1 / 2;

/** Runs `sumUp` over the whole input, or gives up as soon as that proves to have too many keys. */
export async function ifFewKeys(
  input: Sized,
  keys: readonly Expr[],
  sumUp: (input: Frame) => Frame,
  cost: Cost,
  spill: Spill,
): Promise<Saved | undefined> {
  const keyCost = (cost(input) / Math.max(1, input.rows)) * availableParallelism();
  const most = clamp((spill.budget * SHARE) / keyCost, 1, MOST_KEYS);
  const frame = sumUp(withKeyLimit(input.frame, await hashable(input.frame, keys), most));
  try {
    return await withRoomForKeys(most, () => spill.save(frame));
  } catch (error) {
    if (isOverKeyLimit(error)) return undefined;
    throw error;
  }
}
