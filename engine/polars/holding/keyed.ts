// The nodes of a plan in which rows with different keys never meet, so that they can be run on one part after another.
import { isRowWise, isVolatile } from '../analysis/dependence.ts';
import { columnsApart, keysOf, seesOtherKeys } from '../analysis/keys.ts';
import { splitAll } from '../analysis/projection.ts';
import { reachOf } from '../batch/reach.ts';
import { asExprs, type Expr } from '../expr.ts';
import type { Frame } from '../frame.ts';
import type { Join } from '../frames/joins.ts';
import { drop, lenient } from '../frames/verbs.ts';
import { outputName } from '../functions/names.ts';
import type { Json } from '../json.ts';
import { columnsIn, hasSelectors, listOf, membersOf, nodeOf, type Members } from '../plan-tree.ts';
import { byName } from '../selector.ts';

export interface Grouped {
  kind: 'group';
  input: Frame;
  keys: Expr[];
  aggs: Expr[];
  having: Expr[];
  ordered: boolean;
}

export type Keep = 'first' | 'last' | 'none';

export interface Deduplicated {
  kind: 'distinct';
  input: Frame;
  keys: Expr[];
  keep: Keep;
  ordered: boolean;
}

export interface Joined {
  kind: 'join';
  left: Frame;
  right: Frame;
  options: Required<Join> & { how: string };
}

export const columnsRead = (exprs: readonly Expr[]): string[] => columnsIn(exprs.map(({ expr }) => expr));

/** Whether each key is a single column that is row-wise and deterministic. For this folder only. */
export const areKeys = (keys: readonly Json[]): boolean =>
  keys.length > 0 && !hasSelectors(keys) && !isVolatile(keys) && keys.every(isRowWise);

async function grouped(body: Members, keys: Json[], input: Frame): Promise<Grouped | undefined> {
  const { dynamic, rolling, slice } = membersOf(body.options);
  if (dynamic || rolling || slice || !areKeys(keys) || columnsIn(keys).length === 0) return undefined;
  // In aggregates a selector skips the keys, unless it names them.
  const others = drop(input, lenient(byName(keys.flatMap((expr) => outputName({ expr }) ?? []))));
  const spelt = async (exprs?: Json): Promise<Json[]> => {
    const each = listOf(exprs).map((expr) => splitAll([expr], others).catch(() => splitAll([expr], input)));
    return (await Promise.all(each)).flat();
  };
  const [aggs, having] = [await spelt(body.aggs), await spelt(body.predicates)];
  if (seesOtherKeys([aggs, having])) return undefined;
  const ordered = body.maintain_order === true;
  return { kind: 'group', input, keys: asExprs(keys), aggs: asExprs(aggs), having: asExprs(having), ordered };
}

function deduplicated(body: Members, keys: Json[], input: Frame): Deduplicated | undefined {
  const { keep_strategy, maintain_order } = membersOf(body.options);
  const keep = keep_strategy === 'Last' ? 'last' : keep_strategy === 'None' ? 'none' : 'first';
  return areKeys(keys) ? { kind: 'distinct', input, keys: asExprs(keys), keep, ordered: !!maintain_order } : undefined;
}

const option = (variant: Json | undefined) =>
  String(variant)
    .replace(/\B[A-Z]/g, '_$&')
    .toLowerCase();
const VALIDATIONS = { ManyToMany: 'm:m', ManyToOne: 'm:1', OneToMany: '1:m', OneToOne: '1:1' } as const;

async function joined(body: Members): Promise<Joined | undefined> {
  const [left, right] = [{ plan: body.input_left ?? null }, { plan: body.input_right ?? null }];
  const args = membersOf(membersOf(body.options).args);
  if (typeof args.how !== 'string' || listOf(body.predicates).length > 0 || args.slice) return undefined;
  const [leftOn, rightOn] = [
    await columnsApart(listOf(body.left_on), left),
    await columnsApart(listOf(body.right_on), right),
  ];
  if (!areKeys(leftOn) || !areKeys(rightOn)) return undefined;
  const options = {
    how: option(args.how),
    leftOn: asExprs(leftOn),
    rightOn: asExprs(rightOn),
    suffix: String(args.suffix ?? '_right'),
    validate: VALIDATIONS[args.validation as keyof typeof VALIDATIONS],
    nullsEqual: args.nulls_equal === true,
    coalesce: args.coalesce === 'JoinSpecific' ? null : args.coalesce === 'CoalesceColumns',
    order: option(args.maintain_order),
  } as Joined['options'];
  return { kind: 'join', left, right, options };
}

/** What a frame's top node is, with its selectors spelt out. */
export async function keyedOf({ plan }: Frame): Promise<Grouped | Deduplicated | Joined | undefined> {
  const [{ kind }, body] = [nodeOf(plan), membersOf(nodeOf(plan).body)];
  const input = { plan: body.input ?? null };
  if (kind === 'GroupBy') return grouped(body, await keysOf(plan), input);
  return kind === 'Distinct'
    ? deduplicated(body, await keysOf(plan), input)
    : kind === 'Join'
      ? joined(body)
      : undefined;
}

export const isSummary = ({ expr }: Expr): boolean => reachOf(expr) === 'summary';
