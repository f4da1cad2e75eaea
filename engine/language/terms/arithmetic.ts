// What a formula's operators mean on columns.
import { digitsOf } from '../../model/dtype.ts';
import type { Arithmetic, Node } from '../syntax/tree.ts';
import { allOf, anyOf } from './conditions.ts';
import {
  besideMoment,
  onClockOf,
  daysLong,
  durationOf,
  inDays,
  isDay,
  isLength,
  isMoment,
  withClock,
} from './dates.ts';
import { toFifteenDigits } from './fifteen-digits.ts';
import { counted, isWhole, wholeArithmetic } from './integers.ts';
import { binary, py } from './python.ts';
import { constantTerm, mismatch, Term, type Meaning } from './term.ts';

/** Whose rules a part follows: Python's, those of a spreadsheet function's argument, or those after a leading `=`. */
export type Manner = 'python' | 'argument' | 'spreadsheet';

export const isText = ({ kind }: Term) => kind === 'text';

export const joined = (terms: readonly Term[]): Node =>
  py`pl.concat_str(${terms.map(({ text }) => text)}, ignore_nulls=True)`;

/** More would leave a decimal too few of its 38 digits before the point. */
const MOST_PLACES = 20;

/** Polars rounds a product or a quotient of decimals to the places of its operands, and has no other operations on them. */
function decimalArithmetic(left: Term, operator: Arithmetic, right: Term): Node | undefined {
  const [a, b] = [left, right].map(({ dtype }) => dtype && digitsOf(dtype)?.scale);
  if (operator === '*' && (a === undefined || b === undefined)) return undefined;
  const places = (a ?? 0) + (b ?? 0);
  if (operator === '*' && places <= MOST_PLACES)
    return py`${left.expr}.cast(pl.Decimal(38, ${BigInt(places)})) * ${right.node}`;
  if (operator === '%' || operator === '//') {
    // Counted in their last place, the two are whole numbers, which divide exactly.
    const scale = 10 ** Math.max(a ?? 0, b ?? 0);
    const [x, y] = [left, right].map(({ float }) => toFifteenDigits(py`${float} * ${scale}`)) as [Node, Node];
    return operator === '%' ? toFifteenDigits(py`${x} % ${y} / ${scale}`) : py`${x} // ${y}`;
  }
  const side = (term: Term) => (term.kind === 'decimal' ? term.float : term.unchecked);
  return /^[*/]/.test(operator) ? binary(side(left), operator, side(right)) : undefined;
}

function difference(left: Term, right: Term, manner: Manner): Meaning {
  const duration = py`${besideMoment(left, right)} - ${onClockOf(right, left)}`;
  if (manner === 'python') return duration;
  const isDate = ({ kind, constant }: Term) =>
    kind === 'date' || (typeof constant === 'string' && !constant.includes(':'));
  const gap = left.constant === undefined || right.constant === undefined ? duration : py`pl.lit(${duration})`;
  return isDate(left) && isDate(right)
    ? { ...counted(py`${gap}.dt.total_days()`), duration }
    : { node: py`${gap}.dt.total_days(fractional=True)`, duration };
}

/** A date, moved by a number of days or, in a spreadsheet, by a time of day. */
function moved(day: Term, operator: Arithmetic, by: Term, manner: Manner): Node | undefined {
  if (by.kind === 'integer') return binary(day.node, operator, daysLong(by));
  if (manner === 'python' || !(by.isNumber || by.kind === 'time')) return undefined;
  return binary(
    withClock(day),
    operator,
    by.insight.duration ?? (by.isNumber ? daysLong(by) : py`${durationOf(by)}.dt.cast_time_unit("us")`),
  );
}

function temporalArithmetic(left: Term, operator: Arithmetic, right: Term, manner: Manner): Meaning | undefined {
  if (operator !== '+' && operator !== '-') return undefined;
  const later = isDay(left)
    ? moved(left, operator, right, manner)
    : operator === '+' && isDay(right) && moved(right, operator, left, manner);
  if (later) return later;
  const isPoint = (term: Term) => isMoment(term) || typeof term.constant === 'string';
  const subtracts = operator === '-' && [left, right].some(isMoment) && [left, right].every(isPoint);
  return subtracts ? difference(left, right, manner) : undefined;
}

export function arithmetic(left: Term, operator: Arithmetic, right: Term, manner: Manner): Meaning {
  const sides = [left, right];
  if (operator === '&' && (sides.some(isText) || (manner === 'spreadsheet' && left.kind !== 'boolean')))
    return joined(sides);
  if (
    /[&|]/.test(operator) &&
    sides.every(({ kind }) => kind === 'boolean') &&
    sides.some(({ insight }) => insight.verdict)
  )
    return (operator === '&' ? allOf : anyOf)(sides);
  const temporal = temporalArithmetic(left, operator, right, manner);
  if (temporal) return temporal;
  const countsDays = sides.some(({ isNumber }) => isNumber) || sides.every(({ kind }) => kind === 'time');
  if (manner !== 'python' && countsDays && sides.some(isLength))
    return arithmetic(inDays(left), operator, inDays(right), manner);

  const texts = sides.filter(isText).length;
  const known = sides.every(({ kind }) => kind !== undefined && kind !== 'null');
  const plain = sides.every(({ constant }) => constant !== undefined);
  if (known && (texts === 1 || (texts === 2 && operator !== '+')) && !(plain && operator === '*'))
    throw mismatch(operator, left, right);
  if (plain || !sides.every((side) => side.isNumber || isWhole(side)) || /[&|^@<>]/.test(operator))
    return binary(left.node, operator, right.node);

  // A count of days is a rounded quotient, and 28 hours must not come back as 27.999999999999996.
  if (operator === '*' && sides.some(({ kind, insight }) => kind === 'float' && insight.duration))
    return toFifteenDigits(binary(left.unchecked, operator, right.unchecked));
  const decimal = sides.some(({ kind }) => kind === 'decimal') && decimalArithmetic(left, operator, right);
  if (decimal) return decimal;
  // A power of whole numbers is a fraction where the exponent is negative.
  const exponent = Number(right.constant);
  if (operator === '**' && isWhole(left) && (exponent < 0 || (manner === 'spreadsheet' && Number.isNaN(exponent))))
    return py`${left.float} ** ${right.unchecked}`;
  const whole = sides.every(isWhole) && wholeArithmetic(left, operator, right);
  if (whole) return whole;
  const node = binary(left.unchecked, operator, right.unchecked);
  if (!/^[-+]$/.test(operator) || !sides.some(({ kind }) => kind === 'float')) return node;
  return { node, gapBetween: [left, operator === '-' ? right : new Term(py`-${right.float}`, undefined, 'Float64')] };
}

/** True counts as 1 here too, since `--(a > 1)` is how a spreadsheet counts a condition. */
export function negated(term: Term): Meaning {
  if (isText(term)) throw term.misfit('a number');
  return isWhole(term) && term.constant === undefined
    ? arithmetic(term, '*', constantTerm(-1n), 'python')
    : py`-${term.node}`;
}
