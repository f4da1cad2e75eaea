// Finds the duplicates among more rows than fit in memory. Only the keys are dealt, and the answer is a bit for each row.
import { alias, col, not, type Expr } from '../../polars/expr.ts';
import { filter, select, withRowIndex, type Frame } from '../../polars/frame.ts';
import { beside, distinct, drop } from '../../polars/frames/verbs.ts';
import { hashOf } from '../../polars/holding/dealing.ts';
import { columnsRead, type Deduplicated, type Keep } from '../../polars/holding/keyed.ts';
import type { Need } from '../../polars/holding/needs.ts';
import { scanStored } from '../../polars/scan.ts';
import { byName } from '../../polars/selector.ts';
import { integersIn } from '../arrow/read.ts';
import { writeBooleans } from '../arrow/write.ts';
import { RowSet } from '../row-set.ts';
import { hashable, partsOf } from './deal.ts';
import { ifFewKeys } from './few-keys.ts';
import { groupCost } from './group.ts';
import { rereadable } from './saved.ts';
import { estimate, measure, narrowed } from './size.ts';
import { onePiece, PLACE, type Piece, type Saved, type Sized, type Spill } from './spill.ts';

const cost = groupCost(2);

/** Keys of more bytes than these are first compared by their hashes. */
const WIDE_BYTES = 64;

/** The places of the rows that `unique` keeps, part by part. */
async function keptPlaces(numbered: Sized, keys: Expr[], keep: Keep, spill: Spill): Promise<Saved[]> {
  const kept: Saved[] = [];
  for await (const { sides } of partsOf([{ ...numbered, keys: await hashable(numbered.frame, keys) }], cost, spill)) {
    const named = select((sides[0] as Saved).frame, [col(PLACE), ...keys.map((key, at) => alias(key, String(at)))]);
    const subset = keys.map((_, at) => col(String(at)));
    kept.push(await spill.save(select(distinct(named, { subset, keep, ordered: false }), [col(PLACE)])));
  }
  return kept;
}

async function maskOf(kept: Saved[], rows: number, name: string, spill: Spill): Promise<Frame> {
  function* places(): Generator<Uint32Array> {
    for (const path of kept.flatMap(({ paths }) => paths)) yield* integersIn(path, PLACE);
  }
  const path = await spill.next();
  await writeBooleans(path, name, new Uint8Array(new RowSet(rows, places()).words.buffer), rows);
  return scanStored([path]);
}

/** A column that says of each row whether `unique` keeps it. */
export async function keptRows(frame: Frame, keys: Expr[], keep: Keep, name: string, spill: Spill): Promise<Frame> {
  const input = await measure(await narrowed(frame, columnsRead(keys)), cost, spill);
  const numbered = withRowIndex(input.frame, PLACE);
  if (input.bytes <= WIDE_BYTES * input.rows) {
    const saved = await spill.save(numbered);
    return maskOf(await keptPlaces(saved, keys, keep, spill), saved.rows, name, spill);
  }
  // A row whose hash no other has is kept, and need not be compared.
  const hashes = await spill.save(
    select(numbered, [col(PLACE), alias(hashOf(await hashable(input.frame, keys)), name)]),
  );
  const kept = await keptPlaces(hashes, [col(name)], 'none', spill);
  const rows = kept.reduce((left, part) => left - part.rows, hashes.rows);
  if (rows > 0) {
    const marked = beside([numbered, await maskOf(kept, hashes.rows, name, spill)]);
    const others = { frame: filter(marked, not(col(name))), rows, bytes: (input.bytes * rows) / input.rows };
    kept.push(...(await keptPlaces(others, keys, keep, spill)));
  }
  return maskOf(kept, hashes.rows, name, spill);
}

/** Undefined where Polars can find the rows as the plan stands. */
export async function distinctInPieces(asked: Deduplicated, need: Need, spill: Spill): Promise<Piece[] | undefined> {
  const { keys, keep } = asked;
  const narrow = await narrowed(asked.input, need.columns && [...need.columns, ...columnsRead(keys)]);
  const guess = await estimate(narrow, cost, spill);
  if (cost(guess) <= spill.budget) return undefined;
  const whole = (input: Frame) => distinct(input, { subset: keys, keep, ordered: asked.ordered });
  const few = await ifFewKeys(guess, keys, whole, cost, spill);
  if (few) return [few];

  const [input, name] = [await rereadable(narrow, spill), spill.name()];
  const kept = await keptRows(input, keys, keep, name, spill);
  return onePiece(drop(filter(beside([await narrowed(input, need.columns), kept]), col(name)), byName([name])));
}
