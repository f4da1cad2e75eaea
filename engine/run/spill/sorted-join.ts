// Two tables that are both in the order of a key, as exports of a database often are, are joined as their rows go by.
import { kindOf, sameType } from '../../model/dtype.ts';
import { collectCells } from '../../polars/cells.ts';
import { cast, col, isNull, lit, type Expr } from '../../polars/expr.ts';
import { fingerprint } from '../../polars/fingerprint.ts';
import { filter, select, slice, type Frame } from '../../polars/frame.ts';
import { join } from '../../polars/frames/joins.ts';
import { markSorted } from '../../polars/frames/verbs.ts';
import { atMost, or } from '../../polars/functions/algebra.ts';
import { isColumn } from '../../polars/functions/names.ts';
import { shift } from '../../polars/functions/windows.ts';
import { isSteady } from '../../polars/holding/extent.ts';
import { columnsRead, type Joined } from '../../polars/holding/keyed.ts';
import { scanStored } from '../../polars/scan.ts';
import { ipcFormat } from '../../polars/sink-formats.ts';
import { BATCH_ROWS, sinkPartitions } from '../../polars/sink.ts';
import { removeFolder } from '../../store/cache-folder.ts';
import { typesOf } from './deal.ts';
import { filesIn, savedIn } from './saved.ts';
import { narrowed } from './size.ts';
import { clamp, onePiece, type Piece, type Sized, type Spill } from './spill.ts';

/** Of the budget, for one stretch of a side. */
const STRETCH_SHARE = 1 / 6;

/** The query ends at the first key that is missing, or no larger than the one before it. */
async function rises(frame: Frame, name: string): Promise<boolean> {
  const falls = or(isNull(col(name)), atMost(col(name), shift(col(name), { n: lit(1n), fill_value: null })));
  return (await collectCells(slice(filter(await narrowed(frame, [name]), falls), 0, 1))).length === 0;
}

/** One of the files that a side is cut into, and its first key. */
interface Stretch {
  path: string;
  first: bigint;
}

const pathsOf = (stretches: Stretch[]): string[] => stretches.map(({ path }) => path);

async function stretchesOf({ frame, rows, bytes }: Sized, key: Expr, spill: Spill): Promise<Stretch[]> {
  const [folder, stretches] = [await spill.next(), [] as Stretch[]];
  const maxRows = clamp((spill.budget * STRETCH_SHARE * rows) / bytes || 0, 64, 2 ** 24);
  await sinkPartitions(frame, folder, ipcFormat({ batchRows: BATCH_ROWS }), { maxRows });
  for (const path of await filesIn(folder)) {
    const [[first] = []] = await collectCells(select(slice(scanStored([path]), 0, 1), [cast(key, 'String')]));
    if (first) stretches.push({ path, first: BigInt(first) });
  }
  return stretches;
}

/** Undefined unless the one key of an inner or a left join rises from row to row on both sides. */
export async function sortedJoin(
  left: Sized,
  right: Sized,
  { options }: Joined,
  spill: Spill,
): Promise<Piece[] | undefined> {
  const { how, leftOn, rightOn } = options;
  const isPlain = leftOn.length === 1 && [...leftOn, ...rightOn].every(isColumn);
  if (!isPlain || (how !== 'inner' && how !== 'left') || !isSteady(left.frame) || !isSteady(right.frame))
    return undefined;
  const [[one], [other]] = [await typesOf(left.frame, leftOn), await typesOf(right.frame, rightOn)];
  if (!one || !other || !sameType(one, other) || !['integer', 'date', 'datetime'].includes(kindOf(one)))
    return undefined;

  const [leftKey, rightKey] = [columnsRead(leftOn)[0] as string, columnsRead(rightOn)[0] as string];
  const isSame = leftKey === rightKey && fingerprint(left.frame.plan) === fingerprint(right.frame.plan);
  if (!(await rises(left.frame, leftKey)) || !(isSame || (await rises(right.frame, rightKey)))) return undefined;
  const sorted = (frame: Frame, column: string) =>
    markSorted(frame, [{ column, descending: false, nulls_last: false }]);
  const merged = (own: Frame, others: Frame) =>
    join(sorted(own, leftKey), sorted(others, rightKey), { ...options, validate: 'm:m', order: 'left_right' });
  if (left.bytes <= spill.budget / 2) return onePiece(merged(left.frame, right.frame));

  // Polars' merge join does not stay within the budget over a large left side.
  const number = (name: string) => (kindOf(one) === 'integer' ? col(name) : cast(col(name), 'Int64'));
  const own = await stretchesOf(left, number(leftKey), spill);
  const others = isSame ? own : await stretchesOf(right, number(rightKey), spill);
  const frameOf = async (some: Stretch[], like: Sized) => (await savedIn(pathsOf(some), like.frame)).frame;
  const firstFor = (at: number) => others.findLastIndex(({ first }) => first <= (own[at]?.first ?? first));
  const pieces: Piece[] = [];
  for (const [at, stretch] of own.entries()) {
    const [from, end] = [Math.max(0, firstFor(at)), own[at + 1]?.first];
    const near = others.slice(from).filter(({ first }) => end === undefined || first < end);
    const spent = end === undefined ? near : others.slice(from, Math.max(0, firstFor(at + 1)));
    pieces.push({
      frame: merged(await frameOf([stretch], left), await frameOf(near, right)),
      discard: async () => void (await Promise.all(pathsOf([...new Set([stretch, ...spent])]).map(removeFolder))),
    });
  }
  return pieces.length > 0 ? pieces : onePiece(merged(await frameOf([], left), await frameOf([], right)));
}
