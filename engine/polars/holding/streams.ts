// Which expressions Polars works out as the rows go by. What is not listed here counts as holding its input.
import { isRowWise } from '../analysis/dependence.ts';
import { reachOf } from '../batch/reach.ts';
import { col, lit, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { isMembers, listOf, membersOf, nodeOf, words } from '../plan-tree.ts';

/** The members that hold no expression, or one that is worked out over other rows than the node's own. */
const OPAQUE = words('evaluation Over Rolling Literal Column Selector Field dtype function');

/**
 * An expression with those parts replaced for which `replace` gives another, outer ones first. Only parts that are worked
 * out over the same rows as the whole are offered. For this folder only.
 */
export function replaceParts(expr: Json, replace: (part: Json) => Json | undefined): Json {
  const done = new Map<Json, Json>();
  function rebuilt(json: Json): Json {
    if (Array.isArray(json) && typeof json[0] !== 'number') {
      // The second item of an alias is a name.
      const items = listOf(json).map((item, at) => (at === 1 && typeof item === 'string' ? item : visit(item)));
      return items.every((item, at) => item === json[at]) ? json : items;
    }
    if (!isMembers(json) || nodeOf(membersOf(json.Function).function).kind === 'Range') return json;
    const members = Object.entries(json).map(
      ([key, part]) => [key, OPAQUE.has(key) || !part ? part : visit(part)] as const,
    );
    return members.every(([key, part]) => part === json[key]) ? json : Object.fromEntries(members);
  }
  function visit(json: Json): Json {
    const made = done.get(json) ?? (json === 'Len' || isMembers(json) ? replace(json) : undefined) ?? rebuilt(json);
    done.set(json, made);
    return made;
  }
  return visit(expr);
}

/** A function's or an aggregate's name, options and inputs. For this folder only. */
export function callOf(part: Json): { name: string; options: Json; inputs: readonly Json[] } {
  const { kind, body } = nodeOf(part);
  if (kind === 'Agg') {
    const { kind: name, body: options } = nodeOf(body);
    return { name, options, inputs: [listOf(options)[0] ?? membersOf(options).input ?? options] };
  }
  if (kind !== 'Function') return { name: '', options: null, inputs: [] };
  const shape = nodeOf(membersOf(body).function);
  const { kind: name, body: options } = shape.kind === 'Boolean' ? nodeOf(shape.body) : shape;
  return { name, options, inputs: listOf(membersOf(body).input) };
}

const FOLDS = words('Sum Mean Min Max Count Std Var First FirstNonNull Last LastNonNull Item Any All NullCount');

/** Whether a summary takes the same memory however many rows it sums up. */
export function folds({ expr }: Expr): boolean {
  const rest = replaceParts(expr, (part) => {
    const { name, inputs } = callOf(part);
    return part === 'Len' || (FOLDS.has(name) && inputs.every(isRowWise)) ? lit(null).expr : undefined;
  });
  return reachOf(rest) === 'constant';
}

const RUNNING = words('CumSum CumProd CumMin CumMax CumCount Shift ShiftAndFill Diff RLEID EwmMean');

/** Whether each row's result needs only a few of the rows near it, or a running figure. For this folder only. */
export function runs(expr: Json): boolean {
  const rest = replaceParts(expr, (part) => {
    const { name, options, inputs } = callOf(part);
    const isRunning = RUNNING.has(name) ? !membersOf(options).reverse : nodeOf(options).kind === 'Forward';
    return isRunning && inputs.every(runs) ? col('').expr : isConstant(part) ? lit(null).expr : undefined;
  });
  return isRowWise(rest);
}

/** A summary that has been worked out, and stands in the plan as the first value of a literal. For this folder only. */
export function isConstant(part: Json): boolean {
  const { name, inputs } = callOf(part);
  return name === 'First' && nodeOf(inputs[0]).kind === 'Literal';
}
