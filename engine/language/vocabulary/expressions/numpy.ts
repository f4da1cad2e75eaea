// NumPy's elementwise functions and a few summaries, on expressions, series and plain numbers.
import { cast, lit, not, type Expr } from '../../../polars/expr.ts';
import * as op from '../../../polars/functions/algebra.ts';
import { namedAfter } from '../../../polars/functions/names.ts';
import * as math from '../../../polars/functions/numbers.ts';
import { absolute, negate, power } from '../../../polars/operators.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import { defineFunction, type Entry, type Vocabulary } from '../../registry.ts';
import { SeriesValue, type Value } from '../../values.ts';
import { mapSeries, notNested, valueOf } from './immediate.ts';

const isPlain = (value: Value) => typeof value !== 'object';
const float = (self: Expr) => op.divide(self, 1n);
const truth = (self: Expr) => cast(self, 'Boolean');

async function applyTo(x: Value, make: (self: Expr) => Expr, cx: Context): Promise<Value> {
  if (x instanceof SeriesValue) return mapSeries(x, make);
  const result = make(await notNested(await cx.toExpr(x), cx));
  return isPlain(x) ? valueOf(result) : result;
}

const ofOne = (help: string, make: (self: Expr) => Expr, column = 'pl.col("price")') => ({ help, make, column });
const FRACTION = '0.5 / pl.col("qty")';

const OF_ONE = {
  abs: ofOne('The size without the sign', absolute),
  absolute: ofOne('The size without the sign', absolute),
  fabs: ofOne('The size without the sign, as a float', (self) => absolute(float(self))),
  negative: ofOne('The value with its sign changed', negate),
  sign: ofOne('-1, 0 or 1, by the sign', math.sign),
  floor: ofOne('The value rounded down', math.floor),
  ceil: ofOne('The value rounded up', math.ceil),
  trunc: ofOne('The value rounded towards zero', (self) => math.truncate(self, { decimals: 0 })),
  rint: ofOne('The nearest whole number', (self) => math.round(float(self), { decimals: 0, mode: 'half_to_even' })),
  sqrt: ofOne('The square root', math.sqrt),
  cbrt: ofOne('The cube root', math.cbrt),
  square: ofOne('The square', (self) => op.times(self, self)),
  exp: ofOne('The number e to this power', math.exp, FRACTION),
  exp2: ofOne('Two to this power', (self) => namedAfter(self, power(lit(2), float(self))), FRACTION),
  expm1: ofOne('One less than e to this power', expm1, FRACTION),
  log: ofOne('The natural logarithm', math.log),
  log2: ofOne('The logarithm to base 2', exactLog(2)),
  log10: ofOne('The logarithm to base 10', exactLog(10)),
  log1p: ofOne('The natural logarithm of one more than the value', math.log1p),
  sin: ofOne('The sine', math.sin),
  cos: ofOne('The cosine', math.cos),
  tan: ofOne('The tangent', math.tan),
  arcsin: ofOne('The angle with this sine', math.arcsin, FRACTION),
  arccos: ofOne('The angle with this cosine', math.arccos, FRACTION),
  arctan: ofOne('The angle with this tangent', math.arctan),
  sinh: ofOne('The hyperbolic sine', math.sinh, FRACTION),
  cosh: ofOne('The hyperbolic cosine', math.cosh, FRACTION),
  tanh: ofOne('The hyperbolic tangent', math.tanh),
  arcsinh: ofOne('The inverse hyperbolic sine', math.arcsinh),
  arccosh: ofOne('The inverse hyperbolic cosine', math.arccosh, 'pl.col("qty")'),
  arctanh: ofOne('The inverse hyperbolic tangent', math.arctanh, FRACTION),
  degrees: ofOne('Radians as degrees', math.degrees),
  rad2deg: ofOne('Radians as degrees', math.degrees),
  radians: ofOne('Degrees as radians', math.radians),
  deg2rad: ofOne('Degrees as radians', math.radians),
  isnan: ofOne('Whether the value is NaN', math.isNan),
  isinf: ofOne('Whether the value is infinite', math.isInfinite),
  isfinite: ofOne('Whether the value is finite', math.isFinite),
  logical_not: ofOne('Whether the value is false', (self) => not(truth(self))),
};

/** Near zero, `exp(x) - 1` loses its digits, and this identity does not. */
function expm1(self: Expr): Expr {
  const nearZero = op.times(math.tanh(op.divide(self, 2n)), op.plus(math.exp(self), 1n));
  return op.choose(op.below(absolute(self), 1n), nearZero, op.minus(math.exp(self), 1n));
}

/** Polars divides two natural logarithms, which misses whole powers such as 1000. */
function exactLog(base: number) {
  return (self: Expr): Expr => {
    const near = math.log(self, { base: lit(base) });
    const whole = math.round(near, { decimals: 0, mode: 'half_to_even' });
    return op.choose(op.equal(power(lit(base), whole), self), whole, near);
  };
}

type OfTwo = (a: Expr, b: Expr) => Expr;

/** A missing value or a NaN on either side is the result. */
const picking =
  (prefers: OfTwo): OfTwo =>
  (a, b) => {
    const isFirst = op.or(op.and(prefers(a, b), math.isNotNan(float(b))), math.isNan(float(a)));
    return op.choose(op.same(op.equal(a, b), null), null, op.choose(isFirst, a, b));
  };

const OF_TWO: Record<string, [help: string, make: OfTwo]> = {
  add: ['The sum', op.plus],
  subtract: ['The difference', op.minus],
  multiply: ['The product', op.times],
  divide: ['The quotient', op.divide],
  true_divide: ['The quotient', op.divide],
  floor_divide: ['The quotient, rounded down', op.quotient],
  mod: ['The remainder', op.remainder],
  remainder: ['The remainder', op.remainder],
  power: ['The first to the power of the second', power],
  arctan2: ['The angle of the point whose y and x these are', (y, x) => math.arctan2(float(y), float(x))],
  hypot: [
    'The long side of a right triangle',
    (a, b) => math.sqrt(op.plus(op.times(float(a), a), op.times(float(b), b))),
  ],
  maximum: ['The greater of the two', picking(op.atLeast)],
  minimum: ['The lesser of the two', picking(op.atMost)],
};

const constant = (name: string, help: string, value: number): [string, Entry] => [
  name,
  defineFunction({ help, example: `np.${name}`, property: true, lower: () => value }),
];

const skippingNan = (name: string): [string, Entry] => [
  `nan${name}`,
  defineFunction({
    help: `The ${name} of a series or a list, without what is missing or NaN.`,
    example: `np.nan${name}(df["price"])`,
    params: { a: p.any },
    async lower({ a }, cx) {
      const values = (await cx.iterate(a)).filter((value) => value !== null && !Number.isNaN(value));
      const series = await cx.call(await cx.lookUp('pl.Series'), [values], { strict: false });
      return values.length > 0 ? cx.method(series, name) : name === 'sum' ? 0 : NaN;
    },
  }),
];

export const numpy: Vocabulary = {
  name: 'numpy',
  entries: {
    np: Object.fromEntries([
      constant('pi', "A circle's circumference over its diameter.", Math.PI),
      constant('e', 'The base of natural logarithms.', Math.E),
      constant('inf', 'Infinity.', Infinity),
      constant('nan', 'Not a number.', NaN),
      ...(['sum', 'mean', 'min', 'max', 'median'] as const).map(skippingNan),
      ...Object.entries(OF_ONE).map(([name, { help, make, column }]): [string, Entry] => [
        name,
        defineFunction({
          help: `${help}.`,
          example: `np.${name}(${column})${help.startsWith('Whether') ? '' : '.round(6)'}`,
          params: { x: p.any },
          lower: ({ x }, cx) => applyTo(x, make, cx),
        }),
      ]),
      ...Object.entries(OF_TWO).map(([name, [help, make]]): [string, Entry] => [
        name,
        defineFunction({
          help: `${help}.`,
          example: `np.${name}(pl.col("price"), 3).round(6)`,
          params: { x1: p.any, x2: p.any },
          async lower({ x1, x2 }, cx) {
            const [a, b] = [await cx.toExpr(x1), await notNested(await cx.toExpr(x2), cx)];
            if (isPlain(x1))
              return applyTo(
                x2,
                (self) => namedAfter(self, make(typeof x1 === 'bigint' ? cast(a, 'Int64') : a, self)),
                cx,
              );
            return applyTo(x1, (self) => namedAfter(self, make(self, b)), cx);
          },
        }),
      ]),
    ]),
  },
};
