import { raised } from '../faults.ts';
import { counted } from '../terms/integers.ts';
import { method, py } from '../terms/python.ts';
import { termFrom, type Meaning, type Term } from '../terms/term.ts';
import type { Entry, Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { arg, define } from './define.ts';

const { day, whole } = arg;

export const partOf = (of: Node, part: string) => counted(method(of, `dt.${part}`));

const part = (help: string, name: string, of = day): Entry =>
  define(help, `${name}(at)`, { value: of }, ({ value }) => partOf(value, name.toLowerCase()));

/** A count that would leave the calendar is blank, where Polars would fail or wrap round. */
export const within = (count: Term, most: bigint): Node =>
  Math.abs(Number(count.constant)) <= most
    ? count.node
    : py`pl.when(${count.expr}.is_between(${-most}, ${most})).then(${count.expr})`;

const MOST_MONTHS = 120_000n;
export const MOST_DAYS = 3_000_000n;

function monthsLater(date: Node, count: Term): Node {
  const months = within(count, MOST_MONTHS);
  const offset = months === count.node ? py`${`${Number(count.constant)}mo`}` : py`pl.format("{}mo", ${months})`;
  return py`${date}.dt.date().dt.offset_by(${offset})`;
}

/** Excel's years end with 9999, and it counts one below 1900 from 1900. */
function dateFrom({ year, month, day }: { year: Term; month: Term; day: Term }): Node {
  const isFull = Number(year.constant) >= 1900 && Number(year.constant) <= 9999;
  const full = isFull
    ? year.node
    : py`pl.when(${year.expr}.is_between(0, 1899)).then(${year.expr} + 1900).when(${year.expr}.is_between(1900, 9999)).then(${year.expr})`;
  const months = py`${within(month, MOST_MONTHS)} - 1`;
  return py`pl.date(${full} + ${months} // 12, ${months} % 12 + 1, 1) + pl.duration(days=${within(day, MOST_DAYS)} - 1)`;
}

function weekday({ date, type }: { date: Node; type: number }): Meaning {
  const { node: fromMonday, range } = partOf(date, 'weekday');
  if (type === 2 || type === 3) return { node: type === 2 ? fromMonday : py`${fromMonday} - 1`, range };
  // The week starts on Monday with 11, and on Sunday with 17.
  const first = type === 1 ? 7 : type - 10;
  if (first < 1 || first > 7) throw raised('ValueError', 'WEEKDAY knows the types 1, 2, 3 and 11 to 17.');
  return { node: py`(${fromMonday} - ${BigInt(first)}) % 7 + 1`, range };
}

/** The week of 1 January is the first, whichever day it starts on. */
function weekNumber({ date, type }: { date: Node; type: number }): Meaning {
  if (type === 21) return partOf(date, 'week');
  if (type !== 1 && type !== 2 && (type < 11 || type > 17))
    throw raised('ValueError', 'WEEKNUM knows the types 1, 2, 11 to 17 and 21.');
  return py`(${partOf(date, 'ordinal_day').node} - ${termFrom(weekday({ date, type })).node} + 13) // 7`;
}

export const dates: Vocabulary = {
  name: 'spreadsheet-dates',
  entries: {
    excel: {
      YEAR: part('The year.', 'YEAR'),
      MONTH: part('The month, from 1 to 12.', 'MONTH'),
      DAY: part('The day of the month.', 'DAY'),
      HOUR: part('The hour, from 0 to 23.', 'HOUR', arg.clock),
      MINUTE: part('The minute.', 'MINUTE', arg.clock),
      SECOND: part('The second.', 'SECOND', arg.clock),
      WEEKDAY: define(
        'The day of the week: Sunday is 1, or with type 2 Monday is.',
        'WEEKDAY(day)',
        { date: day, type: arg.fixedInt.or(1n) },
        weekday,
      ),
      WEEKNUM: define(
        'The week of the year, where that of 1 January is 1. Weeks start on Sunday, or with type 2 on Monday.',
        'WEEKNUM(day, 2)',
        { date: day, type: arg.fixedInt.or(1n) },
        weekNumber,
      ),
      ISOWEEKNUM: define('The ISO week of the year.', 'ISOWEEKNUM(day)', { date: day }, ({ date }) =>
        partOf(date, 'week'),
      ),
      DATE: define(
        'A date. Months and days beyond their range carry over, and a year below 1900 counts from 1900.',
        'DATE(2024, qty + 12, 0)',
        { year: whole, month: whole, day: whole },
        dateFrom,
      ),
      EDATE: define(
        'The same day some months later.',
        'EDATE(day, 1)',
        { date: day, months: whole },
        ({ date, months }) => monthsLater(date, months),
      ),
      EOMONTH: define(
        'The last day of the month, some months later.',
        'EOMONTH(day, 1)',
        { date: day, months: whole },
        ({ date, months }) => py`${monthsLater(date, months)}.dt.month_end()`,
      ),
      TODAY: define('Today’s date, when the recipe runs.', 'TODAY() > day', {}, () => py`pl.lit(date.today())`),
      NOW: define('The date and time, when the recipe runs.', 'NOW() > at', {}, () => py`pl.lit(datetime.now())`),
    },
  },
};
