// Tells whether an operation fits in memory, with as little work as the answer needs.
import { open } from 'node:fs/promises';
import { bitsOf, kindOf, type DType } from '../../model/dtype.ts';
import { col } from '../../polars/expr.ts';
import { select, slice, type Frame } from '../../polars/frame.ts';
import { crossesTables, isPlain, rowsAtMost, scansOf, type Scan } from '../../polars/holding/extent.ts';
import { pruned } from '../../polars/holding/prune.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { fileSize } from '../../store/file-size.ts';
import { rowsIn } from '../arrow/read.ts';
import type { Cost, Sized, Spill } from './spill.ts';

/** A file may swell this much in memory: Parquet is compressed, and a one-letter cell takes 16 bytes. */
export const MOST_SWELLING = 30;
/** An operation takes a few times as much as its input. */
const MOST_COST = 4;
/** How much the text in a packed file swells. */
const TEXT_SWELLING = 10;
/** Bounds the text of a few rows of a large file, or of files whose size is unknown. */
const MOST_CELL_BYTES = 2 ** 12;
const SAMPLE_BYTES = 2 ** 16;
const SAMPLE_ROWS = 4096;

/** Infinity for a folder or a pattern. */
export const sizeOfAll = async (paths: readonly string[]): Promise<number> =>
  (await Promise.all(paths.map(fileSize))).reduce<number>((sum, size = Infinity) => sum + size, 0);

/** Whether a frame's files are too small for any of its operations to matter. */
export async function isSmall(frame: Frame, budget: number): Promise<boolean> {
  const bytes = await sizeOfAll(scansOf(frame).flatMap(({ paths }) => paths));
  return bytes * MOST_SWELLING * MOST_COST <= budget && !crossesTables(frame);
}

/** Undefined for a compressed file, which has zeros in it. */
async function meanLineBytes(path: string): Promise<number | undefined> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(SAMPLE_BYTES)).finally(() => file.close());
  const start = buffer.subarray(0, bytesRead);
  return start.includes(0) ? undefined : bytesRead / start.toString('latin1').split('\n').length;
}

/** Columnar files tell their rows. Those of a text file are worked out from its first lines. */
async function rowsOf({ frame, paths, form }: Scan): Promise<number> {
  if (form === 'stored') return paths.reduce((sum, path) => sum + rowsIn(path), 0);
  const bytes = form === 'lines' && paths[0] ? await sizeOfAll(paths) : Infinity;
  const line = bytes < Infinity ? await meanLineBytes(paths[0] as string) : undefined;
  return line ? Math.ceil(bytes / line) : countRows(frame);
}

const varies = (dtype: DType) => ['text', 'binary', 'nested'].includes(kindOf(dtype));

/** Errs on the high side: the frame is taken to have all the rows and all the text of its files. */
async function atMost(frame: Frame): Promise<Sized> {
  const [rows, types] = [await rowsAtMost(frame, rowsOf), (await schemaOf(frame)).map(({ dtype }) => dtype)];
  const fixed = types.reduce((sum, dtype) => sum + (varies(dtype) ? 16 : bitsOf(dtype) / 8 || 8), 0);
  let text = 0;
  for (const { paths, form } of types.some(varies) ? scansOf(frame) : [])
    text += (await sizeOfAll(paths)) * (form === 'packed' ? TEXT_SWELLING : 1);
  return { frame, rows, bytes: rows * fixed + Math.min(text, rows * types.filter(varies).length * MOST_CELL_BYTES) };
}

/** A frame's size, closely enough to tell whether it fits, unless that would take a pass over its rows. */
export async function estimate(frame: Frame, cost: Cost, spill: Spill): Promise<Sized> {
  const most = await atMost(frame);
  if (cost(most) <= spill.budget || !isPlain(frame)) return most;
  const first = await spill.save(slice(frame, 0, SAMPLE_ROWS));
  await first.discard();
  return { ...most, bytes: (first.bytes / Math.max(1, first.rows)) * most.rows };
}

/** As `estimate`, but a frame whose rows only a pass can count is saved, if it may not fit. */
export async function measure(frame: Frame, cost: Cost, spill: Spill): Promise<Sized> {
  const guess = await estimate(frame, cost, spill);
  return cost(guess) <= spill.budget || isPlain(frame) ? guess : spill.save(frame);
}

/**
 * Selects those of the `columns` that a frame has. If it has none, its first column stays, to keep its rows. Undefined
 * selects all.
 */
export async function narrowed(frame: Frame, columns: readonly string[] | undefined): Promise<Frame> {
  if (!columns) return frame;
  const [names, wanted] = [(await schemaOf(frame)).map(({ name }) => name), new Set(columns)];
  const kept = names.filter((name) => wanted.has(name));
  if (kept.length === names.length) return frame;
  const some = kept.length > 0 ? kept : names.slice(0, 1);
  return select(await pruned(frame, new Set(some)), some.map(col));
}
