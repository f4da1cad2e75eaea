// Tells a column in which only some cells are replaced, so that the others can keep the file's text.
import { isDeepStrictEqual } from 'node:util';
import type { Origins } from './carry-layers.ts';
import type { Field } from '../model/dtype.ts';
import type { Expr } from './expr.ts';
import { isIn } from './functions/values.ts';
import type { Json } from './json.ts';
import { listOf, membersOf, nodeOf } from './plan-tree.ts';
import { schemaOf } from './run.ts';

export interface Edited {
  field: Field;
  /** The source's column behind it. */
  origin: string;
  /** Holds in the rows whose cells are replaced. */
  where: Expr;
}

/** For `key.replace_strict({…}, default=name).alias(name)`. */
function editIn(expr: Json): { name: string; key: string; where: Expr } | undefined {
  const [value, name] = listOf(membersOf(expr).Alias);
  const { function: shape, input } = membersOf(membersOf(value).Function);
  const [key = null, old = null, , others] = listOf(input);
  const { Column: keyName } = membersOf(key);
  if (nodeOf(shape).kind !== 'ReplaceStrict' || nodeOf(old).kind !== 'Literal') return undefined;
  if (typeof name !== 'string' || typeof keyName !== 'string' || membersOf(others).Column !== name) return undefined;
  return { name, key: keyName, where: isIn({ expr: key }, { expr: old }, true) };
}

/** The edited columns of a `with_columns` node, whose input has the origins `before` and whose output has `after`. */
export async function editedBy(plan: Json, below: Json, before: Origins, after: Origins): Promise<Edited[]> {
  const exprs = listOf(membersOf(nodeOf(plan).body).exprs);
  const edits = exprs.flatMap((expr) => editIn(expr) ?? []);
  if (edits.length < exprs.length || edits.some(({ key }) => edits.some(({ name }) => name === key))) return [];
  const [was, now] = [await schemaOf({ plan: below }), await schemaOf({ plan })];
  // A copy of a column shares its text, so neither may change that.
  const origins = [...after.values(), ...edits.map(({ name }) => before.get(name))];
  return edits.flatMap(({ name, where }) => {
    const [origin, at] = [before.get(name), now.findIndex((field) => field.name === name)];
    const field = now[at];
    const alone = origins.indexOf(origin) === origins.lastIndexOf(origin);
    return origin !== undefined && alone && field && isDeepStrictEqual(field, was[at]) ? { field, origin, where } : [];
  });
}
