// Operators on tables and series, column by column.
import { kindOf } from '../../../model/dtype.ts';
import { alias, binary, cast, col, not, type Expr } from '../../../polars/expr.ts';
import { filter, select, type Frame } from '../../../polars/frame.ts';
import { beside } from '../../../polars/frames/verbs.ts';
import { hiddenName } from '../../../polars/plan-tree.ts';
import { holdsLists } from '../../../polars/functions/list-arithmetic.ts';
import { isNumeric } from '../../../model/column.ts';
import type { Context } from '../../context.ts';
import { raised, unsupported } from '../../faults.ts';
import type { Operator } from '../../syntax/tree.ts';
import { FrameValue, isExpr, SeriesValue, type Value } from '../../values.ts';
import { allOf, namesOf, on } from './method.ts';
import { isEmpty } from './shape.ts';

const partner = (at: number) => hiddenName(`partner ${at}`);

/** A frame with the columns of another beside it, and those columns. */
export async function paired(frame: Frame, other: Frame, cx: Context): Promise<[Frame, Expr[]]> {
  const names = await namesOf(other, cx);
  const renamed = select(
    other,
    names.map((name, at) => alias(col(name), partner(at))),
  );
  return [beside([frame, renamed], false), names.map((_, at) => col(partner(at)))];
}

export async function areEqual(frame: Frame, other: Frame, nullsEqual: boolean, cx: Context): Promise<boolean> {
  const [own, theirs] = [await cx.schema(frame), await cx.schema(other)];
  const kinds = (fields: typeof own) =>
    fields.map(({ dtype }) => (isNumeric(kindOf(dtype)) ? 'number' : kindOf(dtype))).join();
  if (kinds(own) !== kinds(theirs) || (await cx.countRows(frame)) !== (await cx.countRows(other))) return false;
  if (own.length === 0) return true;
  const [both] = await paired(frame, other, cx);
  const same = own.map(({ name }, at) => binary(col(name), nullsEqual ? 'EqValidity' : 'Eq', col(partner(at))));
  return isEmpty({ frame: filter(both, not(await on(cx, allOf(same), 'fill_null', [false]))) }, cx);
}

/** `frame op other`, where `other` is a value, a series, or a table of the same shape. */
export async function operated(frame: Frame, operator: Operator, other: Value, flipped: boolean, cx: Context) {
  const fields = await cx.schema(frame);
  // Polars aborts on arithmetic with lists.
  if (/^[-+*/%]/.test(operator) && fields.some(holdsLists)) {
    throw unsupported('Arithmetic on a table or series of lists', 'Use list.eval.');
  }
  let [table, operands]: [Frame, Value[]] = [frame, [other]];
  if (other instanceof FrameValue || other instanceof SeriesValue) {
    const [rows, found] = [await cx.countRows(frame), await cx.countRows(other.frame)];
    const [both, partners] = await paired(frame, other.frame, cx);
    const fits = other instanceof SeriesValue || partners.length === fields.length;
    if (!fits || (found !== rows && found !== 1))
      throw raised('ShapeError', `The two sides of “${operator}” differ in shape.`);
    [table, operands] =
      found === rows ? [both, partners] : [both, await Promise.all(partners.map((one) => on(cx, one, 'first')))];
  }
  // Python brings a whole table to one type before it computes with a value or a series.
  const widens =
    /^[-+*%]$/.test(operator) && !(other instanceof FrameValue) && fields.some(({ dtype }) => dtype === 'Float64');
  // Added to a series of text, any other series becomes text.
  const theirs = other instanceof SeriesValue ? (await cx.schema(other.frame))[0]?.dtype : undefined;
  const results: Expr[] = [];
  for (const [at, { name, dtype }] of fields.entries()) {
    const joins = operator === '+' && other instanceof SeriesValue && (dtype === 'String') !== (theirs === 'String');
    const asText = (expr: Expr) => (joins ? cast(expr, 'String') : expr);
    const own = widens && !joins && isNumeric(kindOf(dtype)) ? cast(col(name), 'Float64') : asText(col(name));
    const given = operands[at % operands.length] ?? null;
    const operand = isExpr(given) ? asText(given) : given;
    const result = await (flipped ? cx.operate(operand, operator, own) : cx.operate(own, operator, operand));
    results.push(alias(await cx.toExpr(result), name));
  }
  return select(table, results);
}
