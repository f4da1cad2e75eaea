import type { Arithmetic, Comparison } from '../../../../language/syntax/tree.ts';
import { Dict, itemsOf, type Value } from '../../../../language/values.ts';
import { binary, cast, isNull, lit, not, type Expr, type Operator } from '../../../../polars/expr.ts';
import { above, divide, equal, or, plus, same } from '../../../../polars/functions/algebra.ts';
import { contains } from '../../../../polars/functions/text.ts';
import { absolute } from '../../../../polars/operators.ts';
import { doubt, filled, isNan, refuse, termOf, type Operand, type Path, type Term } from './terms.ts';

const OPERATORS: Partial<Record<Arithmetic | Comparison, Operator>> = {
  ...{ '+': 'Plus', '-': 'Minus', '*': 'Multiply', '//': 'FloorDivide', '%': 'Modulus' },
  ...{ '<': 'Lt', '<=': 'LtEq', '>': 'Gt', '>=': 'GtEq' },
};

/** Well short of what 64 bits hold, so that a float can tell. */
export const LARGE = 4e18;
/** Whole numbers up to this are exact as floats. */
const EXACT = 2 ** 53 - 1;
/** A look-up among more is a long chain of tests. */
export const MOST_CHOICES = 24;

export const asFloat = ({ expr }: Term): Expr => cast(expr, 'Float64');
/** It holds for NaN, too. */
export const beyond = (float: Expr, size: number): Expr => above(absolute(float), size);

function exactFloat(term: Term, path: Path): Expr {
  if (term.type === 'int') doubt(path, beyond(asFloat(term), EXACT));
  return asFloat(term);
}

export function arithmetic(left: Operand, operator: Arithmetic, right: Operand, path: Path): Term {
  if (operator === '+' && termOf(left).type === 'str')
    return { type: 'str', expr: plus(filled(left, path, 'str').expr, filled(right, path, 'str').expr) };
  const [a, b] = [filled(left, path, 'int', 'float'), filled(right, path, 'int', 'float')];
  if (operator.includes('/') || operator === '%') doubt(path, equal(b.expr, 0n));
  if (operator === '/') {
    // Polars multiplies by the inverse of a divisor that is a single value, which can miss by a digit.
    const divisor = plus(cast(isNull(a.expr), 'Float64'), exactFloat(b, path));
    return { type: 'float', expr: divide(exactFloat(a, path), divisor) };
  }
  const [plain, floors] = [OPERATORS[operator] ?? refuse(), operator === '//' || operator === '%'];
  const inFloats = binary(asFloat(a), plain, asFloat(b));
  if (a.type === 'float' || b.type === 'float') return floors ? refuse() : { type: 'float', expr: inFloats };
  doubt(path, beyond(floors ? asFloat(a) : inFloats, LARGE));
  return { type: 'int', expr: binary(a.expr, plain, b.expr) };
}

const isNumber = ({ type }: Term) => type === 'int' || type === 'float';

/** Two terms of a type in which Polars compares as Python does. Polars has NaN equal itself, and above all else. */
function comparable(a: Term, b: Term, path: Path): [Expr, Expr] {
  if (a.type === b.type && a.type !== 'float') return [a.expr, b.expr];
  if (!isNumber(a) || !isNumber(b)) refuse();
  for (const { type, expr } of [a, b]) if (type === 'float') doubt(path, isNan(expr));
  return [exactFloat(a, path), exactFloat(b, path)];
}

export function equality(left: Operand, right: Operand, path: Path): Expr {
  const [a, b] = [termOf(left), termOf(right)];
  if (a.type === 'None' || b.type === 'None') return isNull(a.type === 'None' ? b.expr : a.expr);
  return same(...comparable(a, b, path));
}

function membership(item: Operand, owner: Operand, path: Path): Expr {
  const { value }: { value?: Value } = owner.type === 'constant' ? owner : {};
  const members = value instanceof Dict ? value.entries().map(([key]) => key) : itemsOf(value ?? null);
  if (!members)
    return contains(filled(owner, path, 'str').expr, { pattern: filled(item, path, 'str').expr, literal: true });
  if (members.length > MOST_CHOICES) refuse();
  return members.map((value) => equality(item, { type: 'constant', value }, path)).reduce(or, lit(false));
}

export function comparison(left: Operand, operator: Comparison, right: Operand, path: Path): Expr {
  if (operator === 'not in') return not(membership(left, right, path));
  if (operator === 'in') return membership(left, right, path);
  if (operator.startsWith('is') && termOf(right).type !== 'None') refuse();
  if (operator === '==' || operator === 'is') return equality(left, right, path);
  if (operator === '!=' || operator === 'is not') return not(equality(left, right, path));
  const [a, b] = [left, right].map((side) => filled(side, path, 'int', 'float', 'str')) as [Term, Term];
  const [first, second] = comparable(a, b, path);
  return binary(first, OPERATORS[operator] ?? refuse(), second);
}
