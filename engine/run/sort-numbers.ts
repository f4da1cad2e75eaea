// Sorts by columns of numbers and times. It gives the order that Polars would, and sooner.
import { closeSync, openSync, readSync } from 'node:fs';
import { kindOf, type DType } from '../model/dtype.ts';
import type { ColumnKey } from '../polars/analysis/row-operation.ts';
import { alias, cast, col } from '../polars/expr.ts';
import { select, type Frame } from '../polars/frame.ts';
import { physical } from '../polars/functions/numbers.ts';
import { bytesAt, cutShort, layoutOf } from './arrow/layout.ts';
import { fitsInMemory } from './spill/sort.ts';
import { RadixSorter } from './radix-sort.ts';
import { allIds, idsFrom, idsIn } from './row-ids.ts';
import type { Sequence } from './stage.ts';
import { storeFrame, type Workspace } from './workspace.ts';

const SIGN = 0x8000_0000;
const EXPONENT = 0x7ff0_0000;

const isFloat = (dtype: DType): boolean => kindOf(dtype) === 'float';
const fitsInWords = (dtype: DType): boolean =>
  ['integer', 'float', 'date', 'time', 'datetime', 'duration'].includes(kindOf(dtype)) &&
  !['UInt64', 'Int128', 'UInt128'].some((wide) => wide === dtype);

/** It takes 25 bytes a row, which is less than Polars would for one key. */
export const canSortNumbers = (rows: number, keys: { dtype: DType }[]): boolean =>
  keys.every(({ dtype }) => fitsInWords(dtype)) && fitsInMemory(4 * rows, rows);

/**
 * Reads a column of 64-bit values into `words`. If it has nulls, this gives a flag for each row: 0 for null, and
 * otherwise 1.
 */
function readWords(path: string, field: string, words: Uint32Array): Uint8Array | undefined {
  const file = openSync(path, 'r');
  try {
    let [first, present]: [number, Uint8Array | undefined] = [0, undefined];
    for (const { rows, hasNulls, buffers } of layoutOf(file).get(field) ?? []) {
      const [validity = 0, values = 0] = buffers;
      if (readSync(file, words, 8 * first, 8 * rows, values) < 8 * rows) throw cutShort();
      if (hasNulls) {
        const bits = bytesAt(file, validity, Math.ceil(rows / 8));
        present ??= new Uint8Array(words.length / 2).fill(1);
        for (let row = 0; row < rows; row++) present[first + row] = ((bits[row >> 3] as number) >> (row & 7)) & 1;
      }
      first += rows;
    }
    return present;
  } finally {
    closeSync(file);
  }
}

/** Makes the words compare as unsigned numbers just as the values do in Polars: both zeros are equal, and NaN is the largest. */
function makeComparable(words: Uint32Array, floats: boolean, descending: boolean): void {
  const turn = descending ? -1 : 0;
  for (let at = 0; at < words.length; at += 2) {
    let low = words[at] as number;
    let high = words[at + 1] as number;
    if (floats) {
      const size = high & ~SIGN;
      if (size > EXPONENT || (size === EXPONENT && low !== 0)) {
        high = ~SIGN;
        low = 0;
      } else if (size === 0 && low === 0) high = 0;
      else if (high >= SIGN) {
        high ^= ~SIGN;
        low = ~low;
      }
    }
    words[at] = low ^ turn;
    words[at + 1] = high ^ SIGN ^ turn;
  }
}

/**
 * The rows' positions in sorted order. Ties keep the order that they had. `numbers` has the rows in their own order,
 * with a column for each of the keys.
 */
export async function sortNumbers(
  { rows, order }: Sequence,
  numbers: Frame,
  keys: (ColumnKey & { dtype: DType })[],
  space: Workspace,
): Promise<Uint32Array> {
  const [count, path] = [rows.count ?? 0, await space.job.scratch()];
  const widened = keys.map(({ name, dtype }, at) =>
    alias(cast(physical(col(name)), isFloat(dtype) ? 'Float64' : 'Int64'), String(at)),
  );
  await storeFrame(select(numbers, widened), path, space);

  const ids = allIds(order ? idsIn(order.ids) : idsFrom(0, count), count);
  const [sorter, words] = [new RadixSorter(ids), new Uint32Array(2 * count)];
  for (const [at, { dtype, descending, nullsLast }] of [...keys.entries()].reverse()) {
    const present = readWords(path, String(at), words);
    makeComparable(words, isFloat(dtype), descending);
    const ahead = present && sorter.partition(present, nullsLast ? 1 : 0);
    if (ahead === undefined || nullsLast) sorter.sort(words, 0, ahead ?? count);
    else sorter.sort(words, ahead, count);
  }
  return ids;
}
