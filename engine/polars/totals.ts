import type { Cell } from '../model/column.ts';
import { spellExact } from '../model/exact.ts';
import { collectCells } from './cells.ts';
import { kindOf, type DType, type Field } from '../model/dtype.ts';
import { alias, call, cast, col, type Expr } from './expr.ts';
import { select, type Frame } from './frame.ts';
import { count, sum } from './functions/aggregates.ts';
import { quotient, remainder } from './functions/algebra.ts';

/** A sum of 128-bit values could overflow, so their upper and lower digits are summed apart. */
const HALF = 10n ** 18n;
/** The last digits of a long sum of floats are rounding noise. */
const FLOAT_DIGITS = 14;

function summands({ name, dtype }: Field): Expr[] {
  const kind = kindOf(dtype);
  if (kind === 'float') return [cast(col(name), 'Float64')];
  if (kind !== 'integer' && kind !== 'decimal') return [];
  if (typeof dtype === 'string' && !dtype.endsWith('128')) return [cast(col(name), 'Int128')];
  const units = call('ToPhysical', col(name));
  return [remainder(units, HALF), quotient(units, HALF)];
}

function sumOf(dtype: DType, [lower, upper]: Cell[]): string {
  if (kindOf(dtype) === 'float') {
    const value = Number(lower);
    if (!Number.isFinite(value) || Number.isInteger(value)) return lower ?? '0';
    return String(Number(value.toPrecision(FLOAT_DIGITS)));
  }
  const scale = typeof dtype === 'object' && 'Decimal' in dtype ? dtype.Decimal[1] : 0;
  return spellExact({ units: BigInt(upper ?? 0) * HALF + BigInt(lower ?? 0), scale });
}

/** Each column's count of values and, if they are numbers, their sum: exact for integers and decimals. */
export async function totalsOf(frame: Frame, fields: Field[]): Promise<{ count: number; sum: string }[]> {
  const wanted = fields.map((field) => [count(col(field.name)), ...summands(field).map(sum)]);
  const named = wanted.flat().map((total, at) => alias(total, String(at)));
  const [cells = []] = await collectCells(select(frame, named));
  return fields.map(({ dtype }, at) => {
    const [values, ...sums] = cells.splice(0, wanted[at]?.length);
    return { count: Number(values), sum: sumOf(dtype, sums) };
  });
}
