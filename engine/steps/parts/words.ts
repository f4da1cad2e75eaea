// How values and columns read in the title of a step.
import type { Cell, Column } from '../../model/column.ts';
import { counted } from '../../model/problems/wording.ts';

const MOST_LETTERS = 32;
const MOST_LISTED = 3;

export const clipped = (text: string): string =>
  text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS).replace(/[\ud800-\udbff]$/, '')}…` : text;

export const inQuotes = (text: string): string => `“${clipped(text)}”`;

const valueInWords = (cell: Cell, { kind }: Column): string =>
  cell === null ? 'null' : kind === 'text' ? inQuotes(cell) : clipped(cell);

const inWords = (items: string[], last: 'and' | 'or'): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}` : items.join();

export function valuesInWords(cells: Cell[], column: Column): string {
  if (cells.length > MOST_LISTED) return `one of ${counted(cells.length, 'value')}`;
  return inWords(
    cells.map((cell) => valueInWords(cell, column)),
    'or',
  );
}

export const namesInWords = (names: string[], last: 'and' | 'or' = 'and'): string =>
  names.length > MOST_LISTED ? counted(names.length, 'column') : inWords(names.map(clipped), last);

export const columnsInWords = (columns: Column[], last?: 'and' | 'or'): string =>
  namesInWords(
    columns.map(({ name }) => name),
    last,
  );
