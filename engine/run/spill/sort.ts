// Sorts more than fits in memory: the rows are dealt into files by ranges of their key, and each file is sorted alone.
import { join } from 'node:path';
import { areRowWise } from '../../polars/analysis/dependence.ts';
import { col } from '../../polars/expr.ts';
import { select, slice, sort } from '../../polars/frame.ts';
import { holdingParts, scannedPaths } from '../../polars/plan-tree.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { scanIpc } from '../../polars/scan.ts';
import { ipcFormat } from '../../polars/sink-formats.ts';
import { BATCH_ROWS, sinkIpc, sinkPartitions } from '../../polars/sink.ts';
import { samplePlaces, withKeyColumns, withRange, type Sample, type Sort } from '../../polars/sort-plan.ts';
import { removeFolder } from '../../store/cache-folder.ts';
import { megabytesFrom, memoryBudget } from '../memory.ts';
import { filesIn } from './saved.ts';
import { MOST_SWELLING, sizeOfAll } from './size.ts';
import { clamp, type Piece, type Spill } from './spill.ts';

/** Polars takes about three times a table's size to sort it. */
const COST = 3;
const DEFAULT_BUDGET_MB = 160;
/** A row counts as this much wider, since the sort's own list of rows outweighs a narrow table. */
const ROW_BYTES = 8;
/** Ranges aim below the budget, since they come from a sample. */
const FILL = 0.8;
/** Each range is an open file with a buffer. A range that comes out too large is dealt again. */
const MOST_RANGES = 100;
const MOST_ROUNDS = 4;
const BATCH_BYTES = 2 ** 20;
const RANGE = 'skimsheet-range';

export const sortBudget = (): number =>
  megabytesFrom('SKIMSHEET_SORT_MB') ?? Math.min(DEFAULT_BUDGET_MB * 2 ** 20, memoryBudget() / COST);
export const fitsInMemory = (bytes: number, rows: number): boolean => bytes + rows * ROW_BYTES <= sortBudget();

/** The places at which to part the rows into ranges of at most about `rowsEach`. */
function boundsOf(samples: Sample[], rowsEach: number): string[] {
  const rows = samples.reduce((sum, { weight }) => sum + weight, 0);
  const share = rows / Math.min(MOST_RANGES, Math.ceil(rows / rowsEach));
  const bounds: string[] = [];
  let before = 0;
  for (const { place, weight } of samples.toSorted((a, b) => (a.place < b.place ? -1 : 1))) {
    if (before >= share * (bounds.length + 1)) bounds.push(place);
    before += weight;
  }
  return bounds;
}

const whole = ({ input, keys }: Sort, paths: string[] = []): Piece => ({
  frame: sort(input, keys),
  async discard() {
    for (const path of paths) await removeFolder(path);
  },
});

/** `sampled` is the same sort, in the form that is cheapest to take a sample of. */
async function deal(order: Sort, sampled: Sort, rowBytes: number, spill: Spill, round = 1): Promise<Piece[]> {
  const rowsEach = Math.max(1, (sortBudget() * FILL) / (rowBytes + ROW_BYTES));
  const bounds = boundsOf(await samplePlaces(sampled, clamp(rowsEach / 50, 64, 8000)), rowsEach);
  if (bounds.length === 0) return [whole(order)];

  spill.signal.throwIfAborted();
  const folder = await spill.next();
  const columns = (await schemaOf(order.input)).map(({ name }) => name);
  const format = ipcFormat({ batchRows: clamp(BATCH_BYTES / rowBytes, 16, BATCH_ROWS) });
  const ranged = withRange(order, columns, bounds, RANGE);
  await sinkPartitions(ranged, folder, format, { keys: [col(RANGE)], includeKeys: false });

  const pieces: Piece[] = [];
  for (let range = 0; range <= bounds.length; range++) {
    const paths = await filesIn(join(folder, `${RANGE}=${range}`));
    if (paths.length === 0) continue;
    const part = { ...order, input: scanIpc(paths) };
    const [piece, bytes] = [whole(part, paths), await sizeOfAll(paths)];
    const tooLarge = bytes > sortBudget() / FILL && round < MOST_ROUNDS;
    const parts = tooLarge ? await deal(part, part, bytes / (await countRows(part.input)), spill, round + 1) : [];
    if (parts.length > 1) await piece.discard();
    pieces.push(...(parts.length > 1 ? parts : [piece]));
  }
  return pieces;
}

/** The sorted rows in pieces, in order, or undefined where Polars can do the sort as it stands. */
export async function sortInPieces(asked: Sort, spill: Spill): Promise<Piece[] | undefined> {
  if ((await sizeOfAll(scannedPaths(asked.input))) * MOST_SWELLING <= sortBudget()) return undefined;
  const columns = (await schemaOf(asked.input)).map(({ name }) => name);
  const order = await withKeyColumns(asked);
  if (!order) return undefined;

  // The first rows are saved to learn a row's width. All rows are saved if they are few, or if the input is costly to
  // run again.
  const most = holdingParts(order.input) > 0 ? Infinity : clamp(sortBudget() / 2000, 16, 100_000);
  const first = await spill.next();
  await sinkIpc(most === Infinity ? order.input : slice(order.input, 0, most), first);
  const [rows, bytes] = [await countRows(scanIpc([first])), await sizeOfAll([first])];
  const saved = { ...order, input: scanIpc([first]) };
  const fits = rows < most && (fitsInMemory(bytes, rows) || rows === 0);
  // Keys that each row gives by itself are worked out only for the rows of the sample.
  const [dealt, sampled] = rows < most ? [saved, saved] : [order, areRowWise(asked.keys) ? asked : order];
  const pieces = fits ? [whole(saved, [first])] : await deal(dealt, sampled, bytes / rows, spill);
  if (pieces.length > 1) await removeFolder(first);
  return pieces.map((piece) => ({ ...piece, frame: select(piece.frame, columns.map(col)) }));
}
