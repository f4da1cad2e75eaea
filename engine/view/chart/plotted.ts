// The columns that a chart uses, under the names that its queries know them by.
import { alias, cast, col, isNotNull, lit, when, type Expr } from '../../polars/expr.ts';
import { filter, select, withRowIndex, type Frame } from '../../polars/frame.ts';
import { count, max, mean, min, sum } from '../../polars/functions/aggregates.ts';
import { above, choose, same } from '../../polars/functions/algebra.ts';
import { absolute } from '../../polars/operators.ts';
import { MOST_SERIES, type Chart } from '../../model/chart.ts';
import { isNumeric, type Cell, type Column } from '../../model/column.ts';
import { ProblemError } from '../../model/problem.ts';
import { counted, numeral } from '../../model/problems/wording.ts';
import { shapeOf } from '../../model/profile.ts';
import { figuresOf } from '../profile/figures.ts';
import { totalOf } from '../total.ts';
import type { ViewRows } from '../view-rows.ts';
import { placeOf } from './axis.ts';
import { leadingValues } from './leading.ts';

/** `X` is the value as it stands, and `PLACE` where it falls on an axis. */
export const [X, PLACE, SERIES, ROW] = [col('x'), col('place'), col('series'), col('row')];
const yAt = (index: number): Expr => col(`y${index}`);

export interface Plotted {
  frame: Frame;
  rows: number;
  x: Column;
  ys: Expr[];
  /** For each of `ys`, the aggregate that gives a group's height. */
  heights: Expr[];
  series: Cell[];
  notes: string[];
}

function columnFor(columns: Column[], name: string, needs: string, suits: (column: Column) => boolean): Column {
  const column = columns.find((each) => each.name === name);
  if (column && suits(column)) return column;
  throw new ProblemError({ kind: 'cannot-chart', column: name, needs });
}

/** The `aggregate` of a group's values. Polars sums nothing to 0, which a chart would draw as a value. */
async function heightOf(y: Expr, aggregate: Chart['aggregate']): Promise<Expr> {
  if (aggregate === 'min' || aggregate === 'max') return { min, max }[aggregate](y);
  return choose(above(count(y), 0n), await totalOf(aggregate, y, 'Float64'));
}

/**
 * The size by which series are ranked. Polars' inexact sum is good enough for that, and faster for a thousand series.
 */
const sizeOf = (y: Expr, { aggregate }: Chart): Expr => ({ sum, mean, min: max, max })[aggregate](absolute(y));

/** The `MOST_SERIES` largest columns, in the order of the table. */
async function largestOf(columns: Column[], frame: Frame, chart: Chart): Promise<Column[]> {
  if (columns.length <= MOST_SERIES) return columns;
  const sizes = await figuresOf(
    frame,
    columns.map((column) => [sizeOf(placeOf(column), chart)]),
  );
  const ranked = [...columns.keys()].sort((a, b) => Number(sizes[b]?.[0]) - Number(sizes[a]?.[0]));
  return columns.filter((_, at) => ranked.indexOf(at) < MOST_SERIES);
}

/** Gives each row a series by its value in a column. The smallest series are merged into a last one. */
async function colouring({ frame, rows }: ViewRows, { name }: Column, y: Column | undefined, chart: Chart) {
  const weight = y && { of: [alias(placeOf(y), 'y0')], by: sizeOf(yAt(0), chart) };
  const { values, distinct } = await leadingValues(frame, rows, cast(col(name), 'String'), MOST_SERIES, weight);
  const merged = distinct > MOST_SERIES;
  const own = values
    .slice(0, merged ? MOST_SERIES - 1 : MOST_SERIES)
    .sort((a, b) => (a === null ? 1 : b === null ? -1 : a.localeCompare(b, 'en', { numeric: true })));
  const index = own.reduce(
    (others, value, at) => when(same(cast(col(name), 'String'), value), lit(BigInt(at)), others),
    lit(BigInt(own.length)),
  );
  const notes = merged
    ? [`The ${numeral(distinct - own.length)} smallest of ${counted(distinct, 'value')} of ${name} are drawn together.`]
    : [];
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
  const asked = names.map((name) => columnFor(columns, name, 'numbers', ({ kind }) => isNumeric(kind)));
  const ys = await largestOf(asked, frame, chart);
  const { index, series, notes } =
    chart.colour !== undefined && ys.length < 2
      ? await colouring(view, columnFor(columns, chart.colour, 'plain values', isPlain), ys[0], chart)
      : { index: lit(0n), series: ys.length > 0 ? ys.map(({ name }) => name) : ['Rows'], notes: [] as string[] };
  if (ys.length < asked.length)
    notes.push(`Only the ${ys.length} largest of ${numeral(asked.length)} series are drawn.`);
  const chosen = select(frame, [
    alias(hasPlace(x) ? col(x.name) : cast(col(x.name), 'String'), 'x'),
    alias(hasPlace(x) ? placeOf(x) : lit(0), 'place'),
    alias(index, 'series'),
    ...ys.map((y, at) => alias(placeOf(y), `y${at}`)),
  ]);
  const heights = await Promise.all(ys.map(async (_, at) => alias(await heightOf(yAt(at), chart.aggregate), `y${at}`)));
  return { frame: withRowIndex(chosen, 'row'), rows, x, ys: ys.map((_, at) => yAt(at)), heights, series, notes };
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
