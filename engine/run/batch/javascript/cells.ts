// Cells to the values that a JavaScript function is given, and its results back to cells.
import { nanosPerUnit } from '../../../language/columns.ts';
import { floorDivide } from '../../../language/numbers.ts';
import { kindOf, type DType } from '../../../model/dtype.ts';
import { parseExact, rounded, spellExact } from '../../../model/exact.ts';
import { DAY } from '../../../model/round-steps.ts';
import type { Physical } from '../../../polars/inline.ts';
import { fitsDecimal, floatCell, floatIn, integerTest, isWellFormed, itemsType, misfit } from '../fits.ts';
import type { Wire } from './guest.ts';

type Read = (cell: Physical) => Wire;
type Write = (value: Wire) => Physical;

export const NANOS_PER_MS = 1_000_000n;

const wireOf = (value: number): Wire =>
  Number.isFinite(value) && !Object.is(value, -0) ? value : { number: floatCell(value) };

const isTagged = <Tag extends string>(value: Wire, tag: Tag): value is Extract<Wire, Record<Tag, unknown>> =>
  typeof value === 'object' && value !== null && tag in value;

function numberIn(value: Wire): number | undefined {
  if (isTagged(value, 'number')) return Number(value.number);
  return typeof value === 'number' ? value : isTagged(value, 'bigint') ? Number(value.bigint) : undefined;
}

function filledReader(dtype: DType): Read {
  const [kind, list, unit] = [kindOf(dtype), itemsType(dtype), nanosPerUnit(dtype)];
  if (kind === 'boolean') return (cell) => cell === '1';
  if (kind === 'binary') return (cell) => (cell as string[]).map(Number);
  if (kind === 'integer') return (cell) => (Number.isSafeInteger(Number(cell)) ? Number(cell) : { bigint: `${cell}` });
  if (kind === 'float' || kind === 'decimal') return (cell) => wireOf(floatIn(cell as string, dtype));
  if (unit && (kind === 'date' || kind === 'datetime'))
    return (cell) => ({ date: Number(floorDivide(BigInt(cell as string) * unit, NANOS_PER_MS)) });
  if (unit) return (cell) => Number(BigInt(cell as string) * unit) / Number(NANOS_PER_MS);
  if (list) {
    const item = readerOf(list.inner);
    return (cell) => (cell as Physical[]).map(item);
  }
  if (typeof dtype === 'string' || !('Struct' in dtype)) return (cell) => cell as string;
  const fields = dtype.Struct.map((field) => [field.name, readerOf(field.dtype)] as const);
  return (cell) => ({
    fields: fields.map(([name, read]) => [name, read((cell as Record<string, Physical>)[name] ?? null)]),
  });
}

export function readerOf(dtype: DType): Read {
  const read = filledReader(dtype);
  return (cell) => (cell === null ? null : read(cell));
}

function timeWriter(dtype: DType, unit: bigint): (value: Wire) => string | undefined {
  const [kind, fits] = [kindOf(dtype), integerTest(dtype)];
  return (value) => {
    const isMoment = kind === 'date' || kind === 'datetime';
    const ms = isMoment ? isTagged(value, 'date') && value.date : value;
    if (typeof ms !== 'number' || (kind === 'time' && !(ms >= 0 && ms < DAY))) return undefined;
    const nanos = BigInt(Math.floor(ms)) * NANOS_PER_MS + BigInt(Math.round((ms - Math.floor(ms)) * 1e6));
    // A long duration's milliseconds may fall just short of its last microsecond.
    const units = floorDivide(nanos + (unit < NANOS_PER_MS ? unit / 2n : 0n), unit);
    return fits(units) ? String(units) : undefined;
  };
}

/** Gives `undefined` for a value that does not fit. */
function filledWriter(dtype: DType): (value: Wire) => Physical | undefined {
  const [kind, unit] = [kindOf(dtype), nanosPerUnit(dtype)];
  const list = kind === 'binary' ? ({ inner: 'UInt8', size: undefined } as const) : itemsType(dtype);
  if (kind === 'text') return (value) => (typeof value === 'string' && isWellFormed(value) ? value : undefined);
  if (kind === 'boolean') return (value) => (typeof value === 'boolean' ? String(Number(value)) : undefined);
  if (unit) return timeWriter(dtype, unit);
  if (kind === 'integer') {
    const fits = integerTest(dtype);
    return (value) => {
      // A number past 2^53 has lost digits.
      const number = isTagged(value, 'bigint') ? value.bigint : numberIn(value);
      const whole = typeof number === 'string' || Number.isSafeInteger(number) ? BigInt(number ?? 0) : undefined;
      return whole !== undefined && fits(whole) ? String(whole) : undefined;
    };
  }
  if (kind === 'float') {
    return (value) => {
      const number = numberIn(value);
      return number === undefined ? undefined : floatCell(number);
    };
  }
  if (list) {
    const item = writerOf(list.inner);
    return (value) =>
      Array.isArray(value) && value.length === (list.size ?? value.length) ? value.map(item) : undefined;
  }
  if (typeof dtype === 'object' && 'Decimal' in dtype) {
    return (value) => {
      const exact = isTagged(value, 'bigint') ? value.bigint : value;
      // A number's shortest digits, since 0.1 has others from its 18th place on.
      const digits = parseExact(String(numberIn(value)));
      const text = typeof exact === 'string' ? exact : digits && spellExact(rounded(digits, dtype.Decimal[1]));
      return text !== undefined && fitsDecimal(text, dtype.Decimal) ? text : undefined;
    };
  }
  if (typeof dtype === 'string' || !('Struct' in dtype)) return () => undefined;
  const fields = new Map(dtype.Struct.map((field) => [field.name, writerOf(field.dtype)]));
  return (value) => {
    if (!isTagged(value, 'fields') || !value.fields.every(([name]) => fields.has(name))) return undefined;
    const given = new Map(value.fields);
    return Object.fromEntries([...fields].map(([name, write]) => [name, write(given.get(name) ?? null)]));
  };
}

function spelt(value: Wire): string {
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(spelt).join(', ')}]`;
  if ('fields' in value) return `{${value.fields.map(([name, item]) => `${name}: ${spelt(item)}`).join(', ')}}`;
  if ('date' in value) return new Date(value.date ?? NaN).toJSON() ?? 'an invalid Date';
  return 'number' in value ? value.number : 'bigint' in value ? `${value.bigint}n` : `a ${value.other}`;
}

/** Values as a message shows them. */
export function glimpse(...values: Wire[]): string {
  const text = values.map(spelt).join(', ');
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

export function writerOf(dtype: DType): Write {
  const write = filledWriter(dtype);
  return (value) => {
    const cell = value === null ? null : write(value);
    if (cell === undefined) throw misfit(glimpse(value), dtype);
    return cell;
  };
}
