// The types of formulas and their parts. An expression's outline is the expression with its column names and numbers
// normalised. Many formulas share an outline, and Polars is asked once for each.
import { isDeepStrictEqual } from 'node:util';
import { kindOf, type DType, type Field } from '../model/dtype.ts';
import { reachOf } from './batch/reach.ts';
import type { Expr } from './expr.ts';
import { fingerprint } from './fingerprint.ts';
import { select, type Frame } from './frame.ts';
import { materialize } from './inline.ts';
import type { Json } from './json.ts';
import { partsIn } from './load.ts';
import { hasBatches } from './markers/marker.ts';
import { amended, hasSelectors, hiddenName, listOf, mapInputs, membersOf, nodeOf } from './plan-tree.ts';
import { collectAtOnce, emptyTable, fieldsIn, schemaOf } from './run.ts';
import { declareType, fieldsRead, typesByName } from './schema.ts';

/** A part with more nodes than this is typed by itself, so that a long chain is never loaded whole. */
const LARGE = 100;
const MOST_OUTLINES = 2000;
const OPERANDS: Record<string, string[]> = {
  BinaryExpr: ['left', 'right'],
  Ternary: ['truthy', 'falsy', 'predicate'],
  Cast: ['expr'],
};

/** The inputs that a column of the same type can stand in for. A struct's fields are found by their inputs' names. */
function operandsOf(expr: Json): readonly Json[] {
  const { kind, body } = nodeOf(expr);
  const members = membersOf(body);
  if (kind === 'Alias') return listOf(body).slice(0, 1);
  if (kind === 'Function') return /Struct/.test(nodeOf(members.function).kind) ? [] : listOf(members.input);
  return (OPERANDS[kind] ?? []).map((member) => members[member] ?? null);
}

function withOperands(expr: Json, operands: Json[]): Json {
  const { kind, body } = nodeOf(expr);
  if (operands.length === 0) return expr;
  if (kind === 'Alias') return { Alias: [...operands, ...listOf(body).slice(1)] };
  if (kind === 'Function') return amended(expr, { input: operands });
  return amended(expr, Object.fromEntries((OPERANDS[kind] ?? []).map((member, at) => [member, operands[at]])));
}

/** Replaces a literal number by a standard one that needs the same type. */
function plainest(expr: Json): Json {
  const { Int: whole, Float: fraction } = membersOf(membersOf(membersOf(expr).Literal).Dyn);
  if (fraction !== undefined) return { Literal: { Dyn: { Float: 0.5 } } };
  if (typeof whole !== 'bigint' || whole <= 0n) return expr;
  const bits = [7n, 8n, 15n, 16n, 31n, 32n].find((bits) => whole < 2n ** bits);
  return bits ? { Literal: { Dyn: { Int: 2n ** bits - 1n } } } : expr;
}

type TypedParts = WeakMap<object, { outline: Frame; dtype: DType } | undefined>;

/** The expression over no rows. A numbered column stands in for each column, and for each part whose type is in `typed`. */
function outlineOf(whole: Json, columns: Field[], typed?: TypedParts): Frame | undefined {
  const [standIns, done] = [[] as Field[], new Map<Json, Json>()];
  function visit(expr: Json): Json {
    let outline = done.get(expr);
    if (outline) return outline;
    const { kind, body } = nodeOf(expr);
    const dtype = kind === 'Column' ? typesByName(columns).get(String(body)) : typed?.get(expr as object)?.dtype;
    if (dtype) {
      const name = hiddenName(String(standIns.length));
      standIns.push({ name, dtype });
      outline = { Column: name };
    } else {
      const operands = operandsOf(expr).map(visit);
      outline = withOperands(expr, kind === 'BinaryExpr' || kind === 'Ternary' ? operands.map(plainest) : operands);
    }
    done.set(expr, outline);
    return outline;
  }
  const expr = visit(whole);
  // A selector would pick the stand-ins too.
  if (hasSelectors(expr)) return undefined;
  const read = fieldsRead(expr, columns, standIns.length === 0);
  return select(emptyTable([...standIns, ...read]), [{ expr }]);
}

/** Remembers the one type that `run` finds for an outline. A struct is left out, as its fields may be named after stand-ins. */
function asking(run: (outline: Frame) => Promise<Field[]>) {
  const answers = new Map<string, DType>();
  return async (outline: Frame | undefined): Promise<DType | undefined> => {
    if (!outline) return undefined;
    const key = fingerprint(outline.plan);
    const dtype = answers.get(key) ?? onlyType(await run(outline).catch(() => []));
    if (!dtype || kindOf(dtype) === 'nested') return undefined;
    if (answers.size >= MOST_OUTLINES) answers.clear();
    answers.set(key, dtype);
    return dtype;
  };
}

const onlyType = (fields: Field[]): DType | undefined => (fields.length === 1 ? fields[0]?.dtype : undefined);
const planned = asking(schemaOf);
const rehearsed = asking(async ({ plan }) =>
  fieldsIn(collectAtOnce({ plan: await mapInputs(plan, async (input) => (await materialize({ plan: input })).plan) })),
);

/**
 * Whether an expression only chooses among constants or combines them, so that its type stays open until it meets a
 * column.
 */
function isOpen(whole: Json): boolean {
  const parts = new Set([whole]);
  for (const part of parts) {
    const { kind, body } = nodeOf(part);
    if (kind === 'Cast' && membersOf(membersOf(body).dtype).Literal === 'Null') continue;
    if (!['Literal', 'Alias', 'Ternary', 'BinaryExpr'].includes(kind)) return false;
    for (const operand of operandsOf(part).slice(0, 2)) parts.add(operand);
  }
  return true;
}

/** Whether a column of an expression's values can replace the expression without changing any type. */
export const canBeColumn = (expr: Json): boolean => ['row', 'aligned'].includes(reachOf(expr)) && !isOpen(expr);

const typedParts = new WeakMap<readonly Field[], TypedParts>();

async function typeLargeParts(whole: Json, columns: Field[], typed: TypedParts) {
  // The `await` keeps a long chain from filling the stack.
  for (const expr of await Promise.resolve(operandsOf(whole))) {
    if (partsIn({ expr }) <= LARGE || typed.has(expr as object)) continue;
    const outline = canBeColumn(expr) ? await outlineOver(expr, columns, typed) : undefined;
    const dtype = await planned(outline);
    typed.set(expr as object, outline && dtype && { outline, dtype });
  }
}

async function outlineOver(expr: Json, columns: Field[], typed: TypedParts): Promise<Frame | undefined> {
  await typeLargeParts(expr, columns, typed);
  return outlineOf(expr, columns, typed);
}

function typedOver(columns: Field[]): TypedParts {
  const typed: TypedParts = typedParts.get(columns) ?? new WeakMap();
  typedParts.set(columns, typed);
  return typed;
}

/** The type of an expression on a table with these columns, unless it has a fault or gives several columns. */
export async function typeOfExpr({ expr }: Expr, columns: Field[]): Promise<DType | undefined> {
  const whole = () => schemaOf(select(emptyTable(fieldsRead(expr, columns)), [{ expr }])).catch(() => []);
  return (await planned(await outlineOver(expr, columns, typedOver(columns)))) ?? onlyType(await whole());
}

/** Whether each large part runs by itself, and gives the type that stands in for it. */
async function partsRun(whole: Json, typed: TypedParts): Promise<boolean> {
  const parts = new Set([whole]);
  for (const expr of parts) {
    const part = typed.get(expr as object);
    if (part && !isDeepStrictEqual(await rehearsed(part.outline), part.dtype)) return false;
    for (const operand of operandsOf(expr)) parts.add(operand);
  }
  return true;
}

/** Whether an expression is known to run on no rows of these columns. If so, no plan that ends in it needs asking again. */
export async function runsOn({ expr }: Expr, columns: Field[]): Promise<boolean> {
  if (hasBatches(expr)) return false;
  const typed = typedOver(columns);
  const inParts = await outlineOver(expr, columns, typed);
  const dtype = await rehearsed((await partsRun(expr, typed)) ? inParts : outlineOf(expr, columns));
  // Polars may plan another type than it then gives.
  if (!dtype || !isDeepStrictEqual(dtype, (await planned(inParts)) ?? (await typeOfExpr({ expr }, columns))))
    return false;
  declareType(expr, columns, dtype);
  return true;
}
