// Finds a plan's columns from those of its input, where they are known. Polars is asked about the top node alone, over
// just the columns that it reads, so the cost follows neither the number of steps nor the width of the table.
import type { DType, Field } from '../model/dtype.ts';
import { alias, cast, col } from './expr.ts';
import { select, type Frame } from './frame.ts';
import type { Json } from './json.ts';
import { columnsIn, hasSelectors, inputsOf, listOf, membersOf, nodeOf, withInputs } from './plan-tree.ts';

export interface Prober {
  /** Runs a frame on no rows. */
  fieldsOf(frame: Frame): Promise<Field[]>;
  /** A table without rows, whose one column is `NOTHING` and has no type. */
  nothing(): Frame;
}

export const NOTHING = 'nothing';

const known = new WeakMap<object, Field[]>();
const types = new WeakMap<object, { over: Field[]; dtype: DType }>();
const named = new WeakMap<readonly Field[], Map<string, DType>>();

/** Records a frame's columns for good. Not for a frame over a file that a script may yet overwrite. */
export function declareSchema({ plan }: Frame, fields: Field[]): void {
  if (typeof plan === 'object' && plan !== null) known.set(plan, fields);
}

export function typesByName(fields: readonly Field[]): ReadonlyMap<string, DType> {
  const dtypes = named.get(fields) ?? new Map(fields.map(({ name, dtype }) => [name, dtype]));
  named.set(fields, dtypes);
  return dtypes;
}

/** Records an expression's type on the table whose columns are this very array, compared by identity. */
export function declareType(expr: Json, over: Field[], dtype: DType): void {
  if (typeof expr === 'object' && expr !== null) types.set(expr, { over, dtype });
}

function declaredType(expr: Json | undefined, fields: Field[]): DType | undefined {
  const declared = typeof expr === 'object' && expr !== null ? types.get(expr) : undefined;
  return declared?.over === fields ? declared.dtype : undefined;
}

/**
 * The fields that some expressions, or a node without its input, may read. `atLeastOne` keeps a table from having no
 * columns.
 */
export function fieldsRead(json: Json, fields: Field[], atLeastOne = true): Field[] {
  if (hasSelectors(json)) return fields;
  const dtypes = typesByName(fields);
  const read = columnsIn(json).flatMap((name) => (dtypes.has(name) ? { name, dtype: dtypes.get(name) as DType } : []));
  return read.length === 0 && atLeastOne ? fields.slice(0, 1) : read;
}

export const tableOver = (nothing: Frame, fields: readonly Field[]): Frame =>
  select(
    nothing,
    fields.map(({ name, dtype }) => alias(cast(col(NOTHING), dtype), name)),
  );

/** The field that an expression gives, if it copies a column or its type is declared. */
function knownField(expr: Json, before: Field[]): Field | undefined {
  const [inner = expr, renamed] = listOf(membersOf(expr).Alias);
  const { Column: column } = membersOf(inner);
  const dtype = typeof column === 'string' ? typesByName(before).get(column) : declaredType(inner, before);
  const name = renamed ?? column;
  return dtype && typeof name === 'string' ? { name, dtype } : undefined;
}

function knownFields(exprs: Json | undefined, before: Field[]): Field[] | undefined {
  const fields = listOf(exprs).flatMap((expr) => knownField(expr, before) ?? []);
  return fields.length > 0 && typesByName(fields).size === listOf(exprs).length ? fields : undefined;
}

/** A node over no rows of just the columns that it reads, for the kinds that name all of those. */
function narrowed(plan: Json, before: Field[], nothing: Frame): Frame | undefined {
  const { kind, body } = nodeOf(plan);
  if (!['Select', 'HStack', 'Filter', 'Sort', 'Slice'].includes(kind)) return undefined;
  const read = fieldsRead({ ...membersOf(body), input: undefined }, before);
  return { plan: withInputs(plan, [tableOver(nothing, read).plan]) };
}

async function fieldsAfter(plan: Json, inputs: Field[][], prober: Prober): Promise<Field[]> {
  const [{ kind, body }, [before = []]] = [nodeOf(plan), inputs];
  const { expr, exprs, predicate } = membersOf(body);
  if (kind === 'Slice' || (kind === 'Filter' && declaredType(predicate, before) === 'Boolean')) return before;
  const standIns = () => inputs.map((fields) => tableOver(prober.nothing(), fields).plan);
  const made =
    (kind === 'Select' || kind === 'HStack' ? knownFields(expr ?? exprs, before) : undefined) ??
    (await prober.fieldsOf(narrowed(plan, before, prober.nothing()) ?? { plan: withInputs(plan, standIns()) }));
  if (kind === 'Filter' || kind === 'Sort') return before;
  if (kind !== 'HStack') return made;
  const added = new Map(made.map((field) => [field.name, field]));
  const kept = before.map((field) => added.get(field.name) ?? field);
  for (const { name } of before) added.delete(name);
  return [...kept, ...added.values()];
}

const knownFor = (plan: Json) => (typeof plan === 'object' && plan !== null ? known.get(plan) : undefined);

/** Undefined if the plan reads a table that is not declared, or if it fails: Polars' error is clearer for the whole plan. */
export async function derivedSchema(plan: Json, prober: Prober): Promise<Field[] | undefined> {
  // The `await` also keeps a long plan from filling the stack.
  const [own, inputs] = [await Promise.resolve(knownFor(plan)), [] as Field[][]];
  if (own) return own;
  for (const input of inputsOf(plan)) {
    const fields = await derivedSchema(input, prober);
    if (!fields?.length) return undefined;
    inputs.push(fields);
  }
  const fields = inputs.length > 0 ? await fieldsAfter(plan, inputs, prober).catch(() => undefined) : undefined;
  if (fields) declareSchema({ plan }, fields);
  return fields;
}
