import type { Context } from '../context.ts';
import { besideMoment, daysLong, inDays, isDay, isLength, withClock } from '../terms/dates.ts';
import { toFifteenDigits } from '../terms/fifteen-digits.ts';
import { py } from '../terms/python.ts';
import { constantTerm, Term, termFrom, type Meaning } from '../terms/term.ts';
import { p, Param } from '../params.ts';
import { defineFunction, type Bound, type Entry, type Params } from '../registry.ts';
import type { Constant, Node } from '../syntax/tree.ts';
import { amountIn, madeNumber, numberIn, quotedNumber } from './numbers-in-text.ts';
import { dayOf, serialOf } from './serials.ts';

/** A spreadsheet function is the Python Polars that it stands for. */
export function define<P extends Params>(
  help: string,
  example: string,
  params: P,
  write: (args: Bound<P>, cx: Context) => Meaning,
): Entry {
  return defineFunction({ help, example, params, lower: (args, cx) => termFrom(write(args, cx)) });
}

const term = new Param('a value', (given) => (given instanceof Term ? given : constantTerm(given as Constant)));

/** A parameter that takes the terms which `fits`, and also any number, or text that spells one. */
function fitting(wants: string, fits: (given: Term) => boolean, fromText = numberIn): Param<Term> {
  return new Param(wants, term.read).map((given, { source }) => {
    if (given.kind === undefined || given.kind === 'null' || fits(given)) return given;
    const read = madeNumber(quotedNumber(given, source), source, fromText);
    if (read.isNumber) return read;
    throw given.misfit(wants);
  });
}

function fixedValue<T>(as: Param<T>): Param<T> {
  const wants = `${as.wants}, the same in every row`;
  return new Param(wants, term.read).map(async (given, cx) => {
    const read = given.constant === undefined ? undefined : await as.read(given.constant, cx);
    if (read === undefined) throw given.misfit(wants);
    return read;
  });
}

const isNumeric = (given: Term) => given.isNumber || given.kind === 'boolean';

/** The number that a spreadsheet holds for a value. */
export function asNumber(given: Term): Term {
  if (given.kind === 'boolean')
    return new Term(py`${given.expr}.cast(pl.Int64)`, undefined, 'Int64', { range: [0n, 1n] });
  if (given.kind === 'null') return new Term(given.float, undefined, 'Float64');
  return isDay(given) ? serialOf(given) : inDays(given);
}

const isQuantity = (given: Term) => isNumeric(given) || isLength(given) || isDay(given);
const number = fitting('a number', isQuantity).map(asNumber);
/** As `number`, for a count. Text is not tried as a date, which is slow and is never meant. */
const tally = fitting('a number', isQuantity, amountIn).map(asNumber);

/** A spreadsheet cuts off the fraction of a count. */
function truncated(given: Term): Term {
  const { constant } = given;
  if (typeof constant === 'bigint' || (given.dtype === 'Int64' && constant === undefined)) return given;
  if (typeof constant === 'number' && Number.isFinite(constant))
    return constantTerm(BigInt(Math.trunc(Number(constant.toPrecision(15)))));
  const value = given.kind === 'integer' ? given.expr : toFifteenDigits(given.float);
  return new Term(py`${value}.cast(pl.Int64, strict=False)`, undefined, 'Int64');
}

/** More than any text has characters, and few enough to add up without overflow. */
const LONGEST = 2n ** 31n;

/** A smaller number is refused where it is typed, and is blank where it is computed. */
const atLeast = (least: bigint) =>
  tally.map((given) => {
    if (Number(given.constant) < least) throw given.misfit(`a number, ${least} or more`);
    if (Number(given.constant) < LONGEST) return truncated(given);
    const node = py`pl.when(${given.expr} >= ${least}).then(${truncated(given).expr}.clip(upper_bound=${LONGEST}))`;
    return new Term(node, undefined, 'Int64');
  });

const spelt = (given: Term, dtype: 'Date' | 'Time') =>
  py`pl.lit(${besideMoment(given, new Term(given.node, undefined, dtype))})`;

function asDay(given: Term): Node {
  if (typeof given.constant === 'string') return spelt(given, 'Date');
  return given.isNumber || given.kind === 'null' ? dayOf(asNumber(given)) : given.expr;
}

/** To the nearest second, as a spreadsheet reads a clock. */
function asClock(given: Term): Node {
  const { constant, kind } = given;
  if (typeof constant === 'string')
    return /^\s*\d+:/.test(constant) ? spelt(given, 'Time') : py`${spelt(given, 'Date')}.cast(pl.Datetime)`;
  if (kind === undefined) return given.expr;
  if (isDay(given)) return py`${withClock(given)}.dt.replace_time_zone(None).dt.round("1s")`;
  const days = asNumber(given);
  const fraction = new Term(py`pl.when(${days.float} >= 0).then(${days.float} % 1)`, undefined, 'Float64');
  return py`(datetime(2000, 1, 1) + ${daysLong(fraction)}).dt.round("1s")`;
}

/** A number as a condition: any but 0 is true. */
export const asCondition = (given: Term): Term =>
  given.isNumber ? new Term(py`${given.expr} != 0`, undefined, 'Boolean') : given;

const isMomentary = (given: Term) => isDay(given) || given.isNumber || typeof given.constant === 'string';

function itemTerm(item: Node): Term {
  if (item.is === 'constant') return constantTerm(item.value);
  const isPlainPython = item.is === 'call' && item.callee.is === 'name';
  return new Term(isPlainPython ? py`pl.lit(${item})` : item);
}

/** One value, or several in brackets, as in `{",", ";"}`. */
const several = <T>(each: Param<T>) =>
  term.map(async (given, cx) => {
    const { node } = given;
    const items = 'items' in node ? node.items : undefined;
    return p.list(each).read(items?.length ? items.map(itemTerm) : [given], cx);
  });

/** It may also be left empty before a later argument, as in `PMT(rate, 12, 100, , 1)`. */
export const optional = <T>(param: Param<T>, fallback: Constant): Param<T> =>
  new Param(param.wants, (given, cx) =>
    param.read(given instanceof Term && given.constant === null ? fallback : given, cx),
  ).or(fallback);

/** The kinds of argument. Each gives a `Term`, but for those of texts, days and clocks, which give an expression. */
export const arg = {
  any: term,
  number,
  /** What is summarised. */
  numbers: fitting('a number', (given) => isNumeric(given) || isLength(given)).map(inDays),
  whole: tally.map(truncated),
  count: atLeast(0n),
  position: atLeast(1n),
  text: term.map(({ text }) => text),
  /** Text that is looked for or put in, where a blank is empty text. */
  piece: term.map((given) =>
    typeof given.constant === 'string' ? given : new Term(py`${given.text}.fill_null("")`, undefined, 'String'),
  ),
  condition: term.map(asCondition),
  day: fitting('a date', isMomentary).map(asDay),
  clock: fitting('a time', (given) => isMomentary(given) || isLength(given)).map(asClock),
  fixedInt: fixedValue(p.int),
  fixedText: fixedValue(p.text),
  fixedBool: fixedValue(
    p.either(
      p.bool,
      p.int.map((flag) => flag !== 0),
    ),
  ),
  several,
  /** Any number of further arguments. */
  rest: <T>(each: Param<T>) => p.rest(p.list(each)),
};
