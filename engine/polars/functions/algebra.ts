// Operators as functions, for composing what the Node build of Polars lacks.
import { binary, lit, when, type Expr, type Operator } from '../expr.ts';

/** Anything but an expression is a literal. */
export type Operand = Expr | bigint | number | string | boolean | null;

export const operand = (value: Operand): Expr => (typeof value === 'object' && value !== null ? value : lit(value));

const infix = (operator: Operator) => (left: Operand, right: Operand) =>
  binary(operand(left), operator, operand(right));

export const plus = infix('Plus');
export const minus = infix('Minus');
export const times = infix('Multiply');
export const divide = infix('TrueDivide');
export const quotient = infix('FloorDivide');
export const remainder = infix('Modulus');
export const equal = infix('Eq');
export const same = infix('EqValidity');
export const differs = infix('NotEqValidity');
export const below = infix('Lt');
export const atMost = infix('LtEq');
export const above = infix('Gt');
export const atLeast = infix('GtEq');
export const and = infix('And');
export const or = infix('Or');

export const choose = (test: Expr, yes: Operand, no: Operand = null): Expr => when(test, operand(yes), operand(no));
