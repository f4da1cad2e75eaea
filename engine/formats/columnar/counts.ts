// Dates, times and durations out of the integers that store them.
import { datetime, duration, type DType, type TimeUnit } from '../../model/dtype.ts';
import type { Problem } from '../../model/problem.ts';
import { binary, cast, isNull, lit, type Expr } from '../../polars/expr.ts';
import type { Decoder } from '../../polars/leaves.ts';

export type CountUnit = 's' | TimeUnit;

const NANOSECONDS = { s: 1_000_000_000n, ms: 1_000_000n, us: 1000n, ns: 1n };
const DAY_NANOSECONDS = 86_400n * NANOSECONDS.s;

const scaled = (dtype: DType, factor: bigint): Decoder => ({
  decode: (count) => cast(binary(cast(count, 'Int64'), 'Multiply', lit(factor)), dtype),
  dtype,
});

export const asTime = (unit: CountUnit): Decoder => scaled('Time', NANOSECONDS[unit]);
export const sinceMidnight = (unit: CountUnit): Decoder => scaled(duration('ns'), NANOSECONDS[unit]);

// Polars has no unit of seconds.
export const asDuration = (unit: CountUnit): Decoder =>
  unit === 's' ? scaled(duration('ms'), 1000n) : scaled(duration(unit), 1n);
export const asDatetime = (unit: CountUnit, zone?: string): Decoder =>
  unit === 's' ? scaled(datetime('ms', zone), 1000n) : scaled(datetime(unit, zone), 1n);

/** The count that stands for 24:00:00, which databases allow and Polars reads as null. */
const endOfDay = (unit: CountUnit): bigint => DAY_NANOSECONDS / NANOSECONDS[unit];

/** Without the cast, the Parquet reader itself would apply the test, to the stored counts. */
export const readAsNull = (time: Expr): Expr => isNull(cast(time, 'Int64'));

export const reachesMidnight =
  (unit: CountUnit) =>
  (count: Expr): Expr =>
    binary(count, 'GtEq', lit(endOfDay(unit)));

export const endOfDayNotices = (columns: string[]): Problem[] =>
  [...new Set(columns)].map((name) => ({ kind: 'end-of-day', name, column: name }));
