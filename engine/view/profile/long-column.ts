// The figures of a column, called `0`, that is too long to hold whole. Each is exact.
import { alias, col, isNotNull, len, type Expr } from '../../polars/expr.ts';
import { filter, withColumns, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { first, sum } from '../../polars/functions/aggregates.ts';
import { above } from '../../polars/functions/algebra.ts';
import { filter as where } from '../../polars/functions/rows.ts';
import { cumulative } from '../../polars/functions/windows.ts';
import type { Cell } from '../../model/column.ts';
import { kindOf, type DType } from '../../model/dtype.ts';
import { figuresFor } from '../../model/profile.ts';
import { distinctByHashes, distinctInSample } from './distinct.ts';
import { figuresOf, quartileRanks, streamedFigures, type ColumnFigures } from './figures.ts';
import { ascending, rankFigures, SORTED_ROWS, sortedRanges } from './ranks.ts';
import { withSaved } from './parts.ts';

const SAMPLE_ROWS = 100_000;
const FEW_VALUES = 2000;

const [VALUE, COUNT] = [col('0'), col('count')];

const figuresIn = async (frame: Frame, figures: Expr[]): Promise<Cell[]> =>
  (await figuresOf(frame, [figures]))[0] ?? [];

/** One pass counts each value, and all but a mean and a deviation follow from those counts. */
const fromCounts = (column: Frame, dtype: DType): Promise<ColumnFigures> =>
  withSaved(aggregate(column, { keys: [VALUE], ordered: false }, [alias(len, 'count')]), async (counts) => {
    const [distinct, present = null] = await figuresIn(counts, [len, sum(where(COUNT, isNotNull(VALUE)))]);
    const [, ...rest] = await figuresIn(
      figuresFor(kindOf(dtype)).includes('mean') ? column : counts,
      await streamedFigures(VALUE, dtype),
    );
    const upTo = withColumns(ascending(counts), [cumulative('sum')(COUNT, { reverse: false })]);
    const atRanks = quartileRanks(kindOf(dtype), Number(present)).map((rank) =>
      first(where(VALUE, above(COUNT, BigInt(rank)))),
    );
    return { streamed: [present, ...rest], distinct: Number(distinct), quartiles: await figuresIn(upTo, atRanks) };
  });

/** About `sortedRows` are sorted in memory at a time. */
export async function longFigures(
  column: Frame,
  rows: number,
  dtype: DType,
  sortedRows = SORTED_ROWS,
): Promise<ColumnFigures> {
  // Where a random sample repeats itself this much, few rows can hold a value that it lacks.
  if ((await distinctInSample(column, rows, SAMPLE_ROWS)) <= FEW_VALUES) return fromCounts(column, dtype);
  const streamed = await figuresIn(column, await streamedFigures(VALUE, dtype));
  const count = Number(streamed[0]);
  const [present, ranks] = [
    count < rows ? filter(column, isNotNull(VALUE)) : column,
    quartileRanks(kindOf(dtype), count),
  ];
  const { distinct, values } =
    ranks.length > 0
      ? await rankFigures(await sortedRanges(present, count, sortedRows), ranks)
      : { distinct: await distinctByHashes(present, count, sortedRows), values: [] };
  return { streamed, distinct: distinct + (count < rows ? 1 : 0), quartiles: values };
}
