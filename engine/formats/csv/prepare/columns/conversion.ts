// Which readings values.as can follow, and what becomes of the cells that it leaves.
import { isMarker } from '../../../types/guess.ts';
import { unpadded, type Reading } from '../../../types/reading.ts';
import { unitOf, kindOf, timeZoneOf } from '../../../../model/dtype.ts';
import type { DecimalMark } from '../../../../model/column.ts';

/** In the order of the constants in values.as. */
export const KINDS = ['integer', 'float', 'date', 'datetime', 'boolean', 'text'] as const;

export interface Conversion {
  kind: (typeof KINDS)[number];
  mark?: DecimalMark;
  /** As in `strptime`, but `%f` is the digits of a fraction, and `%z` is an offset. */
  format?: string;
  unit?: 'ms' | 'us' | 'ns';
  zone?: string;
}

export const LONGEST_FORMAT = 63;
const FORMAT = /^(?:%[YmdHMSf]|[ -$&-~])+(?:%z)?$/;
const PLAIN_INTEGER = /^-?\d{1,19}$/;
const PLAIN_FLOAT = /^-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?$/;

/** Two readings with equal conversions give equal values for every cell that values.as reads. */
export function conversionFor(reading: Reading): Conversion | undefined {
  const { type, nulls, neverMissing, swaps = [], amounts, formats = [] } = reading;
  if (reading.guarded) return undefined;
  if (kindOf(type) === 'text') {
    return type === 'String' && nulls.length === 0 && !neverMissing ? { kind: 'text' } : undefined;
  }
  // A null such as -999 would be read as a value.
  if (amounts || nulls.some((cell) => /\d|^(true|false)$/i.test(cell) && !isMarker(unpadded(cell)))) return undefined;
  if (type === 'Boolean') return { kind: 'boolean' };
  if (kindOf(type) === 'integer') return type === 'Int64' && swaps.length === 0 ? { kind: 'integer' } : undefined;
  if (kindOf(type) === 'float') {
    const plain = type === 'Float64' && swaps.every(([from, to]) => from === ',' && to === '.');
    return plain ? { kind: 'float', mark: swaps.length > 0 ? ',' : '.' } : undefined;
  }
  const format = formats[0]?.replace('%.f', '.%f').replace('%#z', '%z') ?? '';
  if (formats.length > 1 || format.length > LONGEST_FORMAT || !FORMAT.test(format)) return undefined;
  if (kindOf(type) === 'datetime') return { kind: 'datetime', format, unit: unitOf(type), zone: timeZoneOf(type) };
  return type === 'Date' ? { kind: 'date', format } : undefined;
}

/** The value of a number that has too many digits for values.as, or an exponent. */
export function longNumber(cell: string, { kind, mark }: Conversion): bigint | number | undefined {
  if (kind === 'integer') return PLAIN_INTEGER.test(cell) ? BigInt(cell) : undefined;
  if (kind !== 'float' || (mark === ',' && cell.includes('.'))) return undefined;
  const plain = mark === ',' ? cell.replace(',', '.') : cell;
  return PLAIN_FLOAT.test(plain) ? Number(plain) : undefined;
}
