import { raised } from '../faults.ts';
import { p } from '../params.ts';
import { defineFunction, type Entry, type Vocabulary } from '../registry.ts';
import type { Value } from '../values.ts';
import { wholeOf } from './conversions.ts';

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
        ofOne('floor', 'The whole number at or below.', (x) => wholeOf(Math.floor(x))),
        ofOne('ceil', 'The whole number at or above.', (x) => wholeOf(Math.ceil(x))),
        ofOne('trunc', 'The whole part.', wholeOf),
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
        lower: ({ x, y }) => checked(x ** y, x, y),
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
