import { absolute } from '../../model/exact.ts';
import { DecimalValue, ROUNDERS } from '../decimal.ts';
import { raised } from '../faults.ts';
import { power } from '../numbers.ts';
import { p } from '../params.ts';
import { defineFunction, type Entry, type Vocabulary } from '../registry.ts';
import type { Value } from '../values.ts';
import { wholeOf } from './arithmetic.ts';
import { iterable } from './collections.ts';

function checked(result: number, ...given: number[]): number {
  if (Number.isFinite(result) || !given.every(Number.isFinite)) return result;
  throw result === Infinity ? raised('OverflowError', 'math range error') : raised('ValueError', 'math domain error');
}

const ofOne = (name: string, help: string, lower: (x: number) => Value): [string, Entry] => [
  name,
  defineFunction({ help, example: `round(math.${name}(0.5), 9)`, params: { x: p.float }, lower: ({ x }) => lower(x) }),
];

const constant = (name: string, help: string, value: number): [string, Entry] => [
  name,
  defineFunction({ help, example: `math.${name}`, property: true, lower: () => value }),
];

const EXACT_ROUNDING = { floor: ROUNDERS.ROUND_FLOOR, ceil: ROUNDERS.ROUND_CEILING, trunc: ROUNDERS.ROUND_DOWN };

const rounding = (name: 'floor' | 'ceil' | 'trunc', help: string): [string, Entry] => [
  name,
  defineFunction({
    help,
    example: `round(math.${name}(0.5), 9)`,
    params: { x: p.either(p.bigint, p.either(p.instance('a Decimal', DecimalValue), p.float)) },
    lower({ x }) {
      if (x instanceof DecimalValue) return x.unitsAt(0, EXACT_ROUNDING[name]);
      return typeof x === 'bigint' ? x : wholeOf(Math[name](x));
    },
  }),
];

function divisorOf(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return absolute(a);
}

const REAL = ['sqrt', 'exp', 'log2', 'log10', 'log1p', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'tanh'] as const;

export const math: Vocabulary = {
  name: 'math',
  entries: {
    math: {
      ...Object.fromEntries([
        constant('pi', 'π.', Math.PI),
        constant('e', 'The base of natural logarithms.', Math.E),
        constant('inf', 'Infinity.', Infinity),
        constant('nan', 'Not a number.', NaN),
        ...REAL.map((name) => ofOne(name, `The ${name} of a number.`, (x) => checked(Math[name](x), x))),
        rounding('floor', 'The whole number at or below.'),
        rounding('ceil', 'The whole number at or above.'),
        rounding('trunc', 'The whole part.'),
        ofOne('fabs', 'The size without the sign.', Math.abs),
        ofOne('radians', 'Degrees as radians.', (x) => x * (Math.PI / 180)),
        ofOne('degrees', 'Radians as degrees.', (x) => x * (180 / Math.PI)),
        ofOne('isnan', 'Whether it is not a number.', Number.isNaN),
        ofOne('isinf', 'Whether it is infinite.', (x) => Math.abs(x) === Infinity),
        ofOne('isfinite', 'Whether it is finite.', Number.isFinite),
      ]),
      log: defineFunction({
        help: 'The logarithm, natural unless a base is given.',
        example: 'math.log(8, 2)',
        params: { x: p.float, base: p.float.orNone() },
        lower: ({ x, base }) => checked(Math.log(x) / Math.log(base ?? Math.E), x),
      }),
      pow: defineFunction({
        help: 'A float to a power.',
        example: 'math.pow(2, 3)',
        params: { x: p.float, y: p.float },
        lower: ({ x, y }) => checked(x === 0 && y < 0 ? NaN : power(x, y), x, y),
      }),
      hypot: defineFunction({
        help: 'The distance of a point from the origin.',
        example: 'math.hypot(3, 4)',
        params: { sides: p.rest(p.list(p.float)) },
        lower: ({ sides }) => Math.hypot(...sides),
      }),
      copysign: defineFunction({
        help: 'One number with the sign of another.',
        example: 'math.copysign(2, -0.0)',
        params: { x: p.float, y: p.float },
        lower: ({ x, y }) => (y < 0 || Object.is(y, -0) ? -Math.abs(x) : Math.abs(x)),
      }),
      isclose: defineFunction({
        help: 'Whether two numbers are nearly equal.',
        example: 'math.isclose(0.1 + 0.2, 0.3)',
        params: { a: p.float, b: p.float, '*': p.star, rel_tol: p.float.or(1e-9), abs_tol: p.float.or(0) },
        lower: ({ a, b, rel_tol, abs_tol }) =>
          a === b ||
          (Number.isFinite(a - b) &&
            Math.abs(a - b) <= Math.max(rel_tol * Math.abs(a), rel_tol * Math.abs(b), abs_tol)),
      }),
      gcd: defineFunction({
        help: 'The greatest common divisor.',
        example: 'math.gcd(12, -18)',
        params: { numbers: p.rest(p.list(p.bigint)) },
        lower: ({ numbers }) => numbers.reduce(divisorOf, 0n),
      }),
      prod: defineFunction({
        help: 'The items multiplied.',
        example: 'math.prod([2, 3.5])',
        params: { items: iterable },
        async lower({ items }, cx) {
          let product: Value = 1n;
          for (const item of items) product = await cx.operate(product, '*', item);
          return product;
        },
      }),
      factorial: defineFunction({
        help: 'The product of the whole numbers up to this.',
        example: 'math.factorial(21)',
        params: { n: p.int },
        lower({ n }, cx) {
          if (n < 0) throw raised('ValueError', 'A negative number has no factorial.');
          cx.spend(n ** 2 / 64);
          return Array.from({ length: n }, (_, at) => BigInt(at + 1)).reduce((a, b) => a * b, 1n);
        },
      }),
      atan2: defineFunction({
        help: 'The angle of a point.',
        example: 'math.atan2(0, -1)',
        params: { y: p.float, x: p.float },
        lower: ({ y, x }) => Math.atan2(y, x),
      }),
    },
  },
};
