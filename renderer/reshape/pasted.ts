// What text on the clipboard is: cells, a table in some other spelling, code, or none of these.
import type { ReadOptions } from '../../engine/model/read-options.ts';
import { isPipeline } from '../editor/intent.ts';

export interface Clipboard {
  text: string;
  html: string;
}

export type Pasted = { is: 'table'; options: ReadOptions } | { is: 'code' } | { is: 'neither' };

/** How spreadsheets spell cells. Left to detection, a row that starts with `#` could pass for a comment. */
const CELLS: ReadOptions = { separator: '\t', quote_char: '"', escape_char: null, comment_prefix: null };

/** `columns` are those of the table on screen. */
export function judgePaste({ text, html }: Clipboard, columns: string[]): Pasted {
  const lines = text.split(/\r\n?|\n/, 50).filter((line) => line.trim() !== '');
  const start = lines.slice(0, 2);
  // Code has its tabs at the start of a line, and not of the first.
  const tabbed = start.every((line) => line.includes('\t')) && start.some((line) => /\S\t/.test(line));
  if (!tabbed && isPipeline(text, columns)) return { is: 'code' };
  // A spreadsheet offers its cells as HTML too. One column of them has no tab, and its commas are no separators.
  const isCells = tabbed || /<table[\s>]/i.test(html);
  if (lines.length < 2 && !tabbed) return { is: 'neither' };
  return { is: 'table', options: isCells ? CELLS : {} };
}
