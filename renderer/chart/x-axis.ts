import type { ScaleOptions } from '@observablehq/plot';
import { MONTH, QUARTER, YEAR } from '../../engine/model/number-format.ts';
import { timeEdges, timeStep } from '../../engine/model/round-steps.ts';
import { textWidth } from '../cells/measure.ts';
import { categoryNames, placeText, shortened, tickText, xColumnOf, type Drawing } from './wording.ts';

const LONGEST_NAME = 24;
const SLANT = 35;
const TICK_ROOM = 90;

export interface XAxis {
  scale: ScaleOptions & { tickRotate?: number };
  /** The pixels that its ticks take below the plot, and to the left of it. */
  depth: number;
  reach: number;
}

function categoryAxis(drawing: Drawing, width: number): XAxis {
  const names = categoryNames(drawing).map((name) => shortened(name, LONGEST_NAME));
  const widths = names.map((name) => textWidth(name, 'cell'));
  const [widest, each] = [Math.max(0, ...widths), width / names.length];
  const slanted = widest > each;
  const every = slanted ? Math.ceil(20 / each) : 1;
  const [sine, cosine] = [Math.sin((SLANT * Math.PI) / 180), Math.cos((SLANT * Math.PI) / 180)];
  const scale = {
    domain: [-0.5, names.length - 0.5],
    ticks: [...names.keys()].filter((at) => at % every === 0),
    tickFormat: (at: number) => names[at] ?? '',
    tickRotate: slanted ? -SLANT : 0,
  };
  if (!slanted) return { scale, depth: 22, reach: 0 };
  const reach = Math.max(...widths.map((own, at) => own * cosine - (at + 0.5) * each));
  return { scale, depth: 20 + widest * sine, reach };
}

export function xAxisOf(drawing: Drawing, width: number): XAxis {
  const [{ categories, points, chart }, column] = [drawing, xColumnOf(drawing)];
  const { kind: xKind, format } = column;
  if (categories) return categoryAxis(drawing, width);
  const inset = chart.mark === 'histogram' ? 0 : 8;
  if (xKind === 'date' || xKind === 'datetime') {
    const places = [...new Set(points.map(({ x }) => x))].sort((a, b) => a - b);
    const every = Math.ceil((places.length * TICK_ROOM) / width);
    // Months, quarters and years are ticked where they stand, under their own names.
    if (
      ![MONTH, QUARTER, YEAR].includes(format ?? '') ||
      new Set(places.map((x) => placeText(x, column))).size < places.length
    )
      return { scale: { type: 'utc', inset }, depth: 32, reach: 0 };
    const ticks = places.filter((_, at) => at % every === 0);
    return {
      scale: { type: 'linear', ticks, tickFormat: (x: number) => placeText(x, column), inset },
      depth: 22,
      reach: 0,
    };
  }
  if (xKind !== 'time' && xKind !== 'duration') {
    const tickFormat = (x: number) => (xKind === 'integer' && !Number.isInteger(x) ? '' : tickText(x, format));
    return { scale: { tickFormat, tickSpacing: TICK_ROOM, inset }, depth: 22, reach: 0 };
  }
  const [min, max] = [Math.min(...points.map(({ x }) => x)), Math.max(...points.map(({ x, end }) => end ?? x))];
  const edges = points.length > 0 ? timeEdges(min, max, timeStep(((max - min) * TICK_ROOM) / width, false)) : [];
  const ticks = edges.filter((tick) => tick >= min && tick <= max);
  return { scale: { ticks, tickFormat: (x: number) => placeText(x, column), inset }, depth: 22, reach: 0 };
}
