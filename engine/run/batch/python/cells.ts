// Cells to the values that Python Polars would hand a function, and its results back to cells.
import { decode, encode } from '../../../language/columns.ts';
import { DecimalValue } from '../../../language/decimal.ts';
import { isTemporal } from '../../../language/value-types.ts';
import { unsupported } from '../../../language/faults.ts';
import { glimpse, repr } from '../../../language/repr.ts';
import { Dict, isExpr, itemsOf, type Value } from '../../../language/values.ts';
import { kindOf, type DType } from '../../../model/dtype.ts';
import type { Physical } from '../../../polars/inline.ts';
import { fitsDecimal, floatCell, floatIn, integerTest, isWellFormed, itemsType, misfit } from '../fits.ts';

type Read = (cell: Physical) => Value;
type Write = (value: Value) => Physical;

function filledReader(dtype: DType): Read {
  const [kind, list] = [kindOf(dtype), itemsType(dtype)];
  if (kind === 'text') return (cell) => cell as string;
  if (kind === 'integer') return (cell) => BigInt(cell as string);
  if (kind === 'float') return (cell) => floatIn(cell as string, dtype);
  if (list) {
    const item = readerOf(list.inner);
    return (cell) => (cell as Physical[]).map(item);
  }
  if (typeof dtype === 'string' || !('Struct' in dtype)) return (cell) => decode(cell, dtype);
  const fields = dtype.Struct.map((field) => [field.name, readerOf(field.dtype)] as const);
  return (cell) =>
    new Dict(fields.map(([name, read]) => [name, read((cell as Record<string, Physical>)[name] ?? null)]));
}

export function readerOf(dtype: DType): Read {
  const read = filledReader(dtype);
  return (cell) => (cell === null ? null : read(cell));
}

/** Gives `undefined` for a value that does not fit. */
function filledWriter(dtype: DType): (value: Value) => Physical | undefined {
  const [kind, list] = [kindOf(dtype), itemsType(dtype)];
  if (kind === 'text') return (value) => (typeof value === 'string' && isWellFormed(value) ? value : undefined);
  if (kind === 'boolean') return (value) => (typeof value === 'boolean' ? String(Number(value)) : undefined);
  if (kind === 'binary') return (value) => (value instanceof Uint8Array ? [...value].map(String) : undefined);
  if (kind === 'integer') {
    const fits = integerTest(dtype);
    return (value) => (typeof value === 'bigint' && fits(value) ? String(value) : undefined);
  }
  if (kind === 'float') {
    return (value) => {
      const number = value instanceof DecimalValue ? value.float : value;
      return typeof number === 'number' || typeof number === 'bigint' ? floatCell(Number(number)) : undefined;
    };
  }
  if (list) {
    const item = writerOf(list.inner);
    return (value) => {
      const items = itemsOf(value);
      return items && items.length === (list.size ?? items.length) ? items.map(item) : undefined;
    };
  }
  if (typeof dtype === 'object' && 'Decimal' in dtype) {
    return (value) => {
      const text = typeof value === 'string' ? value : value instanceof DecimalValue ? value.plain : repr(value);
      return fitsDecimal(text, dtype.Decimal) ? text : undefined;
    };
  }
  if (typeof dtype === 'object' && 'Struct' in dtype) {
    const fields = new Map(dtype.Struct.map((field) => [field.name, writerOf(field.dtype)]));
    return (value) =>
      value instanceof Dict && value.entries().every(([name]) => typeof name === 'string' && fields.has(name))
        ? Object.fromEntries([...fields].map(([name, write]) => [name, write(value.get(name) ?? null)]))
        : undefined;
  }
  const type = `datetime.${kind === 'duration' ? 'timedelta' : kind}`;
  return (value) => (isTemporal(value) && value.type === type ? encode(value, dtype, '') : undefined);
}

export const otherColumn = () =>
  unsupported(
    'Using a column inside the function',
    'Hand it several as a struct: pl.struct("a", "b").map_elements(lambda row: row["a"] + row["b"]).',
  );

export function writerOf(dtype: DType): Write {
  const write = filledWriter(dtype);
  return (value) => {
    const cell = value === null ? null : write(value);
    if (cell === undefined) throw isExpr(value) ? otherColumn() : misfit(glimpse(value), dtype);
    return cell;
  };
}
