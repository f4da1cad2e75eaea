import type { Column } from '../../engine/model/column.ts';
import { PAGE_CELL_LENGTH } from '../../engine/model/engine-calls.ts';
import { numfmtFor, shownText, type ShownColumn } from '../../engine/model/shown-text.ts';

let numfmt = $state.raw<Awaited<ReturnType<typeof numfmtFor>>>();

/** Until this is done, numbers show without their Excel format. */
export async function loadFormats(columns: Column[]): Promise<void> {
  const loaded = await numfmtFor(columns);
  if (loaded) numfmt = loaded;
}

/** A cell on one line, as the grid shows it. */
export function cellText(cell: string, column: ShownColumn): string {
  const text = shownText(cell, column, column.format === undefined ? undefined : numfmt);
  const line = text.length > PAGE_CELL_LENGTH ? `${text.slice(0, PAGE_CELL_LENGTH)}…` : text;
  return line.replace(/\r\n?|[\n\t]/g, (unseen) => (unseen === '\t' ? ' ⇥ ' : ' ↵ '));
}
