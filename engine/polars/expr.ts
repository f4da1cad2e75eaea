import type { DType } from '../model/dtype.ts';
import type { Json } from './json.ts';

/** An expression in Polars' plan format, which only this folder looks into. */
export interface Expr {
  readonly expr: Json;
}

export type Operator =
  | 'Eq'
  | 'EqValidity'
  | 'NotEq'
  | 'NotEqValidity'
  | 'Lt'
  | 'LtEq'
  | 'Gt'
  | 'GtEq'
  | 'Plus'
  | 'Minus'
  | 'Multiply'
  | 'TrueDivide'
  | 'FloorDivide'
  | 'Modulus'
  | 'And'
  | 'Or'
  | 'Xor';

export const nodes = (exprs: readonly Expr[]): Json[] => exprs.map(({ expr }) => expr);

export const asExprs = (list: readonly Json[]): Expr[] => list.map((expr) => ({ expr }));

/** The name is literal, even if it is `*` or `^a$`. */
export const col = (name: string): Expr => ({ expr: { Column: name } });

export const len: Expr = { expr: 'Len' };

/** Polars reads a plan's float as its digits times a power of ten, which rounds twice: 0.9999999999999999 becomes 1. */
function survivesJson(value: number): boolean {
  if (!Number.isFinite(value)) return false;
  if (Number.isInteger(value) && Math.abs(value) < 2 ** 63) return true;
  const [, whole, fraction = '', exponent = '0'] = /^-?(\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(String(value)) ?? [];
  const [digits, power] = [Number(whole + fraction), Number(exponent) - fraction.length];
  const scale = Number(`1e${Math.abs(power)}`);
  return digits < 2 ** 64 && (power < 0 ? digits / scale : digits * scale) === Math.abs(value);
}

/** A bigint is an integer and a number is a float. */
export function lit(value: string | bigint | number | boolean | null): Expr {
  if (value === null) return { expr: { Literal: { Scalar: { Null: 'Null' } } } };
  if (typeof value === 'string') return { expr: { Literal: { Scalar: { String: value } } } };
  if (typeof value === 'boolean') return { expr: { Literal: { Scalar: { Boolean: value } } } };
  if (typeof value === 'bigint') return { expr: { Literal: { Dyn: { Int: value } } } };
  if (survivesJson(value)) return { expr: { Literal: { Dyn: { Float: value } } } };
  return alias(cast(lit(String(value)), 'Float64'), 'literal');
}

export const alias = ({ expr }: Expr, name: string): Expr => ({ expr: { Alias: [expr, name] } });

export const cast = ({ expr }: Expr, dtype: DType, { strict = true } = {}): Expr => ({
  expr: { Cast: { expr, dtype: { Literal: dtype }, options: strict ? 'Strict' : 'NonStrict' } },
});

export const binary = (left: Expr, op: Operator, right: Expr): Expr => ({
  expr: { BinaryExpr: { left: left.expr, op, right: right.expr } },
});

/** `a op b op …` for at least one operand. The tree is balanced, since a plan's depth is limited. */
export function balanced(op: Operator, operands: readonly Expr[]): Expr {
  const half = operands.length >> 1;
  if (half === 0) return operands[0] as Expr;
  return binary(balanced(op, operands.slice(0, half)), op, balanced(op, operands.slice(half)));
}

export const when = (predicate: Expr, truthy: Expr, falsy: Expr): Expr => ({
  expr: { Ternary: { predicate: predicate.expr, truthy: truthy.expr, falsy: falsy.expr } },
});

/** One of Polars' functions, by its shape in the plan. For this folder only. */
export const call = (shape: Json, ...input: Expr[]): Expr => ({
  expr: { Function: { input: nodes(input), function: shape } },
});

export const isNull = (self: Expr): Expr => call({ Boolean: 'IsNull' }, self);
export const isNotNull = (self: Expr): Expr => call({ Boolean: 'IsNotNull' }, self);
export const not = (self: Expr): Expr => call({ Boolean: 'Not' }, self);
