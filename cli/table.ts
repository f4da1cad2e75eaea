import { isNumeric, type Cell, type Column } from '../engine/model/column.ts';
import { counted } from '../engine/model/problems/wording.ts';
import { harmless } from './terminal.ts';
import { familyOf, type DType } from '../engine/model/dtype.ts';

const GAP = '  ';
const WIDEST = 60;
const NARROWEST = 12;
const PLAIN = /^[ -¬®-ɏ]*$/;

const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length);

type Measure = (text: string) => number;

/** Measuring wide characters takes longer to load than a head takes to read, so plain text does without. */
async function measureFor(lines: string[][]): Promise<Measure> {
  const plain = lines.every((line) => line.every((text) => PLAIN.test(text)));
  return plain ? ({ length }) => length : (await import('string-width')).default;
}

/** A flag or a family is several code points, which mean something else when parted. */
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

/** A column of labels has no type to show. */
type Heading = Pick<Column, 'name' | 'kind'> & { dtype?: DType };

/** Rows as aligned text, no wider than `room`. */
export async function formatTable(columns: Heading[], rows: Cell[][], room = Infinity): Promise<string> {
  const shown = (cell: Cell): string => (cell === null ? 'null' : harmless(cell.slice(0, WIDEST * 8)));
  const lines = [
    columns.map(({ name }) => name),
    columns.map(({ dtype }) => (dtype ? familyOf(dtype) : '')),
    ...rows,
  ].map((row) => row.map(shown));
  const stringWidth = await measureFor(lines);
  const numeric = columns.map(({ kind }) => isNumeric(kind));
  const natural = columns.map((_, at) => lines.reduce((most, line) => Math.max(most, stringWidth(line[at] ?? '')), 1));
  const widths = fit(natural, numeric, room);
  lines.splice(
    2,
    0,
    widths.map((width) => '─'.repeat(width)),
  );

  const padded = (line: string[]): string[] =>
    widths.map((width, at) => {
      const text = cut(line[at] ?? '', width, stringWidth);
      const space = ' '.repeat(Math.max(0, width - stringWidth(text)));
      return numeric[at] ? space + text : text + space;
    });
  const hidden = columns.length - widths.length;
  const footer = hidden > 0 ? `… and ${counted(hidden, 'more column')}\n` : '';
  return lines.map((line) => `${padded(line).join(GAP).trimEnd()}\n`).join('') + footer;
}
