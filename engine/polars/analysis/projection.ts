// Takes a `select` or a `with_columns` apart into copied columns, formulas, and what must see the whole table.
import { isDeepStrictEqual } from 'node:util';
import { asExprs } from '../expr.ts';
import { expanded } from '../markers/expand.ts';
import { reachOf } from '../batch/reach.ts';
import type { Field } from '../../model/dtype.ts';
import { select, type Frame } from '../frame.ts';
import { outputName } from '../functions/names.ts';
import type { Json } from '../json.ts';
import { columnsIn, hasSelectors, isCopy } from '../plan-tree.ts';
import { schemaOf } from '../run.ts';
import { choicesOf, type Choices } from './choices.ts';
import { isRowWise } from './dependence.ts';
import { formulaOf, type Formula } from './formula.ts';

/** Where a column of a node's result comes from. */
export type Origin =
  | { kind: 'copy'; of: string }
  | { kind: 'formula'; formula: Formula; choices: Choices }
  | { kind: 'row-number'; offset: number }
  /** A column that the node's row operation makes. Without `choices`, it comes from the right side of a join. */
  | { kind: 'made'; name: string; choices?: Choices; reads?: string[] };

const fieldsOf = (input: Frame, exprs: readonly Json[]): Promise<Field[]> => schemaOf(select(input, asExprs(exprs)));

/** The names of the columns that a `select` of these expressions gives. */
export const namesSelected = async (input: Frame, exprs: readonly Json[]): Promise<string[]> =>
  (await fieldsOf(input, exprs)).map(({ name }) => name);

/** Turns each selector into the names that it picks, so that neither missing nor further columns change what it sees. */
export async function pinned(expr: Json, input: Frame): Promise<Json> {
  return hasSelectors(expr)
    ? ((await expanded(expr, (selector) => namesSelected(input, [selector]), true))[0] ?? expr)
    : expr;
}

/** Splits an expression into one for each column that it gives, so that each reads as few columns as possible. */
async function split(expr: Json, input: Frame): Promise<Json[]> {
  if (!hasSelectors(expr) || isCopy(expr)) return [await pinned(expr, input)];
  const [parts, whole] = [
    await expanded(expr, (one) => namesSelected(input, [one]), false),
    await fieldsOf(input, [expr]),
  ];
  if (whole.length === 0) return [];
  const apart = await fieldsOf(input, parts).catch(() => undefined);
  return isDeepStrictEqual(apart, whole) ? parts : [await pinned(expr, input)];
}

export async function splitAll(exprs: readonly Json[], input: Frame): Promise<Json[]> {
  const parts: Json[] = [];
  for (const expr of exprs) parts.push(...(await split(expr, input)));
  return parts;
}

export interface Projection {
  origins: Map<string, Origin>;
  /** The expressions that are not row-wise. */
  whole: Json[];
  /** Whether a `select` of these expressions has a row for each row of its input. */
  keepsRows: boolean;
}

export async function projectionOf(exprs: readonly Json[], input: Frame): Promise<Projection> {
  const [origins, whole] = [new Map<string, Origin>(), [] as Json[]];
  const parts = await splitAll(exprs, input);
  for (const expr of parts) {
    const [lone, copied] = [outputName({ expr }), isCopy(expr) ? columnsIn(expr) : undefined];
    const names = lone !== undefined && !hasSelectors(expr) ? [lone] : await namesSelected(input, [expr]);
    const byRow = isRowWise(expr);
    if (!byRow) whole.push(expr);
    for (const [at, name] of names.entries()) {
      const of = copied?.length === names.length ? copied[at] : undefined;
      if (of !== undefined) origins.set(name, { kind: 'copy', of });
      else if (byRow) origins.set(name, { kind: 'formula', formula: formulaOf(expr, name), choices: choicesOf(expr) });
      else origins.set(name, { kind: 'made', name, choices: choicesOf(expr), reads: columnsIn(expr) });
    }
  }
  const reaches = parts.map(reachOf);
  const aligned = reaches.some((reach) => reach === 'row' || reach === 'aligned') && !reaches.includes('free');
  return {
    origins,
    whole,
    keepsRows: [...origins.values()].some(({ kind }) => kind === 'copy') || (aligned && origins.size > 0),
  };
}
