// Converts a column to another type. A value that does not fit becomes null, so callers count such values first.
import { kindOf, itemOf, fieldsOf, sameType, type DType, type Field } from '../model/dtype.ts';
import { alias, binary, call, cast, col, isNotNull, isNull, lit, when, type Expr } from './expr.ts';
import { filter, select, slice, type Frame } from './frame.ts';
import { coalesce } from './functions/horizontal.ts';
import { strptime } from './parse-text.ts';
import { collect, countRows } from './run.ts';
import { eachItem, fieldAt, textOf } from './text.ts';

const LENIENT = { strict: false };
const CLOCKS = ['%Y-%m-%dT%H:%M:%S%.f', '%Y-%m-%d %H:%M:%S%.f', '%Y-%m-%dT%H:%M', '%Y-%m-%d %H:%M'];

export const nullOf = (dtype: DType): Expr => cast(lit(null), dtype);

export const decodeJson = (text: Expr, dtype: DType): Expr =>
  call({ StringExpr: { JsonDecode: { Literal: dtype } } }, text);

const parsed = (text: Expr, dtype: DType, formats: string[]): Expr =>
  coalesce(formats.map((format) => strptime(text, dtype, format)));

function fromText(text: Expr, to: DType): Expr {
  const is = (word: string) => binary(text, 'Eq', lit(word));
  if (to === 'Boolean') return when(binary(is('true'), 'Or', is('false')), is('true'), lit(null));
  if (to === 'Date') return parsed(text, to, ['%Y-%m-%d']);
  if (to === 'Time') return parsed(text, to, ['%H:%M:%S%.f', '%H:%M']);
  if (typeof to === 'string' || !('Datetime' in to)) return cast(text, to, LENIENT);
  return parsed(text, to, [...CLOCKS, ...(to.Datetime[1] ? CLOCKS.map((clock) => `${clock}%#z`) : []), '%Y-%m-%d']);
}

/** A struct's fields are matched by name. */
export function retyped(self: Expr, from: DType, to: DType): Expr {
  if (sameType(from, to)) return self;
  if (from === 'Null') return cast(self, to);
  if (to === 'String') return textOf(self, from);
  if (kindOf(to) === 'text') return cast(textOf(self, from), to);
  if (kindOf(from) === 'text') return fromText(cast(self, 'String'), to);
  const [item, wantedItem] = [itemOf(from), itemOf(to)];
  if (item && wantedItem)
    return cast(
      eachItem(cast(self, { List: item }), (each) => retyped(each, item, wantedItem)),
      to,
    );
  const [fields, wanted] = [fieldsOf(from), fieldsOf(to)];
  if (!fields || !wanted?.length) return cast(self, to, LENIENT);
  const members = wanted.map(({ name, dtype }) => {
    const at = fields.findIndex((field) => field.name === name);
    const had = fields[at]?.dtype;
    // A bare null would have one row, not the column's number.
    return alias(
      had ? retyped(fieldAt(self, fields, at), had, dtype) : when(isNull(self), nullOf(dtype), nullOf(dtype)),
      name,
    );
  });
  return when(isNotNull(self), call('AsStruct', ...members), lit(null));
}

/** True where a value does not come back the same from another type. */
export const changes = (self: Expr, from: DType, to: DType): Expr =>
  binary(textOf(retyped(retyped(self, from, to), to, from), from), 'NotEqValidity', textOf(self, from));

/** True where a conversion that the user asked for gives null, or cuts off a fraction or a time of day. */
export function misfits(self: Expr, from: DType, to: DType): Expr {
  const cuts = kindOf(from) !== 'text' && ['integer', 'boolean', 'date'].includes(kindOf(to));
  return cuts ? changes(self, from, to) : binary(isNotNull(self), 'And', isNull(retyped(self, from, to)));
}

export const hasRow = async (frame: Frame, test: Expr): Promise<boolean> =>
  (await countRows(slice(filter(frame, test), 0, 1))) > 0;

/** How many rows pass a test, and a column's text in the first of them. */
export async function rowsWhere(
  frame: Frame,
  test: Expr,
  { name, dtype }: Field,
): Promise<{ count: number; example: string }> {
  const found = filter(frame, test);
  const first = await collect(select(slice(found, 0, 1), [alias(textOf(col(name), dtype), 'text')]));
  return first.height === 0
    ? { count: 0, example: '' }
    : { count: await countRows(found), example: String(first.row(0)[0]) };
}
