import {
  aligned,
  DecimalValue,
  difference,
  digitCount,
  divided,
  exactly,
  parseDecimal,
  PRECISION,
  result,
  ROUNDERS,
  type Rounder,
} from '../decimal.ts';
import type { Context } from '../context.ts';
import { raised, unsupported, wrongType } from '../faults.ts';
import { p } from '../params.ts';
import { behaviour, defineFunction, definer, type Vocabulary } from '../registry.ts';
import { glimpse } from '../repr.ts';
import type { Operator } from '../syntax/tree.ts';
import type { Value } from '../values.ts';
import { byZero, numberIn, ordered } from './arithmetic.ts';
import { asNumeral } from './characters.ts';

/** Far beyond any column's, and small enough that lining two numbers up stays cheap. */
const MOST_EXPONENT = 9999;

const invalid = (detail: string) => raised('InvalidOperation', detail);

function decimalOf(value: Value): DecimalValue {
  if (value instanceof DecimalValue) return value;
  const number = numberIn(value);
  if (number === undefined && typeof value !== 'string') throw wrongType(value, 'be made a Decimal');
  if (typeof number === 'bigint' || Number.isFinite(number)) return exactly(number ?? 0);
  const parsed = typeof value === 'string' ? parseDecimal(asNumeral(value).replaceAll('_', '')) : undefined;
  if (parsed) return parsed;
  if (typeof value === 'string' && !/^\s*[-+]?(s?nan|inf)/i.test(value))
    throw invalid(`${glimpse(value)} is not a number.`);
  throw unsupported('A Decimal that is NaN or infinite', 'Use a float.');
}

export function quantized(value: DecimalValue, exponent: number, round?: Rounder): DecimalValue {
  const units = value.unitsAt(exponent, round);
  if (digitCount(units) > PRECISION) throw invalid(`The result has more than ${PRECISION} digits.`);
  return new DecimalValue(units, exponent);
}

function raisedTo(base: DecimalValue, power: DecimalValue, cx: Context): DecimalValue {
  const times = power.asNumber();
  if (typeof times !== 'bigint') throw unsupported('A Decimal to a fractional power', 'Use float(x) ** y.');
  if (base.units === 0n && times <= 0n) throw invalid('Zero has no such power.');
  const count = times < 0n ? -times : times;
  cx.spend(digitCount(base.units) * Number(count));
  const whole = new DecimalValue(base.units ** count, base.exponent * Number(count));
  return times < 0n ? divided(exactly(1n), whole) : result(whole.units, whole.exponent);
}

function computed(a: DecimalValue, operator: Operator, b: DecimalValue, cx: Context): DecimalValue | undefined {
  if (b.units === 0n && /^[/%]/.test(operator)) throw byZero();
  if (operator === '*') return result(a.units * b.units, a.exponent + b.exponent);
  if (operator === '/') return divided(a, b);
  if (operator === '**') return raisedTo(a, b, cx);
  const [first, second, exponent] = aligned(a, b);
  if (operator === '+' || operator === '-') return result(operator === '+' ? first + second : first - second, exponent);
  // Unlike on ints and floats, `//` and `%` round towards zero.
  if (operator === '//') return quantized(exactly(first / second), 0);
  return operator === '%' ? result(first % second, exponent) : undefined;
}

const define = definer<DecimalValue>();
const IMPORT = 'from decimal import *; ';
const NAMES = Object.keys(ROUNDERS) as (keyof typeof ROUNDERS)[];
const rounding = p.choice(...NAMES).orNone();

export const decimals: Vocabulary = {
  name: 'decimal',
  entries: {
    decimal: {
      Decimal: defineFunction({
        help: 'An exact decimal number, as the cells of a decimal column are.',
        example: `${IMPORT}Decimal("0.10") + Decimal("0.2")`,
        params: { value: p.any.or(0n) },
        lower: ({ value }) => decimalOf(value),
      }),
      ...Object.fromEntries(
        NAMES.map((name) => [
          name,
          defineFunction({
            help: 'A way of rounding, for `quantize`.',
            example: `${IMPORT}Decimal("-2.5").quantize(1, ${name})`,
            property: true,
            lower: () => name,
          }),
        ]),
      ),
    },
    'decimal.Decimal': {
      quantize: define({
        help: 'Rounded to the decimal places of another.',
        example: `${IMPORT}Decimal("2.675").quantize(Decimal("0.01"))`,
        params: { exp: p.either(p.instance('a Decimal', DecimalValue), p.bigint.map(exactly)), rounding },
        lower: (self, { exp, rounding }) => quantized(self, exp.exponent, ROUNDERS[rounding ?? 'ROUND_HALF_EVEN']),
      }),
      normalize: define({
        help: 'Without the zeros at its end.',
        example: `${IMPORT}Decimal("1.500").normalize()`,
        lower: ({ units, exponent }) => result(units, exponent).stripped(),
      }),
    },
  },
  behaviours: {
    'decimal.Decimal': behaviour<DecimalValue>({
      text: ({ text }) => text,
      truth: ({ units }) => units !== 0n,
      unary: ({ units, exponent }, operator) =>
        operator === '~' ? undefined : result(operator === '-' ? -units : units, exponent),
      operate(self, operator, value, flipped, cx) {
        const other = value instanceof DecimalValue ? value : numberIn(value);
        if (other === undefined) return undefined;
        const compares = ordered(0, operator, 0) !== undefined;
        // Python refuses arithmetic with a float. Here the result is as inexact as that float, and is one.
        if (typeof other === 'number' && !(compares && Number.isFinite(other)))
          return flipped ? cx.operate(other, operator, self.float) : cx.operate(self.float, operator, other);
        const [a, b] = flipped ? [decimalOf(other), self] : [self, decimalOf(other)];
        if (compares) return ordered(difference(a, b), operator, 0n);
        const found = computed(a, operator, b, cx);
        if (Math.abs(found?.exponent ?? 0) > MOST_EXPONENT)
          throw raised('OverflowError', 'The Decimal is out of range.');
        return found;
      },
    }),
  },
};
