import type { Column, Kind } from './column.ts';
import type { Json } from '../polars/json.ts';

const PLAIN = {
  Int8: 'integer',
  Int16: 'integer',
  Int32: 'integer',
  Int64: 'integer',
  Int128: 'integer',
  UInt8: 'integer',
  UInt16: 'integer',
  UInt32: 'integer',
  UInt64: 'integer',
  UInt128: 'integer',
  Float16: 'float',
  Float32: 'float',
  Float64: 'float',
  Boolean: 'boolean',
  String: 'text',
  Binary: 'binary',
  Date: 'date',
  Time: 'time',
  Null: 'null',
} as const satisfies Record<string, Kind>;

const UNITS = { ms: 'Milliseconds', us: 'Microseconds', ns: 'Nanoseconds' } as const;

export type TimeUnit = keyof typeof UNITS;
type Unit = (typeof UNITS)[TimeUnit];
export type Field = { name: string; dtype: DType };

export type DType =
  | keyof typeof PLAIN
  | { Datetime: [Unit, { inner: string } | null] }
  | { Duration: Unit }
  | { Decimal: [precision: number, scale: number] }
  | { List: DType }
  | { Array: [DType, size: number] }
  | { Struct: Field[] }
  | { Categorical: Json }
  | { Enum: Json };

export const datetime = (unit: TimeUnit = 'us', zone?: string): DType => ({
  Datetime: [UNITS[unit], zone === undefined ? null : { inner: zone }],
});
export const duration = (unit: TimeUnit = 'us'): DType => ({ Duration: UNITS[unit] });
export const decimal = (precision: number, scale: number): DType => ({ Decimal: [precision, scale] });

export function kindOf(dtype: DType): Kind {
  if (typeof dtype === 'string') return PLAIN[dtype];
  if ('Datetime' in dtype) return 'datetime';
  if ('Duration' in dtype) return 'duration';
  if ('Decimal' in dtype) return 'decimal';
  return 'Categorical' in dtype || 'Enum' in dtype ? 'text' : 'nested';
}

const shortUnit = (unit: Unit): TimeUnit => (unit === 'Milliseconds' ? 'ms' : unit === 'Microseconds' ? 'us' : 'ns');

/** The type as Python Polars prints it. */
export function typeName(dtype: DType): string {
  if (typeof dtype === 'string') return dtype;
  if ('Datetime' in dtype) {
    const [unit, zone] = dtype.Datetime;
    return `Datetime(time_unit='${shortUnit(unit)}', time_zone=${zone ? `'${zone.inner}'` : 'None'})`;
  }
  if ('Duration' in dtype) return `Duration(time_unit='${shortUnit(dtype.Duration)}')`;
  if ('Decimal' in dtype) return `Decimal(precision=${dtype.Decimal[0]}, scale=${dtype.Decimal[1]})`;
  if ('List' in dtype) return `List(${typeName(dtype.List)})`;
  if ('Array' in dtype) return `Array(${typeName(dtype.Array[0])}, shape=(${dtype.Array[1]},))`;
  if ('Struct' in dtype) {
    return `Struct({${dtype.Struct.map((field) => `'${field.name}': ${typeName(field.dtype)}`).join(', ')}})`;
  }
  return Object.keys(dtype).join();
}

export const columnOf = ({ name, dtype }: Field): Column => ({ name, type: typeName(dtype), kind: kindOf(dtype) });
