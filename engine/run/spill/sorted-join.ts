// Two tables that are both in the order of a key, as exports of a database often are, are joined as their rows go by.
import { kindOf, sameType } from '../../model/dtype.ts';
import { collectCells } from '../../polars/cells.ts';
import { col, isNull, lit } from '../../polars/expr.ts';
import { filter, slice, type Frame } from '../../polars/frame.ts';
import { join } from '../../polars/frames/joins.ts';
import { markSorted } from '../../polars/frames/verbs.ts';
import { atMost, or } from '../../polars/functions/algebra.ts';
import { isColumn } from '../../polars/functions/names.ts';
import { shift } from '../../polars/functions/windows.ts';
import { isSteady } from '../../polars/holding/extent.ts';
import { columnsRead, type Joined } from '../../polars/holding/keyed.ts';
import { typesOf } from './deal.ts';
import { narrowed } from './size.ts';
import type { Sized } from './spill.ts';

/** The query ends at the first key that is missing, or no larger than the one before it. */
async function rises(frame: Frame, name: string): Promise<boolean> {
  const falls = or(isNull(col(name)), atMost(col(name), shift(col(name), { n: lit(1n), fill_value: null })));
  return (await collectCells(slice(filter(await narrowed(frame, [name]), falls), 0, 1))).length === 0;
}

/** Undefined unless the one key of an inner or a left join rises from row to row on both sides. */
export async function sortedJoin(left: Sized, right: Sized, { options }: Joined): Promise<Frame | undefined> {
  const { how, leftOn, rightOn } = options;
  const isPlain = leftOn.length === 1 && [...leftOn, ...rightOn].every(isColumn);
  if (!isPlain || (how !== 'inner' && how !== 'left') || !isSteady(left.frame) || !isSteady(right.frame))
    return undefined;
  const [[one], [other]] = [await typesOf(left.frame, leftOn), await typesOf(right.frame, rightOn)];
  if (!one || !other || !sameType(one, other) || !['integer', 'date', 'datetime'].includes(kindOf(one)))
    return undefined;

  const [leftKey, rightKey] = [columnsRead(leftOn)[0] as string, columnsRead(rightOn)[0] as string];
  if (!(await rises(left.frame, leftKey)) || !(await rises(right.frame, rightKey))) return undefined;
  const sorted = (frame: Frame, column: string) =>
    markSorted(frame, [{ column, descending: false, nulls_last: false }]);
  return join(sorted(left.frame, leftKey), sorted(right.frame, rightKey), {
    ...options,
    validate: 'm:m',
    order: 'left_right',
  });
}
