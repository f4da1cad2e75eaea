import { lit, type Expr } from '../../../polars/expr.ts';
import { isPositive, parseInterval } from '../../../polars/functions/interval.ts';
import * as dt from '../../../polars/functions/temporal.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { define, defineFunction, type Entry, type Vocabulary } from '../../registry.ts';
import { SeriesValue } from '../../values.ts';
import { plain, suiting } from './entries.ts';
import { ambiguous, interval, no, timeUnit, zone, zoneOrNone } from './params.ts';
import { mapSeries } from './immediate.ts';

const parts = (column: string, helps: Record<string, string>): Record<string, Entry> =>
  Object.fromEntries(
    Object.entries(helps).map(([name, help]) => [name, plain(help, `${column}.dt.${name}()`, dt.part(name))]),
  );

const MOST_YEARS = 250_000n;

const fractional = { '*': p.star, fractional: no };
const every = p.either(interval.map(lit), p.literal);

/** Polars aborts on rounding to a period of no length. */
const positive = interval.map((text) => {
  if (!isPositive(parseInterval(text))) throw raised('ComputeError', `The period '${text}' must be above zero.`);
  return lit(text);
});

/** Polars aborts on an offset that leaves its calendar. */
const offset = p.text.map((text) => {
  const { months, weeks, days } = parseInterval(text);
  if (months / 12n + (weeks * 7n + days) / 365n > MOST_YEARS) throw new ProblemError({ kind: 'far-date' });
  return lit(text);
});
const epochUnit = p.choice('d', 's', 'ms', 'us', 'ns').was('unit', 'tu');
const time_unit = timeUnit.was('tu');
const some = p.expr.orNone();
const clock = { hour: some, minute: some, second: some, microsecond: some };
const calendar = { year: p.expr, month: p.expr, day: p.expr };

const ofDays = suiting(['date', 'datetime'], {
  ...parts('day', {
    millennium: 'The millennium.',
    century: 'The century.',
    year: 'The year.',
    iso_year: 'The year that the ISO week belongs to.',
    is_leap_year: 'Whether the year has 366 days.',
    quarter: 'The quarter, from 1 to 4.',
    month: 'The month, from 1 to 12.',
    days_in_month: 'The number of days in the month.',
    week: 'The ISO week, from 1 to 53.',
    weekday: 'The day of the week, from 1 for Monday to 7 for Sunday.',
    day: 'The day of the month.',
    ordinal_day: 'The day of the year, from 1.',
  }),
  month_start: plain('The first day of the month.', 'day.dt.month_start()', dt.monthStart),
  month_end: plain('The last day of the month.', 'day.dt.month_end()', dt.monthEnd),
  truncate: define({
    help: 'The start of the period, such as `1mo` or `15m`, that the moment falls in.',
    example: 'at.dt.truncate("1h")',
    params: { every },
    lower: dt.truncate,
  }),
  round: define({
    help: 'The nearest start of a period.',
    example: 'at.dt.round("1h")',
    params: { every: p.either(positive, p.literal) },
    lower: dt.round,
  }),
  offset_by: define({
    help: 'Moves by a length of the calendar or the clock, such as `1mo` or `-2h`.',
    example: 'day.dt.offset_by("1mo")',
    params: { by: p.either(offset, p.literal) },
    lower: dt.offsetBy,
  }),
  replace: define({
    help: 'Changes some parts, and keeps the others.',
    example: 'at.dt.replace(day=1, hour=0)',
    params: { '*': p.star, year: some, month: some, day: some, ...clock, ambiguous },
    lower: dt.replace,
  }),
  combine: define({
    help: 'The day together with a time of day.',
    example: 'day.dt.combine(clock)',
    params: { time: p.expr, time_unit: time_unit.or('us') },
    lower: dt.combine,
  }),
  epoch: define({
    help: 'The time since 1970 began, in a unit from `d` to `ns`.',
    example: 'at.dt.epoch("s")',
    params: { time_unit: epochUnit.or('us') },
    lower: dt.epoch,
  }),
  timestamp: define({
    help: 'The time since 1970 began, in `ms`, `us` or `ns`.',
    example: 'at.dt.timestamp("ms")',
    params: { time_unit: time_unit.or('us') },
    lower: dt.timestamp,
  }),
});

const ofMoments = suiting(['datetime'], {
  ...parts('at', { date: 'The day, without the time.', time: 'The time of day.' }),
  ...parts('at.dt.replace_time_zone("Europe/Paris")', {
    base_utc_offset: "The zone's distance from UTC, without daylight saving.",
    dst_offset: 'What daylight saving adds at that moment.',
  }),
  datetime: {
    ...plain('The local time, without its zone.', 'at.dt.datetime()', dt.part('datetime')),
    now: 'replace_time_zone(None)',
  },
  convert_time_zone: define({
    help: 'The same moment on the clocks of another zone. A time without a zone counts as UTC.',
    example: 'at.dt.convert_time_zone("Asia/Tokyo")',
    was: ['with_time_zone'],
    params: { time_zone: zone },
    lower: dt.convertZone,
  }),
  replace_time_zone: define({
    help: 'The same clock time in another zone, or in none.',
    example: 'at.dt.replace_time_zone("Asia/Tokyo")',
    was: ['tz_localize', 'cast_time_zone'],
    params: {
      time_zone: zoneOrNone,
      '*': p.star,
      ambiguous,
      non_existent: p.choice('raise', 'null').or('raise'),
    },
    lower: dt.replaceZone,
  }),
  cast_time_unit: define({
    help: 'The same moment or length, kept in another unit.',
    example: 'at.dt.cast_time_unit("ms")',
    params: { time_unit },
    lower: dt.castUnit,
  }),
  with_time_unit: define({
    help: 'Reads the stored number in another unit, which changes the moment.',
    example: 'at.dt.with_time_unit("ns")',
    now: 'cast(pl.Int64).cast(pl.Datetime(…))',
    params: { time_unit },
    lower: dt.withUnit,
  }),
});

const ofClocks = suiting(['datetime', 'time'], {
  ...parts('clock', {
    hour: 'The hour, from 0 to 23.',
    minute: 'The minute.',
    millisecond: 'The fraction of the second, in thousandths.',
    microsecond: 'The fraction of the second, in millionths.',
    nanosecond: 'The fraction of the second, in billionths.',
  }),
  second: define({ help: 'The second.', example: 'clock.dt.second()', params: fractional, lower: dt.second }),
});

const totals = ['days', 'hours', 'minutes', 'seconds', 'milliseconds', 'microseconds', 'nanoseconds'].map((unit) => [
  `total_${unit}`,
  define({
    help: `The whole length in ${unit}.`,
    example: `wait.dt.total_${unit}()`,
    was: [unit],
    suits: ['duration'],
    params: fractional,
    lower: (self, { fractional }) => dt.total(self, unit, fractional),
  }),
]);

/** Polars aborts when a time of day is asked for part of a date. */
async function toText(self: Expr, how: { format: string | null }, cx: Context): Promise<Expr> {
  const stray = how.format?.match(/%[-_0]?\.?\d?.?/g)?.find((code) => !/[HkIlPpMSfRTXrtn%]$/.test(code.slice(1)));
  if (stray && (await cx.dtypeOf(self)) === 'Time')
    throw raised('ValueError', `A time of day has no ${stray} to write.`);
  return dt.toText(self, how);
}

const asText = suiting(['date', 'datetime', 'time', 'duration'], {
  to_string: define({
    help: 'Writes the value in a format such as `%d/%m/%Y`, or else as ISO 8601.',
    example: 'day.dt.to_string("%d %b %Y")',
    params: { format: p.text.orNone() },
    lower: toText,
  }),
  strftime: define({
    help: 'The same as `to_string`.',
    example: 'at.dt.strftime("%H:%M")',
    params: { format: p.text.was('fmt') },
    lower: toText,
  }),
});

export const temporalMethods: Vocabulary = {
  name: 'temporal',
  entries: {
    'Expr.dt': {
      ...ofDays,
      ...ofMoments,
      ...ofClocks,
      ...asText,
      ...(Object.fromEntries(totals) as Record<string, Entry>),
    },
    pl: {
      date: defineFunction({
        help: 'A date from its parts.',
        example: 'pl.date(2024, "qty", 1)',
        params: calendar,
        lower: dt.dateOf,
      }),
      time: defineFunction({
        help: 'A time of day from its parts.',
        example: 'pl.time("qty", 30)',
        params: clock,
        lower: dt.timeOf,
      }),
      datetime: defineFunction({
        help: 'A datetime from its parts.',
        example: 'pl.datetime(2024, 1, "qty", 9, time_zone="UTC")',
        params: {
          ...calendar,
          ...clock,
          '*': p.star,
          time_unit: time_unit.or('us'),
          time_zone: zoneOrNone.or(null),
          ambiguous,
        },
        lower: dt.datetimeOf,
      }),
      duration: defineFunction({
        help: 'A length of time from its parts.',
        example: 'pl.duration(days="qty", hours=12)',
        params: {
          '*': p.star,
          weeks: some,
          days: some,
          hours: some,
          minutes: some,
          seconds: some,
          milliseconds: some,
          microseconds: some,
          nanoseconds: some,
          time_unit: time_unit.orNone(),
        },
        lower: dt.durationOf,
      }),
      from_epoch: defineFunction({
        help: 'The moment that lies so many units after 1970 began.',
        example: 'pl.from_epoch("qty", time_unit="d")',
        params: { column: p.either(p.instance('a series', SeriesValue), p.expr), time_unit: epochUnit.or('s') },
        lower: ({ column, ...unit }) =>
          column instanceof SeriesValue
            ? mapSeries(column, (self) => dt.fromEpoch(self, unit))
            : dt.fromEpoch(column, unit),
      }),
    },
  },
};
