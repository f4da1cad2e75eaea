import { totalCode, type Total } from '../../model/total-code.ts';
import { filled, method, py } from '../terms/python.ts';
import type { Term } from '../terms/term.ts';
import type { Entry, Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { arg, define } from './define.ts';

const number = arg.number;

/** Rounds to `digits` with `whole`. Excel sees 15 digits, so that 1.005 is a tie although the float is just below. */
export function rounded(value: Term, digits: Term, whole: (scaled: Node) => Node): Node {
  const places = digits.constant;
  if (value.kind === 'integer' && Number(places) >= 0) return value.expr;
  const float = value.kind === 'float' ? value.expr : py`${value.expr}.cast(pl.Float64)`;
  const exact = (scaled: Node) => whole(py`${scaled}.round_sig_figs(15)`);
  if (places === 0n) return exact(float);
  const fixed = typeof places === 'bigint' && places > -19n && places < 19n;
  const scale = fixed ? py`${10n ** (places < 0n ? -places : places)}` : py`10.0 ** ${digits.node}`;
  // A quotient may be off in its last bit, because Polars multiplies by the inverse of a constant.
  if (fixed && places > 0n) return py`(${exact(py`${float} * ${scale}`)} / ${scale}).round(${places})`;
  if (!fixed) return py`${exact(py`${float} * ${scale}`)} / ${scale}`;
  const result = py`${exact(py`${float} / ${scale}`)} * ${scale}`;
  return value.kind === 'integer' ? py`${result}.cast(pl.Int64)` : result;
}

const rounding = (help: string, name: string, whole: (scaled: Node) => Node): Entry =>
  define(help, `${name}(price, 1)`, { number, digits: number.or(0n) }, ({ number, digits }) =>
    rounded(number, digits, whole),
  );

export const halfAway = (scaled: Node): Node => py`${scaled}.round(mode="half_away_from_zero")`;
const towardZero = (scaled: Node) => py`${scaled}.abs().floor() * ${scaled}.sign()`;

const plain = (help: string, name: string, polars: string): Entry =>
  define(help, `${name}(price)`, { number }, ({ number }) => method(number.expr, polars));

/** One column is a range, and several values are the cells of a row. */
const summary = (help: string, name: string, polars: string, value = number): Entry =>
  define(
    `${help} of one column, or of several values in each row.`,
    `${name}(qty, price)`,
    { value, more: arg.rest(value) },
    ({ value, more }) =>
      more.length === 0
        ? method(value.expr, polars)
        : method(py`pl`, `${polars}_horizontal`, ...[value, ...more].map(({ operand }) => operand)),
  );

const total = (help: string, name: string, figure: Total): Entry =>
  define(
    `${help} of one column, or of several values in each row.`,
    `${name}(qty, price)`,
    { value: number, more: arg.rest(number) },
    ({ value, more }) => {
      const summands = [value, ...more].map(({ expr, dtype }, at) => ({ expr, dtype, code: `_${at}` }));
      return filled(totalCode(figure, summands), new Map(summands.map(({ code, expr }) => [code, expr])));
    },
  );

const column = (help: string, name: string, polars: string, value = number): Entry =>
  define(help, `${name}(qty)`, { column: value }, ({ column }) =>
    polars === 'count' ? py`${column.expr}.count().cast(pl.Int64)` : method(column.expr, polars),
  );

const stepped = (help: string, name: string, polars: string): Entry =>
  define(
    help,
    `${name}(price, 5)`,
    { number, step: number.or(1n) },
    ({ number, step }) =>
      py`(${method(py`(${number.expr} / ${step.node}).round_sig_figs(15)`, polars)} * ${step.node}).round_sig_figs(15)`,
  );

export const numbers: Vocabulary = {
  name: 'spreadsheet-numbers',
  entries: {
    excel: {
      ROUND: rounding('Rounds to this many decimals, with halves away from zero.', 'ROUND', halfAway),
      ROUNDUP: rounding('Rounds away from zero.', 'ROUNDUP', (scaled) => py`${scaled}.abs().ceil() * ${scaled}.sign()`),
      ROUNDDOWN: rounding('Rounds toward zero.', 'ROUNDDOWN', towardZero),
      TRUNC: rounding('Cuts off decimals.', 'TRUNC', towardZero),
      INT: define(
        'The whole number at or below.',
        'INT(-price)',
        { number },
        ({ number }) => py`${number.expr}.floor().cast(pl.Int64, strict=False)`,
      ),
      CEILING: stepped('Rounds up to a multiple.', 'CEILING', 'ceil'),
      FLOOR: stepped('Rounds down to a multiple.', 'FLOOR', 'floor'),
      ABS: plain('The number without its sign.', 'ABS', 'abs'),
      SIGN: plain('1, 0 or -1.', 'SIGN', 'sign'),
      SQRT: plain('The square root.', 'SQRT', 'sqrt'),
      EXP: plain('e to this power.', 'EXP', 'exp'),
      LN: plain('The natural logarithm.', 'LN', 'log'),
      LOG10: plain('The logarithm to base 10.', 'LOG10', 'log10'),
      LOG: define(
        'The logarithm, to base 10 unless told.',
        'LOG(price, 2)',
        { number, base: number.or(10n) },
        ({ number, base }) => py`${number.expr}.log(${base.node})`,
      ),
      POWER: define(
        'A number to a power.',
        'POWER(qty, -1)',
        { number, power: number },
        ({ number, power }) => py`${number.expr}.cast(pl.Float64) ** ${power.node}`,
      ),
      MOD: define(
        'The remainder, with the sign of the divisor.',
        'MOD(-qty, 5)',
        { number, divisor: number },
        ({ number, divisor }) => py`${number.expr} % ${divisor.node}`,
      ),
      SUM: total('The sum', 'SUM', 'sum'),
      AVERAGE: total('The mean', 'AVERAGE', 'mean'),
      MIN: summary('The least', 'MIN', 'min', arg.any),
      MAX: summary('The greatest', 'MAX', 'max', arg.any),
      MEDIAN: column('The middle value of a column.', 'MEDIAN', 'median'),
      STDEV: column('The sample standard deviation of a column.', 'STDEV', 'std'),
      COUNT: column('How many numbers a column holds.', 'COUNT', 'count'),
      COUNTA: column('How many cells of a column are not blank.', 'COUNTA', 'count', arg.any),
    },
  },
};
