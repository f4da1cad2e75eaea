// The one description of a column's type. It has the shape that Polars gives types in its plans.

/** What a type means to a user: it picks the header's mark, the alignment and the JSON spelling. */
export type Kind =
  | 'text'
  | 'integer'
  | 'float'
  | 'decimal'
  | 'boolean'
  | 'date'
  | 'time'
  | 'datetime'
  | 'duration'
  | 'nested'
  | 'binary'
  | 'null';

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
  | { Categorical: { name: string; namespace: string; physical: string } }
  // An enum's categories are a series serialised as Arrow, which only Polars reads.
  | { Enum: { strings: readonly number[] } };

export const datetime = (unit: TimeUnit = 'us', zone?: string): DType => ({
  Datetime: [UNITS[unit], zone === undefined ? null : { inner: zone }],
});
export const duration = (unit: TimeUnit = 'us'): DType => ({ Duration: UNITS[unit] });
export const decimal = (precision: number, scale: number): DType => ({ Decimal: [precision, scale] });

export const categorical = (name = ''): DType => ({ Categorical: { name, namespace: '', physical: 'U32' } });

export function kindOf(dtype: DType): Kind {
  if (typeof dtype === 'string') return PLAIN[dtype];
  if ('Datetime' in dtype) return 'datetime';
  if ('Duration' in dtype) return 'duration';
  if ('Decimal' in dtype) return 'decimal';
  return 'Categorical' in dtype || 'Enum' in dtype ? 'text' : 'nested';
}

const shortUnit = (unit: Unit): TimeUnit => (unit === 'Milliseconds' ? 'ms' : unit === 'Microseconds' ? 'us' : 'ns');

/** The type's name without its settings, such as `Datetime`. */
export const familyOf = (dtype: DType): string => (typeof dtype === 'string' ? dtype : Object.keys(dtype).join());

export const sameType = (a: DType, b: DType): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** Of a datetime or a duration. */
export function unitOf(dtype: DType): TimeUnit | undefined {
  if (typeof dtype === 'string') return undefined;
  return 'Datetime' in dtype
    ? shortUnit(dtype.Datetime[0])
    : 'Duration' in dtype
      ? shortUnit(dtype.Duration)
      : undefined;
}

/** The decimal places of a second that a datetime or a duration holds. A time of day holds nine. */
export const secondDigitsOf = (dtype: DType): number => ({ ms: 3, us: 6, ns: 9 })[unitOf(dtype) ?? 'ns'];

export const timeZoneOf = (dtype: DType): string | undefined =>
  typeof dtype !== 'string' && 'Datetime' in dtype ? dtype.Datetime[1]?.inner : undefined;

/** Of a decimal. */
export const digitsOf = (dtype: DType): { precision: number; scale: number } | undefined =>
  typeof dtype !== 'string' && 'Decimal' in dtype
    ? { precision: dtype.Decimal[0], scale: dtype.Decimal[1] }
    : undefined;

/** Of an integer or a float. */
export const bitsOf = (dtype: DType): number => Number(/\d+/.exec(familyOf(dtype))?.[0]);
export const isUnsigned = (dtype: DType): boolean => familyOf(dtype).startsWith('UInt');

export const itemOf = (dtype: DType): DType | undefined =>
  typeof dtype === 'string' ? undefined : 'List' in dtype ? dtype.List : 'Array' in dtype ? dtype.Array[0] : undefined;

/** The number of items in each value of an array type. */
export const arrayWidthOf = (dtype: DType | undefined): number | undefined =>
  typeof dtype === 'object' && 'Array' in dtype ? dtype.Array[1] : undefined;

export const fieldsOf = (dtype: DType): Field[] | undefined =>
  typeof dtype !== 'string' && 'Struct' in dtype ? dtype.Struct : undefined;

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
  return familyOf(dtype);
}
