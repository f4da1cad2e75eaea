// Working days are numbered consecutively. Counting them is then a subtraction, and adding finds the day that has a
// number.
import { unsupported } from '../faults.ts';
import { py } from '../terms/python.ts';
import type { Term } from '../terms/term.ts';
import type { Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { MOST_DAYS, within } from '../spreadsheet/dates.ts';
import { arg } from '../spreadsheet/define.ts';
import { define } from './define.ts';
import { OWN, type Tables } from './tables.ts';

/** Days are counted from a Monday. */
const MONDAY = py`date(1900, 1, 1)`;
const daysTo = (date: Node) => py`(${date}.dt.date() - ${MONDAY}).dt.total_days()`;
const weekdaysBefore = (day: Node) => py`${day} // 7 * 5 + (${day} % 7).clip(upper_bound=5)`;

/** The numbers of the weekdays that are holidays, in order. */
async function closedDays(holidays: Node[] | null, tables: Tables): Promise<Node | null> {
  if (!holidays) return null;
  const all = holidays.map((one) => py`${one}.dt.date()`).reduce((before, next) => py`${before}.append(${next})`);
  const days = daysTo(py`${all}.unique().drop_nulls()`);
  const closed = py`${weekdaysBefore(days)}.filter(${days} % 7 < 5).sort()`;
  const { columnsOf, hasCells } = tables.readingOf(all);
  if (hasCells) throw unsupported('This row’s cell as the holidays', 'For the whole column, leave out the @.');
  const table = [...columnsOf].find((read) => read !== OWN);
  if (table === undefined) return closed;
  // They come as one list, which is joined to the first row only.
  const key = tables.freshName('key');
  const answers = await tables.select(table, [
    [key, py`pl.lit(0, pl.Int64)`],
    ['value', py`${closed}.implode()`],
  ]);
  const [list] = await tables.joined([[key, py`pl.int_range(pl.len())`]], answers, [py`pl.col("value")`]);
  return py`${list as Node}.head(1).explode().drop_nulls()`;
}

function workingDaysBefore(day: Node, closed: Node | null): Node {
  const weekdays = weekdaysBefore(day);
  return closed ? py`${weekdays} - ${closed}.search_sorted(${weekdays}, side="left").cast(pl.Int64)` : weekdays;
}

interface Span {
  start: Node;
  holidays: Node | null;
}

function countBetween({ start, end, holidays }: Span & { end: Node }): Node {
  const [from, to] = [daysTo(start), daysTo(end)];
  const upTo = (day: Node, inclusive: Node) => workingDaysBefore(py`${day} + ${inclusive}.cast(pl.Int64)`, holidays);
  return py`${upTo(to, py`(${from} <= ${to})`)} - ${upTo(from, py`(${from} > ${to})`)}`;
}

function later({ start, days, holidays }: Span & { days: Term }): Node {
  const from = daysTo(start);
  const count = days.constant === undefined ? within(days, MOST_DAYS) : py`pl.lit(${within(days, MOST_DAYS)})`;
  const forwards = py`(${count} > 0).cast(pl.Int64)`;
  const number = py`${workingDaysBefore(py`${from} + ${forwards}`, holidays)} + ${count} - ${forwards}`;
  const passed = holidays && py`(${holidays} - ${holidays}.cum_count() + 1).search_sorted(${number}, side="right")`;
  const weekday = passed ? py`${number} + ${passed}.cast(pl.Int64)` : number;
  const day = py`pl.when(${count} == 0).then(${from}).otherwise(${weekday} // 5 * 7 + ${weekday} % 5)`;
  return py`${MONDAY} + pl.duration(days=${day})`;
}

const holidays = arg.several(arg.day).orNone();

export const workingDays: Vocabulary = {
  name: 'spreadsheet-working-days',
  entries: {
    excel: {
      NETWORKDAYS: define(
        'The days from Monday to Friday between two dates, both included. Holidays are a whole column, of another table too, a date, or dates in `{…}`.',
        'NETWORKDAYS("2024-01-01", day, {"2024-01-01", "2024-03-29"})',
        { start: arg.day, end: arg.day, holidays },
        async (args, tables) => countBetween({ ...args, holidays: await closedDays(args.holidays, tables) }),
      ),
      WORKDAY: define(
        'The date so many working days later, with holidays as in NETWORKDAYS.',
        'WORKDAY(day, 10)',
        { start: arg.day, days: arg.whole, holidays },
        async (args, tables) => later({ ...args, holidays: await closedDays(args.holidays, tables) }),
      ),
    },
  },
};
