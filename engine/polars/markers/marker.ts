// An expression that is computed outside Polars. It has the shape of any function, so whatever walks a plan keeps it.
import type { Span } from '../../model/problem.ts';
import type { DType } from '../../model/dtype.ts';
import { call, type Expr } from '../expr.ts';
import type { Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { isMembers, listOf, membersOf } from '../plan-tree.ts';

export interface BatchCall {
  /** The function's name in `engine/run/batch/functions.ts`. */
  name: string;
  /** What `JSON.stringify` can write. */
  settings: unknown;
  /** Where it is left out, `withTypes` asks the function for it. */
  dtype?: DType;
  /** It takes whole columns, or whole groups, and gives a column or a single value. */
  whole?: 'column' | 'value';
  /** The columns that its inputs read, once selectors are spelt out. */
  reads?: string[];
  /** Counts the calls of a script or step, so that those which a loop makes stay apart. */
  serial?: number;
  step?: number;
  span?: Span;
}

/** The call is packed as text, which no walker looks into. The expression is named after its first input. */
export const batchNode = (batch: BatchCall, inputs: readonly Expr[]): Expr =>
  call({ Batch: JSON.stringify(batch) }, ...inputs);

const unpacked = (text: string) => JSON.parse(text) as BatchCall;

/** For this folder only. */
export function callAt(node: Json): BatchCall | undefined {
  const text = membersOf(membersOf(membersOf(node).Function).function).Batch;
  return typeof text === 'string' ? unpacked(text) : undefined;
}

const NONE: readonly string[] = [];
const known = new WeakMap<object, readonly string[]>();

function packedIn(json: Json | undefined): readonly string[] {
  const isNode = isMembers(json);
  // A list of numbers is a frame's bytes.
  if (!isNode && (!Array.isArray(json) || typeof json[0] === 'number')) return NONE;
  if (isNode && typeof json.Batch === 'string') return [json.Batch];
  let found = isNode ? known.get(json) : undefined;
  if (found) return found;
  found = NONE;
  let isLeaf = true;
  for (const part of isNode ? Object.values(json) : listOf(json)) {
    if (typeof part !== 'object') continue;
    const inner = packedIn(part);
    if (inner.length > 0) found = [...new Set([...found, ...inner])];
    isLeaf = false;
  }
  if (isNode && !isLeaf) known.set(json, found);
  return found;
}

/** For `engine/polars` only. */
export const hasBatches = (json: Json | undefined): boolean => packedIn(json).length > 0;

/** The calls in a frame, each once, found without running anything. */
export const batchCallsIn = ({ plan }: Frame): BatchCall[] => packedIn(plan).map(unpacked);
