import { join } from 'node:path';
import { blameCache } from '../../store/write-error.ts';
import { alias, cast, col, lit, type Expr } from '../../polars/expr.ts';
import { filter, select, withColumns, withRowIndex, type Frame } from '../../polars/frame.ts';
import { equal, remainder } from '../../polars/functions/algebra.ts';
import { hash } from '../../polars/functions/numbers.ts';
import { scanIpc } from '../../polars/scan.ts';
import { ipcFormat } from '../../polars/sink-formats.ts';
import { BATCH_ROWS, sinkIpc, sinkPartitions } from '../../polars/sink.ts';
import { namesIn } from '../../store/cache-folder.ts';
import { scratchFolder } from '../../store/cache.ts';

/** This many rows can be grouped in memory, whatever they hold. */
export const PART_ROWS = 500_000;
/** Each part is an open file with a buffer. */
const MOST_PARTS = 100;

const bucketOf = (value: Expr, buckets: number): Expr =>
  remainder(hash(value, [0n, 0n, 0n, 0n]), cast(lit(BigInt(buckets)), 'UInt64'));

/** The columns under the names `0`, `1`, …, which clash with none that a query adds. */
export const numbered = (frame: Frame, exprs: Expr[]): Frame =>
  select(
    frame,
    exprs.map((expr, at) => alias(expr, String(at))),
  );

/** About `size` of a numbered frame's rows, the same each time. Every nth row would fall in step with regular data. */
export const sampleOf = (frame: Frame, rows: number, size: number): Frame =>
  rows <= size ? frame : filter(withRowIndex(frame, 'row'), equal(bucketOf(col('row'), Math.ceil(rows / size)), 0n));

async function inScratch<T>(use: (path: string) => Promise<T>): Promise<T> {
  const folder = await scratchFolder();
  try {
    return await use(join(folder.path, 'rows'));
  } finally {
    await folder.remove();
  }
}

/** Runs a frame into a file, so that each further pass over it is cheap. */
export type Save = (frame: Frame) => Promise<Frame>;

/** The files that `use` saves are removed when it ends. */
export const withScratch = <T>(use: (save: Save) => Promise<T>): Promise<T> =>
  inScratch((stem) => {
    let files = 0;
    return use(async (frame) => {
      const path = `${stem} ${files++}`;
      await sinkIpc(frame, path).catch(blameCache);
      return scanIpc([path]);
    });
  });

export const withSaved = <T>(frame: Frame, use: (saved: Frame) => Promise<T>): Promise<T> =>
  withScratch((save) => save(frame).then(use));

/** Deals the rows into parts that fit in memory, with equal keys in the same part, and gives what `use` makes of each. */
export async function inParts<T>(
  frame: Frame,
  rows: number,
  key: Expr,
  use: (part: Frame) => Promise<T>,
): Promise<T[]> {
  if (rows <= PART_ROWS) return [await use(frame)];
  const dealt = withColumns(frame, [alias(bucketOf(key, Math.min(MOST_PARTS, Math.ceil(rows / PART_ROWS))), 'part')]);
  return inScratch(async (folder) => {
    const format = ipcFormat({ batchRows: BATCH_ROWS });
    await sinkPartitions(dealt, folder, format, { keys: [col('part')], includeKeys: false }).catch(blameCache);
    const results: T[] = [];
    for (const part of await namesIn(folder)) {
      const files = await namesIn(join(folder, part));
      results.push(await use(scanIpc(files.map((file) => join(folder, part, file)))));
    }
    return results;
  });
}
