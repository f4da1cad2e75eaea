// What text on the clipboard is: cells, a table in some other spelling, code, or none of these.
import Papa from 'papaparse';
import type { ReadOptions } from '../../engine/model/read-options.ts';
import { isPipeline } from '../tabs/intent.ts';

export interface Clipboard {
  text: string;
  html: string;
}

export type Pasted = { is: 'table'; options: ReadOptions } | { is: 'code' } | { is: 'neither' };

/** How spreadsheets spell cells. Left to detection, a row that starts with `#` could pass for a comment. */
const CELLS: ReadOptions = { separator: '\t', quote_char: '"', escape_char: null, comment_prefix: null };

const isFilled = (cell: string): boolean => cell.trim() !== '';

/** The first rows, or with 0 all, cut at tabs. A quoted cell may span lines, but a stray quote must not swallow them. */
function rowsOf(text: string, preview: number): string[][] {
  const parse = (fastMode: boolean) => Papa.parse<string[]>(text, { delimiter: '\t', preview, fastMode });
  const quoted = parse(false);
  return (quoted.errors.length > 0 ? parse(true) : quoted).data;
}

/** As rows of one length. */
export function cellsOf(text: string): string[][] {
  const rows = rowsOf(text.replace(/\r?\n$/, ''), 0);
  const length = rows.reduce((most, cells) => Math.max(most, cells.length), 1);
  return (rows.length > 0 ? rows : [[]]).map((cells) => Array.from({ length }, (_, at) => cells[at] ?? ''));
}

/** `columns` are those of the table on screen. */
export function judgePaste({ text, html }: Clipboard, columns: string[]): Pasted {
  const start = rowsOf(text, 50)
    .filter((cells) => cells.some(isFilled))
    .slice(0, 2);
  // Code has its tabs at the start of a line, and not of the first.
  const tabbed = start.every((cells) => cells.length > 1) && start.some((cells) => cells.slice(0, -1).some(isFilled));
  if (!tabbed && isPipeline(text, columns)) return { is: 'code' };
  // A spreadsheet offers its cells as HTML too. One column of them has no tab, and its commas are no separators.
  const isCells = tabbed || /<table[\s>]/i.test(html);
  if (start.length < 2 && !tabbed) return { is: 'neither' };
  return { is: 'table', options: isCells ? CELLS : {} };
}
