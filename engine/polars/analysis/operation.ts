// Says what the top node of a plan does to the rows and the columns of its input.
import { isDeepStrictEqual } from 'node:util';
import type { Field } from '../../model/dtype.ts';
import { alias, asExprs, col } from '../expr.ts';
import { select, withColumns, type Frame } from '../frame.ts';
import { outputName } from '../functions/names.ts';
import type { Json } from '../json.ts';
import { amended, columnsIn, hasSelectors, hiddenName, listOf, membersOf, nodeOf, type Members } from '../plan-tree.ts';
import { sortOf } from '../sort-plan.ts';
import { fieldAt } from '../text.ts';
import { choicesOf } from './choices.ts';
import { areRowWise, ignoresOrder, isRowWise, isVolatile, summarisesInAnyOrder } from './dependence.ts';
import { formulaOf } from './formula.ts';
import { pinned, projectionOf, splitAll, type Origin } from './projection.ts';
import { applyOperation, type ColumnKey, type RowOperation } from './row-operation.ts';

export interface Operation {
  input: Frame;
  columns: (Field & { origin: Origin })[];
  /** Absent if each row of the result comes from the same row of the input. */
  across?: RowOperation;
}

export type SchemaOf = (frame: Frame) => Promise<Field[]>;

interface Node {
  plan: Json;
  body: Members;
  input: Frame;
  /** The columns of its input and of its result. */
  before: Field[];
  after: Field[];
  schemaOf: SchemaOf;
}

type Effect = Pick<Operation, 'across'> & { origins?: ReadonlyMap<string, Origin> };
type Traits = Pick<RowOperation, 'rows' | 'order'> & Partial<RowOperation>;

const namesOf = (fields: Field[]): string[] => fields.map(({ name }) => name);
const pinAll = (exprs: Json | undefined, input: Frame) => Promise.all(listOf(exprs).map((expr) => pinned(expr, input)));

function across({ plan, before }: Pick<Node, 'plan' | 'before'>, members: Members, traits: Traits): RowOperation {
  const node = amended(plan, { ...members, input: undefined, input_left: undefined, input_right: undefined });
  const named = new Set(traits.reads ?? columnsIn(node));
  const reads = namesOf(before).filter((name) => named.has(name));
  return { node, makes: [], streams: false, volatile: isVolatile(node), ...traits, reads };
}

/** The effect of a node that makes new rows from `exprs`. A column that none of them names counts as computed. */
function newRows(node: Node, members: Members, exprs: Json[], traits: Omit<Traits, 'rows'>): Effect {
  const makes = namesOf(node.after);
  const named = new Map(exprs.map((expr) => [outputName({ expr }), expr]));
  const origins = new Map(
    makes.map((name): [string, Origin] => [name, { kind: 'made', name, choices: choicesOf(named.get(name) ?? null) }]),
  );
  return { origins, across: across(node, members, { ...traits, rows: 'new', makes }) };
}

const MOVING = ['Reverse', 'GatherEvery', 'Random'];

async function projection(node: Node, adds: boolean): Promise<Effect> {
  const exprs = listOf(adds ? node.body.exprs : node.body.expr);
  const { function: shape, input } = membersOf(membersOf(exprs.length === 1 ? exprs[0] : undefined).Function);
  const [moved, ...rest] = listOf(input);
  const moves = MOVING.includes(nodeOf(shape).kind) && nodeOf(moved).kind === 'Selector' && !isVolatile(exprs);
  if (!adds && moves && !hasSelectors(rest) && columnsIn(rest).length === 0)
    return { across: across(node, {}, { rows: 'some', order: 'needs', reads: [] }) };

  const { origins, whole, keepsRows } = await projectionOf(exprs, node.input);
  if (adds ? node.before.length === 0 : !keepsRows) {
    const members = { [adds ? 'exprs' : 'expr']: await pinAll(exprs, node.input) };
    return newRows(node, members, await splitAll(exprs, node.input), { order: 'needs' });
  }
  if (whole.length === 0) return { origins };
  const makes = [...origins].flatMap(([name, { kind }]) => (kind === 'made' ? name : []));
  const { plan } = withColumns(node.input, asExprs(whole));
  const order = whole.every(ignoresOrder) ? 'passes' : 'needs';
  return { origins, across: across({ ...node, plan }, {}, { rows: 'same', order, makes }) };
}

async function unnested({ before, after, input }: Node, columns: Json): Promise<Effect | undefined> {
  const structs = new Set(columnsIn(await pinned({ Selector: columns }, input)));
  const origins = before.flatMap(({ name, dtype }): Origin[] => {
    if (!structs.has(name) || typeof dtype === 'string' || !('Struct' in dtype)) return [{ kind: 'copy', of: name }];
    const exprs = dtype.Struct.map((_, at) => alias(fieldAt(col(name), dtype.Struct, at), name));
    const choices = { columns: [name], computes: false, reads: [name] };
    return exprs.map(({ expr }) => ({ kind: 'formula', formula: formulaOf(expr), choices }));
  });
  if (origins.length !== after.length) return undefined;
  return { origins: new Map(after.map(({ name }, at) => [name, origins[at] as Origin])) };
}

function mapped(node: Node): Promise<Effect | undefined> | Effect | undefined {
  const { kind, body } = nodeOf(node.body.function);
  const { name, offset, columns = null } = membersOf(body);
  if (kind === 'Rechunk') return {};
  if (kind === 'Unnest') return unnested(node, columns);
  if (kind === 'RowIndex')
    return { origins: new Map([[String(name), { kind: 'row-number', offset: Number(offset ?? 0) }]]) };
  if (kind !== 'Rename') return undefined;
  const old = namesOf(node.before);
  return { origins: new Map(node.after.map(({ name }, at) => [name, { kind: 'copy', of: old[at] as string }])) };
}

async function joined(node: Node): Promise<Effect | undefined> {
  const { body, before, after, input } = node;
  const options = membersOf(body.options);
  const args = membersOf(options.args);
  const how = nodeOf(args.how).kind;
  const keepsLeft = ['Inner', 'Left', 'Semi', 'Anti', 'Cross'].includes(how) && listOf(body.predicates).length === 0;
  const inLeftOrder = !String(args.maintain_order).startsWith('Right');
  if (!keepsLeft || !inLeftOrder || !isDeepStrictEqual(after.slice(0, before.length), before)) return undefined;

  const left_on = await pinAll(body.left_on, input);
  const order = how === 'Semi' || how === 'Anti' ? 'Left' : 'LeftRight';
  const members = {
    left_on,
    options: { ...options, args: { ...args, maintain_order: order, suffix: hiddenName('') } },
  };
  const operation = across(node, members, {
    rows: 'some',
    order: left_on.every(ignoresOrder) ? 'passes' : 'needs',
    other: { plan: body.input_right ?? null },
    reads: columnsIn(left_on),
    streams: left_on.every(isRowWise),
  });
  // With fewer columns on the left, fewer names clash, so the right side's columns may lose their suffix.
  const keys = select(input, operation.reads.map(col));
  const makes = namesOf(await node.schemaOf(applyOperation(operation, keys, []))).slice(operation.reads.length);
  const added = after.slice(before.length);
  if (makes.length !== added.length) return undefined;
  const origins = new Map(
    added.map(({ name }, at): [string, Origin] => [name, { kind: 'made', name: makes[at] as string }]),
  );
  return { origins, across: { ...operation, makes } };
}

async function groups(node: Node): Promise<Effect> {
  const { keys, aggs, predicates, options, maintain_order } = node.body;
  const { dynamic, rolling } = membersOf(options);
  const summaries = [...listOf(aggs), ...listOf(predicates)];
  // In aggregates a selector skips the keys, and a time window names its index column outside the expressions.
  const isPlain = !dynamic && !rolling && !hasSelectors([keys ?? null, summaries]);
  const byRanks =
    isPlain && maintain_order && listOf(keys).every(ignoresOrder) && summaries.every(summarisesInAnyOrder);
  // Expanded over the whole input, an aggregate's selector includes the keys, whose types may make it fail.
  const exprs = [
    ...(await splitAll(listOf(aggs), node.input).catch(() => [])),
    ...(await splitAll(listOf(keys), node.input)),
  ];
  return newRows(node, {}, exprs, {
    order: byRanks ? 'ranks' : 'needs',
    reads: isPlain ? undefined : namesOf(node.before),
  });
}

/** Where Polars leaves an order open, one is chosen, so that an operation gives the same rows each time. */
async function effectOf(node: Node): Promise<Effect | undefined> {
  const { plan, body, input } = node;
  switch (nodeOf(plan).kind) {
    case 'Select':
      return projection(node, false);
    case 'HStack':
      return projection(node, true);
    case 'MapFunction':
      return mapped(node);
    case 'Join':
      return joined(node);
    case 'GroupBy':
      return groups(node);
    case 'Slice': {
      const slice = { offset: Number(body.offset), length: Number(body.len) };
      return { across: across(node, {}, { rows: 'some', order: 'needs', slice, streams: slice.offset >= 0 }) };
    }
    case 'Filter': {
      const predicate = await pinned(body.predicate ?? null, input);
      const order = ignoresOrder(predicate) ? 'passes' : 'needs';
      return { across: across(node, { predicate }, { rows: 'some', order, streams: isRowWise(predicate) }) };
    }
    case 'Sort': {
      const by_column = await pinAll(body.by_column, input);
      const sort_options = { ...membersOf(body.sort_options), maintain_order: true };
      const rows = body.slice || membersOf(body.sort_options).limit ? 'some' : 'reordered';
      const byRanks = !hasSelectors(by_column) && by_column.every(ignoresOrder);
      const asked = sortOf(plan)?.keys ?? [];
      const rowWiseKeys = asked.length > 0 && areRowWise(asked) ? asked : undefined;
      const keys = asked.map(({ by, ...way }) => ({ ...way, name: membersOf(by.expr).Column }));
      const sortKeys =
        keys.length > 0 && keys.every((key): key is ColumnKey => typeof key.name === 'string') ? keys : undefined;
      return {
        across: across(
          node,
          { by_column, sort_options },
          { rows, order: byRanks ? 'ranks' : 'needs', sortKeys, rowWiseKeys },
        ),
      };
    }
    case 'Distinct': {
      const given = membersOf(body.options);
      const subset = await pinAll(given.subset ?? [{ Selector: 'Wildcard' }], input);
      const keep_strategy = given.keep_strategy === 'Any' ? 'First' : given.keep_strategy;
      const options = { ...given, subset, keep_strategy, maintain_order: true };
      return { across: across(node, { options }, { rows: 'some', order: 'needs' }) };
    }
    default:
      return undefined;
  }
}

/** Undefined for a scan, and for a node whose rows cannot be told from one input, such as a union or a full join. */
export async function operationOf(frame: Frame, schemaOf: SchemaOf): Promise<Operation | undefined> {
  const body = membersOf(nodeOf(frame.plan).body);
  const below = body.input ?? body.input_left;
  if (!below) return undefined;
  const input = { plan: below };
  const [before, after] = [await schemaOf(input), await schemaOf(frame)];
  const effect = await effectOf({ plan: frame.plan, body, input, before, after, schemaOf });
  if (!effect) return undefined;
  const originOf = (name: string): Origin => effect.origins?.get(name) ?? { kind: 'copy', of: name };
  return { input, columns: after.map((field) => ({ ...field, origin: originOf(field.name) })), across: effect.across };
}
