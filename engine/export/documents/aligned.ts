// Rows as text in columns, for a terminal.
import { isNumeric, type Cell, type Column } from '../../model/column.ts';
import { familyOf, type DType } from '../../model/dtype.ts';
import { harmless } from '../../model/harmless.ts';

export const GAP = '  ';
/** Each of these characters is one column wide. */
export const PLAIN = /^[ -¬®-ɏ]*$/;

/** A column of labels has no type to show. */
export type Heading = Pick<Column, 'name' | 'kind'> & { dtype?: DType };
export type Measure = (text: string) => number;

/** `string-width` takes longer to load than a head takes to read, so it is loaded only for text that is not plain. */
export async function measureFor(lines: string[][]): Promise<Measure> {
  if (lines.every((line) => line.every((text) => PLAIN.test(text)))) return ({ length }) => length;
  const { default: stringWidth } = await import('string-width');
  return (text) => (PLAIN.test(text) ? text.length : stringWidth(text));
}

export const shownCell = (cell: Cell): string => (cell === null ? 'null' : harmless(cell));

/** The names, and under them the types. */
export const headingsOf = (columns: Heading[]): string[][] => [
  columns.map(({ name }) => harmless(name)),
  columns.map(({ dtype }) => (dtype ? familyOf(dtype) : '')),
];

export const ruleOf = (widths: number[]): string => `${widths.map((width) => '─'.repeat(width)).join(GAP)}\n`;

export const widest = (lines: string[][], at: number, measure: Measure): number =>
  lines.reduce((most, line) => Math.max(most, measure(line[at] ?? '')), 1);

export function alignedLine(line: string[], columns: Heading[], widths: number[], measure: Measure): string {
  const padded = widths.map((width, at) => {
    const text = line[at] ?? '';
    const space = ' '.repeat(Math.max(0, width - measure(text)));
    return isNumeric(columns[at]?.kind ?? 'text') ? space + text : text + space;
  });
  return `${padded.join(GAP).trimEnd()}\n`;
}

/** Cuts nothing. A later batch of rows widens a column if it must, and the lines above it stay as they are. */
export async function* alignedText(batches: AsyncIterable<Cell[][]>, columns: Heading[], header: boolean) {
  let headings = header ? headingsOf(columns) : [];
  let widths: number[] = [];
  for await (const rows of batches) {
    const lines = [...headings, ...rows.map((row) => row.map(shownCell))];
    const measure = await measureFor(lines);
    widths = columns.map((_, at) => Math.max(widths[at] ?? 0, widest(lines, at, measure)));
    const texts = lines.map((line) => alignedLine(line, columns, widths, measure));
    if (headings.length > 0) texts.splice(headings.length, 0, ruleOf(widths));
    yield texts.join('');
    headings = [];
  }
}
