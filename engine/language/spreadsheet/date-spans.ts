// The time between two dates, in the ways that a spreadsheet counts it.
import { raised } from '../faults.ts';
import { py } from '../terms/python.ts';
import type { Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { partOf } from './dates.ts';
import { arg, define } from './define.ts';

const { day } = arg;

const part = (date: Node, name: string): Node => partOf(date, name).node;
const gap = (start: Node, end: Node, name: string) => py`${part(end, name)} - ${part(start, name)}`;
const daysBetween = (start: Node, end: Node) => py`(${end}.dt.date() - ${start}.dt.date()).dt.total_days()`;

/** A day that the month lacks carries over into the next. */
const dayIn = (year: Node, like: Node) =>
  py`pl.date(${year}, ${like}.dt.month(), 1) + pl.duration(days=${part(like, 'day')} - 1)`;

function dateDifference({ start, end, unit }: { start: Node; end: Node; unit: string }): Node {
  const isShort = py`(${gap(start, end, 'day')} < 0).cast(pl.Int64)`;
  const months = py`${gap(start, end, 'year')} * 12 + ${gap(start, end, 'month')} - ${isShort}`;
  const monthBefore = part(py`(${end}.dt.date() - pl.duration(days=${part(end, 'day')}))`, 'day');
  const days = daysBetween(start, end);
  const count = new Map([
    ['D', days],
    ['M', months],
    ['Y', py`${months} // 12`],
    ['YM', py`${months} % 12`],
    ['YD', daysBetween(dayIn(py`${part(start, 'year')} + ${months} // 12`, start), end)],
    ['MD', py`${gap(start, end, 'day')} + ${isShort} * ${monthBefore}`],
  ]).get(unit.toUpperCase());
  if (!count) throw raised('ValueError', 'DATEDIF knows the units "D", "M", "Y", "YM", "YD" and "MD".');
  return py`pl.when(${days} >= 0).then(${count})`;
}

/** In years of twelve months of 30 days, where the two dates count as the days `first` and `last` of their months. */
const in360 = (start: Node, end: Node, first: Node, last: Node) =>
  py`(${gap(start, end, 'year')} * 360 + ${gap(start, end, 'month')} * 30 + ${last} - ${first}) / 360`;

const capped = (date: Node) => py`${part(date, 'day')}.clip(upper_bound=30)`;

function american(start: Node, end: Node): Node {
  const endsFebruary = (date: Node) => py`(${date}.dt.month() == 2) & (${date}.dt.day() == ${date}.dt.days_in_month())`;
  const first = py`pl.when(${endsFebruary(start)}).then(30).otherwise(${capped(start)})`;
  const cut = py`pl.when(${start}.dt.day() >= 30).then(${capped(end)})`;
  const last = py`${cut}.when(${endsFebruary(start)} & ${endsFebruary(end)}).then(30).otherwise(${part(end, 'day')})`;
  return in360(start, end, first, last);
}

/** Up to a year, the year has 366 days if a 29 February is met. Beyond, it has the mean length of the years that are touched. */
function actual(start: Node, end: Node): Node {
  const years = gap(start, end, 'year');
  const place = (date: Node) => py`${part(date, 'month')} * 100 + ${part(date, 'day')}`;
  const isLeapAnd = (date: Node, test: Node) => py`${date}.dt.is_leap_year() & ${test}`;
  const meetsLeapDay = py`${isLeapAnd(start, py`${place(start)} <= 229`)} | ${isLeapAnd(end, py`${place(end)} >= 229`)}`;
  const touched = daysBetween(py`pl.date(${start}.dt.year(), 1, 1)`, py`pl.date(${end}.dt.year(), 12, 31)`);
  const short = py`pl.when((${years} == 1) & (${place(end)} <= ${place(start)})).then(365 + ${meetsLeapDay}.cast(pl.Int64))`;
  return py`${daysBetween(start, end)} / ${short}.otherwise((${touched} + 1) / (${years} + 1))`;
}

const BASES: ((start: Node, end: Node) => Node)[] = [
  american,
  actual,
  (start, end) => py`${daysBetween(start, end)} / 360`,
  (start, end) => py`${daysBetween(start, end)} / 365`,
  (start, end) => in360(start, end, capped(start), capped(end)),
];

function yearFraction({ start, end, basis }: { start: Node; end: Node; basis: number }): Node {
  const fraction = BASES[basis];
  if (!fraction) throw raised('ValueError', 'YEARFRAC knows the bases 0 to 4.');
  const both = [start, end].map((date) => py`${date}.dt.date()`);
  const inOrder = fraction(py`pl.min_horizontal(${both})`, py`pl.max_horizontal(${both})`);
  return py`pl.when(${start}.is_not_null() & ${end}.is_not_null()).then(${inOrder})`;
}

export const dateSpans: Vocabulary = {
  name: 'spreadsheet-date-spans',
  entries: {
    excel: {
      DAYS: define(
        'The days from the second date to the first.',
        'DAYS(day, "2024-01-01")',
        { end: day, start: day },
        ({ end, start }) => daysBetween(start, end),
      ),
      DATEDIF: define(
        'The whole days ("D"), months ("M") or years ("Y") from one date to a later one. "YM" and "YD" give the months and the days beyond the years, and "MD" the days beyond the months.',
        'DATEDIF("2023-01-31", day, "M")',
        { start: day, end: day, unit: arg.fixedText },
        dateDifference,
      ),
      YEARFRAC: define(
        'The years between two dates. The basis is 0 for US 30/360, 1 for actual/actual, 2 for actual/360, 3 for actual/365 and 4 for European 30/360.',
        'YEARFRAC("2023-01-31", day, 1)',
        { start: day, end: day, basis: arg.fixedInt.or(0n) },
        yearFraction,
      ),
    },
  },
};
