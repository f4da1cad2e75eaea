// Polars finds many faults of type only when it runs, as with `str.len_chars` on numbers. Running on no rows finds them.
import { ProblemError } from '../model/problem.ts';
import { col } from './expr.ts';
import { select, slice, type Frame } from './frame.ts';
import { nullCount } from './functions/aggregates.ts';
import { materialize } from './inline.ts';
import type { Json } from './json.ts';
import { isMembers, listOf } from './plan-tree.ts';
import { collect, collectAtOnce, emptyTable, schemaOf, withoutBatches } from './run.ts';

const empties = new WeakMap<Frame, Promise<Frame>>();

/** A frame of the same columns and no rows, which is quick to plan over. Its columns are real, and so show every fault. */
export function emptyLike(frame: Frame): Promise<Frame> {
  const empty = empties.get(frame) ?? schemaOf(frame).then((fields) => materialize(emptyTable(fields)));
  empties.set(frame, empty);
  return empty;
}

/** The same plan over the first rows of each file, and with the `swaps` made. */
export function overFirst({ plan }: Frame, rows: number, swaps = new Map<unknown, Json>()): Frame {
  function swapped(json: Json): Json {
    // A list of numbers is a frame's bytes.
    if (!isMembers(json) && typeof (listOf(json)[0] ?? 0) === 'number') return json;
    const swap = swaps.get(json) ?? rebuilt(json);
    swaps.set(json, swap);
    return swap;
  }
  function rebuilt(json: Json): Json {
    if (!isMembers(json)) return listOf(json).map(swapped);
    if ('Scan' in json) return slice({ plan: json }, 0, rows).plan;
    return Object.fromEntries(Object.entries(json).map(([key, part]) => [key, part && swapped(part)]));
  }
  return { plan: swapped(plan) };
}

/** Whether a problem is about types. Others, such as an index out of bounds, may arise only because there are no rows. */
const isAboutTypes = ({ problem }: ProblemError) =>
  ['unsuited-type', 'unmatched-types', 'bad-pattern', 'engine-lacks', 'list-arithmetic'].includes(problem.kind) ||
  (problem.kind === 'engine-refused' && /can only be used on|not supported/.test(problem.detail));

/** Runs a frame with its `inputs` and files emptied, and throws any fault of type. */
export async function rehearse(frame: Frame, inputs: readonly Frame[] = []): Promise<void> {
  const swaps = new Map<unknown, Json>();
  for (const input of inputs) swaps.set((await withoutBatches(input)).plan, (await emptyLike(input)).plan);
  try {
    collectAtOnce(overFirst(await withoutBatches(frame), 0, swaps));
  } catch (error) {
    if (error instanceof ProblemError && isAboutTypes(error)) throw error;
  }
}

const TRIAL_ROWS = 100_000;

/** Runs a frame over the start of its files, only to see whether it fails. */
export async function tryOut(frame: Frame): Promise<void> {
  collectAtOnce(slice(overFirst(await withoutBatches(frame), TRIAL_ROWS), 0, TRIAL_ROWS));
}

/** Works out every row, and keeps none. */
export async function runThrough(frame: Frame): Promise<void> {
  const counts = (await schemaOf(frame)).map(({ name }) => nullCount(col(name)));
  await collect(select(frame, counts));
}
