// A chart in words: its title, its labels, and what it says to someone who cannot see it.
import { momentText } from '../../engine/model/bins.ts';
import type { Chart, ChartData, Point } from '../../engine/model/chart.ts';
import { isNumeric, type Cell, type Column } from '../../engine/model/column.ts';
import { withFraction } from '../../engine/model/number-format.ts';
import { DAY } from '../../engine/model/round-steps.ts';
import { cellText, formattedNumber, shortNumber } from '../cells/cell-text.svelte.ts';
import { aggregates } from './choices.ts';
import { BLANK, EMPTY_TEXT } from '../../engine/model/problems/terms.ts';

export interface Drawing extends ChartData {
  chart: Chart;
  /** The table's columns that the chart uses. */
  columns: Column[];
  /** Overrides the default title. */
  title?: string;
  stacked?: boolean;
}

const columnOf = ({ columns }: Drawing, name: Cell | undefined): Column | undefined =>
  columns.find((column) => column.name === name);

export const xColumnOf = (drawing: Drawing): Column =>
  columnOf(drawing, drawing.chart.x) ?? { name: drawing.chart.x, dtype: 'Float64', kind: 'float' };

/** The number format of a series' heights. A count of rows has none. */
function formatOf(drawing: Drawing, series: number): string | undefined {
  const { y, aggregate, mark } = drawing.chart;
  const format = columnOf(drawing, y.length > 1 ? drawing.series[series] : y[0])?.format;
  return format !== undefined && aggregate === 'mean' && aggregates(mark) ? withFraction(format) : format;
}

export const MARKS = { bar: 'Bar', line: 'Line', scatter: 'Scatter', histogram: 'Histogram' };
export const AGGREGATES = { sum: 'Sum', mean: 'Mean', min: 'Minimum', max: 'Maximum' };

/** On one line, and without the characters that an SVG file may not hold. */
export const oneLine = (text: string): string =>
  text.replace(/\s+/g, ' ').replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');

const nameOf = (cell: Cell | undefined): string => (cell === '' ? EMPTY_TEXT : oneLine(cell ?? BLANK));

export function shortened(text: string, most: number): string {
  const chars = [...text.slice(0, 2 * most + 2)];
  return chars.length > most ? `${chars.slice(0, most - 1).join('')}…` : text;
}

export function titleOf({ chart: { mark, x, y, aggregate, colour }, points, title = '' }: Drawing): string {
  if (title.trim()) return oneLine(title.trim());
  const names = y.length > 4 ? `${y[0]} … ${y.at(-1)}` : y.join(', ');
  // Where each place has one row, as after a pivot, nothing was combined.
  const combined = aggregates(mark) && points.some(({ rows }) => rows > 1);
  const what = y.length === 0 ? 'Rows' : combined ? `${AGGREGATES[aggregate]} of ${names}` : names;
  return oneLine(`${what} by ${x}${colour === undefined ? '' : ` and ${colour}`}`);
}

// A year keeps its four digits together.
const plain = new Intl.NumberFormat('en', { maximumSignificantDigits: 12, useGrouping: 'min2' });
const compact = new Intl.NumberFormat('en', { maximumSignificantDigits: 12, notation: 'compact' });
const isExtreme = (value: number): boolean => value !== 0 && (Math.abs(value) >= 1e15 || Math.abs(value) < 1e-6);

const numberText = (value: number): string =>
  isExtreme(value) ? Number(value.toPrecision(12)).toExponential() : plain.format(value);

export function tickText(value: number, format?: string): string {
  if (isExtreme(value)) return numberText(value);
  if (format !== undefined) return shortNumber(value, format, 12);
  return Math.abs(value) >= 1e5 ? compact.format(value) : numberText(value);
}

/** Ticks take the format that all the series have. */
export function yTickNamer(drawing: Drawing): (value: number) => string {
  const [format, ...others] = drawing.series.map((_, at) => formatOf(drawing, at));
  return (value) => tickText(value, others.every((other) => other === format) ? format : undefined);
}

export function heightText(drawing: Drawing, { y, series }: Point): string {
  const format = formatOf(drawing, series);
  return format === undefined ? numberText(y) : formattedNumber(y, format);
}

/** The values in their column's format. Undefined if it has none, or if two values would look the same. */
function inFormat(cells: Cell[], column: Column | undefined): Cell[] | undefined {
  const names = column?.format === undefined ? [] : cells.map((cell) => cell && cellText(cell, column));
  return new Set(names).size === cells.length ? names : undefined;
}

export function seriesNames(drawing: Drawing): string[] {
  const { series, chart } = drawing;
  return (inFormat(series, columnOf(drawing, chart.colour)) ?? series).map(nameOf);
}

function clockText(ms: number): string {
  const [, hours = '', rest = ''] = / (\d\d)(.*)/.exec(momentText(Math.abs(ms) % DAY)) ?? [];
  return `${ms < 0 ? '-' : ''}${24 * Math.floor(Math.abs(ms) / DAY) + Number(hours)}${rest}`;
}

export function placeText(x: number, column: Column): string {
  const { kind, format } = column;
  if (format !== undefined && kind !== 'time') return cellText(isNumeric(kind) ? String(x) : momentText(x), column);
  if (kind === 'time' || kind === 'duration') return clockText(x);
  return kind === 'date' || kind === 'datetime' ? momentText(x).replace(/ 00:00:00$/, '') : numberText(x);
}

/** Dates lose their time if all are at midnight, and their day if all are the first of a month. */
export function categoryNames(drawing: Drawing): string[] {
  const [{ categories = [] }, x] = [drawing, xColumnOf(drawing)];
  const formatted = inFormat(categories, x);
  if (formatted) return formatted.map(nameOf);
  const dated = x.kind === 'date' || x.kind === 'datetime';
  const endings = dated ? [/ 00:00:00([+-]\d\d:\d\d)?$/, /-01$/] : [];
  return endings
    .reduce(
      (names, ending) =>
        names.every((name) => name === null || ending.test(name))
          ? names.map((name) => name?.replace(ending, '') ?? null)
          : names,
      categories,
    )
    .map(nameOf);
}

/** Names a point's place along the x axis. */
export function placeNamer(drawing: Drawing): (point: Point) => string {
  const names = categoryNames(drawing);
  const at = (x: number): string => placeText(x, xColumnOf(drawing));
  return ({ x, end }) =>
    drawing.categories ? (names[x] ?? '') : end === undefined ? at(x) : `${at(x)} up to ${at(end)}`;
}

export function pointNamer(drawing: Drawing): (point: Point) => string {
  const place = placeNamer(drawing);
  const series = seriesNames(drawing);
  return (point) =>
    `${place(point)}${series.length > 1 ? `, ${series[point.series]}` : ''}: ${heightText(drawing, point)}`;
}

export function chartInWords(drawing: Drawing): string {
  const { chart, points, series, notes } = drawing;
  const named = pointNamer(drawing);
  const byHeight = points.toSorted((a, b) => a.y - b.y);
  const [lowest, highest] = [byHeight[0], byHeight.at(-1)];
  return [
    `${MARKS[chart.mark]} chart${drawing.stacked ? ', stacked' : ''}: ${titleOf(drawing)}.`,
    ...(series.length > 1 ? [`Series: ${seriesNames(drawing).join(', ')}.`] : []),
    ...(lowest && highest ? [`Highest: ${named(highest)}. Lowest: ${named(lowest)}.`] : []),
    ...notes.map(oneLine),
  ].join(' ');
}
