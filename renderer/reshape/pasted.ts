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

/** The first rows that hold something, cut at tabs. A quoted cell may span lines, but a stray quote must not swallow them. */
function firstRows(text: string): string[][] {
  const parse = (fastMode: boolean) => Papa.parse<string[]>(text, { delimiter: '\t', preview: 50, fastMode });
  const quoted = parse(false);
  return (quoted.errors.length > 0 ? parse(true) : quoted).data.filter((cells) => cells.some(isFilled));
}

/** `columns` are those of the table on screen. */
export function judgePaste({ text, html }: Clipboard, columns: string[]): Pasted {
  const start = firstRows(text).slice(0, 2);
  // Code has its tabs at the start of a line, and not of the first.
  const tabbed = start.every((cells) => cells.length > 1) && start.some((cells) => cells.slice(0, -1).some(isFilled));
  if (!tabbed && isPipeline(text, columns)) return { is: 'code' };
  // A spreadsheet offers its cells as HTML too. One column of them has no tab, and its commas are no separators.
  const isCells = tabbed || /<table[\s>]/i.test(html);
  if (start.length < 2 && !tabbed) return { is: 'neither' };
  return { is: 'table', options: isCells ? CELLS : {} };
}
