// What an expression's result depends on. Whatever is not known here counts as depending on everything.
import type { SortKey } from '../frame.ts';
import { hasBatches } from '../markers/marker.ts';
import { reachOf } from '../batch/reach.ts';
import { lit } from '../expr.ts';
import type { Json } from '../json.ts';
import {
  columnsIn,
  hasSelectors,
  isMembers,
  listOf,
  membersOf,
  nodeOf,
  partsOf,
  words,
  type Members,
} from '../plan-tree.ts';

const drawsAtRandom = (json: Json): boolean => [...partsOf(json)].some(({ seed }) => seed === null);

/** Whether two runs may give different results. */
export const isVolatile = (json: Json): boolean => hasBatches(json) || drawsAtRandom(json);

/** A function's name and options, inside its namespace if it has one. */
function functionOf(part: Members): { family: string; name: string; options: Json; inputs: readonly Json[] } {
  const { function: shape, input } = membersOf(part.Function);
  const { kind: family, body } = nodeOf(shape);
  const inner = /Expr$|^Boolean$/.test(family) ? nodeOf(body) : { kind: family, body };
  return { family, name: inner.kind, options: inner.body, inputs: listOf(input) };
}

/** Functions whose second and third inputs are lookup tables, and not a value for each row. */
const TAKES_TABLES = words('IsIn Replace ReplaceStrict ContainsAny ReplaceMany ExtractMany FindMany');

function looksAcrossRows(part: Members): boolean {
  const { family, name, options, inputs } = functionOf(part);
  // Without a format, Polars infers one from the first value.
  if (name === 'Strptime') return !membersOf(listOf(options)[1]).format;
  const takesTables = TAKES_TABLES.has(name) && !(family === 'StringExpr' && name === 'Replace');
  return name === 'Explode' || name === 'Sample' || (takesTables && columnsIn(inputs.slice(1, 3)).length > 0);
}

/** Whether each row's result comes from that row alone. */
export const isRowWise = (expr: Json): boolean =>
  ['row', 'constant'].includes(reachOf(expr)) && ![...partsOf(expr)].some(looksAcrossRows);

const ORDERLESS_AGGREGATES = words('Sum Mean Min Max Median Count NUnique Std Var');

function isOrderlessSummary(part: Members): boolean {
  if (part.Over) {
    const { function: inner = null, partition_by, order_by, mapping } = membersOf(part.Over);
    return mapping === 'GroupsToRows' && !order_by && [inner, ...listOf(partition_by)].every(ignoresOrder);
  }
  const { kind, body } = nodeOf(part.Agg);
  return ORDERLESS_AGGREGATES.has(kind) && ignoresOrder(listOf(body)[0] ?? membersOf(body).input ?? body);
}

/** The expression with a null in place of each outermost part that `isTaken`. */
export function withNullsFor(expr: Json, isTaken: (part: Json) => boolean): Json {
  const done = new Map<Json, Json>();
  function rebuilt(json: Json): Json {
    if (!isMembers(json)) return Array.isArray(json) && typeof json[0] !== 'number' ? listOf(json).map(visit) : json;
    if (json.Literal !== undefined) return json;
    return Object.fromEntries(Object.entries(json).map(([key, part]) => [key, part && visit(part)]));
  }
  function visit(json: Json): Json {
    const result = done.get(json) ?? (isTaken(json) ? lit(null).expr : rebuilt(json));
    done.set(json, result);
    return result;
  }
  return visit(expr);
}

const withoutSummaries = (expr: Json): Json =>
  withNullsFor(expr, (part) => part === 'Len' || isOrderlessSummary(membersOf(part)));

/**
 * Whether each row's result stays the same when the rows are shuffled. A batch call numbers its rows, so it needs their
 * order.
 */
export const ignoresOrder = (expr: Json): boolean => !hasBatches(expr) && isRowWise(withoutSummaries(expr));

/** As `ignoresOrder`, for an aggregate: a bare column there is a list in the rows' order. */
export const summarisesInAnyOrder = (expr: Json): boolean =>
  ignoresOrder(expr) && columnsIn(withoutSummaries(expr)).length === 0;

const SAFE_FUNCTIONS = words(
  `Abs Negate Round RoundSF Floor Ceil Sign FillNull Coalesce IsNull IsNotNull IsNan IsNotNan IsFinite IsInfinite Not IsIn
   IsBetween AnyHorizontal AllHorizontal SumHorizontal MinHorizontal MaxHorizontal Year Quarter Month Week WeekDay Day
   Hour Minute Second Uppercase Lowercase StripChars StartsWith EndsWith LenChars ConcatHorizontal FieldByName
   RenameFields TotalDays`,
);

const typeCastTo = (part: Members) => membersOf(membersOf(part.Cast).dtype).Literal;

function widens(expr: Json): boolean {
  for (const part of partsOf(expr)) if (typeCastTo(part) === 'Int128') return true;
  return false;
}

/** A formula works whole numbers out as Int128 and casts them back, which fails only on a result beyond 64 bits. */
const isOverflowCheck = (cast: Members): boolean => /^U?Int(64|128)$/.test(String(typeCastTo(cast))) && widens(cast);

function isSafe(part: Members): boolean {
  if (part.Eval ?? part.StructEval) return false;
  if (part.Cast)
    return membersOf(part.Cast).options !== 'Strict' || typeCastTo(part) === 'String' || isOverflowCheck(part);
  if (!part.Function) return true;
  const { family, name, inputs } = functionOf(part);
  // With a default, as in a cell edit, no value goes unmatched.
  return SAFE_FUNCTIONS.has(name) || family === 'Replace' || (name === 'ReplaceStrict' && inputs.length === 4);
}

/** Whether a row-wise expression is quick and can fail only by overflow. It is then recomputed on each read, not stored. */
export const isSimple = (expr: Json): boolean => [...partsOf(expr)].every(isSafe);

/** Whether each sort key is a single column that is row-wise and deterministic. */
export const areRowWise = (keys: readonly SortKey[]): boolean =>
  keys.every(({ by: { expr } }) => !hasSelectors(expr) && !isVolatile(expr) && isRowWise(expr));
