// A DataFrame is computed at once where that is cheap. Over a big file it stays a plan, so that it still streams.
import { rmSync, statSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { pinFunctions } from '../../../run/batch/python/settings.ts';
import { openSettler } from '../../../run/settle.ts';
import type { Frame } from '../../../polars/frame.ts';
import { detached, repoint, survey } from '../../../polars/frames/survey.ts';
import { hold, INLINE_BYTES, type Scratch } from '../../../polars/frames/table.ts';
import { materialize } from '../../../polars/inline.ts';
import { scanIpc } from '../../../polars/scan.ts';
import { sinkIpc } from '../../../polars/sink.ts';
import { scratchFolder } from '../../../store/cache.ts';
import type { Context } from '../../context.ts';
import { FrameValue } from '../../values.ts';

const SMALL_BYTES = 4_000_000;

let folder: Promise<string> | undefined;
let scratchFiles = 0;

/** A new file name, in a folder that goes when the process ends. */
export const scratch: Scratch = async () => {
  folder ??= scratchFolder().then(({ path }) => {
    process.once('exit', () => rmSync(path, { recursive: true, force: true }));
    return path;
  });
  return join(await folder, `data ${++scratchFiles}`);
};

function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : Infinity;
  } catch {
    return Infinity;
  }
}

/** Whether all that a frame reads is known to be small. A folder or a pattern is not. */
export const isSmall = (frame: Frame, bytes = SMALL_BYTES): boolean =>
  survey(frame).paths.reduce((sum, path) => sum + sizeOf(path), 0) <= bytes;

/** Whether to keep an order that Polars leaves open. It costs memory only where the data is big. */
export const keepsOrder = (cx: Context, ...frames: Frame[]): boolean =>
  cx.keepOrder || frames.every((frame) => isSmall(frame));

/** Lets `use` stream a frame whose sorts, where they would not fit in memory, have been done on disk. */
export async function withSortsDone(frame: Frame, use: (frame: Frame) => Promise<void>): Promise<void> {
  if (isSmall(frame)) return use(frame);
  const { settle, dispose } = openSettler(new AbortController().signal);
  await settle(frame).then(use).finally(dispose);
}

/** Streams a frame into a scratch file, and gives one that holds the result. */
export async function spill(frame: Frame): Promise<Frame> {
  const path = await scratch();
  await withSortsDone(frame, (sorted) => sinkIpc(sorted, path));
  return (await stat(path)).size <= INLINE_BYTES ? materialize(scanIpc([path])) : scanIpc([path]);
}

/** Over little data, the result by Python's own engine. Even a cross join of this much fits in memory. */
export const heldIfSmall = async (frame: Frame): Promise<Frame> =>
  isSmall(frame, 20_000) ? hold(frame, scratch) : frame;

/** A frame whose errors have been raised, as far as is cheap, and whose rows are the same each time. */
export async function settled(frame: Frame, cx: Context): Promise<Frame> {
  if (cx.keepOrder) return pinFunctions(frame);
  if (isSmall(frame)) return hold(frame, scratch);
  if (survey(frame).unordered) return spill(frame);
  await cx.schema(frame);
  return pinFunctions(frame);
}

export const dataFrame = async (frame: Frame, cx: Context): Promise<FrameValue> =>
  new FrameValue(await settled(frame, cx), false);

/** The result of a method: a LazyFrame for a LazyFrame, else a DataFrame. */
export const like = async ({ lazy }: { lazy: boolean }, frame: Frame, cx: Context): Promise<FrameValue> =>
  lazy ? new FrameValue(frame, true) : dataFrame(frame, cx);

const unread = new WeakMap<Context, Set<Frame>>();

/** A DataFrame of what files hold now. */
export async function collected(frame: Frame, cx: Context): Promise<FrameValue> {
  const result = await settled(frame, cx);
  if (result !== frame || cx.keepOrder) return new FrameValue(result, false);
  const own = detached(frame);
  unread.set(cx, (unread.get(cx) ?? new Set<Frame>()).add(own));
  return new FrameValue(own, false);
}

const realName = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));

/** Lets each DataFrame that would still read from `target` keep its values, before that is written to. */
export async function keepValuesFrom(target: string, cx: Context): Promise<void> {
  const written = await realName(target);
  for (const frame of unread.get(cx) ?? []) {
    const stems = survey(frame).paths.map((path) => realName(path.replace(/[^/\\]*[*?[].*/s, '')));
    const overlaps = (read: string) => (written + sep).startsWith(read + sep) || read.startsWith(written + sep);
    if (!(await Promise.all(stems)).some(overlaps)) continue;
    repoint(frame, await spill(frame));
    unread.get(cx)?.delete(frame);
  }
}
