// Puts cells on the clipboard so that a spreadsheet takes them as they are, and runs none.
import type { Cell } from '../../engine/model/column.ts';
import type { Kind } from '../../engine/model/dtype.ts';
import { escapeRows, wouldRun } from '../../engine/model/formula-cells.ts';
import { counted } from '../../engine/model/problems/wording.ts';
import { askMain } from '../link/main.ts';
import { messages } from '../notices/messages.svelte.ts';
import { htmlRow, htmlTable, needsMarking } from './html-table.ts';

// The clipboard is in memory, several times over.
export const MOST_CELLS = 1_000_000;
export const MOST_CHARACTERS = 100_000_000;
const MOST_HTML_CELLS = 250_000;

let latest: AbortController | undefined;

/** Gives a signal that the next copy aborts, so that a slow one cannot land on top of it. */
export function startCopy(): AbortSignal {
  latest?.abort();
  return (latest = new AbortController()).signal;
}

/** The kinds of one row's cells. A cell without one is text. */
type KindsOf = (row: number) => Kind[];

async function putOnClipboard(table: Cell[][], kindsOf: KindsOf | undefined): Promise<{ unmarked: boolean }> {
  if (!kindsOf) {
    await askMain('copy', { text: table.map((parts) => parts.join('\t')).join('\n') });
    return { unmarked: false };
  }
  const needsHtml = table.some((cells, row) =>
    cells.some((cell, at) => needsMarking(cell, kindsOf(row)[at] ?? 'text')),
  );
  const marked = needsHtml && table.length * (table[0]?.length ?? 0) <= MOST_HTML_CELLS;
  const html = marked ? htmlTable(table.map((cells, row) => htmlRow(cells, kindsOf(row)))) : undefined;
  const { tsvOf } = await import('./tsv.ts');
  await askMain('copy', { text: tsvOf(table), html });
  return { unmarked: needsHtml && !marked };
}

/** `what` says how much it is. Without `kindsOf`, the rows are lines that were cut at their tabs, and get no quotes. */
export async function copyTable(table: Cell[][], what: string, kindsOf?: KindsOf): Promise<void> {
  async function put(texts: Cell[][], formulas: number): Promise<void> {
    const { unmarked } = await putOnClipboard(texts, kindsOf);
    const said = `Copied ${what}${unmarked ? ' as plain text, so a spreadsheet may take 007 for a number' : ''}.`;
    if (formulas === 0) return unmarked ? messages.warn(said) : messages.say(said);
    const escaped = `${counted(formulas, 'cell')} that a spreadsheet would run as a formula got ' in front.`;
    messages.warn(`${said} ${escaped}`, { label: 'Copy Unchanged', run: () => put(table, 0) });
  }
  // A spreadsheet strips a leading quote from a part of a line, which could uncover a formula.
  const runs = (cell: string): boolean => wouldRun(kindsOf ? cell : cell.replace(/^"/, ''));
  const { rows, formulas } = escapeRows(table, runs);
  await put(rows, formulas.length);
}
