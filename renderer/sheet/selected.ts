// The selected cells that can be seen, for a copy and for the figures in the status bar.
import type { ViewCell, ViewRow } from '../../engine/model/sheet-view.ts';
import type { IndexSpan } from '../cells/selection.ts';
import type { OpenSheet } from './open-sheet.svelte.ts';
import type { Sizes } from './sizes.ts';

export const shownIn = (runs: IndexSpan[], sizes: Sizes): number[] =>
  runs.flatMap(({ first, count }) => [...sizes.shown(first, first + count)]);

/** A cell under a merge may hold a value, which no spreadsheet shows. */
export function visibleCells({ row, cells }: ViewRow, { style }: OpenSheet): ViewCell[] {
  const merges = style.merges.inRow(row);
  const isCovered = (column: number): boolean =>
    merges.some(({ top, left, right }) => left <= column && column <= right && (top < row || left < column));
  return cells.filter(([column]) => style.columns.sizeOf(column) > 0 && !isCovered(column));
}

/** The rows that hold something, a block at a time. */
export async function* rowsIn(sheet: OpenSheet, runs: IndexSpan[], signal: AbortSignal): AsyncGenerator<ViewRow[]> {
  for (const { first, count } of runs) {
    for (let next = first; next < first + count;) {
      const { rows, end } = await sheet.cells.blockAt(next, signal);
      yield rows.filter(({ row }) => row >= next && row < first + count && sheet.heights.sizeOf(row) > 0);
      next = end;
    }
  }
}
