// A head's rows, cut to fit the terminal.
import {
  alignedLine,
  GAP,
  headingsOf,
  measureFor,
  PLAIN,
  ruleOf,
  shownCell,
  widest,
} from '../engine/export/documents/aligned.ts';
import type { Heading, Measure } from '../engine/export/documents/aligned.ts';
import { isNumeric, type Cell } from '../engine/model/column.ts';
import { counted } from '../engine/model/problems/wording.ts';

const WIDEST = 60;
const NARROWEST = 12;

const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length);

/** An emoji such as a flag is several code points, which must not be split. */
const graphemesOf = (text: string): string[] => [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment);

function cut(text: string, width: number, stringWidth: Measure): string {
  if (stringWidth(text) <= width) return text;
  let kept = '';
  for (const char of PLAIN.test(text) ? text : graphemesOf(text)) {
    if (stringWidth(kept + char) >= width) break;
    kept += char;
  }
  return `${kept}…`;
}

/** Narrows the widest columns of text first, since a number that is cut says nothing; then drops the last ones. */
function fit(natural: number[], numeric: boolean[], room: number): number[] {
  const capped = (cap: number): number[] => natural.map((width, at) => (numeric[at] ? width : Math.min(width, cap)));
  let cap = WIDEST;
  while (cap > NARROWEST && total(capped(cap)) > room) cap--;
  let used = -GAP.length;
  return capped(cap)
    .filter((width, at) => (used += width + GAP.length) <= room || at === 0)
    .map((width) => Math.min(width, room));
}

/** Rows as aligned text, no wider than `room`. */
export async function formatTable(columns: Heading[], rows: Cell[][], room = Infinity): Promise<string> {
  const headings = headingsOf(columns);
  const lines = [...headings, ...rows.map((row) => row.map((cell) => shownCell(cell && cell.slice(0, WIDEST * 8))))];
  const measure = await measureFor(lines);
  const natural = columns.map((_, at) => widest(lines, at, measure));
  const numeric = columns.map(({ kind }) => isNumeric(kind));
  const widths = fit(natural, numeric, room);
  const texts = lines.map((line) => {
    const cells = widths.map((width, at) => cut(line[at] ?? '', width, measure));
    return alignedLine(cells, columns, widths, measure);
  });
  const hidden = columns.length - widths.length;
  const footer = hidden > 0 ? `… and ${counted(hidden, 'more column')}\n` : '';
  return texts.toSpliced(headings.length, 0, ruleOf(widths)).join('') + footer;
}
