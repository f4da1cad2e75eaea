import Papa from 'papaparse';
import type { Cell } from '../../engine/model/column.ts';
import { wouldRun } from '../../engine/model/formula-cells.ts';

/** Whether a spreadsheet would find a formula in a cell that has no quotes around it, by cutting it up or unquoting it. */
const hidesFormula = (cell: string): boolean =>
  cell.split(/[\t\r\n]/).some((part, at) => (at > 0 || part.startsWith('"')) && wouldRun(part.replace(/^"/, '')));

/** Rows as spreadsheets put them on the clipboard. A lone cell is its own text, ready for any other program. */
export function tsvOf(rows: Cell[][]): string {
  const [first] = rows;
  if (rows.length === 1 && first?.length === 1 && !hidesFormula(first[0] ?? '')) return first[0] ?? '';
  return Papa.unparse(rows, { delimiter: '\t', newline: '\n' });
}
