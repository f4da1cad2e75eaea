// The columns that `pl.DataFrame` and `pl.Series` make of Python data.
import { DecimalValue } from '../../decimal.ts';
import { decimal, kindOf, type DType } from '../../../model/dtype.ts';
import { alias, cast, col } from '../../../polars/expr.ts';
import { select, type Frame } from '../../../polars/frame.ts';
import { beside } from '../../../polars/frames/verbs.ts';
import { ProblemError } from '../../../model/problem.ts';
import { frameOf } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { dtypeIn, inferDType } from '../../value-types.ts';
import { raised } from '../../faults.ts';
import { glimpse } from '../../repr.ts';
import { Dict, DTypeValue, itemsOf, SeriesValue, type Value } from '../../values.ts';
import { cellsOf, on } from './method.ts';

export interface Given {
  name: string;
  /** A list, a series, or one value to repeat. */
  data: Value;
  /** The type as it was written, or null. */
  type: Value;
}

/** A bare `pl.List` or `pl.Datetime` leaves its details to the values. */
function wantedType(type: Value, values: readonly Value[]): DType | undefined {
  if (type === null) return undefined;
  const dtype = dtypeIn(type);
  if (dtype === undefined) throw raised('TypeError', `${glimpse(type)} is not a type such as pl.Int64.`);
  if (!(type instanceof DTypeValue && type.make) || typeof dtype === 'string') return dtype;
  if ('Decimal' in dtype) {
    const places = values.map((value) =>
      value instanceof DecimalValue ? value.scale : typeof value === 'string' ? (value.split('.')[1]?.length ?? 0) : 0,
    );
    return decimal(
      38,
      places.reduce((most, count) => Math.max(most, count), 0),
    );
  }
  const inferred = inferDType(values);
  return kindOf(inferred) === kindOf(dtype) && kindOf(dtype) !== 'text' ? inferred : dtype;
}

const isMisfit = (error: unknown) => error instanceof ProblemError && error.problem.kind === 'mixed-column';

/** Series inside a list stand for their values. */
async function plain(values: readonly Value[], cx: Context): Promise<readonly Value[]> {
  if (!values.some((value) => value instanceof SeriesValue)) return values;
  const cells = async (value: Value) =>
    value instanceof SeriesValue ? [...((await cellsOf(value.frame, cx))[0]?.values ?? [])] : value;
  return Promise.all(values.map(cells));
}

/** Brings values of mixed types to one type: numbers if all are numbers, else text. */
async function mixed(values: readonly Value[], cx: Context): Promise<readonly Value[]> {
  const isNumber = (value: Value) => value === null || ['bigint', 'number', 'boolean'].includes(typeof value);
  if (values.every(isNumber)) {
    const convert = values.some((value) => typeof value === 'number') ? Number : BigInt;
    return values.map((value) => (value === null ? null : convert(value as bigint)));
  }
  const text = async (value: Value) => (typeof value === 'boolean' ? String(value) : cx.text(value));
  return Promise.all(values.map((value) => (value === null ? null : text(value))));
}

async function columnOf({ name, type }: Given, given: readonly Value[], strict: boolean, cx: Context): Promise<Frame> {
  const values = await plain(given, cx);
  const dtype = wantedType(type, values);
  const kind = dtype && kindOf(dtype);
  const converted = (cells: readonly Value[], to: DType) =>
    select(frameOf([{ name, values: cells }]), [cast(col(name), to, { strict })]);
  const isText = values.every((value) => value === null || typeof value === 'string');
  if (dtype && isText && values.some(Boolean) && (kind === 'date' || kind === 'datetime' || kind === 'time')) {
    const parsed = await on(cx, col(name), 'str.strptime', [new DTypeValue(dtype)], { strict });
    return select(frameOf([{ name, values, dtype: 'String' }]), [parsed]);
  }
  try {
    return dtype && !strict && kind !== 'nested' ? converted(values, dtype) : frameOf([{ name, values, dtype }]);
  } catch (error) {
    if (strict || !isMisfit(error)) throw error;
    return dtype ? converted(await mixed(values, cx), dtype) : frameOf([{ name, values: await mixed(values, cx) }]);
  }
}

function fromSeries({ name, type }: Given, { frame, name: own }: SeriesValue, strict: boolean): Frame {
  const dtype = wantedType(type, []);
  return select(frame, [alias(dtype ? cast(col(own), dtype, { strict }) : col(own), name)]);
}

/** Beside other columns, a dict of lists is a column of structs. */
function listed(data: Value): readonly Value[] | undefined {
  if (!(data instanceof Dict)) return itemsOf(data);
  const fields = data.entries().map(([name, values]) => [name, listed(values), values] as const);
  const longest = fields.find(([, list]) => list)?.[1];
  return longest?.map(
    (_, row) => new Dict(fields.map(([name, list, one]) => [name, list ? (list[row] ?? null) : one])),
  );
}

/** A whole number that is repeated beside other columns takes 32 bits, as a literal does. */
const repeated = (column: Given): Given =>
  column.type === null && typeof column.data === 'bigint' && BigInt.asIntN(32, column.data) === column.data
    ? { ...column, type: new DTypeValue('Int32') }
    : column;

export async function frameFrom(columns: readonly Given[], strict: boolean, cx: Context): Promise<Frame> {
  if (columns.length === 0) return frameOf([]);
  const hasRows = columns.some(({ data }) => data instanceof SeriesValue || itemsOf(data));
  const valuesIn = (data: Value) => (hasRows ? listed(data) : undefined);
  const heights = await Promise.all(
    columns.map(({ data }) => (data instanceof SeriesValue ? cx.countRows(data.frame) : valuesIn(data)?.length)),
  );
  const rows = heights.find((height) => height !== undefined) ?? 1;
  const frames: Frame[] = [];
  for (const [at, column] of columns.entries()) {
    const [{ name, data }, found = rows] = [column, heights[at]];
    if (found !== rows) throw new ProblemError({ kind: 'uneven-columns', column: name, rows, found });
    if (data instanceof SeriesValue) frames.push(fromSeries(column, data, strict));
    else
      frames.push(
        await columnOf(
          hasRows ? repeated(column) : column,
          valuesIn(data) ?? Array<Value>(rows).fill(data),
          strict,
          cx,
        ),
      );
  }
  return beside(frames);
}
