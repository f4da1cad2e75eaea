// Any column as the canonical text of `Cell`, row by row, so that it streams.
import type { DType, Field } from '../model/dtype.ts';
import { alias, binary, call, cast, isNotNull, lit, when, type Expr } from './expr.ts';
import { concatText } from './functions/horizontal.ts';

const NO_TEXT = cast(lit(null), 'String');
const TICKS = { Milliseconds: 10n ** 3n, Microseconds: 10n ** 6n, Nanoseconds: 10n ** 9n };
const DAY = 86_400n;
// Polars panics on a date that its calendar cannot hold, about 262,000 years from now.
const MOST_DAYS = 95_000_000n;
const MOST_INT64 = 2n ** 63n - 1n;

export const joined = (...parts: (Expr | string)[]): Expr =>
  concatText(parts.map((part) => (typeof part === 'string' ? lit(part) : part)));
export const formatted = (self: Expr, format: string): Expr => call({ TemporalExpr: { ToString: format } }, self);
const orNull = (json: Expr): Expr => call('FillNull', json, lit('null'));

/** DuckDB and PostgreSQL store an infinite date as the largest integer; `beyond` spells what the calendar cannot. */
function calendarText(self: Expr, format: string, most: bigint, infinite: bigint): Expr {
  const ticks = cast(call('ToPhysical', self), 'Int64');
  const inside = (limit: bigint) => binary(binary(ticks, 'Gt', lit(-limit)), 'And', binary(ticks, 'Lt', lit(limit)));
  const fits = inside(most < infinite ? most : infinite);
  const endless = when(binary(ticks, 'Gt', lit(0n)), lit('infinity'), lit('-infinity'));
  const beyond = when(inside(infinite), cast(ticks, 'String'), when(isNotNull(self), endless, NO_TEXT));
  return when(fits, formatted(when(fits, self, lit(null)), format), beyond);
}

function jsonByPolars(self: Expr): Expr {
  const wrapped = call({ StructExpr: 'JsonEncode' }, call('AsStruct', alias(self, 'v')));
  const opened = call({ StringExpr: 'StripPrefix' }, wrapped, lit('{"v":'));
  return when(isNotNull(self), call({ StringExpr: 'StripSuffix' }, opened, lit('}')), NO_TEXT);
}

/** Polars' own JSON writer panics on some types, loses NaN and spells times otherwise, so it gets only these. */
function polarsSpells(dtype: DType): boolean {
  if (typeof dtype === 'string') return /^(String|Boolean|U?Int(8|16|32|64))$/.test(dtype);
  if ('Struct' in dtype) return dtype.Struct.length > 0 && dtype.Struct.every((field) => polarsSpells(field.dtype));
  return 'List' in dtype && polarsSpells(dtype.List);
}

export const eachItem = (list: Expr, change: (item: Expr) => Expr): Expr => ({
  expr: { Eval: { expr: list.expr, evaluation: change({ expr: 'Element' }).expr, variant: 'List' } },
});

/** By position, because a field called `*` or `^a$` would be taken for a pattern. */
export function fieldAt(struct: Expr, fields: readonly Field[], position: number): Expr {
  const numbered = call({ StructExpr: { RenameFields: fields.map((_, at) => String(at)) } }, struct);
  return call({ StructExpr: { FieldByName: String(position) } }, numbered);
}

function listJson(self: Expr, dtype: DType): Expr {
  const items = eachItem(self, (item) => orNull(jsonOf(item, dtype)));
  return joined('[', call({ ListExpr: { Join: true } }, items, lit(',')), ']');
}

function structJson(self: Expr, fields: Field[]): Expr {
  const members = fields.flatMap(({ name, dtype }, at) => [
    `${at === 0 ? '' : ','}${JSON.stringify(name)}:`,
    orNull(jsonOf(fieldAt(self, fields, at), dtype)),
  ]);
  return when(isNotNull(self), joined('{', ...members, '}'), NO_TEXT);
}

/** A column as JSON text, null where it is null. Times, decimals, binary and non-finite floats are JSON strings. */
export function jsonOf(self: Expr, dtype: DType): Expr {
  if (polarsSpells(dtype))
    return typeof dtype === 'string' && dtype !== 'String' ? textOf(self, dtype) : jsonByPolars(self);
  if (typeof dtype === 'string') {
    const text = textOf(self, dtype);
    if (dtype.startsWith('Float')) return when(call({ Boolean: 'IsFinite' }, self), text, joined('"', text, '"'));
    return dtype.endsWith('Int128') || dtype === 'Null' ? text : joined('"', text, '"');
  }
  if ('List' in dtype) return listJson(self, dtype.List);
  if ('Array' in dtype) return jsonOf(cast(self, { List: dtype.Array[0] }), { List: dtype.Array[0] });
  if ('Struct' in dtype) return structJson(self, dtype.Struct);
  return jsonByPolars(textOf(self, dtype));
}

/** A column of any type as canonical text. The result needs an `alias`. */
export function textOf(self: Expr, dtype: DType): Expr {
  if (dtype === 'String') return self;
  if (dtype === 'Binary') return call({ BinaryExpr: 'Base64Encode' }, self);
  if (dtype === 'Date') return calendarText(self, '%Y-%m-%d', MOST_DAYS, 2n ** 31n - 1n);
  if (dtype === 'Time') return formatted(self, '%H:%M:%S%.f');
  if (typeof dtype === 'string') return cast(self, 'String');
  if ('Datetime' in dtype) {
    const [unit, zone] = dtype.Datetime;
    return calendarText(self, `%Y-%m-%d %H:%M:%S%.f${zone ? '%:z' : ''}`, MOST_DAYS * DAY * TICKS[unit], MOST_INT64);
  }
  if ('Duration' in dtype) return formatted(self, 'iso');
  return 'List' in dtype || 'Array' in dtype || 'Struct' in dtype ? jsonOf(self, dtype) : cast(self, 'String');
}
