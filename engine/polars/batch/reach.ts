// How far beyond its own row an expression looks. What is not listed here counts as looking everywhere.
import type { Json } from '../json.ts';
import { listOf, membersOf, nodeOf, words } from '../plan-tree.ts';
import { callAt } from '../markers/marker.ts';

/**
 * A `constant` reads no row. `row` gives a value for each row from that row alone, and `aligned` from any rows.
 * `summary` gives one value from all rows, and `free` any number of values.
 */
export type Reach = 'constant' | 'row' | 'aligned' | 'summary' | 'free';

const BY_ROW = words(
  `StringExpr TemporalExpr ListExpr ArrayExpr StructExpr BinaryExpr Boolean Business Pow Trigonometry Atan2 Abs Negate
   Round RoundSF Truncate Floor Ceil Sign Log Log1p Exp Clip FillNull Coalesce AsStruct AsList ToPhysical Hash RowEncode
   Reinterpret RepeatBy Replace ReplaceStrict SumHorizontal MeanHorizontal MinHorizontal MaxHorizontal`,
);
const ALIGNED = words(
  `CumSum CumProd CumMin CumMax CumCount Shift ShiftAndFill PctChange Rank Reverse Interpolate FillNullWithStrategy
   IsUnique IsDuplicated IsFirstDistinct IsLastDistinct RLEID`,
);
const SUMMING = words('Any All HasNulls IsEmpty ConcatVertical NullCount Product Quantile');
/** Functions whose inputs after the first are lookup tables. */
const LOOKING_UP = words('IsIn Replace ReplaceStrict');

export function combined(reaches: readonly Reach[]): Reach {
  const has = (reach: Reach) => reaches.includes(reach);
  if (has('free')) return 'free';
  if (has('aligned') || (has('row') && has('summary'))) return 'aligned';
  return has('row') ? 'row' : has('summary') ? 'summary' : 'constant';
}

const isSeries = (node: Json) => ['Series', 'Range'].includes(nodeOf(membersOf(node).Literal).kind);

function functionReach(node: Json, shape: Json | undefined, inputs: readonly Json[]): Reach {
  const call = callAt(node);
  if (call) return call.whole ? 'free' : combined(inputs.map(reachOf));
  const family = nodeOf(shape);
  const named = (names: Set<string>) => names.has(family.kind) || names.has(nodeOf(family.body).kind);
  if (named(SUMMING)) return 'summary';
  const looksUp = LOOKING_UP.has(family.kind === 'Boolean' ? nodeOf(family.body).kind : family.kind);
  const reach = combined(inputs.filter((input, at) => !(looksUp && at > 0 && isSeries(input))).map(reachOf));
  if (named(ALIGNED)) return reach === 'row' ? 'aligned' : reach;
  return BY_ROW.has(family.kind) ? reach : 'free';
}

const reaches = new WeakMap<object, Reach>();

function measure(node: Json): Reach {
  const { kind, body } = nodeOf(node);
  const members = membersOf(body);
  const of = (...parts: (Json | undefined)[]) => combined(parts.map((part) => reachOf(part ?? null)));
  switch (kind) {
    case 'Column':
    case 'Selector':
    case 'Field':
    case 'Element':
      return 'row';
    case 'Literal':
      return isSeries(node) ? 'free' : 'constant';
    case 'Len':
    case 'Agg':
      return 'summary';
    case 'Alias':
      return of(listOf(body)[0]);
    case 'KeepName':
      return of(body);
    case 'Cast':
    case 'RenameAlias':
      return of(members.expr);
    case 'Eval':
      return nodeOf(members.variant).kind === 'Cumulative' ? 'free' : of(members.expr);
    case 'StructEval':
      return of(members.expr, ...listOf(members.evaluation));
    case 'BinaryExpr':
      return of(members.left, members.right);
    case 'Ternary':
      return of(members.predicate, members.truthy, members.falsy);
    case 'Over':
      return members.mapping === 'Explode' ? 'free' : 'aligned';
    case 'Function':
      return functionReach(node, members.function, listOf(members.input));
    default:
      return 'free';
  }
}

export function reachOf(node: Json): Reach {
  if (typeof node !== 'object' || node === null) return measure(node);
  const reach = reaches.get(node) ?? measure(node);
  reaches.set(node, reach);
  return reach;
}
