// Data inside a plan. It goes in and out as JSON whose every leaf is text, which keeps each type exact.
import type { Json } from './json.ts';
import type { DataFrame } from 'nodejs-polars';
import type { DType, Field } from '../model/dtype.ts';
import { alias, call, cast, col, type Expr } from './expr.ts';
import { select, type Frame } from './frame.ts';
import { collect, polars, serialised } from './run.ts';

/**
 * A cell. A leaf is the text of its physical value (days for a date, units for a time, `1` for true); binary is a list
 * of bytes, and a struct has its fields by name.
 */
export type Physical = null | string | Physical[] | { [field: string]: Physical };

function mapLeaves(dtype: DType, leaf: (dtype: DType) => DType): DType {
  if (typeof dtype === 'string') return leaf(dtype);
  if ('List' in dtype) return { List: mapLeaves(dtype.List, leaf) };
  if ('Array' in dtype) return { List: mapLeaves(dtype.Array[0], leaf) };
  if (!('Struct' in dtype)) return leaf(dtype);
  return { Struct: dtype.Struct.map((field) => ({ name: field.name, dtype: mapLeaves(field.dtype, leaf) })) };
}

/** The type that lies between a type and its text. For this folder only. */
export const physical = (dtype: DType): DType =>
  mapLeaves(dtype, (leaf) => {
    if (leaf === 'Date') return 'Int32';
    if (leaf === 'Boolean') return 'UInt8';
    if (leaf === 'Binary') return { List: 'UInt8' };
    if (leaf === 'Null') return 'String';
    return leaf === 'Time' || (typeof leaf === 'object' && ('Datetime' in leaf || 'Duration' in leaf)) ? 'Int64' : leaf;
  });

/** The type whose every leaf is text. For this folder only. */
export const textual = (dtype: DType): DType => mapLeaves(physical(dtype), () => 'String');

/** A column as the text of its `Physical` cells. For this folder only. */
export const physicalText = ({ name, dtype }: Field): Expr => cast(cast(col(name), physical(dtype)), textual(dtype));

/** For this folder only. */
export function scanOf(table: DataFrame): { df: Uint8Array; schema: Json } {
  const { df, schema } = serialised(table);
  // Parsing puts a name such as `2024` first.
  const fields = new Map(table.columns.map((name) => [name, schema.fields[name] ?? null]));
  return { df: Uint8Array.from(df), schema: { ...schema, fields } };
}

/** A frame of these columns, which must be equally long. */
export function inlineFrame(columns: readonly (Field & { cells: readonly Physical[] })[]): Frame {
  const pl = polars();
  const isFlat = (dtype: DType) => textual(dtype) === 'String';
  const texts = columns.map(({ dtype, cells }, at) => {
    const encoded = isFlat(dtype) ? cells : cells.map((cell) => (cell === null ? null : JSON.stringify(cell)));
    return pl.Series(`c${at}`, [...encoded], pl.String);
  });
  const typed = columns.map(({ name, dtype }, at) => {
    const text = col(`c${at}`);
    const decoded = isFlat(dtype) ? text : call({ StringExpr: { JsonDecode: { Literal: textual(dtype) } } }, text);
    return alias(cast(cast(decoded, physical(dtype)), dtype), name);
  });
  return select({ plan: { DataFrameScan: scanOf(pl.DataFrame(texts)) } }, typed);
}

/** Runs a frame, and gives the cells of each of these columns. */
export async function physicalCells(frame: Frame, fields: readonly Field[]): Promise<Physical[][]> {
  const texts = fields.map((field, at) => alias(physicalText(field), `c${at}`));
  const table = await collect(select(frame, texts));
  const rows = table.height === 0 ? [] : JSON.parse(table.writeJSON({ format: 'json' }).toString());
  return fields.map((_, at) => (rows as Record<string, Physical>[]).map((row) => row[`c${at}`] ?? null));
}

/** Runs a frame, and gives one that holds the result. It is meant for small results. */
export const materialize = async (frame: Frame): Promise<Frame> => ({
  plan: { DataFrameScan: scanOf(await collect(frame)) },
});

/** Runs a frame of one column, and gives that column as a literal. */
export const seriesLit = async (frame: Frame): Promise<Expr> => ({
  expr: { Literal: { Series: scanOf(await collect(frame)).df } },
});

/** Runs a frame of one column, and gives one list of its values as a literal. */
export const listLit = async (frame: Frame): Promise<Expr> => ({
  expr: { Literal: { Scalar: { List: scanOf(await collect(frame)).df } } },
});
