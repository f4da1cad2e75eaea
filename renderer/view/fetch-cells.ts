import type { Cell } from '../../engine/model/column.ts';
import { PAGE_CELL_LENGTH, type ViewId } from '../../engine/model/engine-calls.ts';
import { askEngine } from '../link/engine.ts';
import { PAGE_COLUMNS, PAGE_ROWS, type Page } from './pages.ts';
import type { Block } from './rows.ts';

const BYTES_PER_STRING = 24;

export const loadArrow = () => import('./arrow-page.ts');

export async function fetchPage(view: ViewId, block: Block, signal?: AbortSignal): Promise<Page> {
  const [stream, { cellsOfPage }] = await Promise.all([askEngine('page', { view, ...block }, { signal }), loadArrow()]);
  const bytes = 2 * stream.byteLength + BYTES_PER_STRING * block.count * block.columnCount;
  return { cells: cellsOfPage(stream), count: block.count, bytes };
}

export const mayBeCut = (cell: Cell): boolean =>
  cell !== null && cell.length >= PAGE_CELL_LENGTH - 1 && cell.endsWith('…');

/** Any block, row by row and with long cells whole. It goes past the cache, which keeps what is on screen. */
export async function fetchBlock(view: ViewId, block: Block, signal?: AbortSignal): Promise<Cell[][]> {
  const rows = Array.from({ length: block.count }, (): Cell[] => []);
  const rowsAtOnce = Math.floor((PAGE_ROWS * PAGE_COLUMNS) / Math.min(PAGE_COLUMNS, block.columnCount));
  for (let top = 0; top < block.count; top += rowsAtOnce) {
    for (let left = 0; left < block.columnCount; left += PAGE_COLUMNS) {
      const part = {
        first: block.first + top,
        count: Math.min(rowsAtOnce, block.count - top),
        firstColumn: block.firstColumn + left,
        columnCount: Math.min(PAGE_COLUMNS, block.columnCount - left),
      };
      for (const [across, cells] of (await fetchPage(view, part, signal)).cells.entries()) {
        for (const [down, cell] of cells.entries()) {
          const place = { view, row: part.first + down, column: part.firstColumn + across };
          rows[top + down]?.push(mayBeCut(cell) ? await askEngine('cell', place, { signal }) : cell);
        }
      }
    }
  }
  return rows;
}
