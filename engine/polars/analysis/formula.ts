// A column that is computed from its own row, apart from the plan that it came from.
import { batchCallsIn, hasBatches, type BatchCall } from '../markers/marker.ts';
import { alias, col, type Expr } from '../expr.ts';
import { fingerprint } from '../fingerprint.ts';
import { withColumns, type Frame } from '../frame.ts';
import { outputName } from '../functions/names.ts';
import type { Json } from '../json.ts';
import { partsToCloneFirst } from '../load.ts';
import { inStretches } from '../long-chains.ts';
import { columnsIn, hasSelectors, listOf, membersOf } from '../plan-tree.ts';
import { isSimple } from './dependence.ts';

export interface Formula {
  /** See `partsToCloneFirst`. It must be the first member. */
  clonedFirst: Json[];
  expr: Expr;
  /** Equal for formulas that compute the same from columns of the same names. */
  key: string;
  reads: string[];
  /** The name of the result that is meant, if the expression gives several. */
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
    clonedFirst: partsToCloneFirst(expr),
    expr: { expr },
    key: fingerprint([expr, output ?? null]),
    reads: columnsIn(expr),
    output,
    simple: isSimple(expr),
    calls: hasBatches(expr),
  };
}

export const callsIn = ({ expr }: Formula): BatchCall[] => batchCallsIn({ plan: expr.expr });

/** A formula whose column is to be `name`. `inputs` are the frame's names for what it reads. */
export interface Placed {
  formula: Formula;
  inputs: string[];
  name: string;
}

/** Formulas that one node can compute, and the frame's name for each column that they read. */
interface Layer {
  loads: Map<string, string>;
  formulas: Map<string, Formula>;
}

/** Whether a formula can share a node: it gives one column, and makes no batch call, which would wait for the others. */
const isPlain = ({ expr, output, calls }: Formula): boolean =>
  !calls && (output === undefined || (outputName(expr) === output && !hasSelectors(expr.expr)));

function layersOf(formulas: Placed[]): Layer[] {
  const layers: Layer[] = [];
  let open: Layer | undefined;
  for (const { formula, inputs, name } of formulas) {
    const loads = formula.reads.map((read, at) => [read, inputs[at] as string] as const);
    const clashes = loads.some(
      ([read, input]) => open?.formulas.has(input) || (open?.loads.get(read) ?? input) !== input,
    );
    if (!open || clashes || !isPlain(formula)) layers.push((open = { loads: new Map(), formulas: new Map() }));
    for (const [read, input] of loads) open.loads.set(read, input);
    open.formulas.set(name, formula);
    if (!isPlain(formula)) open = undefined;
  }
  return layers;
}

function withLayer(frame: Frame, { loads, formulas }: Layer): Frame {
  const copies = [...loads].map(([read, input]) => alias(col(input), read));
  let loaded = copies.length > 0 ? withColumns(frame, copies) : frame;
  for (const [name, formula] of formulas) {
    if (formula.output !== undefined && !isPlain(formula))
      return withColumns(withColumns(loaded, [formula.expr]), [alias(col(formula.output), name)]);
  }
  const exprs: Expr[] = [];
  for (const [name, { expr, calls }] of formulas) {
    const [over, rest] = calls ? [loaded, expr] : inStretches(loaded, expr, name);
    loaded = over;
    exprs.push(alias(rest, name));
  }
  return withColumns(loaded, exprs);
}

/**
 * Adds the columns of formulas, each listed after its inputs, and overwrites the names that they read. They share nodes
 * where they can, since a node for each of a thousand columns makes a plan too deep to run.
 */
export const withFormulas = (frame: Frame, formulas: Placed[]): Frame => layersOf(formulas).reduce(withLayer, frame);
