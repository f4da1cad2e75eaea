// Where most keys occur once, their rows need not be dealt and merged: each is a group already, and in its place.
import { collectCells } from '../../polars/cells.ts';
import { alias, col, len, not, type Expr } from '../../polars/expr.ts';
import { filter, select, slice, withRowIndex, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { beside, drop, markSorted } from '../../polars/frames/verbs.ts';
import { sum } from '../../polars/functions/aggregates.ts';
import { above } from '../../polars/functions/algebra.ts';
import { hashOf } from '../../polars/holding/dealing.ts';
import { isPlain, isSteady, scansOf } from '../../polars/holding/extent.ts';
import { scanStored } from '../../polars/scan.ts';
import { byName } from '../../polars/selector.ts';
import { integersIn } from '../arrow/read.ts';
import { STORED_BATCH_ROWS, writeBooleans } from '../arrow/write.ts';
import { loneHashes } from './lone-hashes.ts';
import { PLACE, type Sized, type Spill } from './spill.ts';

const SAMPLE_ROWS = 2 ** 16;
/** With a larger share of rows whose key repeats, it is quicker to deal them all. */
const MOST_SHARED = 1 / 2;
/** The share of the budget for the Bloom filters. */
const SHARE = 1 / 2;

/** A table in two, with each row's place. */
export interface Parted {
  rows: number;
  /** The rows from `first` to before `end` whose key no other row has. */
  lone(first: number, end: number): Frame;
  /** The rest. A few of these have a lone key too. */
  others: Sized;
}

/** Judges by the first rows, as if equal keys were spread evenly. Where they lie together, it errs towards no. */
async function seemLone({ frame, rows }: Sized, hash: Expr, name: string): Promise<boolean> {
  const counts = aggregate(slice(frame, 0, SAMPLE_ROWS), { keys: [hash], ordered: false }, [alias(len, name)]);
  const repeated = select(filter(counts, above(col(name), 1n)), [len, sum(col(name))]);
  const [[keys, shared] = []] = await collectCells(repeated);
  const sampled = Math.min(rows, SAMPLE_ROWS);
  // A common key's share of the sample is its share of the table. But each pair in the sample stands for many whose
  // second row comes later.
  return Math.max(Number(shared) / sampled, (2 * Number(keys) * rows) / sampled ** 2) <= MOST_SHARED;
}

/** Undefined where many keys seem to repeat. The `keys` are in the types in which they are hashed. */
export async function partedByLoneKeys(input: Sized, keys: Expr[], spill: Spill): Promise<Parted | undefined> {
  const [hash, name] = [hashOf(keys), spill.name()];
  if (input.rows > spill.budget * SHARE || !(await seemLone(input, hash, name))) return undefined;
  const isStored = scansOf(input.frame).every(({ form }) => form === 'stored');
  const { frame } = isStored && isPlain(input.frame) && isSteady(input.frame) ? input : await spill.save(input.frame);

  const hashes = await spill.save(select(frame, [alias(hash, name)]));
  const { rows, paths } = hashes;
  const { bits, count } = loneHashes(() => integersIn(paths[0] as string, name, 2), rows, spill.budget * SHARE);
  const path = await spill.next();
  await Promise.all([writeBooleans(path, name, bits, rows), hashes.discard()]);

  const marked = (first: number, end: number) =>
    withRowIndex(beside([frame, scanStored([path])].map((one) => slice(one, first, end - first))), PLACE, first);
  const where = (rows: Frame, kept: Expr) => drop(filter(rows, kept), byName([name]));
  const others = where(marked(0, rows), not(col(name)));
  // A row that is kept holds on to the text of its whole batch, until it has been written.
  const batchRows = Math.ceil((STORED_BATCH_ROWS * (rows - count)) / rows);
  return {
    rows,
    lone: (first, end) =>
      markSorted(where(marked(first, end), col(name)), [{ column: PLACE, descending: false, nulls_last: false }]),
    others: count < rows ? await spill.save(others, batchRows) : { frame: others, rows: 0, bytes: 0 },
  };
}
