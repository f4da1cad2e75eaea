// Python values to a table's cells, and back.
import { bitsOf, isUnsigned, itemOf, kindOf, typeName, type DType } from '../model/dtype.ts';
import type { Frame } from '../polars/frame.ts';
import { inlineFrame, physicalCells, type Physical } from '../polars/inline.ts';
import { schemaOf } from '../polars/run.ts';
import { ProblemError } from '../model/problem.ts';
import { inferDType, isTemporal } from './value-types.ts';
import { DecimalValue, parseDecimal } from './decimal.ts';
import { floorDivide } from './numbers.ts';
import { repr } from './repr.ts';
import { DatetimeValue, DateValue, Dict, itemsOf, MICROS_PER_DAY, Timedelta, TimeValue, type Value } from './values.ts';

export interface ColumnOfValues {
  name: string;
  values: readonly Value[];
  /** Left out, it is inferred. */
  dtype?: DType;
}

const NANOS = { Milliseconds: 1_000_000n, Microseconds: 1000n, Nanoseconds: 1n };

/** The nanoseconds in one unit of a temporal type. */
export function nanosPerUnit(dtype: DType): bigint | undefined {
  if (typeof dtype === 'string') return dtype === 'Date' ? MICROS_PER_DAY * 1000n : dtype === 'Time' ? 1n : undefined;
  return 'Datetime' in dtype ? NANOS[dtype.Datetime[0]] : 'Duration' in dtype ? NANOS[dtype.Duration] : undefined;
}

const fits = (value: bigint, integer: DType): boolean =>
  (isUnsigned(integer) ? BigInt.asUintN : BigInt.asIntN)(bitsOf(integer), value) === value;

export function encode(value: Value, dtype: DType, column: string): Physical {
  if (value === null) return null;
  const [kind, unit, inner, items] = [kindOf(dtype), nanosPerUnit(dtype), itemOf(dtype), itemsOf(value)];
  if (inner && items) return items.map((item) => encode(item, inner, column));
  if (typeof dtype === 'object' && 'Struct' in dtype && (value instanceof Dict || items)) {
    const field = (name: string, at: number) => (value instanceof Dict ? value.get(name) : items?.[at]) ?? null;
    return Object.fromEntries(
      dtype.Struct.map(({ name, dtype }, at) => [name, encode(field(name, at), dtype, column)]),
    );
  }
  if (unit && isTemporal(value)) return String(floorDivide(value.micros * 1000n, unit));
  if (kind === 'binary' && value instanceof Uint8Array) return [...value].map(String);
  const fractional = kind === 'float' || kind === 'decimal';
  if (typeof value === 'string' && (kind === 'text' || kind === 'decimal')) return value;
  if (typeof value === 'boolean' && (fractional || kind === 'boolean' || kind === 'integer')) return value ? '1' : '0';
  if (typeof value === 'bigint' && (fractional || unit || (kind === 'integer' && fits(value, dtype))))
    return String(value);
  if (value instanceof DecimalValue && fractional) return value.plain;
  if (typeof value === 'number' && fractional) return repr(value);
  throw new ProblemError({ kind: 'mixed-column', column, value: repr(value), type: typeName(dtype) });
}

export function decode(cell: Physical, dtype: DType): Value {
  if (cell === null) return null;
  if (Array.isArray(cell)) {
    return dtype === 'Binary'
      ? Uint8Array.from(cell, Number)
      : cell.map((item) => decode(item, itemOf(dtype) ?? 'Null'));
  }
  if (typeof cell === 'object') {
    const fields = typeof dtype === 'object' && 'Struct' in dtype ? dtype.Struct : [];
    return new Dict(fields.map((field) => [field.name, decode(cell[field.name] ?? null, field.dtype)]));
  }
  const kind = kindOf(dtype);
  if (kind === 'text') return cell;
  if (kind === 'boolean') return cell === '1';
  if (kind === 'integer') return BigInt(cell);
  if (kind === 'decimal') return parseDecimal(cell) ?? null;
  if (kind === 'float') return Number(cell.replace('inf', 'Infinity'));
  const micros = floorDivide(BigInt(cell) * (nanosPerUnit(dtype) ?? 1n), 1000n);
  if (typeof dtype === 'object' && 'Datetime' in dtype) return new DatetimeValue(micros, dtype.Datetime[1]?.inner);
  return new (kind === 'date' ? DateValue : kind === 'time' ? TimeValue : Timedelta)(micros);
}

/** A frame of Python values. */
export function frameOf(columns: readonly ColumnOfValues[]): Frame {
  const rows = columns[0]?.values.length ?? 0;
  const uneven = columns.find(({ values }) => values.length !== rows);
  if (uneven)
    throw new ProblemError({ kind: 'uneven-columns', column: uneven.name, rows, found: uneven.values.length });
  return inlineFrame(
    columns.map(({ name, values, dtype = inferDType(values) }) => ({
      name,
      dtype,
      cells: values.map((value) => encode(value, dtype, name)),
    })),
  );
}

/** Runs a frame, and gives its columns as Python values. */
export async function valuesOf(frame: Frame): Promise<Required<ColumnOfValues>[]> {
  const fields = await schemaOf(frame);
  const cells = await physicalCells(frame, fields);
  return fields.map((field, at) => ({ ...field, values: (cells[at] ?? []).map((cell) => decode(cell, field.dtype)) }));
}
