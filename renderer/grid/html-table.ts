// A copy as HTML, which spreadsheets prefer to plain text and which can tell them that a cell is text.
import { isNumeric, type Cell } from '../../engine/model/column.ts';
import type { Kind } from '../../engine/model/dtype.ts';
import { SURE_DIGITS } from '../../engine/model/shown-text.ts';

/** Formulas, and what a spreadsheet would take for a number, a date, a truth value or the start of a quoted cell. */
const AUTO_CONVERTED = /^\s*(?:[-+=@'"(.#$£€¥\d]|(?:true|false)\s*$|[a-z]{3,9}[-/ ]?\d[-/, \d]*$)|[\t\n\r]/i;

/** Marks a cell as text, for Excel and for LibreOffice. */
const AS_TEXT = `<td style='mso-number-format:"\\@";white-space:pre-wrap' sdnum="1033;0;@">`;
const LINE_BREAK = '<br style="mso-data-placement:same-cell">';

/** Whether a spreadsheet would change this cell if it came as plain text. */
export function needsMarking(cell: Cell, kind: Kind): boolean {
  if (cell === null) return false;
  if (isNumeric(kind)) return kind !== 'float' && cell.replace(/\D/g, '').replace(/^0+|0+$/g, '').length > SURE_DIGITS;
  return (kind === 'text' || kind === 'binary') && AUTO_CONVERTED.test(cell);
}

const escaped = (cell: string): string =>
  cell
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/^[ \t]+|[ \t]+$|[ \t]{2,}|\t/gm, '<span style="mso-spacerun:yes;white-space:pre">$&</span>')
    .replace(/\r\n?|\n/g, LINE_BREAK);

export const htmlRow = (row: Cell[], kinds: Kind[]): string =>
  `<tr>${row.map((cell, at) => `${needsMarking(cell, kinds[at] ?? 'text') ? AS_TEXT : '<td>'}${escaped(cell ?? '')}</td>`).join('')}</tr>`;

export const htmlTable = (rows: string[]): string => `<meta charset="utf-8"><table>${rows.join('')}</table>`;
