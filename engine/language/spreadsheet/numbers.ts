import { totalCode, type Total } from '../../model/total-code.ts';
import { arithmetic } from '../terms/arithmetic.ts';
import { inUnitOf } from '../terms/dates.ts';
import { toFifteenDigits, unsignedZero } from '../terms/fifteen-digits.ts';
import { counted, toInt64, wholeSize } from '../terms/integers.ts';
import { filled, method, py } from '../terms/python.ts';
import { Term, type Meaning } from '../terms/term.ts';
import type { Entry, Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { arg, define, optional } from './define.ts';
import { holdsNumber } from './logic.ts';
import { awayFromZero, halfAway, rounded, towardZero } from './rounding.ts';

const number = arg.number;

const rounding = (help: string, name: string, whole: (scaled: Node) => Node): Entry =>
  define(help, `${name}(price, 1)`, { number, digits: arg.whole.or(0n) }, ({ number, digits }) =>
    rounded(number, digits, whole),
  );

const plain = (help: string, name: string, polars: string): Entry =>
  define(help, `${name}(price)`, { number }, ({ number }) => method(number.float, polars));

/** One column is a range, and several values are the cells of a row. */
const extreme = (help: string, name: string, polars: string): Entry =>
  define(
    `${help} of one column, or of several values in each row.`,
    `${name}(qty, price)`,
    { value: arg.any, more: arg.rest(arg.any) },
    ({ value, more }) =>
      more.length === 0
        ? method(value.expr, polars)
        : method(
            py`pl`,
            `${polars}_horizontal`,
            ...[value, ...more].map((term, _, all) => inUnitOf(all, term).operand),
          ),
  );

const total = (help: string, name: string, figure: Total): Entry =>
  define(
    `${help} of one column, or of several values in each row.`,
    `${name}(qty, price)`,
    { value: arg.numbers, more: arg.rest(arg.numbers) },
    ({ value, more }) => {
      const summands = [value, ...more].map(({ expr, dtype }, at) => ({ expr, dtype, code: `_${at}` }));
      return filled(totalCode(figure, summands), new Map(summands.map(({ code, expr }) => [code, expr])));
    },
  );

const column = (help: string, name: string, polars: string): Entry =>
  define(help, `${name}(qty)`, { column: arg.numbers }, ({ column }) => method(column.expr, polars));

/** Excel has no multiple of a negative step for a positive number. `forZero` is what a step of 0 gives. */
const stepped = (help: string, name: string, polars: string, forZero: (number: Node) => Node): Entry =>
  define(help, `${name}(price, 5)`, { number, step: number.or(1n) }, ({ number: { float: number }, step }) => {
    const multiple = unsignedZero(
      toFifteenDigits(py`${method(toFifteenDigits(py`${number} / ${step.float}`), polars)} * ${step.float}`),
    );
    if (Number(step.constant) > 0) return multiple;
    const has = py`(${step.float} > 0) | (${number} <= 0)`;
    return py`pl.when(${step.float} == 0).then(${forZero(number)}).when(${has}).then(${multiple})`;
  });

/** Excel has no multiple of a step with the other sign. */
function nearestMultiple({ float: number }: Term, { float: step }: Term): Node {
  const multiple = unsignedZero(toFifteenDigits(py`${halfAway(toFifteenDigits(py`${number} / ${step}`))} * ${step}`));
  return py`pl.when(${step} == 0).then(${number}.abs() * 0.0).when(${number} * ${step} >= 0).then(${multiple})`;
}

function payment(given: Record<'rate' | 'periods' | 'present' | 'future' | 'at_start', Term>): Node {
  const { rate, periods, present, future, at_start } = given;
  const growth = py`(1 + ${rate.float}) ** ${periods.float}`;
  const lead = py`1 + ${rate.float} * (${at_start.float} != 0).cast(pl.Float64)`;
  const withInterest = py`(${present.float} * ${growth} + ${future.float}) * ${rate.float} / ((1 - ${growth}) * ${lead})`;
  const plainly = py`-(${present.float} + ${future.float}) / ${periods.float}`;
  return unsignedZero(py`pl.when(${rate.float} == 0).then(${plainly}).otherwise(${withInterest})`);
}

function floored(number: Term): Meaning {
  if (number.kind === 'integer') return { node: number.expr, ...number.insight };
  const whole = py`${number.kind === 'decimal' ? number.expr : toFifteenDigits(number.float)}.floor()`;
  return toInt64(whole);
}

function remainder(number: Term, divisor: Term): Meaning {
  const floats = [number, divisor].some(({ kind }) => kind === 'float');
  if (!floats)
    return arithmetic(new Term(number.expr, undefined, number.dtype, number.insight), '%', divisor, 'argument');
  // 0.3 is a multiple of 0.1, although the two floats leave a remainder of nearly 0.1.
  const quotient = toFifteenDigits(py`${number.float} / ${divisor.float}`);
  const left = py`${number.float} - ${divisor.float} * ${quotient}.floor()`;
  return py`pl.when(${quotient} % 1 == 0).then(0.0).otherwise(${left})`;
}

export const numbers: Vocabulary = {
  name: 'spreadsheet-numbers',
  entries: {
    excel: {
      ROUND: rounding('Rounds to this many decimals, with halves away from zero.', 'ROUND', halfAway),
      ROUNDUP: rounding('Rounds away from zero.', 'ROUNDUP', awayFromZero),
      ROUNDDOWN: rounding('Rounds toward zero.', 'ROUNDDOWN', towardZero),
      TRUNC: rounding('Cuts off decimals.', 'TRUNC', towardZero),
      INT: define('The whole number at or below.', 'INT(-price)', { number }, ({ number }) => floored(number)),
      CEILING: stepped('Rounds up to a multiple.', 'CEILING', 'ceil', (number) => py`${number}.abs() * 0.0`),
      FLOOR: stepped('Rounds down to a multiple.', 'FLOOR', 'floor', (number) => py`pl.when(${number} == 0).then(0.0)`),
      MROUND: define(
        'Rounds to the nearest multiple, which must have the number’s sign.',
        'MROUND(price, 0.05)',
        { number, step: number },
        ({ number, step }) => nearestMultiple(number, step),
      ),
      ABS: define('The number without its sign.', 'ABS(price)', { number }, ({ number }) =>
        number.kind === 'integer' ? wholeSize(number) : py`${number.expr}.abs()`,
      ),
      SIGN: define(
        '1, 0 or -1.',
        'SIGN(price)',
        { number },
        ({ number }) => py`${number.kind === 'decimal' ? number.float : number.expr}.sign()`,
      ),
      SQRT: plain('The square root.', 'SQRT', 'sqrt'),
      EXP: plain('e to this power.', 'EXP', 'exp'),
      LN: plain('The natural logarithm.', 'LN', 'log'),
      LOG10: plain('The logarithm to base 10.', 'LOG10', 'log10'),
      LOG: define(
        'The logarithm, to base 10 unless told.',
        'LOG(price, 2)',
        { number, base: number.or(10n) },
        ({ number, base }) => py`pl.when(${base.float} > 0).then(${number.float}.log(${base.float}))`,
      ),
      POWER: define(
        'A number to a power.',
        'POWER(qty, -1)',
        { number, power: number },
        ({ number, power }) => py`${number.float} ** ${power.float}`,
      ),
      MOD: define(
        'The remainder, with the sign of the divisor.',
        'MOD(-qty, 5)',
        { number, divisor: number },
        ({ number, divisor }) => remainder(number, divisor),
      ),
      PMT: define(
        'The payment for each period of a loan, at a rate for each period. What is paid out is negative.',
        'PMT(0.06 / 12, 36, price)',
        {
          rate: number,
          periods: number,
          present: number,
          future: optional(number, 0n),
          at_start: optional(number, 0n),
        },
        payment,
      ),
      SUM: total('The sum', 'SUM', 'sum'),
      AVERAGE: total('The mean', 'AVERAGE', 'mean'),
      MIN: extreme('The least', 'MIN', 'min'),
      MAX: extreme('The greatest', 'MAX', 'max'),
      MEDIAN: column('The middle value of a column.', 'MEDIAN', 'median'),
      STDEV: column('The sample standard deviation of a column.', 'STDEV', 'std'),
      COUNT: define(
        'How many numbers, dates and times a column holds.',
        'COUNT(qty)',
        { column: arg.any },
        ({ column }, { source }) => counted(py`${holdsNumber(column, source)}.sum()`),
      ),
      COUNTA: define('How many cells of a column are not blank.', 'COUNTA(qty)', { column: arg.any }, ({ column }) =>
        counted(py`${column.expr}.count()`),
      ),
    },
  },
};
