import { datetime, decimal, type DType } from '../model/dtype.ts';
import { CATEGORICAL } from '../polars/parse-text.ts';
import type { ValueType } from './types/reading.ts';

export function dtypeOf(type: ValueType): DType {
  if ('name' in type) return type.name === 'Categorical' ? CATEGORICAL : type.name;
  if (type.kind === 'decimal') return decimal(type.precision, type.scale);
  if (type.kind === 'datetime') return datetime(type.unit, type.utc ? 'UTC' : undefined);
  return ({ boolean: 'Boolean', date: 'Date', time: 'Time' } as const)[type.kind];
}
