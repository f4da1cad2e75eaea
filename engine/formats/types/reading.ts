import type { Column } from '../../model/column.ts';

export type DecimalMark = '.' | ',';
export type DayOrder = 'day_first' | 'month_first';

export type ValueType =
  | { kind: 'text'; name: 'String' | 'Categorical' }
  | { kind: 'boolean' | 'date' | 'time' }
  | { kind: 'integer'; name: `${'' | 'U'}Int${8 | 16 | 32 | 64}` | 'Int128' }
  | { kind: 'float'; name: 'Float32' | 'Float64' }
  | { kind: 'decimal'; precision: number; scale: number }
  | { kind: 'datetime'; unit: 'ms' | 'us' | 'ns'; utc: boolean };

/**
 * How a column's text becomes values. It records the spellings that were met, so that a conversion does only the work
 * that its column needs. `converter` and Polars both follow it, and only on cells that have been shown to fit.
 */
export interface Reading {
  type: ValueType;
  /** The cells that mean null, exactly as they stand. */
  nulls: string[];
  /** A missing cell is empty text. */
  neverMissing?: boolean;
  /** Some values have `PADDING` around them. */
  padded?: boolean;
  /** The replacements, in order, that turn a number into its plain spelling. */
  swaps?: [from: string, to: string][];
  /** The numbers are money or percentages with this decimal mark. */
  amounts?: DecimalMark;
  /** The `strptime` formats of dates and times. The first that fits a cell applies. */
  formats?: string[];
  order?: DayOrder;
}

export const TEXT: ValueType = { kind: 'text', name: 'String' };
export const PADDING = ' \t\u00a0';

const isPadding = (code: number): boolean => code === 0x20 || code === 0x09 || code === 0xa0;

export function unpadded(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isPadding(text.charCodeAt(start))) start++;
  while (end > start && isPadding(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** The type as Python Polars prints it. */
export function nameOfType(type: ValueType): string {
  if ('name' in type) return type.name;
  if (type.kind === 'decimal') return `Decimal(precision=${type.precision}, scale=${type.scale})`;
  if (type.kind === 'datetime') return `Datetime(time_unit='${type.unit}', time_zone=${type.utc ? "'UTC'" : 'None'})`;
  return { boolean: 'Boolean', date: 'Date', time: 'Time' }[type.kind];
}

export const columnFor = (name: string, { type }: Reading): Column => ({
  name,
  type: nameOfType(type),
  kind: type.kind,
});

const DECIMAL = /^Decimal(?:\((?:(?:precision=)?(\d+|None))?,?(?:(?:scale=)?(\d+))?\))?$/;
const DATETIME = /^Datetime(?:\((?:(?:time_unit=)?(ms|us|ns))?,?(?:(?:time_zone=)?(None|UTC))?\))?$/;

/** Reads a type as Python Polars spells it. Gives nothing for one that text cannot be read as. */
export function typeOfName(spelt: string): ValueType | undefined {
  const name = spelt.replace(/^pl\.|[\s'"]/g, '');
  if (name === 'String' || name === 'Utf8') return TEXT;
  if (name === 'Categorical') return { kind: 'text', name };
  if (name === 'Float32' || name === 'Float64') return { kind: 'float', name };
  if (/^(U?Int(8|16|32|64)|Int128)$/.test(name)) return { kind: 'integer', name: name as 'Int64' };
  if (name === 'Boolean') return { kind: 'boolean' };
  if (name === 'Date') return { kind: 'date' };
  if (name === 'Time') return { kind: 'time' };
  const stamp = DATETIME.exec(name);
  if (stamp) return { kind: 'datetime', unit: (stamp[1] ?? 'us') as 'us', utc: stamp[2] === 'UTC' };
  const decimal = DECIMAL.exec(name);
  const [precision, scale] = [Number(decimal?.[1]) || 38, Number(decimal?.[2] ?? 0)];
  return decimal && precision <= 38 && scale <= precision ? { kind: 'decimal', precision, scale } : undefined;
}
