// The counts and sums that the status bar shows. Sums are given as text, so they cannot overflow a type.
import type { Cell } from '../model/column.ts';
import { spellExact } from '../model/exact.ts';
import { collectCells } from '../polars/cells.ts';
import { kindOf, type DType, type Field } from '../model/dtype.ts';
import { alias, cast, col, type Expr } from '../polars/expr.ts';
import { select, type Frame } from '../polars/frame.ts';
import { count, sum } from '../polars/functions/aggregates.ts';
import { quotient, remainder } from '../polars/functions/algebra.ts';
import { physical } from '../polars/functions/numbers.ts';
import { totalOf } from './total.ts';

/** A sum of 128-bit values could overflow, so their upper and lower digits are summed apart. */
const HALF = 10n ** 18n;

async function sumsOf({ name, dtype }: Field): Promise<Expr[]> {
  const kind = kindOf(dtype);
  if (kind === 'float') return [await totalOf('sum', col(name), dtype)];
  if (kind !== 'integer' && kind !== 'decimal') return [];
  if (typeof dtype === 'string' && !dtype.endsWith('128')) return [sum(cast(col(name), 'Int128'))];
  const units = physical(col(name));
  return [remainder(units, HALF), quotient(units, HALF)].map(sum);
}

function sumOf(dtype: DType, [lower, upper]: Cell[]): string {
  if (kindOf(dtype) === 'float') return lower ?? '0';
  const scale = typeof dtype === 'object' && 'Decimal' in dtype ? dtype.Decimal[1] : 0;
  return spellExact({ units: BigInt(upper ?? 0) * HALF + BigInt(lower ?? 0), scale });
}

/** Each column's count of values and, if they are numbers, their sum. */
export async function totalsOf(frame: Frame, fields: Field[]): Promise<{ count: number; sum: string }[]> {
  const wanted = await Promise.all(fields.map(async (field) => [count(col(field.name)), ...(await sumsOf(field))]));
  const named = wanted.flat().map((total, at) => alias(total, String(at)));
  const [cells = []] = await collectCells(select(frame, named));
  return fields.map(({ dtype }, at) => {
    const [values, ...sums] = cells.splice(0, wanted[at]?.length);
    return { count: Number(values), sum: sumOf(dtype, sums) };
  });
}
