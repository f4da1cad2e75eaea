// The stretches of the source that hold wanted rows. They start and end at marks, so they hold only whole rows.
import type { Marks } from '../../formats/row-index.ts';
import type { IdBatch } from './row-ids.ts';

export interface CopyRange {
  position: number;
  bytes: number;
  firstRow: number;
  rows: number;
  /** Its wanted rows are the ids from `from` up to `to`. */
  from: number;
  to: number;
}

/** What is read at once. Its `parts` are worked on one by one, since each fits in the processor's own cache. */
export interface CopyWindow extends IdBatch, Pick<CopyRange, 'position' | 'bytes'> {
  parts: CopyRange[];
}

const PARTS = 16;

/** The first position, from `low`, whose value is at least `least`. */
export function firstAtLeast(values: ArrayLike<number>, least: number, low: number): number {
  for (let high = values.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((values[middle] as number) < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A stretch is larger than `mostBytes` only where two neighbouring marks are further apart. */
function stretchesOf(marks: Marks, ids: Uint32Array, mostBytes: number): CopyRange[] {
  const rowAt = (mark: number) => marks.rows[mark] ?? Infinity;
  const offsetAt = (mark: number) => marks.offsets[mark] ?? Infinity;
  const stretches: CopyRange[] = [];
  for (let from = 0, to = 0; from < ids.length; from = to) {
    const first = firstAtLeast(marks.rows, (ids[from] as number) + 1, 0) - 1;
    const [position, firstRow] = [offsetAt(first), rowAt(first)];
    let after = first;
    do to = firstAtLeast(ids, rowAt(++after), to);
    while (to < ids.length && (ids[to] as number) < rowAt(after + 1) && offsetAt(after + 1) - position <= mostBytes);
    stretches.push({ position, bytes: offsetAt(after) - position, firstRow, rows: rowAt(after) - firstRow, from, to });
  }
  return stretches;
}

export function* windowsOf(marks: Marks, batches: Iterable<IdBatch>, mostBytes: number): Generator<CopyWindow> {
  for (const batch of batches) {
    for (const { position, bytes, from, to } of stretchesOf(marks, batch.ids, mostBytes)) {
      const [ids, places] = [batch.ids.subarray(from, to), batch.places?.subarray(from, to)];
      yield { ids, places, position, bytes, parts: stretchesOf(marks, ids, mostBytes / PARTS) };
    }
  }
}
