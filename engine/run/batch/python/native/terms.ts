// Parts of a Python function as Polars expressions. A row for which the two may differ, as on an overflow, is "in
// doubt", and goes to the interpreter.
import type { Value } from '../../../../language/values.ts';
import { kindOf, type DType } from '../../../../model/dtype.ts';
import { call, cast, isNotNull, isNull, lit, not, type Expr } from '../../../../polars/expr.ts';
import { and, choose, differs } from '../../../../polars/functions/algebra.ts';
import { fillNull } from '../../../../polars/functions/values.ts';

export type Type = 'int' | 'float' | 'str' | 'bool' | 'None';

export interface Term {
  type: Type;
  expr: Expr;
  /** It may be None. */
  nullable?: boolean;
}

/** A value that is the same in every row, or a struct, which is good only for its fields. */
export type Operand = Term | { type: 'constant'; value: Value } | { type: 'struct'; expr: Expr; dtype: DType };

export const constant = (value: Value): Operand => ({ type: 'constant', value });

/** The rows for which Python would come to a place in the function. */
export interface Path {
  reached: Expr;
  doubts: Expr[];
}

/** Thrown for whatever has no exact expression. */
export class NotNative extends Error {}

export function refuse(): never {
  throw new NotNative();
}

export const DTYPES = { int: 'Int64', float: 'Float64', str: 'String', bool: 'Boolean', None: 'Null' } as const;

export const doubt = (path: Path, test: Expr): void => void path.doubts.push(and(path.reached, test));

export const onlyIf = (path: Path, test: Expr): Path => ({ ...path, reached: and(path.reached, test) });

export function columnOf(expr: Expr, dtype: DType, nullable: boolean): Operand {
  if (typeof dtype !== 'string') return 'Struct' in dtype && !nullable ? { type: 'struct', expr, dtype } : refuse();
  if (dtype === 'String' || dtype === 'Boolean') return { type: dtype === 'String' ? 'str' : 'bool', expr, nullable };
  if (!/^(Int(8|16|32|64)|UInt(8|16|32)|Float(32|64))$/.test(dtype)) refuse();
  const type = kindOf(dtype) === 'float' ? 'float' : 'int';
  return { type, expr: cast(expr, DTYPES[type]), nullable };
}

export function termOf(operand: Operand): Term {
  if (operand.type === 'struct') refuse();
  if (operand.type !== 'constant') return operand;
  const { value } = operand;
  if (value === null) return { type: 'None', expr: lit(null), nullable: true };
  if (typeof value === 'boolean') return { type: 'bool', expr: lit(value) };
  if (typeof value === 'string' && !/\p{Surrogate}/u.test(value)) return { type: 'str', expr: lit(value) };
  // A float goes in as text, since Polars does not read a plan's JSON numbers to the last digit.
  if (typeof value === 'number')
    return { type: 'float', expr: cast(lit(Object.is(value, -0) ? '-0' : String(value)), 'Float64') };
  if (typeof value !== 'bigint' || BigInt.asIntN(64, value) !== value) refuse();
  return { type: 'int', expr: cast(lit(value), 'Int64') };
}

/** An operand of one of these types, where None would raise. */
export function filled(operand: Operand, path: Path, ...types: Type[]): Term {
  const { type, expr, nullable } = termOf(operand);
  if (!types.includes(type)) refuse();
  if (nullable) doubt(path, isNull(expr));
  return { type, expr };
}

export const isNan = (expr: Expr): Expr => call({ Boolean: 'IsNan' }, expr);

export function truthOf(operand: Operand): Expr {
  const { type, expr, nullable } = termOf(operand);
  if (type === 'None') return lit(false);
  if (type === 'bool') return nullable ? fillNull(expr, lit(false)) : expr;
  const full = differs(expr, type === 'str' ? '' : 0n);
  return nullable ? and(isNotNull(expr), full) : full;
}

/** `yes if test else no`, which must be of one type, or None. */
export function either(test: Expr, ...sides: [Operand, Operand]): Term {
  const [yes, no] = [termOf(sides[0]), termOf(sides[1])];
  const type = yes.type === 'None' ? no.type : yes.type;
  if (no.type !== type && no.type !== 'None') refuse();
  return { type, expr: choose(test, yes.expr, no.expr), nullable: yes.nullable || no.nullable };
}

export const negation = (operand: Operand): Term => ({ type: 'bool', expr: not(truthOf(operand)) });
