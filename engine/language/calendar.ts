// Microseconds since 1970 as the fields of a calendar and a clock, and back.
import { secondsAhead } from '../model/zones.ts';
import { raised } from './faults.ts';
import { floorDivide, modulo } from './numbers.ts';
import { DatetimeValue, MICROS_PER_DAY, type DateValue, type TimeValue } from './values.ts';

export const FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'microsecond'] as const;
export type Fields = Record<(typeof FIELDS)[number], number>;
export type Moment = DateValue | DatetimeValue | TimeValue;

const EPOCH: Fields = { year: 1970, month: 1, day: 1, hour: 0, minute: 0, second: 0, microsecond: 0 };

export function fieldsAt(micros: bigint): Fields {
  const at = new Date(Number(floorDivide(micros, 1000n)));
  const [year, month, day] = [at.getUTCFullYear(), at.getUTCMonth() + 1, at.getUTCDate()];
  const [hour, minute, second] = [at.getUTCHours(), at.getUTCMinutes(), at.getUTCSeconds()];
  return { year, month, day, hour, minute, second, microsecond: Number(modulo(micros, 1_000_000n)) };
}

/** Refuses fields that name no moment, such as 30 February. */
export function microsOf(given: Partial<Fields>): bigint {
  const fields = { ...EPOCH, ...given };
  const { year, month, day, hour, minute, second, microsecond } = fields;
  const millis = new Date(0).setUTCFullYear(year, month - 1, day) + ((hour * 60 + minute) * 60 + second) * 1000;
  const micros =
    year >= 1 && year <= 9999 && Math.abs(millis) < 1e15 ? BigInt(millis) * 1000n + BigInt(microsecond) : undefined;
  const found = micros === undefined ? undefined : fieldsAt(micros);
  const wrong = found ? FIELDS.findLast((field) => found[field] !== fields[field]) : 'year';
  if (wrong || micros === undefined)
    throw raised('ValueError', `The ${wrong} ${fields[wrong ?? 'year']} is out of range.`);
  return micros;
}

/** The offset from UTC, in microseconds, of a zone with a name such as `+05:30`. */
export function fixedOffset(zone: string): bigint | undefined {
  const [, sign, hours, minutes] = /^([-+])(\d\d):(\d\d)$/.exec(zone) ?? [];
  return sign ? BigInt(`${sign}${Number(hours) * 60 + Number(minutes)}`) * 60_000_000n : undefined;
}

/** Polars has no zones of a fixed offset, and keeps such an instant in UTC. */
export const columnZone = ({ zone }: DatetimeValue): string | undefined =>
  zone !== undefined && fixedOffset(zone) !== undefined ? 'UTC' : zone;

/** How far a zone's clocks are ahead of UTC at an instant. */
export const offsetAt = (instant: bigint, zone: string): bigint =>
  fixedOffset(zone) ?? BigInt(secondsAhead(Number(instant / 1000n), zone)) * 1_000_000n;

export const zoneOf = (moment: Moment): string | undefined =>
  moment instanceof DatetimeValue ? moment.zone : undefined;

/** A moment's local time, as microseconds since 1970. */
export function wallOf(moment: Moment): bigint {
  const zone = zoneOf(moment);
  return zone === undefined ? moment.micros : moment.micros + offsetAt(moment.micros, zone);
}

/** As in Python, a time that the clocks repeat or skip has the offset from before the change. */
export function atWall(wall: bigint, zone?: string): DatetimeValue {
  if (zone === undefined) return new DatetimeValue(wall);
  const [before, after] = [offsetAt(wall - MICROS_PER_DAY, zone), offsetAt(wall + MICROS_PER_DAY, zone)];
  const offset = [before, after].find((offset) => offsetAt(wall - offset, zone) === offset) ?? before;
  return new DatetimeValue(wall - offset, zone);
}

/** Monday is 0. */
export const weekdayOf = (wall: bigint): number => Number(modulo(floorDivide(wall, MICROS_PER_DAY) + 3n, 7n));

/** An ISO week belongs to the year of its Thursday. */
export function isoWeekOf(wall: bigint): { year: number; week: number } {
  const thursday = wall + BigInt(3 - weekdayOf(wall)) * MICROS_PER_DAY;
  const { year } = fieldsAt(thursday);
  return { year, week: Number((thursday - microsOf({ year })) / MICROS_PER_DAY / 7n) + 1 };
}
