// Columns that Polars gives as they are stored, turned into what their annotations say.
import { parquetSchema, type FileMetaData, type SchemaElement, type SchemaTree } from 'hyparquet';
import type { DType, Field } from '../../model/dtype.ts';
import { alias, cast, col, type Expr } from '../../polars/expr.ts';
import { withColumns, type Frame } from '../../polars/frame.ts';
import * as types from '../../polars/parquet-types.ts';
import type { ColumnarScan } from '../columnar/columnar.ts';
import { annotationOf } from './schema.ts';

const NANOSECONDS: Record<string, bigint> = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n };
const DAY_NANOSECONDS = 86_400_000_000_000n;

/** The nanoseconds in a time column's unit, and nothing for any other column. */
function timeUnit({ logical_type, converted_type }: SchemaElement): bigint | undefined {
  const unit = logical_type?.type === 'TIME' ? logical_type.unit : /^TIME_(\w+)/.exec(converted_type ?? '')?.[1];
  return NANOSECONDS[unit ?? ''];
}

/** The count that stands for 24:00:00 in a time column, which databases allow and Polars reads as null. */
export function endOfDay(element: SchemaElement): bigint | undefined {
  const unit = timeUnit(element);
  return unit && DAY_NANOSECONDS / unit;
}

const leavesOf = (node: SchemaTree): SchemaTree[] =>
  node.children.length > 0 ? node.children.flatMap(leavesOf) : [node];

export const isFlat = (column: SchemaElement): boolean => !column.num_children && column.repetition_type !== 'REPEATED';

/** The columns that hold 24:00:00 at any depth, by their statistics, and the flat ones that lack those. */
export function lateTimes(metadata: FileMetaData): { late: SchemaElement[]; unsure: SchemaElement[] } {
  const [late, unsure] = [new Set<SchemaElement>(), new Set<SchemaElement>()];
  const leaves = parquetSchema(metadata).children.flatMap((top) => leavesOf(top).map((leaf) => ({ top, leaf })));
  for (const [at, { top, leaf }] of leaves.entries()) {
    const end = endOfDay(leaf.element);
    if (end === undefined) continue;
    for (const { columns } of metadata.row_groups) {
      const { statistics = {}, num_values } = columns[at]?.meta_data ?? {};
      const { max, max_value: most = max, null_count } = statistics;
      if (typeof most === 'bigint' || typeof most === 'number') {
        if (most >= end) late.add(top.element);
      } else if (null_count !== num_values && isFlat(top.element)) unsure.add(top.element);
    }
  }
  return { late: [...late], unsure: [...unsure].filter((column) => !late.has(column)) };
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

export function decoded(
  frame: Frame,
  stored: Field[],
  columns: SchemaElement[],
): Pick<ColumnarScan, 'frame' | 'fields'> {
  const exprs: Expr[] = [];
  const fields = stored.map(({ name, dtype }, at): Field => {
    const [decode, type = dtype] = (columns[at] && decoderOf(columns[at], dtype)) ?? [];
    if (decode) exprs.push(alias(decode(col(name)), name));
    return { name, dtype: type };
  });
  return { frame: exprs.length > 0 ? withColumns(frame, exprs) : frame, fields };
}
