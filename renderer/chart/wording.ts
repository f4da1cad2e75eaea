// A chart in words: its title, its labels, and what it says to someone who cannot see it.
import { momentText } from '../../engine/model/bins.ts';
import type { Chart, ChartData, Point } from '../../engine/model/chart.ts';
import type { Cell } from '../../engine/model/column.ts';
import type { Kind } from '../../engine/model/dtype.ts';
import { aggregates } from './choices.ts';
import { BLANK, EMPTY_TEXT } from '../../engine/model/problems/terms.ts';

export interface Drawing extends ChartData {
  chart: Chart;
  xKind: Kind;
}

export const MARKS = { bar: 'Bar', line: 'Line', scatter: 'Scatter', histogram: 'Histogram' };
export const AGGREGATES = { sum: 'Sum', mean: 'Mean', min: 'Minimum', max: 'Maximum' };

/** On one line, and without the characters that an SVG file may not hold. */
export const oneLine = (text: string): string =>
  text.replace(/\s+/g, ' ').replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');

export const nameOf = (cell: Cell | undefined): string => (cell === '' ? EMPTY_TEXT : oneLine(cell ?? BLANK));

export function shortened(text: string, most: number): string {
  const chars = [...text.slice(0, 2 * most + 2)];
  return chars.length > most ? `${chars.slice(0, most - 1).join('')}…` : text;
}

export function titleOf({ chart: { mark, x, y, aggregate, colour }, points }: Drawing): string {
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

export const numberText = (value: number): string =>
  isExtreme(value) ? Number(value.toPrecision(12)).toExponential() : plain.format(value);

export const tickText = (value: number): string =>
  Math.abs(value) >= 1e5 && !isExtreme(value) ? compact.format(value) : numberText(value);

function clockText(ms: number): string {
  const [, hours = '', rest = ''] = / (\d\d)(.*)/.exec(momentText(Math.abs(ms) % 86_400_000)) ?? [];
  return `${ms < 0 ? '-' : ''}${24 * Math.floor(Math.abs(ms) / 86_400_000) + Number(hours)}${rest}`;
}

export function placeText(x: number, kind: Kind): string {
  if (kind === 'time' || kind === 'duration') return clockText(x);
  return kind === 'date' || kind === 'datetime' ? momentText(x).replace(/ 00:00:00$/, '') : numberText(x);
}

/** Dates that all start a day or a month are named by that. */
export function categoryNames({ categories = [], xKind }: Drawing): string[] {
  const dated = xKind === 'date' || xKind === 'datetime';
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
  const at = (x: number): string => placeText(x, drawing.xKind);
  return ({ x, end }) =>
    drawing.categories ? (names[x] ?? '') : end === undefined ? at(x) : `${at(x)} up to ${at(end)}`;
}

export function pointNamer(drawing: Drawing): (point: Point) => string {
  const place = placeNamer(drawing);
  const { series } = drawing;
  return (point) =>
    `${place(point)}${series.length > 1 ? `, ${nameOf(series[point.series])}` : ''}: ${numberText(point.y)}`;
}

export function chartInWords(drawing: Drawing): string {
  const { chart, points, series, notes } = drawing;
  const named = pointNamer(drawing);
  const byHeight = points.toSorted((a, b) => a.y - b.y);
  const [lowest, highest] = [byHeight[0], byHeight.at(-1)];
  return [
    `${MARKS[chart.mark]} chart: ${titleOf(drawing)}.`,
    ...(series.length > 1 ? [`Series: ${series.map(nameOf).join(', ')}.`] : []),
    ...(lowest && highest ? [`Highest: ${named(highest)}. Lowest: ${named(lowest)}.`] : []),
    ...notes.map(oneLine),
  ].join(' ');
}
