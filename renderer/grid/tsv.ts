import Papa from 'papaparse';
import type { Cell } from '../../engine/model/column.ts';

/** Rows as spreadsheets put them on the clipboard. A lone cell is its own text, ready for any other program. */
export function tsvOf(rows: Cell[][]): string {
  const [first] = rows;
  if (rows.length === 1 && first?.length === 1) return first[0] ?? '';
  return Papa.unparse(rows, { delimiter: '\t', newline: '\n' });
}
