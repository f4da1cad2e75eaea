// Polars reads JSON only 128 levels deep, which 60 steps or branches pass. Its binary form has no such limit, and a
// part's bytes are the same wherever the part stands. So a deep plan is converted in parts, which are then spliced.
import { randomUUID } from 'node:crypto';
import type * as Polars from 'nodejs-polars';
import { ProblemError } from '../model/problem.ts';
import { hasBatches } from './markers/marker.ts';
import type { DType } from '../model/dtype.ts';
import { cast, col, type Expr } from './expr.ts';
import type { Frame } from './frame.ts';
import { stringify, type Json } from './json.ts';
import type { Members } from './plan-tree.ts';
import { withSafeOrder } from './safe-order.ts';
import { withSafeSlices } from './safe-slices.ts';

/** Well short of the limit, since a cut can only be made at a whole plan, expression or struct type. */
const LEVELS = 80;
/** Beyond this, Polars' own recursion would overflow the stack. */
const MOST_LEVELS = 3000;
const MOST_PARTS = 50_000_000;

const isBranch = (json: Json | undefined): json is Members =>
  typeof json === 'object' && json !== null && !(json instanceof Uint8Array) && !(json instanceof Map);

type Measure = { depth: number; size: number };
const measures = new WeakMap<object, Measure>();

/** A part that is used twice counts twice, as it is written out twice. */
function measure(json: Json | undefined, above = 0): Measure {
  if (!isBranch(json)) return { depth: 0, size: 1 };
  if (above > MOST_LEVELS) throw new ProblemError({ kind: 'over-budget', of: 'depth' });
  const known = measures.get(json);
  if (known) return known;
  const whole = { depth: 1, size: 1 };
  for (const part of Object.values(json)) {
    const { depth, size } = measure(part, above + 1);
    whole.depth = Math.max(whole.depth, depth + 1);
    whole.size += size;
  }
  measures.set(json, whole);
  return whole;
}

export const partsIn = ({ expr }: Expr): number => measure(expr).size;

/** A structured clone fails at about 1,900 levels, but does not descend again into an object that it has already cloned. */
const CLONED_LEVELS = 400;

/**
 * Some parts of a deep expression, innermost first. If a message lists them before the expression, the structured clone
 * meets them first, and so never recurses too deep.
 */
export function partsToCloneFirst(expr: Json): Json[] {
  const [parts, firstParts] = [new Set([expr]), [] as Members[]];
  const bandOf = (json: Json | undefined) => Math.floor(measure(json).depth / CLONED_LEVELS);
  for (const part of parts) {
    const inner = isBranch(part) && bandOf(part) > 0 ? Object.values(part) : [];
    if (inner.length > 0 && inner.every((one) => bandOf(one) < bandOf(part))) firstParts.push(part as Members);
    for (const one of inner) parts.add(one ?? null);
  }
  return firstParts.sort((a, b) => measure(a).depth - measure(b).depth);
}

/** Refuses a plan or an expression that would exhaust the stack or the memory. */
export function assertModest(built: Frame | Expr): void {
  const { depth, size } = measure('plan' in built ? built.plan : built.expr);
  if (depth > MOST_LEVELS || size > MOST_PARTS)
    throw new ProblemError({ kind: 'over-budget', of: depth > MOST_LEVELS ? 'depth' : 'size' });
}

/** Nodes that may hold a long chain, each with a member that tells it from other kinds of node with the same name. */
const PLANS = {
  Select: 'input',
  HStack: 'input',
  Filter: 'predicate',
  Sort: 'by_column',
  Slice: 'len',
  MapFunction: 'input',
  GroupBy: 'keys',
  Distinct: 'input',
  Join: 'input_left',
  Union: 'inputs',
};
const EXPRS = { BinaryExpr: 'op', Ternary: 'truthy', Function: 'function', Cast: 'expr' };

const isOneOf = (json: Members, shapes: Record<string, string>) =>
  Object.entries(shapes).some(([name, member]) => isBranch(json[name]) && member in json[name]);

const tableNamed = (pl: typeof Polars, name: string): Json =>
  JSON.parse(
    pl
      .DataFrame({ [name]: [0] })
      .lazy()
      .serialize('json')
      .toString(),
  );

type Kind = 'plan' | 'expr' | 'type';

const isStruct = (json: Members): boolean =>
  Array.isArray(json.Struct) && json.Struct.some((field) => isBranch(field) && 'dtype' in field);

/** A type is converted inside a cast. Dropping the bytes that both conversions share at each end leaves only the types. */
function withoutSharedEnds(a: Buffer, b: Buffer): [Buffer, Buffer] {
  let [start, end] = [0, 0];
  while (a[start] === b[start]) start++;
  while (start + end < Math.min(a.length, b.length) && a.at(-1 - end) === b.at(-1 - end)) end++;
  return [a.subarray(start, a.length - end), b.subarray(start, b.length - end)];
}

function binaryOf(pl: typeof Polars, whole: Json, wholeKind: Kind): Buffer {
  const convert = (json: Json, kind: Kind) => {
    const held = kind === 'type' ? cast(col(''), json as DType).expr : json;
    return (kind === 'plan' ? pl.LazyDataFrame : pl.Expr)
      .deserialize(Buffer.from(stringify(held)), 'json')
      .serialize('bincode');
  };
  const cuts: [standIn: Buffer, part: Json, kind: Kind][] = [];
  const shallow = (json: Json | undefined, level: number): Json | undefined => {
    if (!isBranch(json) || level + measure(json).depth <= LEVELS) return json;
    const plan = isOneOf(json, PLANS);
    if (level > LEVELS / 2 && (plan || isOneOf(json, EXPRS))) {
      const kind = plan ? 'plan' : 'expr';
      const standIn = plan ? tableNamed(pl, randomUUID()) : { Column: randomUUID() };
      cuts.push([convert(standIn, kind), json, kind]);
      return standIn;
    }
    if (level > LEVELS / 2 && isStruct(json)) {
      const standIn = { Struct: [{ name: randomUUID(), dtype: 'Null' }] };
      cuts.push([convert(standIn, 'type'), json, 'type']);
      return standIn;
    }
    if (Array.isArray(json)) return json.map((part: Json) => shallow(part, level + 1) ?? null);
    return Object.fromEntries(Object.entries(json).map(([key, part]) => [key, shallow(part, level + 1)]));
  };
  const top = convert(shallow(whole, 0) ?? null, wholeKind);
  return cuts.reduce((bytes, [cut, json, kind]) => {
    const converted = binaryOf(pl, json, kind);
    const [standIn, part] = kind === 'type' ? withoutSharedEnds(cut, converted) : [cut, converted];
    const at = bytes.indexOf(standIn);
    return Buffer.concat([bytes.subarray(0, at), part, bytes.subarray(at + standIn.length)]);
  }, top);
}

/** A plan as one of Polars' own lazy frames. */
export function load(pl: typeof Polars, given: Json): Polars.LazyDataFrame {
  assertModest({ plan: given });
  const plan = withSafeOrder(withSafeSlices(given));
  if (hasBatches(plan)) throw new Error('a plan was run before its calls were resolved');
  return measure(plan).depth <= LEVELS
    ? pl.LazyDataFrame.deserialize(Buffer.from(stringify(plan)), 'json')
    : pl.LazyDataFrame.deserialize(binaryOf(pl, plan, 'plan'), 'bincode');
}
