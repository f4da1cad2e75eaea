// Finds the batch expressions of one plan node, inner ones first, each with the place that it stands in.
import { alias, col, type Expr } from '../expr.ts';
import { select, type Frame } from '../frame.ts';
import { fingerprint } from '../fingerprint.ts';
import { implode } from '../functions/aggregates.ts';
import { rootNames } from '../functions/names.ts';
import { explode } from '../functions/rows.ts';
import { field } from '../functions/structs.ts';
import type { Json } from '../json.ts';
import { amended, hiddenName, isMembers, listOf, membersOf, nodeOf } from '../plan-tree.ts';
import { callAt, hasBatches, type BatchCall } from './marker.ts';

export interface SiteContext {
  /** What a column means there: the table's, one group's, or the items of a list. */
  among: 'rows' | 'groups' | 'items';
  /** Every value that an expression takes there, as one column. */
  valuesOf(expr: Expr, table: Frame): Frame;
}

export interface Site {
  call: BatchCall;
  inputs: Expr[];
  place: SiteContext;
}

export const VALUE = hiddenName('value');

export const AMONG_ROWS: SiteContext = {
  among: 'rows',
  valuesOf: (expr, table) => select(table, [alias(expr, VALUE)]),
};

/** The place of the aggregates of a `GroupBy`. */
export const amongGroups = (groupBy: Json): SiteContext => ({
  among: 'groups',
  valuesOf(expr, { plan: input }) {
    const plan = amended(groupBy, { input, predicates: [], aggs: [alias(implode(expr), VALUE).expr] });
    return select({ plan }, [explode(col(VALUE))]);
  },
});

const within = (outer: SiteContext, among: SiteContext['among'], wrap: (inner: Expr) => Expr): SiteContext => ({
  among: outer.among === 'items' ? 'items' : among,
  valuesOf: (expr, table) => outer.valuesOf(wrap(expr), table),
});

/** The place in which a node evaluates its inner expression (see `INNER`). */
function innerPlace(node: Json, outer: SiteContext): SiteContext {
  const { kind, body } = nodeOf(node);
  const around = (members: Record<string, Json>): Expr => ({ expr: amended(node, members) });
  if (kind === 'Over') return within(outer, 'groups', ({ expr }) => around({ function: expr, mapping: 'Explode' }));
  if (kind === 'Rolling') return within(outer, 'groups', (inner) => explode(around({ function: implode(inner).expr })));
  if (kind === 'StructEval')
    return within(outer, 'items', (inner) => field(around({ evaluation: [alias(inner, VALUE).expr] }), VALUE));
  const { variant = 'List' } = membersOf(body);
  return within(outer, 'items', (inner) =>
    nodeOf(variant).kind === 'Cumulative'
      ? explode(around({ evaluation: implode(inner).expr }))
      : explode(around({ evaluation: inner.expr, variant: variant === 'ListAgg' ? 'List' : variant })),
  );
}

const INNER: Record<string, string> = {
  Over: 'function',
  Rolling: 'function',
  Eval: 'evaluation',
  StructEval: 'evaluation',
};

/**
 * Gives a visitor that swaps each batch expression for the result of `replace`, which is called once for equal
 * expressions.
 */
export function siteVisitor(replace: (site: Site) => Promise<Expr>): (json: Json, place: SiteContext) => Promise<Json> {
  const done = new Map<SiteContext, Map<string, Json>>();

  async function members(json: Json, place: SiteContext, except?: string): Promise<Json> {
    const made = { ...membersOf(json) };
    for (const [key, part] of Object.entries(made)) if (part && key !== except) made[key] = await visit(part, place);
    return made;
  }

  async function rewrite(json: Json, place: SiteContext): Promise<Json> {
    if (!isMembers(json)) {
      const items: Json[] = [];
      for (const item of listOf(json)) items.push(await visit(item, place));
      return items;
    }
    const { kind, body } = nodeOf(json);
    const call = callAt(json);
    if (call) {
      const inputs = listOf(await visit(membersOf(body).input ?? [], place)).map((expr) => ({ expr }));
      return (await replace({ call, inputs, place })).expr;
    }
    // `name.keep` takes the name of the first column read, which after the rewrite may be one of our hidden columns.
    const [root] = kind === 'KeepName' ? rootNames({ expr: body }) : [];
    if (root !== undefined) return alias({ expr: await visit(body, place) }, root).expr;
    const inner = INNER[kind];
    if (inner === undefined) return members(json, place);
    const node = { [kind]: await members(body, place, inner) };
    return amended(node, { [inner]: await visit(membersOf(body)[inner] ?? null, innerPlace(node, place)) });
  }

  async function visit(json: Json, place: SiteContext): Promise<Json> {
    if (!hasBatches(json)) return json;
    const [key, here] = [fingerprint(json), done.get(place) ?? new Map<string, Json>()];
    const result = here.get(key) ?? (await rewrite(json, place));
    done.set(place, here.set(key, result));
    return result;
  }

  return visit;
}
