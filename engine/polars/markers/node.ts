// Rewrites the expressions of one plan node, whose inputs have no batch expressions left.
import { asExprs, type Expr } from '../expr.ts';
import { select, type Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { amended, listOf, membersOf, nodeOf } from '../plan-tree.ts';
import { all, byName, selected, without } from '../selector.ts';
import { expanded, type NamesOf } from './expand.ts';
import { hasBatches } from './marker.ts';
import { AMONG_ROWS, amongGroups, siteVisitor, type Site } from './sites.ts';
import type { Field } from '../../model/dtype.ts';

/** A node's input, to which results may be added. */
export interface NodeInput {
  frame: Frame;
  /** The names of the columns that were added. */
  added: string[];
  /** Set once the frame is known to be cheap to read again, and to give the same rows each time. */
  steady: boolean;
  /** Set where no column may be added, because that would change the node's result. */
  closed: boolean;
}

export type Replace = (site: Site, table: NodeInput) => Promise<Expr>;

/** `schemaOf` and the rewriting of nodes call each other, so `schemaOf` is passed in to avoid an import cycle. */
export type SchemaOf = (frame: Frame) => Promise<Field[]>;

/** The members that list a node's expressions, for the nodes whose input may be given extra columns. */
const LISTS: Record<string, string[]> = {
  Select: ['expr'],
  HStack: ['exprs'],
  Filter: ['predicate'],
  Sort: ['by_column'],
  GroupBy: ['keys', 'aggs', 'predicates'],
};
const INPUTS = ['input', 'input_left', 'input_right', 'inputs'];

const namesIn = async (frame: Frame, exprs: readonly Json[], schemaOf: SchemaOf): Promise<string[]> =>
  (await schemaOf(select(frame, asExprs(exprs)))).map(({ name }) => name);

async function spelt(member: Json, namesOf: NamesOf): Promise<Json> {
  if (!Array.isArray(member)) return (await expanded(member, namesOf, true))[0] ?? member;
  return (await Promise.all(listOf(member).map((expr) => expanded(expr, namesOf, !hasBatches(expr))))).flat();
}

/**
 * Rewrites a node whose input takes no extra columns, such as a join. Each member is rewritten against the input that
 * it reads.
 */
async function rewriteClosed(plan: Json, replace: Replace): Promise<Json> {
  const body = membersOf(nodeOf(plan).body);
  const made: Record<string, Json> = {};
  for (const [key, member] of Object.entries(body)) {
    if (!member || INPUTS.includes(key) || !hasBatches(member)) continue;
    const input = body.input ?? (key === 'right_on' ? body.input_right : body.input_left) ?? null;
    const table: NodeInput = { frame: { plan: input }, added: [], steady: false, closed: true };
    made[key] = await siteVisitor((site) => replace(site, table))(member, AMONG_ROWS);
  }
  return amended(plan, made);
}

export async function rewriteNode(plan: Json, replace: Replace, schemaOf: SchemaOf): Promise<Json> {
  if (!hasBatches(plan)) return plan;
  const { kind, body } = nodeOf(plan);
  const [lists, { input, ...members }] = [LISTS[kind], membersOf(body)];
  if (!lists || !input) return rewriteClosed(plan, replace);

  const table: NodeInput = { frame: { plan: input }, added: [], steady: false, closed: false };
  const visit = siteVisitor((site) => replace(site, table));
  let [node, keys, place] = [plan, [] as string[], AMONG_ROWS];
  const namesOf: NamesOf = async (selector) => {
    const names = await namesIn({ plan: input }, [selector], schemaOf);
    // In aggregates a selector skips the keys, unless it names them.
    return membersOf(membersOf(selector).Selector).ByName ? names : names.filter((name) => !keys.includes(name));
  };
  for (const key of lists) {
    const member = await visit(await spelt(members[key] ?? [], namesOf), place);
    node = amended(node, { [key]: member });
    if (key === 'keys') [keys, place] = [await namesIn(table.frame, listOf(member), schemaOf), amongGroups(node)];
  }
  const result = { plan: amended(node, { input: table.frame.plan }) };
  if (table.added.length === 0 || kind === 'Select' || kind === 'GroupBy') return result.plan;
  return select(result, [selected(without(all, byName(table.added)))]).plan;
}
