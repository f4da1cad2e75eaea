// The parts of a `select`, `with_columns` or `filter` that look across rows. Polars holds all of the table's columns
// while it works one out, so over a large table each is worked out alone, and then takes its place as a column.
import { isRowWise } from '../analysis/dependence.ts';
import { seesOtherKeys } from '../analysis/keys.ts';
import { splitAll } from '../analysis/projection.ts';
import { reachOf } from '../batch/reach.ts';
import { alias, asExprs, type Expr } from '../expr.ts';
import { fingerprint } from '../fingerprint.ts';
import { filter, select, withColumns, type Frame, type SortKey } from '../frame.ts';
import { outputName } from '../functions/names.ts';
import type { Json } from '../json.ts';
import { hasSelectors, listOf, membersOf, nodeOf } from '../plan-tree.ts';
import { areKeys, type Keep } from './keyed.ts';
import { expressionsOf, framesBelow } from './needs.ts';
import { callOf, isConstant, replaceParts, runs } from './streams.ts';

export type Over = {
  kind: 'over';
  of: Expr;
  keys: Expr[];
  order?: SortKey;
  /** Equal for equal keys and order. */ by: string;
};
export type Rank = {
  kind: 'rank';
  of: Expr;
  method: 'Average' | 'Min' | 'Max' | 'Dense' | 'Ordinal';
  descending: boolean;
};

type Kind =
  | Over
  | Rank
  /** Whether `unique` would keep the row, or whether it would drop it. */
  | { kind: 'mark'; keys: Expr[]; keep: Keep; dropped?: boolean }
  | { kind: 'summary'; distinctOf?: Expr }
  /** It needs the whole of its own columns. */
  | { kind: 'whole' };

export type Window = Kind & { expr: Expr };

export interface Windows {
  input: Frame;
  windows: Window[];
  /** All the node's expressions. */
  exprs: Expr[];
  /** The node over another input, with an expression for each window. Any but a `select` passes on that input's columns. */
  over(input: Frame, results: ReadonlyMap<Window, Expr>): Frame;
}

function overOf(body: Json): Over | undefined {
  const { function: of = null, partition_by, order_by, mapping } = membersOf(body);
  const [keys, [by, way]] = [listOf(partition_by), listOf(order_by)];
  if (mapping !== 'GroupsToRows' || !areKeys(by ? [...keys, by] : keys) || seesOtherKeys(of)) return undefined;
  const { descending, nulls_last } = membersOf(way);
  return {
    kind: 'over',
    of: { expr: of },
    keys: asExprs(keys),
    order: by ? { by: { expr: by }, descending: descending === true, nullsLast: nulls_last === true } : undefined,
    by: fingerprint([keys, order_by ?? null]),
  };
}

/** The input of a function of that name. */
function inside(name: string, part: Json | undefined): Json | undefined {
  const call = callOf(part ?? null);
  return call.name === name ? call.inputs[0] : undefined;
}

function kindOf(part: Json): Kind | undefined {
  if (nodeOf(part).kind === 'Over') return overOf(nodeOf(part).body);
  const last = inside('Reverse', inside('IsFirstDistinct', inside('Reverse', part)));
  if (last && areKeys([last])) return { kind: 'mark', keys: [{ expr: last }], keep: 'last' };
  const { name, options, inputs } = callOf(part);
  const of = { expr: inputs[0] ?? null };
  if (part === 'Len') return { kind: 'summary' };
  if (isConstant(part) || !areKeys(inputs) || reachOf(of.expr) !== 'row') return undefined;
  if (name === 'IsFirstDistinct') return { kind: 'mark', keys: [of], keep: 'first' };
  if (name === 'IsUnique' || name === 'IsDuplicated')
    return { kind: 'mark', keys: [of], keep: 'none', dropped: name === 'IsDuplicated' };
  const { method, descending } = membersOf(membersOf(options).options);
  if (name === 'Rank' && method !== 'Random')
    return { kind: 'rank', of, method: method as Rank['method'], descending: descending === true };
  if (name === 'Implode' || reachOf(part) !== 'summary') return undefined;
  return { kind: 'summary', distinctOf: name === 'NUnique' ? of : undefined };
}

/** The innermost windows of a frame's top node. Once they have been replaced, it may have others. */
export async function windowsOf(frame: Frame): Promise<Windows | undefined> {
  const [given, [input], { kind: node }] = [expressionsOf(frame), framesBelow(frame), nodeOf(frame.plan)];
  if (!given || !input || given.every(runs)) return undefined;
  const exprs = await splitAll(given, input);
  const sumsUp = node === 'Select' && exprs.every((expr) => ['summary', 'constant'].includes(reachOf(expr)));
  const found = new Map<string, Window>();
  const note = (part: Json, kind: Kind) => found.set(fingerprint(part), { ...kind, expr: { expr: part } });
  for (const expr of exprs) {
    replaceParts(expr, (part) => {
      const kind = kindOf(part);
      if (!kind || hasSelectors(part)) return undefined;
      if (kind.kind !== 'summary' || kind.distinctOf || !sumsUp) note(part, kind);
      return part;
    });
  }
  // A `select` of nothing but windows holds no other columns, so splitting it gains nothing.
  if (found.size === 0 && !(node === 'Select' && !exprs.some(isRowWise))) {
    const isAligned = (expr: Json) => node !== 'Select' || reachOf(expr) === 'aligned';
    const isOne = (expr: Json) => !hasSelectors(expr) && outputName({ expr }) !== undefined;
    for (const expr of exprs) if (!runs(expr) && isAligned(expr) && isOne(expr)) note(expr, { kind: 'whole' });
  }
  if (found.size === 0) return undefined;

  function over(other: Frame, results: ReadonlyMap<Window, Expr>): Frame {
    const resultOf = (part: Json) => {
      const result = results.get(found.get(fingerprint(part)) as Window);
      return result && alias(result, outputName({ expr: part }) ?? 'literal').expr;
    };
    const replaced = exprs.map((expr) => ({ expr: replaceParts(expr, resultOf) }));
    if (node === 'Filter') return replaced.reduce(filter, other);
    return (node === 'Select' ? select : withColumns)(other, replaced);
  }
  return { input, windows: [...found.values()], exprs: asExprs(exprs), over };
}
