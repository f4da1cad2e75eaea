// The rows of totals of a group or a pivot. No step sees them: they are inserted when the table is shown or written.
import type { Cell } from './column.ts';

export const GRAND_TOTAL = 'Grand total';
export const SUBTOTAL = 'Total';

export interface TotalRow {
  /** Among all the rows as they show, from 0. */
  row: number;
  /** The index of the key that takes the label. Its cell is null, as the key may hold dates or numbers. */
  column: number;
  label: string;
}

/** Writes the labels into a block of cells that starts at this row and column. */
export function withLabels(cells: Cell[][], totals: readonly TotalRow[], first: number, firstColumn: number): Cell[][] {
  for (const { row, column, label } of totals) {
    const line = cells[row - first];
    if (line && column >= firstColumn && column < firstColumn + line.length) line[column - firstColumn] = label;
  }
  return cells;
}
