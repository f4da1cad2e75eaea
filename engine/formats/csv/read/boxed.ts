// Tables with a bar at both ends of each row, as database shells and Markdown draw them.
import type { Cell } from '../../../model/column.ts';
import type { Drawing } from '../../row-index.ts';

const BAR = /[|│┃║┆]/;
const UNESCAPED_BAR = /(?<!\\)[|│┃║┆]/;
const RULE_ONLY = /^[-=+:| \u2500-\u257f]+$/;

/** A line of the frame. `| - | - |` is a row. */
export const isBoxRule = (line: string): boolean =>
  RULE_ONLY.test(line) && /[-=]{3}|:-|-:|[+|][-=]+[+|]|[─━═╌]/.test(line);

const isBoxRow = (line: string): boolean => line.length > 1 && BAR.test(line.charAt(0)) && BAR.test(line.slice(-1));

const barsIn = (line: string): number[] => [...line.matchAll(new RegExp(BAR, 'g'))].map(({ index }) => index);

/** A box needs a rule among its first rows, since a line of `|` as the separator may start and end with an empty cell. */
export function findBox(sample: readonly string[]): Drawing | undefined {
  const lines = sample.map((line) => line.trim()).filter(Boolean);
  const top = lines.findIndex((line) => isBoxRow(line) && !isBoxRule(line));
  const [above = '', header = '', below = ''] = [lines[top - 1], lines[top], lines[top + 1]];
  const framed = lines.filter((line) => isBoxRow(line) || isBoxRule(line)).length;
  if (top < 0 || !(isBoxRule(above) || isBoxRule(below)) || framed < lines.length / 2) return undefined;
  return { kind: 'boxed', bars: barsIn(header) };
}

/** Where a row has bars below all of the header's, any other bar is a cell's own. A line outside the box is one cell. */
export function boxedCells(padded: string, bars: readonly number[]): Cell[] {
  const line = padded.trim();
  if (!BAR.test(line.charAt(0))) return [line || null];
  const linesUp = bars.at(-1) === line.length - 1 && bars.every((at) => BAR.test(line.charAt(at)));
  const cells = linesUp
    ? bars.slice(1).map((end, at) => line.slice((bars[at] as number) + 1, end))
    : line.slice(1, isBoxRow(line) ? -1 : undefined).split(UNESCAPED_BAR);
  return cells.map((cell) => cell.trim().replaceAll('\\|', '|') || null);
}
