// Puts the results of the parts back into one order. Each has a column of its rows' places, in ascending order.
import { col } from '../../polars/expr.ts';
import { ascendingBy, concat, slice, sort, type Frame } from '../../polars/frame.ts';
import { drop } from '../../polars/frames/verbs.ts';
import type { Need } from '../../polars/holding/needs.ts';
import { scanStored } from '../../polars/scan.ts';
import { byName } from '../../polars/selector.ts';
import { ipcFormat } from '../../polars/sink-formats.ts';
import { sinkPartitions } from '../../polars/sink.ts';
import { integersIn, rowsIn } from '../arrow/read.ts';
import { filesIn, savedIn } from './saved.ts';
import { clamp, onePiece, PLACE, type Piece, type Saved, type Size, type Spill } from './spill.ts';

/** A sort takes several times the size of its rows. Stretches above `MOST_STRETCH_BYTES` would be no quicker. */
const [SORT_COST, MOST_STRETCH_BYTES] = [10, 2 ** 26];
const ROW_BYTES = 8;
/** The places are counted in at most `2 ** RANGE_BITS` ranges, of which the stretches are made. */
const RANGE_BITS = 14;
/** A stretch reads whole batches of each result, so those are small. */
const [MOST_BATCH_BYTES, BATCHES_IN_STRETCH] = [2 ** 18, 128];
/**
 * Limits on a merge, which holds a batch or two of each result. The last merge also holds a plan for each slice of each
 * stretch.
 */
const [MOST_MERGED, MOST_SLICES] = [144, 2 ** 13];
/** Polars finds a slice by reading the header of every batch before it, so a file has only a few. */
const FILE_BATCHES = 4;

export const byPlace = (frame: Frame): Frame => sort(frame, [ascendingBy(col(PLACE))]);

/** For each range of places, how many of a result's rows lie before its end. */
function rowsBefore({ paths }: Saved, shift: number): Uint32Array {
  const counts = new Uint32Array(2 ** RANGE_BITS);
  let last = 0;
  for (const path of paths) {
    for (const places of integersIn(path, PLACE)) {
      for (let at = 0; at < places.length; at++) {
        const place = places[at] as number;
        if (place < last) throw new Error('The result of a part is out of order');
        (counts[(last = place) >>> shift] as number)++;
      }
    }
  }
  for (let at = 1; at < counts.length; at++) (counts[at] as number) += counts[at - 1] as number;
  return counts;
}

/** Gives stretches of a result, each from only the files that hold it. */
function slicerOf({ paths }: Saved): (first: number, count: number) => Frame {
  let rows = 0;
  const files = paths.map((path) => ({ path, start: rows, end: (rows += rowsIn(path)) }));
  return (first, count) => {
    const some = files.filter(({ start, end }) => end > first && start < first + count);
    return slice(scanStored(some.map(({ path }) => path)), first - (some[0]?.start ?? 0), count);
  };
}

const stretchBytes = ({ budget }: Spill): number => Math.min(MOST_STRETCH_BYTES, budget / SORT_COST);

/** A result that is not saved, since any stretch of it is quickly worked out. It has at most one row for a place. */
export interface Unsaved {
  rowBytes: number;
  between(first: number, end: number): Frame;
}

/** The rows of these results in the order of their places, which lie below `end`. */
async function* interleaved(saved: Saved[], end: number, spill: Spill, unsaved?: Unsaved): AsyncGenerator<Piece> {
  const [shift, most] = [Math.max(0, Math.ceil(Math.log2(end)) - RANGE_BITS), stretchBytes(spill)];
  const results = saved.map((one) => ({ ...one, before: rowsBefore(one, shift), slice: slicerOf(one) }));
  const between = ({ before }: { before: Uint32Array }, from: number, to: number) =>
    (before[to - 1] as number) - (before[from - 1] ?? 0);
  const startOf = (range: number) => Math.min(end, range * 2 ** shift);
  const bytesBetween = (from: number, to: number) =>
    results.reduce(
      (sum, one) => sum + between(one, from, to) * (one.bytes / one.rows + ROW_BYTES),
      unsaved ? (startOf(to) - startOf(from)) * (unsaved.rowBytes + ROW_BYTES) : 0,
    );

  for (let [from, to] = [0, 1]; from < 2 ** RANGE_BITS; [from, to] = [to, to + 1]) {
    while (to < 2 ** RANGE_BITS && bytesBetween(from, to + 1) <= most) to++;
    const slices = results
      .filter((one) => between(one, from, to) > 0)
      .map((one) => one.slice(one.before[from - 1] ?? 0, between(one, from, to)));
    if (unsaved && startOf(from) < end) slices.push(unsaved.between(startOf(from), startOf(to)));
    if (slices.length === 0) continue;
    const stretch = slices.length === 1 ? (slices[0] as Frame) : byPlace(concat(slices));
    // One row of a join may have more matches than fit.
    yield* !unsaved && bytesBetween(from, to) > 2 * most ? await spill.inPieces(stretch) : onePiece(stretch);
  }
}

const discardAll = async (saved: Saved[]): Promise<void> => void (await Promise.all(saved.map((one) => one.discard())));

/** Collects the results of an operation's parts. Rows with the same place stay in the order in which they were added. */
export class Results {
  readonly #saved: Saved[] = [];

  /** `input` is about as wide as the results. */
  constructor(
    readonly spill: Spill,
    readonly need: Need,
    readonly input: Size,
  ) {}

  async #save(pieces: Iterable<Piece> | AsyncIterable<Piece>, like: Frame): Promise<Saved> {
    const [{ spill, need, input }, paths] = [this, [] as string[]];
    const batchBytes = Math.min(MOST_BATCH_BYTES, stretchBytes(spill) / BATCHES_IN_STRETCH);
    const batchRows = clamp((batchBytes * input.rows) / input.bytes || 0, 64, 2 ** 14);
    const maxRows = need.ordered ? FILE_BATCHES * batchRows : 0;
    for await (const { frame, discard } of pieces) {
      spill.signal.throwIfAborted();
      const [rows, folder] = [need.rows === undefined ? frame : slice(frame, 0, need.rows), await spill.next()];
      await sinkPartitions(rows, folder, ipcFormat({ batchRows }), { maxRows }).finally(discard);
      paths.push(...(await filesIn(folder)));
    }
    return savedIn(paths, like);
  }

  async add(pieces: Piece[]): Promise<void> {
    this.#saved.push(await this.#save(pieces, (pieces[0] as Piece).frame));
  }

  /** Merges neighbours until the last merge can take all that are left. */
  async #fewer(saved: Saved[], end: number): Promise<Saved[]> {
    const stretches = saved.reduce((sum, { bytes }) => sum + bytes, 0) / stretchBytes(this.spill);
    const most = clamp(MOST_SLICES / stretches, 2, MOST_MERGED);
    if (saved.length <= most) return saved;
    const [each, fewer] = [Math.min(MOST_MERGED, Math.ceil(saved.length / most)), [] as Saved[]];
    for (let at = 0; at < saved.length; at += each) {
      const some = saved.slice(at, at + each);
      fewer.push(await this.#save(interleaved(some, end, this.spill), (some[0] as Saved).frame));
      await discardAll(some);
    }
    return this.#fewer(fewer, end);
  }

  /** All the rows, without their places, which lie below `end`. `empty` stands in where no part had any. */
  async merged(end: number, empty: Frame, unsaved?: Unsaved): Promise<Piece[]> {
    const filled = this.#saved.filter(({ rows }) => rows > 0);
    const bare = (frame: Frame) => drop(frame, byName([PLACE]));
    if (filled.length === 0 && !unsaved) return onePiece(bare(slice(empty, 0, 0)));
    if (!unsaved && (!this.need.ordered || filled.length === 1))
      return [{ frame: bare(scanStored(filled.flatMap(({ paths }) => paths))), discard: () => discardAll(filled) }];

    const [saved, pieces] = [await this.#fewer(filled, end), [] as Piece[]];
    let wanted = this.need.rows;
    for await (const piece of interleaved(saved, end, this.spill, unsaved)) {
      if (wanted === undefined) pieces.push({ ...piece, frame: bare(piece.frame) });
      else {
        const first = await this.spill.save(slice(bare(piece.frame), 0, wanted));
        pieces.push(first);
        if ((wanted -= first.rows) === 0) break;
      }
    }
    const last = pieces.pop() as Piece;
    return [...pieces, { ...last, discard: () => last.discard().then(() => discardAll(saved)) }];
  }
}
