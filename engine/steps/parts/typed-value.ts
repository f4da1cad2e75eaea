// What was typed into a cell, as a value of its column, or the reason why it is none.
import type { Cell, Column } from '../../model/column.ts';
import { bitsOf, isUnsigned, familyOf, secondDigitsOf, digitsOf, type Kind, type DType } from '../../model/dtype.ts';
import { magnitudeOf, parseExact, rounded, spellExact, trimmed } from '../../model/exact.ts';
import { counted } from '../../model/problems/wording.ts';
import { typeInWords } from '../../model/problems/terms.ts';
import { cellOf, eitherWay } from './typed-cell.ts';

export type Typed = { value: Cell } | { misfit: string; isAmbiguous?: true };

const WANTED: Partial<Record<Kind, string>> = {
  integer: 'whole numbers, such as 1200',
  float: 'numbers, such as 1200.5',
  decimal: 'numbers, such as 1200.50',
  boolean: 'true or false',
  date: 'dates, such as 2024-04-25',
  time: 'times, such as 13:05:00',
  datetime: 'dates with times, such as 2024-04-25 13:05:00',
  duration: 'durations, such as 26:30:00',
  binary: 'bytes, typed as base64',
};
const LARGEST_FLOATS: Record<string, number> = { Float16: 65_504, Float32: 3.4028235e38, Float64: Number.MAX_VALUE };

function asInteger(value: string, dtype: DType): Typed {
  const size = 2n ** BigInt(bitsOf(dtype));
  const least = isUnsigned(dtype) ? 0n : -size / 2n;
  const fits = BigInt(value) >= least && BigInt(value) < least + size;
  return fits
    ? { value: String(BigInt(value)) }
    : { misfit: `holds whole numbers from ${least} to ${least + size - 1n}` };
}

function asDecimal(value: string, dtype: DType): Typed {
  const { precision = 38, scale = 0 } = digitsOf(dtype) ?? {};
  const exact = parseExact(value);
  if (!exact || trimmed(exact).scale > scale) return { misfit: `holds ${counted(scale, 'decimal place')}` };
  const fits = exact.units === 0n || magnitudeOf(exact) <= precision - scale;
  return fits
    ? { value: spellExact(rounded(exact, scale)) }
    : { misfit: `holds ${counted(precision - scale, 'digit')} before the point` };
}

function asFloat(value: string, dtype: DType): Typed {
  if (Math.abs(Number(value)) > (LARGEST_FLOATS[familyOf(dtype)] ?? Infinity))
    return { misfit: 'holds numbers, but none so large' };
  const held = /\d/.test(value) ? String(Number(value)).replace('e+', 'e') : value;
  return { value: /^-?\d+$/.test(held) ? `${held}.0` : held };
}

function asMoment(value: string, { kind, dtype }: Column): Typed {
  const digits = secondDigitsOf(dtype);
  const fraction = /\.(\d*[1-9])/.exec(value)?.[1] ?? '';
  if (fraction.length > digits) return { misfit: `holds seconds to ${digits} decimal places` };
  const year = kind === 'datetime' && digits === 9 ? Number(value.slice(0, 4)) : 2000;
  return year > 1677 && year < 2262 ? { value } : { misfit: 'holds nanoseconds, which reach from 1678 to 2261' };
}

/** A `misfit` ends a sentence that starts with the column's name. Outside text, nothing typed means null. */
export function typedValue(typed: string, column: Column): Typed {
  const { kind, dtype } = column;
  if (kind !== 'text' && typed.trim() === '') return { value: null };
  const choices = eitherWay(typed, column);
  if (choices) return { misfit: `has decimal commas, so type ${choices}`, isAmbiguous: true };
  const value = cellOf(typed, column);
  if (value === undefined) return { misfit: `holds ${WANTED[kind] ?? typeInWords(dtype)}` };
  if (kind === 'integer') return asInteger(value, dtype);
  if (kind === 'decimal') return asDecimal(value, dtype);
  if (kind === 'float') return asFloat(value, dtype);
  return kind === 'datetime' || kind === 'duration' ? asMoment(value, column) : { value };
}
