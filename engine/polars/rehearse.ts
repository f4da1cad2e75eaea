// Polars finds many faults of type only when it runs, as with `str.len_chars` on numbers. Running on no rows finds them.
import { ProblemError } from '../protocol/problem.ts';
import { slice, type Frame } from './frame.ts';
import { materialize } from './inline.ts';
import type { Json } from './json.ts';
import { collect } from './run.ts';

const empties = new WeakMap<Frame, Promise<Frame>>();

/** A frame of the same columns and no rows, which is quick to plan over. */
export function emptyLike(frame: Frame): Promise<Frame> {
  const empty = empties.get(frame) ?? materialize(slice(frame, 0, 0));
  empties.set(frame, empty);
  return empty;
}

function swapped(json: Json | undefined, swaps: Map<unknown, Json>): Json | undefined {
  if (typeof json !== 'object' || json === null || json instanceof Uint8Array || json instanceof Map) return json;
  const swap =
    swaps.get(json) ??
    (Array.isArray(json)
      ? json.map((part: Json) => swapped(part, swaps) ?? null)
      : Object.fromEntries(Object.entries(json).map(([key, part]) => [key, swapped(part, swaps)])));
  swaps.set(json, swap);
  return swap;
}

/** Other faults, such as an index out of bounds, may come from the very lack of rows. */
const isAboutTypes = ({ problem }: ProblemError) =>
  ['unsuited-type', 'unmatched-types', 'bad-pattern', 'engine-lacks'].includes(problem.kind) ||
  (problem.kind === 'engine-refused' && /can only be used on|not supported/.test(problem.detail));

/** Runs a frame with its `inputs` emptied, and throws any fault of type. */
export async function rehearse(frame: Frame, inputs: readonly Frame[] = []): Promise<void> {
  const swaps = new Map<unknown, Json>();
  for (const input of inputs) swaps.set(input.plan, (await emptyLike(input)).plan);
  await collect({ plan: swapped(frame.plan, swaps) ?? null }).catch((error: unknown) => {
    if (error instanceof ProblemError && isAboutTypes(error)) throw error;
  });
}

/** Runs a frame only to see whether it fails. */
export async function tryOut(frame: Frame): Promise<void> {
  await collect(frame);
}
