import type { Cell } from '../../engine/model/column.ts';
import type { Block } from './rows.ts';

// Even with every cell at its longest, a page of this shape stays under 1 MB.
export const PAGE_ROWS = 128;
export const PAGE_COLUMNS = 24;

export interface Page {
  /** Column by column. */
  cells: Cell[][];
  /** The rows that were asked for: fewer than a full page at the end of what had been read by then. */
  count: number;
  bytes: number;
}

export const pageStart = (index: number, size: number): number => index - (index % size);

/** The pages that cover a block, cut to a table of the given size. */
export function pagesOver(block: Block, rows: number, columns: number): Block[] {
  const pages: Block[] = [];
  const rowEnd = Math.min(rows, block.first + block.count);
  const columnEnd = Math.min(columns, block.firstColumn + block.columnCount);
  const starts = new Set<number>();
  for (let column = 0; column < Math.min(columns, block.frozen ?? 0); column += PAGE_COLUMNS) starts.add(column);
  for (let column = pageStart(block.firstColumn, PAGE_COLUMNS); column < columnEnd; column += PAGE_COLUMNS) {
    starts.add(column);
  }
  for (let first = pageStart(block.first, PAGE_ROWS); first < rowEnd; first += PAGE_ROWS) {
    for (const column of starts) {
      pages.push({
        first,
        count: Math.min(PAGE_ROWS, rows - first),
        firstColumn: column,
        columnCount: Math.min(PAGE_COLUMNS, columns - column),
      });
    }
  }
  return pages;
}

/** Names the page that holds a cell. With the view and edition in it, a late reply cannot paint the wrong query. */
export const pageKey = (view: number, edition: number, row: number, column: number): string =>
  `${view}:${edition}:${pageStart(row, PAGE_ROWS)}:${pageStart(column, PAGE_COLUMNS)}`;
