// Operators as functions, for composing what the Node build of Polars lacks.
import { OWN_FAULT } from '../complaints.ts';
import { binary, cast, isNull, lit, when, type Expr, type Operator } from '../expr.ts';
import { readsRows } from './names.ts';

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

/**
 * `when`, with a workaround. In a streamed group Polars loses the rows' order if only the test reads a column, so an
 * unreachable branch reads it too.
 */
export function choose(test: Expr, yes: Operand, no: Operand = null): Expr {
  const [truthy, falsy] = [operand(yes), operand(no)];
  const forgets = readsRows(test) && !readsRows(truthy) && !readsRows(falsy);
  return when(test, truthy, forgets ? when(test, cast(test, 'Null', { strict: false }), falsy) : falsy);
}

/** `self`, unless `fault` holds for some row. A failing cast is the only way for a plan to raise an error. */
export const unless = (fault: Expr, message: Operand, self: Expr): Expr =>
  choose(isNull(cast(choose(fault, plus(OWN_FAULT, message)), 'Int8')), self);
