import type { Context } from '../context.ts';
import { raised } from '../faults.ts';
import { floorDivide, modulo } from '../numbers.ts';
import { behaviour, type Vocabulary } from '../registry.ts';
import type { Operator } from '../syntax/tree.ts';
import type { Value } from '../values.ts';

export const numberIn = (value: Value): bigint | number | undefined =>
  typeof value === 'boolean'
    ? BigInt(value)
    : typeof value === 'bigint' || typeof value === 'number'
      ? value
      : undefined;

/** The answer of a comparing operator, or undefined for any other. */
export function ordered<T extends bigint | number | string>(a: T, operator: Operator, b: T): boolean | undefined {
  const same = a <= b && a >= b;
  const answers: Partial<Record<Operator, boolean>> = {
    '==': same,
    '!=': !same,
    '<': a < b,
    '<=': a <= b,
    '>': a > b,
    '>=': a >= b,
  };
  return answers[operator];
}

export const byZero = () => raised('ZeroDivisionError', 'division by zero');

const bitsOf = (value: bigint) =>
  BigInt.asIntN(64, value) === value ? Math.log2(Math.abs(Number(value)) || 1) : value.toString(16).length * 4;

function onInts(a: bigint, operator: Operator, b: bigint, cx: Context): Value | undefined {
  if (operator === '**' && b >= 0n) cx.spend(bitsOf(a) * Number(b));
  if (operator === '*') cx.spend((bitsOf(a) + bitsOf(b)) / 64);
  if (operator === '<<') cx.spend(Number(b));
  if ((operator === '<<' || operator === '>>') && b < 0n) throw raised('ValueError', 'negative shift count');
  const results: Partial<Record<Operator, () => Value | undefined>> = {
    '+': () => a + b,
    '-': () => a - b,
    '*': () => a * b,
    '//': () => floorDivide(a, b),
    '%': () => modulo(a, b),
    '**': () => (b < 0n ? undefined : a ** b),
    '&': () => a & b,
    '|': () => a | b,
    '^': () => a ^ b,
    '<<': () => a << b,
    '>>': () => a >> b,
  };
  return results[operator]?.();
}

function onFloats(a: number, operator: Operator, b: number): Value | undefined {
  const rest = a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : Math.abs(a % b) * Math.sign(b);
  if (operator === '**' && a === 0 && b < 0) throw byZero();
  if (operator === '**' && a < 0 && Number.isFinite(b) && !Number.isInteger(b)) {
    throw raised('ValueError', 'A negative number has no real power of this kind.');
  }
  const results: Partial<Record<Operator, number>> = {
    '+': a + b,
    '-': a - b,
    '*': a * b,
    '/': a / b,
    '//': Math.round((a - rest) / b),
    '%': rest,
    '**': a ** b,
  };
  return results[operator];
}

const numeric = behaviour<boolean | bigint | number>({
  operate(self, operator, other, flipped, cx) {
    const [a, b] = (flipped ? [other, self] : [self, other]).map(numberIn);
    if (a === undefined || b === undefined) return undefined;
    if (Number(b) === 0 && ['/', '//', '%'].includes(operator)) throw byZero();
    const exact =
      ordered(a, operator, b) ??
      (typeof a === 'bigint' && typeof b === 'bigint' ? onInts(a, operator, b, cx) : undefined);
    if (typeof self === 'boolean' && typeof other === 'boolean' && /[&|^]/.test(operator)) return exact === 1n;
    return exact ?? onFloats(Number(a), operator, Number(b));
  },
  unary(self, operator) {
    const value = typeof self === 'boolean' ? BigInt(self) : self;
    if (operator === '~') return typeof value === 'bigint' ? ~value : undefined;
    return operator === '-' ? -value : value;
  },
});

export const arithmetic: Vocabulary = {
  name: 'arithmetic',
  entries: {},
  behaviours: { bool: numeric, int: numeric, float: numeric },
};
