// What a plan needs in order to run on each part of a table by itself. Whatever is not known here needs the whole table.
import { slice, withColumns, type Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import {
  columnsIn,
  hasSelectors,
  hiddenName,
  inputsOf,
  isCopy,
  listOf,
  membersOf,
  nodeOf,
  partsOf,
  planNodes,
  words,
  type Members,
} from '../plan-tree.ts';
import { schemaOf } from '../run.ts';
import { ignoresOrder, isRowWise, summarisesInAnyOrder, withNullsFor } from './dependence.ts';
import { keysOf, seesOtherKeys } from './keys.ts';
import { operationOf } from './operation.ts';
import { splitAll } from './projection.ts';

/** Rows with equal keys must lie in one part. */
export interface KeysNeed {
  kind: 'keys';
  /** The keys that are unchanged columns of the input. Rows with equal keys also agree in these columns. */
  columns: string[];
  needsOrder: boolean;
  /** Set for a `group_by`: the only columns that it reads. */
  reads?: string[];
}

/** A `join` needs the rows of both sides with equal keys in one part. */
export type Need = KeysNeed | { kind: 'join' | 'sort' | 'whole' };

export interface Spreading {
  /** The needs of the plan's nodes, lowest first. Empty if each row's results come from that row alone. */
  needs: Need[];
  /** The input's columns that are still there, under their own names. */
  kept: string[];
  /** The results of the parts, one after another, are in another order than the whole table's. */
  interleaves: boolean;
}

const WHOLE: Need = { kind: 'whole' };
/** The joins in which a row of the left side needs the whole right side, but no other left row. */
const BY_LEFT_ROW = words('Inner Left Semi Anti Cross AsOf');

export function readsAny({ plan }: Frame, frames: readonly Frame[]): boolean {
  const plans = new Set(planNodes(plan));
  return frames.some((frame) => plans.has(frame.plan));
}

const plainColumns = (keys: readonly Json[]): string[] => columnsIn(keys.filter(isCopy));

function windowsNeed(exprs: Json[]): Need | undefined {
  const across = exprs.filter((expr) => !isRowWise(expr));
  if (across.length === 0) return undefined;
  const isWindow = (part: Json) =>
    membersOf(part).Over !== undefined && membersOf(nodeOf(part).body).mapping !== 'Explode';
  const keys = [...partsOf(across)].filter(isWindow).map(({ Over }) => listOf(membersOf(Over).partition_by));
  const isKeyed = across.every((expr) => isRowWise(withNullsFor(expr, isWindow))) && keys.flat().every(isRowWise);
  if (!isKeyed || seesOtherKeys(across)) return WHOLE;
  const [first = [], ...others] = keys.map(plainColumns);
  const columns = first.filter((name) => others.every((other) => other.includes(name)));
  return { kind: 'keys', columns, needsOrder: !across.every(ignoresOrder) };
}

function groupNeed(body: Members, keys: Json[]): Need {
  const summaries = [...listOf(body.aggs), ...listOf(body.predicates)];
  const { dynamic, rolling } = membersOf(body.options);
  if (keys.length === 0 || !keys.every(isRowWise) || seesOtherKeys(summaries)) return WHOLE;
  const isPlain = !dynamic && !rolling && !hasSelectors([body.keys ?? null, summaries]);
  return {
    kind: 'keys',
    columns: plainColumns(keys),
    needsOrder: !isPlain || !summaries.every(summarisesInAnyOrder),
    reads: isPlain ? columnsIn([keys, summaries]) : undefined,
  };
}

async function distinctNeed(body: Members, keys: Json[], input: Frame): Promise<Need> {
  const { keep_strategy } = membersOf(body.options);
  const columns = plainColumns(keys);
  const needsOrder = keep_strategy !== 'None' && columns.length < (await schemaOf(input)).length;
  return keys.every(isRowWise) ? { kind: 'keys', columns, needsOrder } : WHOLE;
}

function joinNeed(body: Members, isSpread: (plan: Json) => boolean): Need | undefined {
  const { how, validation } = membersOf(membersOf(body.options).args);
  const [left, right] = [listOf(body.left_on), listOf(body.right_on)];
  if (![...left, ...listOf(body.predicates)].every(isRowWise)) return WHOLE;
  const checksLeft = String(validation).startsWith('One');
  if (!isSpread(body.input_right ?? null) && BY_LEFT_ROW.has(nodeOf(how).kind) && !checksLeft) return undefined;
  const isOnEquals = typeof how === 'string' && left.length > 0 && listOf(body.predicates).length === 0;
  return isOnEquals && right.every(isRowWise) ? { kind: 'join' } : WHOLE;
}

async function needOf(plan: Json, input: Frame, isSpread: (plan: Json) => boolean): Promise<Need | undefined> {
  const [{ kind }, body] = [nodeOf(plan), membersOf(nodeOf(plan).body)];
  switch (kind) {
    case 'Select':
    case 'HStack': {
      const operation = await operationOf({ plan }, schemaOf);
      if (operation?.across && operation.across.rows !== 'same') return WHOLE;
      return windowsNeed(await splitAll(listOf(body.exprs ?? body.expr), input));
    }
    case 'Filter':
      return windowsNeed([body.predicate ?? null]);
    case 'MapFunction':
      return words('Rechunk Unnest Rename Explode Unpivot').has(nodeOf(body.function).kind) ? undefined : WHOLE;
    case 'GroupBy':
      return groupNeed(body, await keysOf(plan));
    case 'Distinct':
      return distinctNeed(body, await keysOf(plan), input);
    case 'Join':
      return joinNeed(body, isSpread);
    case 'Sort':
      return body.slice || membersOf(body.sort_options).limit ? WHOLE : { kind: 'sort' };
    default:
      return WHOLE;
  }
}

function isOwnRowNumber(plan: Json): boolean {
  const { kind, body } = nodeOf(membersOf(nodeOf(plan).body).function);
  return kind === 'RowIndex' && String(membersOf(body).name).startsWith(hiddenName(''));
}

/** The full join or long unpivot under a sort by our own row numbers, which is there only to get Python's order. */
function unsorted(plan: Json): Json | undefined {
  const [inner = null] = inputsOf(plan);
  const { kind, body } = nodeOf(inner);
  const isKnown = kind === 'Join' || nodeOf(membersOf(body).function).kind === 'Unpivot';
  const isByNumbers = (keys?: Json) => columnsIn(keys ?? null).some((name) => name.startsWith(hiddenName('')));
  if (!isKnown || !isByNumbers(membersOf(membersOf(plan).Sort).by_column)) return undefined;
  return inputsOf(inner).every(isOwnRowNumber) && !isByNumbers(membersOf(body).left_on) ? inner : undefined;
}

/** A table with no rows for a step to be compiled over. `collect` replaces a plan's top node, so its `mark` lies below that. */
export function standInFor(table: Frame): { frame: Frame; mark: Frame } {
  const mark = slice(table, 0, 0);
  return { frame: withColumns(mark, []), mark };
}

/** What `frame` does to the stand-in with the mark `start`. `others` mark the further tables that are in parts too. */
export async function spreadingOf(frame: Frame, start: Frame, others: readonly Frame[]): Promise<Spreading> {
  if (frame.plan === start.plan)
    return { needs: [], kept: (await schemaOf(start)).map(({ name }) => name), interleaves: false };
  const spreadingBelow = (plan: Json) => spreadingOf({ plan }, start, others);
  if (nodeOf(frame.plan).kind === 'Union') {
    const sides = await Promise.all(inputsOf(frame.plan).map(spreadingBelow));
    return { needs: sides.some(({ needs }) => needs.length > 0) ? [WHOLE] : [], kept: [], interleaves: true };
  }
  const bare = unsorted(frame.plan);
  const plan = bare ?? frame.plan;
  const [below] = bare ? inputsOf(bare).flatMap(inputsOf) : inputsOf(plan);
  if (!below) return { needs: [WHOLE], kept: [], interleaves: false };
  const { needs, kept, interleaves } = await spreadingBelow(below);
  const need = await needOf(plan, { plan: below }, (side) => readsAny({ plan: side }, [start, ...others]));
  const isKept = (name: string) => kept.includes(name);
  const reads = need?.kind === 'keys' && inputsOf(below)[0] === start.plan ? need.reads : undefined;
  const traced = need?.kind === 'keys' ? { ...need, columns: need.columns.filter(isKept), reads } : need;
  const { columns = [] } = (await operationOf({ plan }, schemaOf)) ?? {};
  const copies = columns.filter(({ name, origin }) => origin.kind === 'copy' && origin.of === name);
  return {
    needs: traced ? [...needs, traced] : needs,
    kept: copies.map(({ name }) => name).filter(isKept),
    interleaves: interleaves || nodeOf(membersOf(nodeOf(plan).body).function).kind === 'Unpivot',
  };
}
