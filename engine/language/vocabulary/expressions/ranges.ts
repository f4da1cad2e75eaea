import { alias, cast, lit, type Expr } from '../../../polars/expr.ts';
import { parseInterval } from '../../../polars/functions/interval.ts';
import * as ranges from '../../../polars/functions/ranges.ts';
import { repeat } from '../../../polars/functions/rows.ts';
import { timeLit } from '../../../polars/operators.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { defineFunction, type Entry, type Vocabulary } from '../../registry.ts';
import { DatetimeValue, DTypeValue } from '../../values.ts';
import { typedLiteral } from './columns.ts';
import { closed, interval, no, size, timeUnit, zoneOrNone } from './params.ts';
import { eagerly } from './immediate.ts';

const [start, end] = [p.expr.was('low'), p.expr.was('high', 'stop')];
const step = interval.map((text) => text.replaceAll(' ', '').toLowerCase());
const bounded = { '*': p.star, closed: closed.or('both'), eager: no };
const counting = { '*': p.star, dtype: p.dtype.or(new DTypeValue('Int64')), eager: no };
const calendar = { interval: step.or('1d'), ...bounded, time_unit: timeUnit.orNone(), time_zone: zoneOrNone.or(null) };

const fromZero = (from: Expr, to: Expr | null): [Expr, Expr] => (to ? [from, to] : [lit(0n), from]);

const intRange = (name: string): Entry =>
  defineFunction({
    help: 'Whole numbers from start up to, but not including, end.',
    example: `pl.${name}(0, 10, 3)`,
    params: { start: start.or(0n), end: end.orNone(), step: p.int.or(1n), ...counting },
    lower: ({ start, end, step, dtype, eager }, cx) =>
      eagerly(ranges.intRange(...fromZero(start, end), step, dtype), eager, cx),
  });

const about = (what: string, perRow: boolean) =>
  perRow ? `For each row, a list of ${what} from start to end.` : `A column of ${what} from start to end.`;

const dates = (perRow: boolean, example: string): Entry =>
  defineFunction({
    help: about('dates', perRow),
    example,
    params: { start: p.any.was('low'), end: p.any.was('high', 'stop'), ...calendar },
    async lower(args, cx) {
      const range = { ...args, start: await cx.toExpr(args.start, 'column'), end: await cx.toExpr(args.end, 'column') };
      // Before `datetime_range` existed, this function gave datetimes too.
      const withinDay = parseInterval(args.interval).nsecs > 0n;
      if (withinDay && !(args.start instanceof DatetimeValue)) {
        throw raised('ComputeError', `The interval '${args.interval}' is not made of full days; use datetime_range.`);
      }
      if (!withinDay && args.time_unit === null && args.time_zone === null) {
        return eagerly(ranges.dates(range, perRow), args.eager, cx);
      }
      cx.notice({ kind: 'older-spelling', old: 'date_range for datetimes', now: 'datetime_range' });
      return eagerly(ranges.datetimes(range, perRow), args.eager, cx);
    },
  });

const datetimes = (perRow: boolean, example: string): Entry =>
  defineFunction({
    help: about('datetimes', perRow),
    example,
    params: { start, end, ...calendar },
    lower: (args, cx) => eagerly(ranges.datetimes(args, perRow), args.eager, cx),
  });

const times = (perRow: boolean, example: string): Entry =>
  defineFunction({
    help: about('times of day', perRow),
    example,
    params: { start: start.orNone(), end: end.orNone(), interval: step.or('1h'), ...bounded },
    lower(args, cx) {
      if (/y|mo|q|w|d/.test(args.interval)) {
        throw raised('ValueError', `The interval '${args.interval}' is too long for times of day; use h, m or s.`);
      }
      const day = { start: args.start ?? timeLit(0n), end: args.end ?? timeLit(86_399_999_999_000n) };
      return eagerly(ranges.times({ ...args, ...day }, perRow), args.eager, cx);
    },
  });

const filled = (name: string, value: bigint): Entry =>
  defineFunction({
    help: `A column of n ${name}.`,
    example: `pl.${name}(2)`,
    params: { n: size, dtype: p.dtype.or(new DTypeValue('Float64')), '*': p.star, eager: no },
    lower: ({ n, dtype, eager }, cx) => eagerly(alias(repeat(cast(lit(value), dtype), n), name), eager, cx),
  });

export const rangeFunctions: Vocabulary = {
  name: 'ranges',
  entries: {
    pl: {
      int_range: intRange('int_range'),
      arange: intRange('arange'),
      int_ranges: defineFunction({
        help: 'For each row, a list of whole numbers from start up to, but not including, end.',
        example: 'pl.int_ranges(0, "qty", 2)',
        params: { start: start.or(0n), end: end.orNone(), step: p.expr.or(1n), ...counting },
        lower: ({ start, end, step, dtype, eager }, cx) =>
          eagerly(ranges.intRanges(...fromZero(start, end), step, dtype), eager, cx),
      }),
      date_range: dates(false, 'pl.date_range(date(2024, 1, 31), date(2024, 4, 30), "1mo")'),
      date_ranges: dates(true, 'pl.date_ranges("day", pl.col("day") + timedelta(days=1))'),
      datetime_range: datetimes(
        false,
        'pl.datetime_range(date(2024, 3, 31), date(2024, 4, 1), "12h", time_zone="Europe/Paris")',
      ),
      datetime_ranges: datetimes(true, 'pl.datetime_ranges("at", pl.col("at") + timedelta(hours=1), "1h")'),
      time_range: times(false, 'pl.time_range(time(9), time(11), "45m")'),
      time_ranges: times(true, 'pl.time_ranges("clock", interval="12h")'),
      linear_space: defineFunction({
        help: 'A column of evenly spaced values from start to end.',
        example: 'pl.linear_space(0, 1, 5)',
        params: { start, end, num_samples: p.expr, ...bounded },
        lower: (args, cx) => eagerly(ranges.linearSpace(args, args.num_samples), args.eager, cx),
      }),
      linear_spaces: defineFunction({
        help: 'For each row, a list of evenly spaced values from start to end.',
        example: 'pl.linear_spaces(0, "price", 3)',
        params: { start, end, num_samples: p.any, ...bounded, as_array: no },
        async lower({ num_samples, as_array, ...range }, cx) {
          if (as_array && typeof num_samples !== 'bigint')
            throw raised('TypeError', 'as_array needs a plain number of samples.');
          const samples = as_array ? Number(num_samples) : await cx.toExpr(num_samples, 'column');
          return eagerly(ranges.linearSpaces(range, samples), range.eager, cx);
        },
      }),
      repeat: defineFunction({
        help: 'A column of one value, n times.',
        example: 'pl.repeat("x", 3)',
        params: { value: p.any, n: size, '*': p.star, dtype: p.dtype.orNone(), eager: no },
        lower: async ({ value, n, dtype, eager }, cx) =>
          eagerly(alias(repeat(await typedLiteral(value, dtype, cx), n), 'repeat'), eager, cx),
      }),
      ones: filled('ones', 1n),
      zeros: filled('zeros', 0n),
    },
  },
};
