import type { Cell } from '../../engine/model/column.ts';

const field = (cell: Cell): string =>
  cell !== null && /[\t\n\r"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : (cell ?? '');

/** Rows as spreadsheets put them on the clipboard. A lone cell is its own text, ready for any other program. */
export function tsvOf(rows: Cell[][]): string {
  const [first] = rows;
  if (rows.length === 1 && first?.length === 1) return first[0] ?? '';
  return rows.map((row) => row.map(field).join('\t')).join('\n');
}
