// The values at given ranks of a column that is too long to sort in memory.
import { alias, cast, col, isNotNull, len, lit, type Expr } from '../../polars/expr.ts';
import { filter, select, slice, sort, withColumns, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { sum } from '../../polars/functions/aggregates.ts';
import { above, and, atLeast, atMost, below } from '../../polars/functions/algebra.ts';
import { physical } from '../../polars/functions/numbers.ts';
import { castLike } from '../../polars/functions/shapes.ts';
import { cumulative } from '../../polars/functions/windows.ts';
import type { Cell } from '../../model/column.ts';
import { figuresOf, resultOf } from './figures.ts';
import { sampleOf } from './stage.ts';

const SAMPLE_ROWS = 20_000;
/** Shares of the sample either side of a rank. The first is five standard errors; the last holds everything. */
const MARGINS = [0.018, 0.1, 2];

const VALUE = col('0');
const STORED = physical(VALUE);
const ascending = (frame: Frame): Frame => sort(frame, [{ by: VALUE, descending: false, nullsLast: true }]);

async function valueAt(present: Frame, rank: number, low?: Expr, high?: Expr): Promise<Cell | undefined> {
  const [[skipped] = []] = await figuresOf(present, [low ? [sum(below(STORED, low))] : []]);
  const within = rank - Number(skipped ?? 0);
  if (within < 0) return undefined;
  const [found] = await resultOf(present, (rows) => {
    const near = filter(rows, and(low ? atLeast(STORED, low) : true, high ? atMost(STORED, high) : true));
    // Grouped first, since one value may fill most of the column.
    const counts = ascending(aggregate(near, { keys: [VALUE], ordered: false }, [alias(len, 'count')]));
    const upTo = withColumns(counts, [cumulative('sum')(col('count'), { reverse: false })]);
    return slice(filter(upTo, above(col('count'), BigInt(within))), 0, 1);
  });
  return found?.[0];
}

/** A sample brackets each rank, and only the values in the bracket are sorted. The result is exact. */
export async function valuesAtRanks(column: Frame, count: number, ranks: number[]): Promise<Cell[]> {
  const present = filter(column, isNotNull(VALUE));
  const sample = await resultOf(sampleOf(present, count, SAMPLE_ROWS), (rows) =>
    select(ascending(rows), [cast(STORED, 'String')]),
  );
  const boundAt = (share: number): Expr | undefined => {
    const text = sample[Math.round(share * sample.length)]?.[0];
    return text ? castLike(lit(text), STORED) : undefined;
  };
  const values: Cell[] = [];
  for (const rank of ranks) {
    let value: Cell | undefined;
    for (const margin of MARGINS) {
      value ??= await valueAt(present, rank, boundAt(rank / count - margin), boundAt(rank / count + margin));
    }
    values.push(value ?? null);
  }
  return values;
}
