// A column that is computed from its own row, apart from the plan that it came from.
import { batchCallsIn, hasBatches, type BatchCall } from '../markers/marker.ts';
import { alias, col, type Expr } from '../expr.ts';
import { fingerprint } from '../fingerprint.ts';
import { withColumns, type Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { listOf, membersOf } from '../plan-tree.ts';
import { columnsIn, isSimple } from './dependence.ts';

export interface Formula {
  expr: Expr;
  /** Equal for formulas that compute the same from columns of the same names. */
  key: string;
  reads: string[];
  /** Which of its results is meant, unless it has just one. */
  output?: string;
  /** It is quick and cannot fail. */
  simple: boolean;
  /** It calls a custom function or a model. */
  calls: boolean;
}

/** `name` is one of the names that the expression gives. */
export function formulaOf(named: Json, name?: string): Formula {
  const [aliased] = listOf(membersOf(named).Alias);
  const [expr, output] = aliased === undefined ? [named, name] : [aliased, undefined];
  return {
    expr: { expr },
    key: fingerprint([expr, output ?? null]),
    reads: columnsIn(expr),
    output,
    simple: isSimple(expr),
    calls: hasBatches(expr),
  };
}

export const callsIn = ({ expr }: Formula): BatchCall[] => batchCallsIn({ plan: expr.expr });

/** Adds a formula's column as `name`. `inputs` are the frame's names for what it reads, whose own names it overwrites. */
export function withFormula(frame: Frame, { expr, reads, output }: Formula, inputs: string[], name: string): Frame {
  const loads = reads.map((read, at) => alias(col(inputs[at] as string), read));
  const loaded = loads.length > 0 ? withColumns(frame, loads) : frame;
  if (output === undefined) return withColumns(loaded, [alias(expr, name)]);
  return withColumns(withColumns(loaded, [expr]), [alias(col(output), name)]);
}
