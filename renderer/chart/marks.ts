import { areaY, dot, line, rect, rectY, ruleY, stackY2, type Markish } from '@observablehq/plot';
import type { Point } from '../../engine/model/chart.ts';
import { counted } from '../../engine/model/problems/wording.ts';
import type { Palette } from './palette.ts';
import { pointNamer, type Drawing } from './wording.ts';

/** The share of a category's width that its bars take. */
const BAND = 0.8;
const THINNEST_BAR = 3;
const MOST_MARKED_POINTS = 60;

/** Areas stack only where each has a height at every place, so a missing one is 0. */
function withoutGaps({ points, series }: Drawing): Point[] {
  const found = new Map(points.map((point) => [`${point.series} ${point.x}`, point]));
  const places = [...new Set(points.map(({ x }) => x))].sort((a, b) => a - b);
  return series.flatMap((_, at) => places.map((x) => found.get(`${at} ${x}`) ?? { x, y: 0, series: at, rows: 0 }));
}

/** Categories stand at 0, 1, 2, … on a plain axis, and the bars of several series side by side around that. */
export function marksOf(drawing: Drawing, palette: Palette, width: number): Markish[] {
  const { chart, points, series, categories = [], stacked } = drawing;
  const colour = (point: Point) => palette.series[point.series];
  const title = pointNamer(drawing);
  const floor = ruleY([0], { stroke: palette.soft });
  const bySeries = points.toSorted((a, b) => a.series - b.series || a.x - b.x);

  if (chart.mark === 'histogram') {
    return [rectY(bySeries, { x1: 'x', x2: 'end', y: 'y', fill: colour, insetRight: 1, title }), floor];
  }
  if (chart.mark === 'scatter') {
    const most = Math.max(...points.map(({ rows }) => rows));
    const crowded = points.length > 500;
    const fillOpacity = ({ rows }: Point) => (most > 1 ? 0.2 + (0.8 * Math.log(rows)) / Math.log(most) : 0.7);
    const withRows = (point: Point) => `${title(point)}${most > 1 ? ` (${counted(point.rows, 'row')})` : ''}`;
    return [dot(points, { x: 'x', y: 'y', r: crowded ? 2.2 : 3, fill: colour, fillOpacity, title: withRows })];
  }
  if (chart.mark === 'line' && stacked) {
    const [all, channels] = [withoutGaps(drawing), { x: 'x', y: 'y', z: 'series', fill: colour }];
    const tops = stackY2({ ...channels, r: 4, fillOpacity: 0, title });
    return [areaY(all, { ...channels, fillOpacity: 0.85 }), dot(all, tops), floor];
  }
  if (chart.mark === 'line') {
    const marked = points.length <= MOST_MARKED_POINTS * series.length;
    return [
      line(bySeries, { x: 'x', y: 'y', z: 'series', stroke: colour, strokeWidth: 1.5 }),
      // Invisible dots still give the points their tooltips.
      dot(points, { x: 'x', y: 'y', r: marked ? 2.5 : 4, fill: colour, fillOpacity: marked ? 1 : 0, title }),
    ];
  }
  const adds = chart.y.length === 0 || chart.aggregate === 'sum';
  if (stacked || (adds && (BAND * width) / categories.length / series.length < THINNEST_BAR)) {
    const [x1, x2] = [({ x }: Point) => x - BAND / 2, ({ x }: Point) => x + BAND / 2];
    return [rectY(bySeries, { x1, x2, y: 'y', fill: colour, title }), floor];
  }
  const edge = (side: number) => (point: Point) => point.x + BAND * ((point.series + side) / series.length - 0.5);
  return [rect(points, { x1: edge(0), x2: edge(1), y1: 0, y2: 'y', fill: colour, title }), floor];
}
