import { alias, cast, isNotNull, len, lit, type Expr } from '../../polars/expr.ts';
import { filter, select, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { mean } from '../../polars/functions/aggregates.ts';
import { divide, minus } from '../../polars/functions/algebra.ts';
import { floor } from '../../polars/functions/numbers.ts';
import type { Point } from '../../model/chart.ts';
import { resultOf } from '../profile/figures.ts';
import type { Drawn } from './grouped.ts';
import { extentsOf, PLACE, placed, SERIES, type Plotted } from './plotted.ts';

/** More dots than this are slow to draw, and hide each other. */
const MOST_DOTS = 6000;

const cellOf = (value: Expr, [min, max]: [number, number], cells: number): Expr =>
  cast(floor(divide(minus(value, min), max / cells - min / cells || 1)), 'Int64', { strict: false });

/** A dot for each row, or where there are too many, for each cell of a grid, at the mean of its rows. */
export async function drawDots({ frame, rows, ys, series }: Plotted): Promise<Drawn> {
  const merged = rows * ys.length > MOST_DOTS;
  const [across = [0, 0], ...ups] = merged ? await extentsOf(frame, [PLACE, ...ys]) : [];
  const up: [number, number] = [Math.min(...ups.map(([min]) => min)), Math.max(...ups.map(([, max]) => max))];
  const side = Math.sqrt(MOST_DOTS / series.length / 2);

  function dotsOf(all: Frame, y: Expr): Frame {
    const known = filter(placed(all), isNotNull(y));
    if (!merged) return select(known, [SERIES, PLACE, y, alias(lit(1n), 'rows')]);
    const keys = [SERIES, alias(cellOf(PLACE, across, 2 * side), 'across'), alias(cellOf(y, up, side), 'up')];
    return aggregate(known, { keys, ordered: true }, [mean(PLACE), mean(y), alias(len, 'rows')]);
  }

  const points: Point[] = [];
  let rowsDrawn = 0;
  for (const [at, column] of ys.entries()) {
    const dots = (await resultOf(frame, (all) => dotsOf(all, column))).map((dot) => {
      const [x = 0, y = 0, count = 0] = dot.slice(-3).map(Number);
      return { x, y, series: Number(dot[0]) + at, rows: count };
    });
    points.push(...dots);
    rowsDrawn = Math.max(
      rowsDrawn,
      dots.reduce((total, dot) => total + dot.rows, 0),
    );
  }
  return {
    points,
    rowsDrawn,
    notes: merged ? ['Rows that lie close share a dot, which is stronger for more rows.'] : [],
  };
}
