// The keys by which a plan's node brings rows together.
import type { Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { columnsIn, inputsOf, listOf, membersOf, nodeOf, partsOf } from '../plan-tree.ts';
import { splitAll } from './projection.ts';

/**
 * Whether an expression depends on rows of other groups: it gives row numbers, draws random numbers, or infers a date
 * format from the first value.
 */
export const seesOtherKeys = (json: Json): boolean =>
  [...partsOf(json)].some(
    ({ AggGroups, Random, Strptime }) => AggGroups || Random || (Strptime && !membersOf(listOf(Strptime)[1]).format),
  );

/** Expands selectors, so that each expression gives one column. */
export const columnsApart = async (exprs: readonly Json[], input: Frame): Promise<Json[]> =>
  (await splitAll(exprs, input)).flatMap((expr) =>
    nodeOf(expr).kind === 'Selector' ? columnsIn(expr).map((name) => ({ Column: name })) : [expr],
  );

/** The keys of a `group_by` or a `unique` node. */
export function keysOf(plan: Json): Promise<Json[]> {
  const { keys, options } = membersOf(nodeOf(plan).body);
  const given = keys ?? membersOf(options).subset ?? [{ Selector: 'Wildcard' }];
  return columnsApart(listOf(given), { plan: inputsOf(plan)[0] ?? null });
}
