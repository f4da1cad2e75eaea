// How values and columns read in the title of a step.
import type { Cell } from '../../model/column.ts';
import { cutTo } from '../../model/cut-text.ts';
import { counted } from '../../model/problems/wording.ts';

const MOST_LETTERS = 32;
const MOST_LISTED = 3;

export const clipped = (text: string): string => cutTo(text, MOST_LETTERS);

export const inQuotes = (text: string): string => `“${clipped(text)}”`;

/** Numbers, dates, times and truths read well without quotes. */
export const valueInWords = (cell: Cell): string =>
  cell === null ? 'blank' : /^(-?\d[-+\d:. ]*\d|-?\d|true|false)$/.test(cell) ? clipped(cell) : inQuotes(cell);

/** A few items are listed, and more are counted as so many of `noun`. */
export function inWords(items: string[], last: 'and' | 'or', noun: string): string {
  if (items.length > MOST_LISTED) return counted(items.length, noun);
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}` : items.join();
}

export const valuesInWords = (cells: Cell[]): string =>
  (cells.length > MOST_LISTED ? 'one of ' : '') + inWords(cells.map(valueInWords), 'or', 'value');

export const namesInWords = (names: string[], last: 'and' | 'or' = 'and'): string =>
  inWords(names.map(clipped), last, 'column');

export const filterInWords = (step: { column: string; exclude?: boolean }, test: string): string =>
  `${step.exclude ? 'Exclude' : 'Keep'} rows where ${clipped(step.column)} ${test}`;
