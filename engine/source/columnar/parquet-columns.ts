// Columns that Polars gives as they are stored, turned into what their annotations say.
import type { FileMetaData, SchemaElement } from 'hyparquet';
import type { DType, Field } from '../../polars/dtype.ts';
import { alias, cast, col, type Expr } from '../../polars/expr.ts';
import { withColumns, type Frame } from '../../polars/frame.ts';
import * as types from '../../polars/parquet-types.ts';
import type { Opened } from './columnar.ts';
import { annotationOf } from './parquet-schema.ts';

const NANOSECONDS: Record<string, bigint> = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n };
const DAY_NANOSECONDS = 86_400_000_000_000n;

/** The nanoseconds in a time column's unit, and nothing for any other column. */
function timeUnit({ logical_type, converted_type }: SchemaElement): bigint | undefined {
  const unit = logical_type?.type === 'TIME' ? logical_type.unit : /^TIME_(\w+)/.exec(converted_type ?? '')?.[1];
  return NANOSECONDS[unit ?? ''];
}

/** Time columns whose statistics reach 24:00:00, which databases allow and Polars reads as null. */
export function lateTimes({ row_groups }: FileMetaData, columns: SchemaElement[]): SchemaElement[] {
  return columns.filter((column) => {
    const unit = column.repetition_type === 'REPEATED' ? undefined : timeUnit(column);
    if (unit === undefined) return false;
    return row_groups.some((group) => {
      const chunk = group.columns.find(({ meta_data }) => meta_data?.path_in_schema[0] === column.name);
      const { max, max_value: most = max } = chunk?.meta_data?.statistics ?? {};
      return (typeof most === 'bigint' || typeof most === 'number') && most >= DAY_NANOSECONDS / unit;
    });
  });
}

function decoderOf(element: SchemaElement, stored: DType): [(value: Expr) => Expr, DType] | undefined {
  const unit = stored === 'Int32' || stored === 'Int64' ? timeUnit(element) : undefined;
  if (unit) return [(count) => types.sinceMidnight(count, unit), types.SINCE_MIDNIGHT];
  if (stored !== 'Binary') return undefined;
  if (element.type === 'INT96') return [types.farTimestamp, types.FAR_TIMESTAMP];
  const type = annotationOf(element);
  if (type === 'JSON' || type === 'ENUM') return [(bytes) => cast(bytes, 'String'), 'String'];
  if (type === 'FLOAT16') return [types.halfFloat, 'Float16'];
  if (type === 'UUID') return [types.uuidText, 'String'];
  return type === 'INTERVAL' ? [types.intervalText, 'String'] : undefined;
}

export function decoded(frame: Frame, stored: Field[], columns: SchemaElement[]): Pick<Opened, 'frame' | 'fields'> {
  const exprs: Expr[] = [];
  const fields = stored.map(({ name, dtype }, at): Field => {
    const [decode, type = dtype] = (columns[at] && decoderOf(columns[at], dtype)) ?? [];
    if (decode) exprs.push(alias(decode(col(name)), name));
    return { name, dtype: type };
  });
  return { frame: exprs.length > 0 ? withColumns(frame, exprs) : frame, fields };
}
