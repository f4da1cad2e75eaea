import type { CellPosition } from '../cells/selection.ts';

/** Where a key takes the cursor, before it is kept within the table. `modifier` is Ctrl, or Command on a Mac. */
export function positionAfterKey(
  key: string,
  modifier: boolean,
  { row, column }: CellPosition,
  pageRows: number,
): CellPosition | undefined {
  switch (key) {
    case 'ArrowUp':
      return { row: modifier ? 0 : row - 1, column };
    case 'ArrowDown':
      return { row: modifier ? Infinity : row + 1, column };
    case 'ArrowLeft':
      return { row, column: modifier ? 0 : column - 1 };
    case 'ArrowRight':
      return { row, column: modifier ? Infinity : column + 1 };
    case 'Home':
      return { row: modifier ? 0 : row, column: 0 };
    case 'End':
      return { row: modifier ? Infinity : row, column: Infinity };
    case 'PageUp':
      return modifier ? undefined : { row: row - pageRows, column };
    case 'PageDown':
      return modifier ? undefined : { row: row + pageRows, column };
  }
}
