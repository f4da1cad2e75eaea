// Sorts a column, called `0`, one range of its values at a time, since the whole may not fit in memory.
import { cast, col, len, lit, type Expr } from '../../polars/expr.ts';
import { ascendingBy, filter, select, sort, withRowIndex, type Frame } from '../../polars/frame.ts';
import { first, max } from '../../polars/functions/aggregates.ts';
import { above, and, atMost, below, equal } from '../../polars/functions/algebra.ts';
import { physical } from '../../polars/functions/numbers.ts';
import { filter as where } from '../../polars/functions/rows.ts';
import { castLike } from '../../polars/functions/shapes.ts';
import { runId } from '../../polars/functions/values.ts';
import type { Cell } from '../../model/column.ts';
import { figuresOf, resultOf } from './figures.ts';
import { sampleOf } from './parts.ts';

/** Polars holds about four copies of what it sorts. */
export const SORTED_ROWS = 3_000_000;
const SAMPLE_ROWS = 20_000;

const VALUE = col('0');
const STORED = physical(VALUE);

export const ascending = (frame: Frame): Frame => sort(frame, [ascendingBy(VALUE)]);

/** A column without nulls in ascending order, as frames of about `size` rows. Equal values are in the same frame. */
export async function sortedRanges(column: Frame, rows: number, size: number): Promise<Frame[]> {
  const count = Math.ceil(rows / size);
  if (count <= 1) return [ascending(column)];
  const sample = await resultOf(sampleOf(column, rows, SAMPLE_ROWS), (some) =>
    select(ascending(some), [cast(STORED, 'String')]),
  );
  // The two zeros are equal, though they are spelt differently.
  const texts = sample.map(([text]) => (text === '-0.0' ? '0.0' : (text ?? '')));
  const bounds = Array.from({ length: count - 1 }, (_, at) => texts[Math.floor(((at + 1) * texts.length) / count)]);
  const ranges: Frame[] = [];
  let after: Expr = lit(true);
  for (const text of new Set(bounds.filter((bound) => bound !== undefined))) {
    const bound = castLike(lit(text), STORED);
    // One value may fill most of the column. Its rows then go by themselves, and need no sort.
    const isCommon = texts.lastIndexOf(text) - texts.indexOf(text) > texts.length / count / 4;
    ranges.push(ascending(filter(column, and(after, (isCommon ? below : atMost)(STORED, bound)))));
    if (isCommon) ranges.push(filter(column, equal(STORED, bound)));
    after = above(STORED, bound);
  }
  return [...ranges, ascending(filter(column, after))];
}

/** The number of distinct values in some `sortedRanges`, and the values at these ranks. */
export async function rankFigures(ranges: Frame[], ranks: number[]): Promise<{ distinct: number; values: Cell[] }> {
  let [before, distinct, values] = [0, 0, ranks.map((): Cell => null)];
  for (const range of ranges) {
    const atRanks = ranks.map((rank) => first(where(VALUE, equal(col('rank'), BigInt(rank - before)))));
    const [[rows, lastRun] = [], found = []] = await figuresOf(withRowIndex(range, 'rank'), [
      [len, max(runId(VALUE))],
      atRanks,
    ]);
    values = values.map((value, at) => value ?? found[at] ?? null);
    distinct += lastRun ? Number(lastRun) + 1 : 0;
    before += Number(rows);
  }
  return { distinct, values };
}
