import { raised } from '../faults.ts';
import { method, py } from '../terms/python.ts';
import type { Term } from '../terms/term.ts';
import type { Entry, Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { arg, define } from './define.ts';

const { day, number } = arg;

// Polars gives these as 8-bit numbers, in which MONTH(day) * 100 would wrap round.
const wide = (of: Node, part: string) => py`${method(of, `dt.${part}`)}.cast(pl.Int64)`;

const part = (help: string, name: string, of = day): Entry =>
  define(help, `${name}(at)`, { value: of }, ({ value }) => wide(value, name.toLowerCase()));

const months = (count: Term) =>
  typeof count.constant === 'bigint'
    ? py`${`${count.constant}mo`}`
    : py`pl.format("{}mo", ${count.expr}.cast(pl.Int64))`;

function weekday({ date, type }: { date: Node; type: number }): Node {
  const fromMonday = wide(date, 'weekday');
  const numbered = [py`${fromMonday} % 7 + 1`, fromMonday, py`${fromMonday} - 1`][type - 1];
  if (!numbered) throw raised('ValueError', 'WEEKDAY knows the types 1, 2 and 3.');
  return numbered;
}

function dateDifference({ start, end, unit }: { start: Node; end: Node; unit: string }): Node {
  const gap = (part: string) => py`${wide(end, part)} - ${wide(start, part)}`;
  const months = py`${gap('year')} * 12 + ${gap('month')} - (${gap('day')} < 0).cast(pl.Int64)`;
  const days = py`(${end}.dt.date() - ${start}.dt.date()).dt.total_days()`;
  const count = [days, months, py`${months} // 12`][['D', 'M', 'Y'].indexOf(unit.toUpperCase())];
  if (!count) throw raised('ValueError', 'DATEDIF knows the units "D", "M" and "Y".');
  return py`pl.when(${days} >= 0).then(${count})`;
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
      ISOWEEKNUM: define('The ISO week of the year.', 'ISOWEEKNUM(day)', { date: day }, ({ date }) =>
        wide(date, 'week'),
      ),
      DATE: define(
        'A date. Months and days beyond their range carry over.',
        'DATE(2024, qty + 12, 0)',
        { year: number, month: number, day: number },
        ({ year, month, day }) =>
          py`pl.date(${year.node} + (${month.node} - 1) // 12, (${month.node} - 1) % 12 + 1, 1) + pl.duration(days=${day.node} - 1)`,
      ),
      DAYS: define(
        'The days from the second date to the first.',
        'DAYS(day, "2024-01-01")',
        { end: day, start: day },
        ({ end, start }) => py`(${end}.dt.date() - ${start}.dt.date()).dt.total_days()`,
      ),
      EDATE: define(
        'The same day some months later.',
        'EDATE(day, 1)',
        { date: day, months: number },
        (args) => py`${args.date}.dt.date().dt.offset_by(${months(args.months)})`,
      ),
      EOMONTH: define(
        'The last day of the month, some months later.',
        'EOMONTH(day, 1)',
        { date: day, months: number },
        (args) => py`${args.date}.dt.date().dt.offset_by(${months(args.months)}).dt.month_end()`,
      ),
      DATEDIF: define(
        'The whole days ("D"), months ("M") or years ("Y") from one date to a later one.',
        'DATEDIF("2023-01-31", day, "M")',
        { start: day, end: day, unit: arg.fixedText },
        dateDifference,
      ),
      TODAY: define('Today’s date, when the recipe runs.', 'TODAY() > day', {}, () => py`pl.lit(date.today())`),
      NOW: define('The date and time, when the recipe runs.', 'NOW() > at', {}, () => py`pl.lit(datetime.now())`),
    },
  },
};
