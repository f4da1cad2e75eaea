import type { Column } from '../../engine/model/column.ts';
import { QUARTER } from '../../engine/model/number-format.ts';
import { counted } from '../../engine/model/problems/wording.ts';
import { shapeOf, type Bar, type Summary } from '../../engine/model/profile.ts';
import { cellText, shortNumber } from '../cells/cell-text.svelte.ts';
import { EMPTY_TEXT } from '../../engine/model/problems/terms.ts';

/** Never rounds a small share to 0%, or a large one to 100%. */
export function percent(part: number, whole: number): string {
  const share = part === 0 ? 0 : (100 * part) / whole;
  if (share > 0 && share < 1) return '<1%';
  return share > 99 && share < 100 ? '>99%' : `${Math.round(share)}%`;
}

export const valueText = (cell: string, column: Column): string => (cell === '' ? EMPTY_TEXT : cellText(cell, column));

export function barText({ from, to, openEnd }: Bar, column: Column): string {
  const [low, high] = [valueText(from, column), valueText(to, column)];
  return from === to ? low : `${low} to ${openEnd ? 'below ' : ''}${high}`;
}

export const countText = (count: number, { rows }: Summary): string =>
  `${counted(count, 'row')} (${percent(count, rows)})`;

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const monthOf = (cell: string): string => MONTHS[Number(cell.slice(5, 7)) - 1] ?? '';

/** Labels two dates by the largest unit in which they differ. */
function momentEnds(low: string, high: string): string[] {
  const differ = (length: number): boolean => low.slice(0, length) !== high.slice(0, length);
  if (differ(4)) return [low.slice(0, 4), high.slice(0, 4)];
  if (differ(7)) return [monthOf(low), `${monthOf(high)} ${high.slice(0, 4)}`];
  if (differ(10)) return [low, high].map((end) => `${Number(end.slice(8, 10))} ${monthOf(end)}`);
  return [low.slice(11, 16), high.slice(11, 16)];
}

/** The two ends of a histogram, short enough to share a narrow header. */
export function endsOf(bars: Bar[], column: Column): string[] {
  const ends = [bars[0]?.from ?? '', bars.at(-1)?.to ?? ''];
  const [low = '', high = ''] = ends;
  if (column.format === QUARTER) return [...new Set(ends.map((end) => cellText(end, column)))];
  if (low !== high && (column.kind === 'date' || column.kind === 'datetime')) return momentEnds(low, high);
  const short = ends.map((end) => {
    if (column.kind === 'duration') return cellText(end, column).replace(/\..*|(?<=days?) .*/, '');
    if (column.kind === 'date' || column.kind === 'datetime') return cellText(end, column);
    if (column.kind === 'time') return end.slice(0, 5);
    const [value, size] = [Number(end), Math.abs(Number(end))];
    if (size >= 1e15 || (size > 0 && size < 0.001)) return value.toExponential(0);
    if (column.format !== undefined) return shortNumber(value, column.format);
    return size >= 100_000
      ? compact.format(value)
      : String(size >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
  });
  return low === high ? short.slice(0, 1) : short;
}

/** What a header's chart says to a screen reader. */
export function summaryInWords(summary: Summary, column: Column, shown: Bar[]): string {
  const said = (bar: Bar): string => `${barText(bar, column)}, ${percent(bar.count, summary.rows)}`;
  const nulls = `${percent(summary.nulls, summary.rows)} blank.`;
  const [first, last] = [shown[0], shown.at(-1)];
  if (!first || !last) return nulls;
  if (shapeOf(column.kind) === 'values') return `Commonest: ${shown.map(said).join('; ')}. ${nulls}`;
  const tallest = shown.reduce((most, bar) => (bar.count > most.count ? bar : most));
  return `From ${valueText(first.from, column)} to ${valueText(last.to, column)}. Fullest: ${said(tallest)}. ${nulls}`;
}
