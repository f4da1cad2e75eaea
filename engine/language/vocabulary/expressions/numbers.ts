import * as math from '../../../polars/functions/numbers.ts';
import { absolute } from '../../../polars/operators.ts';
import { p } from '../../params.ts';
import { define, defineFunction, type Vocabulary } from '../../registry.ts';
import { NUMBERS, plain, suiting } from './entries.ts';
import { finite, no } from './params.ts';

export const numbers: Vocabulary = {
  name: 'numbers',
  entries: {
    Expr: suiting(NUMBERS, {
      abs: plain('The size without the sign.', '(price - 10).abs()', absolute),
      sign: plain('-1, 0 or 1, by the sign.', '(price - 10).sign()', math.sign),
      floor: plain('Rounds down to a whole number.', 'price.floor()', math.floor),
      ceil: plain('Rounds up to a whole number.', 'price.ceil()', math.ceil),
      round: define({
        help: 'Rounds to some decimals. Halves go to the even neighbour, unless `mode` says otherwise.',
        example: 'price.round(0, mode="half_away_from_zero")',
        params: { decimals: p.count.or(0n), mode: p.choice('half_to_even', 'half_away_from_zero').or('half_to_even') },
        lower: math.round,
      }),
      round_sig_figs: define({
        help: 'Rounds to some significant digits.',
        example: 'price.round_sig_figs(1)',
        params: { digits: p.int },
        lower: math.roundToDigits,
      }),
      truncate: define({
        help: 'Cuts off the decimals after the first few.',
        example: 'price.truncate(1)',
        params: { decimals: p.count.or(0n) },
        lower: math.truncate,
      }),
      clip: define({
        help: 'Moves values outside the bounds onto the nearer bound.',
        example: 'price.clip(3, 10)',
        params: { lower_bound: p.expr.orNone().was('min_val'), upper_bound: p.expr.orNone().was('max_val') },
        lower: math.clip,
      }),
      clip_min: define({
        help: 'Raises values to a lower bound.',
        example: 'price.clip_min(3)',
        now: 'clip(lower_bound=…)',
        params: { lower_bound: p.expr },
        lower: (self, { lower_bound }) => math.clip(self, { lower_bound, upper_bound: null }),
      }),
      clip_max: define({
        help: 'Lowers values to an upper bound.',
        example: 'price.clip_max(3)',
        now: 'clip(upper_bound=…)',
        params: { upper_bound: p.expr },
        lower: (self, { upper_bound }) => math.clip(self, { lower_bound: null, upper_bound }),
      }),
      sqrt: plain('The square root.', 'price.sqrt()', math.sqrt),
      cbrt: plain('The cube root.', 'price.cbrt().round(6)', math.cbrt),
      exp: plain('The number e to this power.', 'qty.exp().round(4)', math.exp),
      log: define({
        help: 'The logarithm, natural unless a base is given.',
        example: 'price.log(2).round(6)',
        params: { base: p.expr.or(Math.E) },
        lower: math.log,
      }),
      log10: plain('The logarithm to base 10.', 'price.log10().round(6)', math.log10),
      log1p: plain('The natural logarithm of one more than the value.', 'price.log1p().round(6)', math.log1p),
      sin: plain('The sine of an angle in radians.', 'price.sin().round(6)', math.sin),
      cos: plain('The cosine of an angle in radians.', 'price.cos().round(6)', math.cos),
      tan: plain('The tangent of an angle in radians.', 'price.tan().round(6)', math.tan),
      cot: plain('The cotangent of an angle in radians.', 'price.cot().round(6)', math.cot),
      arcsin: plain('The angle with this sine.', '(1 / qty).arcsin().round(6)', math.arcsin),
      arccos: plain('The angle with this cosine.', '(1 / qty).arccos().round(6)', math.arccos),
      arctan: plain('The angle with this tangent.', 'qty.arctan().round(6)', math.arctan),
      sinh: plain('The hyperbolic sine.', 'qty.sinh().round(4)', math.sinh),
      cosh: plain('The hyperbolic cosine.', 'qty.cosh().round(4)', math.cosh),
      tanh: plain('The hyperbolic tangent.', 'qty.tanh().round(6)', math.tanh),
      arcsinh: plain('The inverse hyperbolic sine.', 'qty.arcsinh().round(6)', math.arcsinh),
      arccosh: plain('The inverse hyperbolic cosine.', 'qty.arccosh().round(6)', math.arccosh),
      arctanh: plain('The inverse hyperbolic tangent.', '(0.5 / qty).arctanh().round(6)', math.arctanh),
      degrees: plain('Radians as degrees.', 'qty.degrees().round(6)', math.degrees),
      radians: plain('Degrees as radians.', 'qty.radians().round(6)', math.radians),
      lower_bound: plain('The least value of the type.', 'qty.lower_bound()', math.lowerBound),
      upper_bound: plain('The greatest value of the type.', 'qty.upper_bound()', math.upperBound),
      is_finite: plain('Whether the value is neither infinite nor NaN.', 'price.is_finite()', math.isFinite),
      is_infinite: plain('Whether the value is infinite.', '(price / 0).is_infinite()', math.isInfinite),
      is_nan: plain('Whether the value is NaN, which is not the same as missing.', 'price.is_nan()', math.isNan),
      is_not_nan: plain('Whether the value is anything but NaN.', 'price.is_not_nan()', math.isNotNan),
      fill_nan: define({
        help: 'Puts a value in place of each NaN.',
        example: '(price - 5).sqrt().fill_nan(0)',
        params: { value: p.literal.was('fill_value') },
        lower: math.fillNan,
      }),
      is_close: define({
        help: 'Whether two numbers are equal within a tolerance.',
        example: 'price.is_close(price.round(), abs_tol=0.3)',
        params: { other: p.expr, '*': p.star, abs_tol: finite.or(0), rel_tol: finite.or(1e-9), nans_equal: no },
        lower: math.isClose,
      }),
    }),
    pl: {
      arctan2: defineFunction({
        help: 'The angle of the point (x, y), in radians.',
        example: 'pl.arctan2("price", "qty").round(6)',
        params: { y: p.expr, x: p.expr },
        lower: ({ y, x }) => math.arctan2(y, x),
      }),
    },
  },
};
