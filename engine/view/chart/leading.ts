import { alias, col, len, type Expr } from '../../polars/expr.ts';
import { select, slice, sort, withColumns, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { distinctCount } from '../../polars/functions/aggregates.ts';
import type { Cell } from '../../model/column.ts';
import { figuresOf, resultOf } from '../profile/figures.ts';
import { inParts } from '../profile/parts.ts';

const SAMPLE_ROWS = 100_000;
/** Up to this many groups are made in one pass, since they take little memory. */
const FEW = 2000;

/** How many values the first rows hold, which foretells whether all the rows can be grouped at once. */
export async function distinctAtStart(frame: Frame, key: Expr): Promise<number> {
  const [[distinct] = []] = await figuresOf(slice(frame, 0, SAMPLE_ROWS), [[distinctCount(key)]]);
  return Number(distinct);
}

/** What ranks a group: the aggregate `by`, which reads the columns `of`. */
export interface Weight {
  of: Expr[];
  by: Expr;
}

/** The `most` values of `key` with the most rows, or the greatest `weight`, and the number of distinct values. */
export async function leadingValues(frame: Frame, rows: number, key: Expr, most: number, weight?: Weight) {
  const narrow = select(frame, [alias(key, 'key'), ...(weight?.of ?? [])]);
  const order = ['weight', 'key'].map((name, at) => ({ by: col(name), descending: at === 0, nullsLast: true }));
  const leadersOf = (part: Frame): Promise<Cell[][]> =>
    resultOf(part, (own) => {
      const weighed = [alias(weight?.by ?? len, 'weight')];
      const groups = aggregate(own, { keys: [col('key')], ordered: false }, weighed);
      return slice(sort(withColumns(groups, [alias(len, 'groups')]), order), 0, most);
    });
  const few = (await distinctAtStart(frame, key)) <= FEW;
  const parts = few ? [await leadersOf(narrow)] : await inParts(narrow, rows, col('key'), leadersOf);
  const heaviest = parts.flat().sort((a, b) => Number(b[1]) - Number(a[1]));
  return {
    values: heaviest.slice(0, most).map(([value = null]) => value),
    distinct: parts.reduce((total, [first]) => total + Number(first?.[2] ?? 0), 0),
  };
}
