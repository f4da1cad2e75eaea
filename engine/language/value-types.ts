import { datetime, decimal, duration, type DType } from '../model/dtype.ts';
import { ProblemError } from '../model/problem.ts';
import { columnZone } from './calendar.ts';
import { DecimalValue } from './decimal.ts';
import {
  Callable,
  DatetimeValue,
  DateValue,
  Dict,
  DTypeValue,
  itemsOf,
  Timedelta,
  TimeValue,
  typeOf,
  type Value,
} from './values.ts';

const MOST_DIGITS = 38;

const PYTHON_TYPES = new Map<string, DType>([
  ['int', 'Int64'],
  ['float', 'Float64'],
  ['str', 'String'],
  ['bool', 'Boolean'],
  ['bytes', 'Binary'],
  ['None', 'Null'],
  ['datetime.date', 'Date'],
  ['datetime.time', 'Time'],
  ['datetime.datetime', datetime()],
  ['datetime.timedelta', duration()],
]);

/** The type that a value names: `pl.Int64`, or one of Python's own such as `int`. */
export function dtypeIn(value: Value): DType | undefined {
  if (value instanceof DTypeValue) return value.dtype;
  return value instanceof Callable ? PYTHON_TYPES.get(value.name) : undefined;
}

/** The type that Polars gives a column of these values. */
export function inferDType(values: readonly Value[]): DType {
  const known = values.filter((value) => value !== null);
  const [first = null] = known;
  if (first instanceof Dict) {
    const records = known.filter((value) => value instanceof Dict);
    const names = new Set(records.flatMap((record) => record.entries().map(([name]) => String(name))));
    const field = (name: string) => ({ name, dtype: inferDType(records.map((record) => record.get(name) ?? null)) });
    return { Struct: [...names].map(field) };
  }
  if (itemsOf(first)) return { List: inferDType(known.flatMap((value) => itemsOf(value) ?? [])) };
  if (first instanceof DatetimeValue) return datetime('us', columnZone(first));
  if (known.some((value) => value instanceof DecimalValue)) {
    if (known.some((value) => typeof value === 'number')) return 'Float64';
    const scale = known.reduce(
      (most: number, value) => Math.max(most, value instanceof DecimalValue ? value.scale : 0),
      0,
    );
    return decimal(MOST_DIGITS, Math.min(scale, MOST_DIGITS));
  }
  if (typeof first === 'bigint') {
    if (known.some((value) => typeof value === 'number')) return 'Float64';
    if (known.some((value) => typeof value === 'bigint' && BigInt.asIntN(64, value) !== value)) return 'Int128';
  }
  const dtype = PYTHON_TYPES.get(typeOf(first));
  if (dtype === undefined) throw new ProblemError({ kind: 'not-a-cell', type: typeOf(first) });
  return dtype;
}

export const isTemporal = (value: Value): value is DateValue | DatetimeValue | TimeValue | Timedelta =>
  [DateValue, DatetimeValue, TimeValue, Timedelta].some((type) => value instanceof type);
