// A DataFrame is computed at once where that is cheap. Over a big file it stays a plan, so that it still streams.
import { stat } from 'node:fs/promises';
import type { Frame } from '../../../polars/frame.ts';
import { survey } from '../../../polars/frames/survey.ts';
import { hold, INLINE_BYTES } from '../../../polars/frames/table.ts';
import { materialize } from '../../../polars/inline.ts';
import { scanIpc } from '../../../polars/scan.ts';
import { sinkIpc } from '../../../polars/sink.ts';
import { FileWatch, stateOf, statesOf } from '../../../store/file-watch.ts';
import type { Context } from '../../context.ts';
import { FrameValue } from '../../values.ts';

const SMALL_BYTES = 4_000_000;

/** Whether all that a frame reads is known to be small. A folder or a pattern is not. */
export const isSmall = (frame: Frame, bytes = SMALL_BYTES): boolean =>
  survey(frame).paths.reduce((sum, path) => sum + (stateOf(path, '')?.size ?? Infinity), 0) <= bytes;

/** Whether to keep an order that Polars leaves open. It costs memory only where the data is big. */
export const keepsOrder = (cx: Context, ...frames: Frame[]): boolean =>
  cx.keepOrder || frames.every((frame) => isSmall(frame));

/** Lets `use` stream a frame whose calls have been computed, and whose operations beyond memory have been done on disk. */
export async function streaming(frame: Frame, cx: Context, use: (frame: Frame) => Promise<void>): Promise<void> {
  const ready = await cx.job.resolve(await cx.finished(frame));
  const sources = new FileWatch(statesOf(survey(ready).paths));
  return sources.during(isSmall(ready) ? use(ready) : cx.job.inBudget(ready, use));
}

/** Streams a frame into a scratch file, and gives one that holds the result. */
export async function spill(frame: Frame, cx: Context): Promise<Frame> {
  const path = await cx.job.scratch();
  await streaming(frame, cx, (sorted) => sinkIpc(sorted, path));
  return (await stat(path)).size <= INLINE_BYTES ? materialize(scanIpc([path])) : scanIpc([path]);
}

/** Runs a frame in memory. */
export const held = async (frame: Frame, cx: Context): Promise<Frame> => hold(await cx.runnable(frame), cx.job.scratch);

/** Over little data, the result by Python's own engine. Even a cross join of this much fits in memory. */
export const heldIfSmall = async (frame: Frame, cx: Context): Promise<Frame> =>
  isSmall(frame, 20_000) ? held(frame, cx) : frame;

/** A frame whose errors have been raised, as far as is cheap, and whose rows are the same each time. */
export async function settled(frame: Frame, cx: Context): Promise<Frame> {
  if (cx.keepOrder) return cx.pinFunctions(frame);
  const current = await cx.snapshots.current(frame);
  if (isSmall(current)) return held(frame, cx);
  if (survey(current).unordered) return spill(frame, cx);
  await cx.schema(frame);
  return cx.pinFunctions(frame);
}

export const dataFrame = async (frame: Frame, cx: Context): Promise<FrameValue> =>
  new FrameValue(await settled(frame, cx), false);

/** The result of a method: a LazyFrame for a LazyFrame, else a DataFrame. */
export const like = async ({ lazy }: { lazy: boolean }, frame: Frame, cx: Context): Promise<FrameValue> =>
  lazy ? new FrameValue(frame, true) : dataFrame(frame, cx);

/** A DataFrame of what files hold now. */
export async function collected(frame: Frame, cx: Context): Promise<FrameValue> {
  const result = await settled(frame, cx);
  return new FrameValue(result !== frame || cx.keepOrder ? result : cx.snapshots.take(frame), false);
}

/** Lets each DataFrame that would still read from `target` keep its values, before that is written to. */
export const keepValuesFrom = (target: string, cx: Context): Promise<void> =>
  cx.snapshots.keepFrom(target, (frame) => spill(frame, cx));
