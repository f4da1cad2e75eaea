// How many decimals a file gives a column, which the grid then shows.
import type { Cell, DecimalMark } from '../../model/column.ts';
import { kindOf } from '../../model/dtype.ts';
import { parseAmount } from '../../model/notation/numbers.ts';
import { unpadded, type Reading } from './reading.ts';

/** The number of a column's first values that decide its decimals. */
export const DECIDING_VALUES = 100;

export function firstValues(rows: readonly { cells: readonly Cell[] }[], at: number): string[] {
  const values: string[] = [];
  for (const { cells } of rows) if (typeof cells[at] === 'string' && values.push(cells[at]) === DECIDING_VALUES) break;
  return values;
}

const MOST_DECIMALS = 12;
const FRACTIONS = { '.': /\.(\d+)\D*$/, ',': /,(\d+)\D*$/ };

/** The decimals that every value has, or that one fills with zeros: 2 for `5` and `1.50`, but 0 for `5` and `1.25`. */
export function decimalsIn(cells: readonly string[], mark: DecimalMark): number | undefined {
  const numbers = cells.filter((cell) => /\d/.test(cell) && !/\de[-+]?\d/i.test(cell));
  if (numbers.length === 0) return undefined;
  const fractions = numbers.map((number) => FRACTIONS[mark].exec(number)?.[1] ?? '');
  const filled = fractions.filter((fraction) => fraction.endsWith('0')).map(({ length }) => length);
  const decimals = Math.max(Math.min(...fractions.map(({ length }) => length)), ...filled);
  // More are a float's own noise, which the grid does not show.
  return decimals <= MOST_DECIMALS ? decimals : undefined;
}

/** `first` are the column's first values. */
export function withDecimals(reading: Reading, first: readonly string[] = []): Reading {
  const { type, amounts, swaps, notation, nulls } = reading;
  if (kindOf(type) !== 'float' && type !== 'String') return reading;
  const hasComma = type === 'String' ? notation?.mark === ',' : swaps?.some((swap) => swap.includes('.'));
  const mark = amounts ?? (hasComma ? ',' : '.');
  const values = first.filter(
    (cell) => !nulls.includes(cell) && (type !== 'String' || parseAmount(unpadded(cell), mark)),
  );
  const decimals = decimalsIn(values, mark);
  return decimals === undefined ? reading : { ...reading, decimals };
}

/**
 * The decimals of an Excel number format, for results that do not keep that format. Without a format, Excel shows no
 * more than it needs.
 */
export const decimalsOfFormat = (format = ''): number =>
  format.includes('%') ? 0 : (/\.(0+)/.exec(format)?.[1]?.length ?? 0);
