// Whether a function's result fits its column. Polars would round, cut or refuse it, without naming the row.
import { typeName, type DType } from '../../model/dtype.ts';
import { ProblemError } from '../../model/problem.ts';

export const misfit = (value: string, dtype: DType): ProblemError =>
  new ProblemError({ kind: 'misfit-result', value, type: typeName(dtype) });

/** Tests whether a value fits an integer type. Temporal types count as 64-bit integers. */
export function integerTest(dtype: DType): (value: bigint) => boolean {
  const [, unsigned, bits = '64'] = (typeof dtype === 'string' && /^(U)?Int(\d+)$/.exec(dtype)) || [];
  const end = 1n << BigInt(Number(bits) - (unsigned ? 0 : 1));
  const start = unsigned ? 0n : -end;
  return (value) => value >= start && value < end;
}

export function fitsDecimal(text: string, [precision, scale]: [number, number]): boolean {
  const [, whole, fraction = ''] = /^-?(?=\d)0*(\d*)(?:\.(\d*))?$/.exec(text) ?? [];
  return whole !== undefined && whole.length <= precision - scale && /^0*$/.test(fraction.slice(scale));
}

/** Half of a surrogate pair is no text that a column can hold. */
export const isWellFormed = (text: string): boolean => !/\p{Surrogate}/u.test(text);

/** The items of a list or an array, and how many there must be. */
export function itemsType(dtype: DType): { inner: DType; size?: number } | undefined {
  if (typeof dtype === 'string') return undefined;
  if ('Array' in dtype) return { inner: dtype.Array[0], size: dtype.Array[1] };
  return 'List' in dtype ? { inner: dtype.List } : undefined;
}

export const floatIn = (cell: string, dtype: DType): number => {
  const value = cell.endsWith('inf') ? (cell.startsWith('-') ? -Infinity : Infinity) : Number(cell);
  return dtype === 'Float32' ? Math.fround(value) : value;
};

export const floatCell = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));
