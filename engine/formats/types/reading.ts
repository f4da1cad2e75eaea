import { columnOf, type Column, type DayOrder, type DecimalMark, type Notation } from '../../model/column.ts';
import { categorical, datetime, decimal, type TimeUnit, type DType } from '../../model/dtype.ts';
import { isOffsetZone } from '../../model/zones.ts';

/**
 * How a column's text becomes values. It records the spellings that were met, so that a conversion does only the work
 * that its column needs. `converter` and Polars both follow it, and only on cells that have been shown to fit.
 */
export interface Reading {
  type: DType;
  /** The cells that mean null, exactly as they stand. */
  nulls: string[];
  /** A missing cell is empty text. */
  neverMissing?: boolean;
  /** Some values are written as `="00123"`. */
  guarded?: boolean;
  /** Some values have `PADDING` around them. */
  padded?: boolean;
  /** The replacements, in order, that turn a number into its plain spelling. */
  swaps?: [from: string, to: string][];
  /** The numbers are money or percentages with this decimal mark. */
  amounts?: DecimalMark;
  /** The `strptime` formats of dates and times. The first that fits a cell applies. */
  formats?: string[];
  order?: DayOrder;
  /** The names of months that must become English before a format applies. */
  months?: string[];
  /** Becomes the column's `notation`. It does not affect the conversion. */
  notation?: Notation;
  /** Becomes the column's `decimals`. It does not affect the conversion. */
  decimals?: number;
}

export const PADDING = ' \t\u00a0';

const isPadding = (code: number): boolean => code === 0x20 || code === 0x09 || code === 0xa0;

export function unpadded(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isPadding(text.charCodeAt(start))) start++;
  while (end > start && isPadding(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

export const columnFor = (name: string, { type, notation, decimals }: Reading): Column => ({
  ...columnOf({ name, dtype: type }),
  ...(notation && { notation }),
  ...(decimals !== undefined && { decimals }),
});

const DECIMAL = /^Decimal(?:\((?:(?:precision=)?(\d+|None))?,?(?:(?:scale=)?(\d+))?\))?$/;
const DATETIME = /^Datetime(?:\((?:(?:time_unit=)?(ms|us|ns))?,?(?:(?:time_zone=)?([\w/+-]+))?\))?$/;

/** Reads a type as Python Polars spells it. Gives nothing for one that text cannot be read as. */
export function typeOfName(spelt: string): DType | undefined {
  const name = spelt.replace(/^pl\.|[\s'"]/g, '');
  if (name === 'String' || name === 'Utf8') return 'String';
  if (name === 'Categorical') return categorical();
  if (/^(U?Int(8|16|32|64)|Int128|Float(32|64)|Boolean|Date|Time)$/.test(name)) return name as DType;
  const stamp = DATETIME.exec(name);
  const zone = stamp?.[2] === 'None' ? undefined : stamp?.[2];
  if (stamp) return zone && !isOffsetZone(zone) ? undefined : datetime(stamp[1] as TimeUnit | undefined, zone);
  const digits = DECIMAL.exec(name);
  const [precision, scale] = [Number(digits?.[1]) || 38, Number(digits?.[2] ?? 0)];
  return digits && precision <= 38 && scale <= precision ? decimal(precision, scale) : undefined;
}

/** A key that is equal for files that are converted alike, whatever decimals they show. */
export const readingsKey = (readings: Reading[]): string =>
  JSON.stringify(readings.map((reading) => ({ ...reading, decimals: undefined })));
