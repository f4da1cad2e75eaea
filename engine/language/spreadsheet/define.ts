import type { Context } from '../context.ts';
import { besideMoment } from '../terms/dates.ts';
import { py } from '../terms/python.ts';
import { Term } from '../terms/term.ts';
import { inferDType } from '../value-types.ts';
import { p, Param } from '../params.ts';
import { defineFunction, type Bound, type Entry, type Params } from '../registry.ts';
import type { Constant, Node } from '../syntax/tree.ts';

/** A spreadsheet function is the Python Polars that it stands for. */
export function define<P extends Params>(
  help: string,
  example: string,
  params: P,
  write: (args: Bound<P>, cx: Context) => Node,
): Entry {
  return defineFunction({ help, example, params, lower: (args, cx) => new Term(write(args, cx)) });
}

const term = new Param('a value', (given) =>
  given instanceof Term ? given : new Term(py`${given as Constant}`, given, inferDType([given])),
);

function fitting(wants: string, fits: (given: Term) => boolean): Param<Term> {
  return new Param(wants, term.read).map((given) => {
    if (given.kind === undefined || given.kind === 'null' || fits(given)) return given;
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

const number = fitting('a number', (given) => given.isNumber || given.kind === 'boolean');

/** A spreadsheet cuts off the fraction of a count. */
const whole = (least: number) =>
  fitting(`a number, ${least} or more`, ({ isNumber, constant }) => isNumber && !(Number(constant) < least)).map(
    (given) => (given.kind === 'integer' ? given : new Term(py`${given.expr}.cast(pl.Int64)`)),
  );

/** The kinds of argument. Each gives a `Term`, but for `text` and `condition`, which convert. */
export const arg = {
  any: term,
  number,
  count: whole(0),
  position: whole(1),
  text: term.map(({ text }) => text),
  /** Text that Polars takes as a plain string where it is one. */
  piece: term.map((given) => (typeof given.constant === 'string' ? given.node : given.text)),
  condition: term.map((given) => (given.isNumber ? py`${given.expr} != 0` : given.condition)),
  day: fitting(
    'a date',
    (given) => given.kind === 'date' || given.kind === 'datetime' || typeof given.constant === 'string',
  ).map((given) =>
    typeof given.constant === 'string'
      ? py`pl.lit(${besideMoment(given, new Term(given.node, undefined, 'Date'))})`
      : given.expr,
  ),
  clock: fitting('a time', ({ kind }) => kind === 'time' || kind === 'datetime').map(({ expr }) => expr),
  fixedInt: fixedValue(p.int),
  fixedText: fixedValue(p.text),
  fixedBool: fixedValue(p.bool),
  /** Any number of further arguments. */
  rest: <T>(each: Param<T>) => p.rest(p.list(each)),
};
