// Bars, lines and histograms: the rows in groups, by value where the values are few and otherwise by bin.
import { alias, cast, col, isNull, len, lit, type Expr } from '../../polars/expr.ts';
import { ascendingBy, filter, slice, sort, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import * as aggregates from '../../polars/functions/aggregates.ts';
import { or } from '../../polars/functions/algebra.ts';
import { concatLists, sum as sumAcross } from '../../polars/functions/horizontal.ts';
import { isIn } from '../../polars/functions/values.ts';
import { absolute } from '../../polars/operators.ts';
import type { Chart, ChartData, Point } from '../../model/chart.ts';
import type { Cell } from '../../model/column.ts';
import { counted, numeral } from '../../model/problems/wording.ts';
import { shapeOf } from '../../model/profile.ts';
import { resultOf } from '../profile/figures.ts';
import { binsOver } from './axis.ts';
import { distinctAtStart, leadingValues } from './leading.ts';
import { extentsOf, PLACE, placed, ROW, SERIES, X, type Plotted } from './plotted.ts';

const MOST_VALUES = { bar: 60, line: 1000, histogram: 0 };
const MOST_BINS = { bar: 30, line: 500, histogram: 60 };
const MOST_LEADERS = 30;

type Grouped = Chart & { mark: keyof typeof MOST_BINS };
export type Drawn = Omit<ChartData, 'series'> & { rowsDrawn: number };

interface Group {
  key: Cell;
  place: number;
  series: number;
  rows: number;
  ys: Cell[];
}

/** In the order of the axis, or for text in the order of the view. */
async function groupsBy(frame: Frame, key: Expr, { x, heights }: Plotted, most?: number): Promise<Group[]> {
  const figures = [aggregates.min(PLACE), aggregates.min(ROW), alias(len, 'rows'), ...heights];
  const order = [ascendingBy(shapeOf(x.kind) === 'values' ? ROW : col('key'))];
  const groups = await resultOf(frame, (rows) => {
    const sorted = sort(aggregate(rows, { keys: [alias(key, 'key'), SERIES], ordered: false }, figures), order);
    // After a sort, Polars reserves memory for a slice's whole length, so a slice without a limit must be left out.
    return most === undefined ? sorted : slice(sorted, 0, most);
  });
  return groups.map(([key = null, series, place, , rows, ...ys]) => ({
    key,
    place: Number(place),
    series: Number(series),
    rows: Number(rows),
    ys,
  }));
}

function drawn(groups: Group[], where: (group: Group) => Pick<Point, 'x' | 'end'>, notes: string[] = []): Drawn {
  const points = groups.flatMap((group) =>
    (group.ys.length > 0 ? group.ys : [group.rows]).flatMap((y, at) =>
      y !== null && Number.isFinite(Number(y))
        ? { ...where(group), y: Number(y), series: group.series + at, rows: group.rows }
        : [],
    ),
  );
  return { points, notes, rowsDrawn: groups.reduce((total, { rows }) => total + rows, 0) };
}

function byCategory(groups: Group[], categories = [...new Set(groups.map(({ key }) => key))], notes?: string[]): Drawn {
  return { ...drawn(groups, ({ key }) => ({ x: categories.indexOf(key) }), notes), categories };
}

async function byLeaders(plotted: Plotted, chart: Grouped): Promise<Drawn> {
  const { frame, rows, x, ys, heights } = plotted;
  const weight = ys.length > 0 ? { of: ys, by: sumAcross(heights.map(absolute), true) } : undefined;
  const { values, distinct } = await leadingValues(frame, rows, X, MOST_LEADERS, weight);
  const named = isIn(X, concatLists(values.map((value) => cast(lit(value), 'String'))));
  const groups = await groupsBy(filter(frame, values.includes(null) ? or(named, isNull(X)) : named), X, plotted);
  const note = `Only the ${numeral(values.length)} largest of ${counted(distinct, 'value')} of ${x.name} are drawn.`;
  return { ...byCategory(groups, chart.mark === 'bar' ? values : undefined, [note]), rowsDrawn: rows };
}

async function byBins(plotted: Plotted, chart: Grouped): Promise<Drawn> {
  const { frame, rows, x } = plotted;
  const [[min, max] = [0, 0]] = await extentsOf(frame, [PLACE]);
  const most = chart.mark === 'histogram' ? Math.min(MOST_BINS.histogram, 10 + Math.sqrt(rows)) : MOST_BINS[chart.mark];
  const { edges, indexOf, labelOf, width } = binsOver(min, max, most, x.kind);
  const groups = await groupsBy(placed(frame), indexOf(PLACE), plotted);
  const notes = [`${x.name} is in bins of ${width}.`];
  if (chart.mark !== 'bar') {
    return drawn(groups, ({ key }) => ({ x: edges[Number(key)] ?? min, end: edges[Number(key) + 1] ?? max }), notes);
  }
  const categories = edges.slice(1).map((_, at) => labelOf(at));
  return { ...drawn(groups, ({ key }) => ({ x: Number(key) }), notes), categories };
}

export async function drawGroups(plotted: Plotted, chart: Grouped): Promise<Drawn> {
  const isText = shapeOf(plotted.x.kind) === 'values';
  const onAxis = chart.mark !== 'bar' && !isText;
  const frame = onAxis ? placed(plotted.frame) : plotted.frame;
  const most = MOST_VALUES[chart.mark];
  if (most > 0 && (await distinctAtStart(frame, X)) <= most) {
    const groups = await groupsBy(frame, X, plotted, most * plotted.series.length + 1);
    const few = new Set(groups.map(({ key }) => key)).size <= most;
    if (few) return onAxis ? drawn(groups, ({ place }) => ({ x: place })) : byCategory(groups);
  }
  return isText ? byLeaders(plotted, chart) : byBins(plotted, chart);
}
