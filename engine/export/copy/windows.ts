// The stretches of the source that hold wanted rows. They start and end at marks, so they hold only whole rows.
import type { Marks } from '../../formats/csv/prepare/rows.ts';
import type { IdBatch } from './row-ids.ts';

export interface Window extends IdBatch {
  position: number;
  bytes: number;
  firstRow: number;
  rows: number;
}

/** The first position, from `low`, whose value is at least `least`. */
function firstAtLeast(values: ArrayLike<number>, least: number, low: number): number {
  for (let high = values.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((values[middle] as number) < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A window is larger than `mostBytes` only where two neighbouring marks are further apart. */
export async function* windowsOf(
  marks: Marks,
  batches: AsyncIterable<IdBatch>,
  mostBytes: number,
): AsyncGenerator<Window> {
  const rowAt = (mark: number) => marks.rows[mark] ?? Infinity;
  const offsetAt = (mark: number) => marks.offsets[mark] ?? Infinity;
  for await (const { ids, places } of batches) {
    for (let from = 0, to = 0; from < ids.length; from = to) {
      const first = firstAtLeast(marks.rows, (ids[from] as number) + 1, 0) - 1;
      let after = first;
      do to = firstAtLeast(ids, rowAt(++after), to);
      while ((ids[to] ?? Infinity) < rowAt(after + 1) && offsetAt(after + 1) - offsetAt(first) <= mostBytes);
      yield {
        ids: ids.subarray(from, to),
        places: places?.subarray(from, to),
        position: offsetAt(first),
        bytes: offsetAt(after) - offsetAt(first),
        firstRow: rowAt(first),
        rows: rowAt(after) - rowAt(first),
      };
    }
  }
}
