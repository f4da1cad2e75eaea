import { datetime, type TimeUnit } from '../../model/dtype.ts';
import { alias, call, cast, lit, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { choose, divide, equal, plus, quotient, times } from './algebra.ts';
import { isLiteral, readsRows } from './names.ts';
import { unary, unitShape, variant, zoneShape, type Unary } from './shapes.ts';

const temporal = (shape: Json, ...inputs: Expr[]) => call({ TemporalExpr: shape }, ...inputs);

const IRREGULAR: Record<string, string> = { weekday: 'WeekDay', dst_offset: 'DSTOffset' };

/** A part of a date or time, by its name in Python. */
export const part = (name: string): Unary => unary({ TemporalExpr: IRREGULAR[name] ?? variant(name) });

export const second = (self: Expr, { fractional }: { fractional: boolean }): Expr =>
  fractional ? plus(part('second')(self), divide(part('nanosecond')(self), 1e9)) : part('second')(self);

export const total = (self: Expr, unit: string, fractional: boolean): Expr =>
  temporal({ [`Total${variant(unit)}`]: { fractional } }, self);

export const truncate = (self: Expr, { every }: { every: Expr }): Expr => temporal('Truncate', self, every);
export const round = (self: Expr, { every }: { every: Expr }): Expr => temporal('Round', self, every);
export const offsetBy = (self: Expr, { by }: { by: Expr }): Expr => temporal('OffsetBy', self, by);
export const toText = (self: Expr, { format }: { format: string | null }): Expr =>
  temporal({ ToString: format ?? 'iso' }, self);
export const combine = (self: Expr, { time, time_unit }: { time: Expr; time_unit: TimeUnit }): Expr =>
  temporal({ Combine: unitShape(time_unit) }, self, time);

const inUnit =
  (name: string) =>
  (self: Expr, { time_unit }: { time_unit: TimeUnit }): Expr =>
    temporal({ [name]: unitShape(time_unit) }, self);

export const timestamp = inUnit('TimeStamp');
export const castUnit = inUnit('CastTimeUnit');
export const withUnit = inUnit('WithTimeUnit');

type EpochUnit = { time_unit: TimeUnit | 's' | 'd' };
const int64 = (value: bigint) => cast(lit(value), 'Int64');

export function epoch(self: Expr, { time_unit }: EpochUnit): Expr {
  if (time_unit === 'd') return cast(cast(self, 'Date'), 'Int32');
  if (time_unit === 's') return quotient(timestamp(self, { time_unit: 'ms' }), int64(1000n));
  return timestamp(self, { time_unit });
}

export function fromEpoch(self: Expr, { time_unit }: EpochUnit): Expr {
  if (time_unit === 'd') return cast(self, 'Date');
  if (time_unit === 'us' || time_unit === 'ns') return cast(self, datetime(time_unit));
  return cast(times(self, int64(time_unit === 's' ? 1_000_000n : 1000n)), datetime());
}

export const convertZone = (self: Expr, { time_zone }: { time_zone: string }): Expr =>
  temporal({ ConvertTimeZone: zoneShape(time_zone) }, self);

/** Polars aborts if `ambiguous` is a column with no rows. So `make` is called with each setting as a literal. */
export function byAmbiguous(self: Expr, ambiguous: Expr, make: (self: Expr, way: Expr) => Expr): Expr {
  if (!readsRows(ambiguous)) return make(self, ambiguous);
  return ['raise', 'earliest', 'latest', 'null'].reduce((others, way) => {
    const asked = equal(ambiguous, way);
    return choose(asked, make(choose(asked, self), lit(way)), others);
  }, lit(null));
}

export function replaceZone(self: Expr, how: { time_zone: string | null; ambiguous?: Expr; non_existent?: string }) {
  const shape = { ReplaceTimeZone: [zoneShape(how.time_zone), variant(how.non_existent ?? 'raise')] };
  return byAmbiguous(self, how.ambiguous ?? lit('raise'), (values, way) => temporal(shape, values, way));
}

const CLOCK = ['year', 'month', 'day', 'hour', 'minute', 'second', 'microsecond'] as const;
type Clock = Partial<Record<(typeof CLOCK)[number] | 'ambiguous', Expr | null>>;

const inputsOf = (clock: Clock, absent: Expr) => [
  ...CLOCK.map((name) => clock[name] ?? absent),
  clock.ambiguous ?? lit('raise'),
];

export const replace = (self: Expr, clock: Clock): Expr =>
  byAmbiguous(self, clock.ambiguous ?? lit('raise'), (values, ambiguous) =>
    temporal('Replace', values, ...inputsOf({ ...clock, ambiguous }, lit(null))),
  );
export const monthStart = (self: Expr): Expr => replace(self, { day: lit(1n) });
export const monthEnd = (self: Expr): Expr => replace(self, { day: part('days_in_month')(self) });

export function datetimeOf(clock: Clock & { time_unit?: TimeUnit; time_zone?: string | null }): Expr {
  const type = { time_unit: unitShape(clock.time_unit ?? 'us'), time_zone: zoneShape(clock.time_zone ?? null) };
  const make = (year: Expr, ambiguous: Expr) =>
    temporal({ DatetimeFunction: type }, ...inputsOf({ ...clock, year, ambiguous }, lit(0n)));
  return alias(byAmbiguous(clock.year ?? lit(0n), clock.ambiguous ?? lit('raise'), make), 'datetime');
}

export const dateOf = (clock: Clock): Expr => alias(cast(datetimeOf(clock), 'Date'), 'date');
export const timeOf = (clock: Clock): Expr =>
  alias(cast(datetimeOf({ ...clock, year: lit(1970n), month: lit(1n), day: lit(1n) }), 'Time'), 'time');

const SPANS = ['weeks', 'days', 'hours', 'minutes', 'seconds', 'milliseconds', 'microseconds', 'nanoseconds'] as const;

export function durationOf(spans: Record<(typeof SPANS)[number], Expr | null> & { time_unit: TimeUnit | null }): Expr {
  const unit = spans.time_unit ?? (spans.nanoseconds ? 'ns' : 'us');
  const parts = SPANS.map((name) => spans[name] ?? lit(0n));
  const duration = temporal({ Duration: unitShape(unit) }, ...parts);
  return parts.every(isLiteral) ? alias(duration, 'duration') : duration;
}
