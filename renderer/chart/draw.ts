// A chart as one SVG that stands alone: title, legend, notes and background are in it, and no style sheet is.
import { gridY, plot } from '@observablehq/plot';
import { textWidth } from '../cells/measure.ts';
import { marksOf } from './marks.ts';
import type { Palette } from './palette.ts';
import { chartInWords, oneLine, seriesNames, shortened, titleOf, yTickNamer, type Drawing } from './wording.ts';
import { xAxisOf } from './x-axis.ts';

const MARGIN = 14;
const LINE = 17;
const SWATCH = 10;
const LONGEST_SERIES = 28;
/** A generous width of one character, for cutting a line to the picture. */
const CHARACTER = 7;

export interface Size {
  width: number;
  height: number;
}

function element(tag: string, attributes: Record<string, string | number>, text?: string): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  if (text !== undefined) made.textContent = text;
  return made;
}

function legendOf(drawing: Drawing, palette: Palette, width: number, top: number) {
  const [series, { chart }] = [seriesNames(drawing), drawing];
  if (series.length < 2 && chart.colour === undefined) return { parts: [], bottom: top };
  let [x, y] = [MARGIN, top + LINE];
  const parts = series.flatMap((one, at) => {
    const name = shortened(one, LONGEST_SERIES);
    const room = SWATCH + 4 + textWidth(name, 'cell') + 8;
    if (x > MARGIN && x + room > width) [x, y] = [MARGIN, y + LINE];
    const fill = palette.series[at] ?? palette.ink;
    const swatch = element('rect', { x, y: y - SWATCH + 1, width: SWATCH, height: SWATCH, rx: 2, fill });
    const label = element('text', { x: x + SWATCH + 4, y }, name);
    x += room;
    return [swatch, label];
  });
  return { parts, bottom: y };
}

function yAxisWidth(drawing: Drawing): number {
  const [{ points }, tickText] = [drawing, yTickNamer(drawing)];
  // Stacks reach past their tallest part, and ticks are rounder than the values.
  const ticks = points.flatMap(({ y }) => [Number(y.toPrecision(2)), Number((10 * y).toPrecision(1))]);
  return Math.max(24, ...[...new Set(ticks)].map((tick) => Math.min(70, textWidth(tickText(tick), 'cell'))));
}

export function draw(drawing: Drawing, palette: Palette, { width, height }: Size): SVGElement {
  const { chart, notes } = drawing;
  const cut = (text: string): string => shortened(oneLine(text), Math.floor((width - 2 * MARGIN) / CHARACTER));
  const titleAt = MARGIN + 8;
  const legend = legendOf(drawing, palette, width, titleAt + 2);
  const yAxis = MARGIN + yAxisWidth(drawing);
  const xAxis = xAxisOf(drawing, width - yAxis - 2 * MARGIN);
  const nameAt = height - 8 - notes.length * (LINE - 3);
  const marginLeft = Math.max(yAxis, xAxis.reach + 4);

  const svg = plot({
    width,
    height,
    marginTop: legend.bottom + 16,
    marginRight: 2 * MARGIN,
    marginBottom: height - nameAt + 12 + xAxis.depth,
    marginLeft,
    x: { ...xAxis.scale, label: null },
    y: { label: null, nice: true, tickSize: 0, tickFormat: yTickNamer(drawing) },
    color: { type: 'identity' },
    opacity: { type: 'identity' },
    marks: [gridY({ stroke: palette.rule, strokeOpacity: 1 }), ...marksOf(drawing, palette, width - marginLeft)],
  }) as SVGElement;

  // The page's policy allows no inline style sheet, and Plot's names for its groups would only be noise when read out.
  svg.querySelector('style')?.remove();
  for (const group of svg.querySelectorAll('[aria-label]')) group.removeAttribute('aria-label');
  const attributes = { role: 'img', 'aria-label': chartInWords(drawing), color: palette.soft, 'font-size': '11' };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);

  const words = element('g', { 'text-anchor': 'start', fill: palette.ink });
  const middle = (marginLeft + width - 2 * MARGIN) / 2;
  words.append(
    element('text', { x: MARGIN, y: titleAt, 'font-size': 13, 'font-weight': 600 }, cut(titleOf(drawing))),
    ...legend.parts,
    element('text', { x: middle, y: nameAt, 'text-anchor': 'middle' }, cut(chart.x)),
    ...notes.map((note, at) =>
      element('text', { x: MARGIN, y: nameAt + (at + 1) * (LINE - 3), fill: palette.soft }, cut(note)),
    ),
  );
  svg.prepend(element('rect', { width, height, fill: palette.paper }));
  svg.append(words);
  return svg;
}
