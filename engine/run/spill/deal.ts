// Deals tables into parts that fit in memory, so that rows with equal keys lie in the same part, in their old order.
import { join } from 'node:path';
import { alias, cast, col, type Expr } from '../../polars/expr.ts';
import { select, slice, withColumns, type Frame } from '../../polars/frame.ts';
import { commonest, hashedAs, hashOf, partOf, type Common } from '../../polars/holding/dealing.ts';
import { scansOf } from '../../polars/holding/extent.ts';
import { hiddenName } from '../../polars/plan-tree.ts';
import { schemaOf } from '../../polars/run.ts';
import { ipcFormat } from '../../polars/sink-formats.ts';
import { sinkPartitions } from '../../polars/sink.ts';
import { STORED_BATCH_ROWS } from '../arrow/write.ts';
import { filesIn, savedIn } from './saved.ts';
import { sizeOfAll } from './size.ts';
import { clamp, type Cost, type Saved, type Sized, type Spill } from './spill.ts';

/** A table, and its keys in the types in which they are hashed. */
export interface Side extends Sized {
  keys: Expr[];
}

export interface Part {
  /** For each side, its rows. */
  sides: Saved[];
  /** They all have one key, and need not fit in memory. */
  hasOneKey: boolean;
}

/**
 * Parts aim at this share of the budget, since sizes are estimates. Parts above `MOST_PART_BYTES` would be no quicker.
 */
const [FILL, MOST_PART_BYTES] = [0.3, 2 ** 28];
/** Each part is an open file with a buffer. A part that comes out too large is dealt again. */
const MOST_PARTS = 128;
const MOST_COMMON_KEYS = 16;
const MOST_ROUNDS = 6;
/** The share of the budget for the write buffers of all the parts. */
const BUFFER_SHARE = 1 / 12;
const [QUEUED_BATCHES, SMALL_BATCH_BYTES] = [35, 2 ** 21];
const SAMPLE_ROWS = 2 ** 14;
const [PART, HASH] = ['skimsheet-part', hiddenName('dealt hash')];

export async function typesOf(frame: Frame, keys: readonly Expr[]) {
  const named = keys.map((key, at) => alias(key, String(at)));
  return (await schemaOf(select(frame, named))).map(({ dtype }) => dtype);
}

/** The keys of a table that is dealt alone. */
export async function hashable(frame: Frame, keys: readonly Expr[]): Promise<Expr[]> {
  const types = await typesOf(frame, keys);
  return types.map((dtype, at) => cast(keys[at] as Expr, hashedAs(dtype) ?? dtype));
}

/** The keys that would fill half a part alone. Only a table in our own files is cheap to sample beyond its start. */
async function commonKeys({ frame, keys, rows }: Side, parts: number, round: number): Promise<Common[]> {
  const stride = round === 0 ? 1 : Math.ceil(rows / SAMPLE_ROWS);
  const sample = round === 0 ? slice(frame, 0, SAMPLE_ROWS) : frame;
  const least = Math.min(SAMPLE_ROWS, rows / stride) / parts / 2;
  return (await commonest(sample, hashOf(keys, round), stride, MOST_COMMON_KEYS)).filter((key) => key.rows >= least);
}

/** A copy of a table whose files have wide batches, of which Polars would queue too many while it deals. */
async function inSmallBatches({ frame, rows, bytes }: Side, spill: Spill): Promise<Saved | undefined> {
  const scans = scansOf(frame).filter(({ form }) => form !== 'lines');
  const areStored = scans.every(({ form }) => form === 'stored');
  const queued = Math.min(bytes, areStored ? await sizeOfAll(scans.flatMap(({ paths }) => paths)) : Infinity);
  if ((queued / rows) * STORED_BATCH_ROWS * QUEUED_BATCHES <= spill.budget / 2 || rows === 0) return undefined;
  return spill.save(frame, clamp((SMALL_BATCH_BYTES * rows) / bytes, 64, STORED_BATCH_ROWS));
}

async function deal(side: Side, parts: number, common: Common[], round: number, spill: Spill): Promise<Saved[]> {
  spill.signal.throwIfAborted();
  const [folder, columns] = [await spill.next(), (await schemaOf(side.frame)).map(({ name }) => col(name))];
  const copy = round === 0 ? await inSmallBatches(side, spill) : undefined;
  const hashed = withColumns((copy ?? side).frame, [alias(hashOf(side.keys, round), HASH)]);
  const numbered = select(hashed, [...columns, alias(partOf(col(HASH), parts, common), PART)]);
  const bufferRows = (spill.budget * BUFFER_SHARE * side.rows) / (parts + common.length) / side.bytes;
  const format = ipcFormat({ batchRows: clamp(bufferRows || 0, 64, STORED_BATCH_ROWS) });
  await sinkPartitions(numbered, folder, format, { keys: [col(PART)], includeKeys: false });
  await copy?.discard();

  const saved: Saved[] = [];
  for (let part = 0; part < parts + common.length; part++) {
    saved.push(await savedIn(await filesIn(join(folder, `${PART}=${part}`)), side.frame));
  }
  return saved;
}

/** `cost` is that of the first side, the one that is held. A part's files are gone once the next is asked for. */
export async function* partsOf(sides: Side[], cost: Cost, spill: Spill, round = 0): AsyncGenerator<Part> {
  const held = sides[0] as Side;
  const parts = clamp(Math.ceil(cost(held) / Math.min(MOST_PART_BYTES, spill.budget * FILL)), 2, MOST_PARTS);
  const common = await commonKeys(held, parts, round);
  const dealt: Saved[][] = [];
  for (const side of sides) dealt.push(await deal(side, parts, common, round, spill));

  for (let part = 0; part < parts + common.length; part++) {
    const [own, hasOneKey] = [dealt.map((side) => side[part] as Saved), part >= parts];
    if (own.every(({ rows }) => rows === 0)) continue;
    if (hasOneKey || round === MOST_ROUNDS || cost(own[0] as Saved) <= spill.budget) yield { sides: own, hasOneKey };
    else {
      const again = own.map((saved, at) => ({ ...saved, keys: (sides[at] as Side).keys }));
      yield* partsOf(again, cost, spill, round + 1);
    }
    for (const saved of own) await saved.discard();
  }
}
