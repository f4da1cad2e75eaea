import type { ViewCell, ViewRow } from '../../engine/model/sheet-view.ts';
import type { CellPosition } from '../cells/selection.ts';
import { cellText, plainText } from './cell-text.ts';
import type { OpenSheet } from './open-sheet.svelte.ts';
import { visibleCells } from './selected.ts';

export interface SheetSearch {
  text: string;
  matchCase: boolean;
  by: 1 | -1;
  /** A match under the cursor will do. */
  includesCursor: boolean;
}

/** The next cell whose shown text or value holds the text. It goes round the rows that have been read. */
export async function findIn(
  sheet: OpenSheet,
  { text, matchCase, by, includesCursor }: SheetSearch,
  signal: AbortSignal,
): Promise<CellPosition | undefined> {
  const { cells, cursor, style } = sheet;
  const folded = (some: string): string => (matchCase ? some : some.toLowerCase());
  const holds = (said: string | null): boolean => said !== null && folded(said).includes(folded(text));
  const matches = (cell: ViewCell) =>
    holds(plainText(cell, style.outline)) || holds(cellText(cell, style.outline).text);
  const ordered = <Item>(items: Item[]): Item[] => (by > 0 ? items : items.toReversed());

  async function scan(from: number, wanted: (row: ViewRow, cell: ViewCell) => boolean, until: number) {
    for (let row = from; by > 0 ? row <= until : row >= until;) {
      const block = await cells.blockAt(row, signal);
      for (const one of ordered(block.rows)) {
        if (sheet.heights.sizeOf(one.row) === 0) continue;
        const cell = ordered(visibleCells(one, sheet)).find((cell) => wanted(one, cell) && matches(cell));
        if (cell) return { row: one.row, column: cell[0] };
      }
      row = by > 0 ? block.end : block.first - 1;
    }
    return undefined;
  }

  const [start = 0, end = 0] = ordered([0, cells.extent.rows - 1]);
  const isAhead = ({ row }: ViewRow, [column]: ViewCell): boolean =>
    by * (row - cursor.row || column - cursor.column) >= (includesCursor ? 0 : 1);
  return (await scan(cursor.row, isAhead, end)) ?? scan(start, () => true, cursor.row);
}
