import { alias, col, isNotNull, len } from '../../polars/expr.ts';
import { ascendingBy, filter, slice, sort, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { valueBar, type Bar } from '../../model/profile.ts';
import { resultOf } from './figures.ts';

/** The commonest values of a text column, with ties in alphabetical order. It groups in memory. */
export async function commonest(frame: Frame, name: string, most: number): Promise<Bar[]> {
  const order = [{ by: col('count'), descending: true, nullsLast: true }, ascendingBy(col(name))];
  const top = await resultOf(frame, (rows) => {
    const present = filter(rows, isNotNull(col(name)));
    return slice(
      sort(aggregate(present, { keys: [col(name)], ordered: false }, [alias(len, 'count')]), order),
      0,
      most,
    );
  });
  return top.map(([value, count]) => valueBar(value ?? '', Number(count)));
}
