// The columns that a chart uses, under the names that its queries know them by.
import { alias, cast, col, isNotNull, lit, when, type Expr } from '../../polars/expr.ts';
import { filter, select, withRowIndex, type Frame } from '../../polars/frame.ts';
import { max, min } from '../../polars/functions/aggregates.ts';
import { same } from '../../polars/functions/algebra.ts';
import { MOST_SERIES, type Chart } from '../../model/chart.ts';
import { isNumeric, type Cell, type Column } from '../../model/column.ts';
import { ProblemError } from '../../model/problem.ts';
import { shapeOf } from '../../model/profile.ts';
import { figuresOf } from '../profile/figures.ts';
import type { ViewRows } from '../view-rows.ts';
import { placeOf } from './axis.ts';
import { leadingValues } from './leading.ts';

/** `X` is the value as it stands, and `PLACE` where it falls on an axis. */
export const [X, PLACE, SERIES, ROW] = [col('x'), col('place'), col('series'), col('row')];
export const yAt = (index: number): Expr => col(`y${index}`);

export interface Plotted {
  frame: Frame;
  rows: number;
  x: Column;
  ys: Expr[];
  series: Cell[];
  notes: string[];
}

function columnFor(columns: Column[], name: string, needs: string, suits: (column: Column) => boolean): Column {
  const column = columns.find((each) => each.name === name);
  if (column && suits(column)) return column;
  throw new ProblemError({ kind: 'cannot-chart', column: name, needs });
}

/** Each row's series by its value in a column, where the rarer values share the last. */
async function colouring({ frame, rows }: ViewRows, { name }: Column) {
  const { values, distinct } = await leadingValues(frame, rows, cast(col(name), 'String'), MOST_SERIES);
  const merged = distinct > MOST_SERIES;
  const own = values
    .slice(0, merged ? MOST_SERIES - 1 : MOST_SERIES)
    .sort((a, b) => (a === null ? 1 : b === null ? -1 : a.localeCompare(b, 'en', { numeric: true })));
  const index = own.reduce(
    (others, value, at) => when(same(cast(col(name), 'String'), value), lit(BigInt(at)), others),
    lit(BigInt(own.length)),
  );
  const notes = merged ? [`The rarer values of ${name} are drawn together.`] : [];
  return { index, series: merged ? [...own, 'All others'] : own, notes };
}

export async function plottedOf(view: ViewRows, chart: Chart): Promise<Plotted> {
  const { frame, rows, columns } = view;
  const isPlain = ({ kind }: Column): boolean => shapeOf(kind) !== 'none';
  const hasPlace = ({ kind }: Column): boolean => shapeOf(kind) === 'histogram';
  const x =
    chart.mark === 'scatter' || chart.mark === 'histogram'
      ? columnFor(columns, chart.x, 'numbers, dates or times', hasPlace)
      : columnFor(columns, chart.x, 'plain values', isPlain);
  const names = chart.mark === 'histogram' ? [] : chart.y;
  const ys = names.map((name) => columnFor(columns, name, 'numbers', ({ kind }) => isNumeric(kind)));
  const { index, series, notes } =
    chart.colour !== undefined && ys.length < 2
      ? await colouring(view, columnFor(columns, chart.colour, 'plain values', isPlain))
      : { index: lit(0n), series: ys.length > 0 ? names : ['Rows'], notes: [] };
  const chosen = select(frame, [
    alias(hasPlace(x) ? col(x.name) : cast(col(x.name), 'String'), 'x'),
    alias(hasPlace(x) ? placeOf(x) : lit(0), 'place'),
    alias(index, 'series'),
    ...ys.map((y, at) => alias(placeOf(y), `y${at}`)),
  ]);
  return { frame: withRowIndex(chosen, 'row'), rows, x, ys: ys.map((_, at) => yAt(at)), series, notes };
}

export const placed = (frame: Frame): Frame => filter(frame, isNotNull(PLACE));

/** The least and the greatest of each, which are 0 where there is no value. */
export async function extentsOf(frame: Frame, values: Expr[]): Promise<[number, number][]> {
  const extents = await figuresOf(
    frame,
    values.map((value) => [min(value), max(value)]),
  );
  return extents.map(([low, high]) => [Number(low), Number(high)]);
}
