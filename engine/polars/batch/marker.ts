// An expression that is computed outside Polars. It has the shape of any function, so whatever walks a plan keeps it.
import { deserialize, serialize } from 'node:v8';
import type { Span } from '../../model/problem.ts';
import type { DType } from '../dtype.ts';
import { call, type Expr } from '../expr.ts';
import type { Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { isMembers, listOf, membersIn, membersOf } from '../plan-tree.ts';

export interface BatchCall {
  /** The function's name in `engine/run/batch/functions.ts`. */
  name: string;
  settings: unknown;
  /** Left out, the function is asked for it. */
  dtype?: DType;
  /** It takes whole columns, or whole groups, and gives a column or a single value. */
  whole?: 'column' | 'value';
  /** The columns that its inputs read, once selectors are spelt out. */
  reads?: string[];
  step?: number;
  span?: Span;
}

const calls = new WeakMap<Uint8Array, BatchCall>();

/** The call is packed as bytes, which no walker looks into. */
export function batchNode(batch: BatchCall, inputs: readonly Expr[]): Expr {
  const bytes = serialize(batch);
  calls.set(bytes, batch);
  return call({ Batch: bytes }, ...inputs);
}

function unpacked(bytes: Json | undefined): BatchCall | undefined {
  if (!(bytes instanceof Uint8Array)) return undefined;
  if (!calls.has(bytes)) calls.set(bytes, deserialize(bytes) as BatchCall);
  return calls.get(bytes);
}

/** For this folder only. */
export const callAt = (node: Json): BatchCall | undefined =>
  unpacked(membersOf(membersOf(membersOf(node).Function).function).Batch);

const known = new WeakMap<object, boolean>();

/** For `engine/polars` only. */
export function hasBatches(json: Json | undefined): boolean {
  // A list of numbers is a frame's bytes.
  if (!isMembers(json)) return typeof listOf(json)[0] !== 'number' && listOf(json).some(hasBatches);
  const has = known.get(json) ?? (json.Batch instanceof Uint8Array || Object.values(json).some(hasBatches));
  known.set(json, has);
  return has;
}

/** The calls in a frame, each once, found without running anything. */
export const batchCallsIn = ({ plan }: Frame): BatchCall[] =>
  hasBatches(plan)
    ? [...new Set([...membersIn(plan)].flatMap(([key, bytes]) => (key === 'Batch' && unpacked(bytes)) || []))]
    : [];
