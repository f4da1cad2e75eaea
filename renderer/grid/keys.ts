import type { CellPosition } from '../cells/selection.ts';

/** Where a key takes the cursor, before it is kept within the table. `far` is Ctrl, or Command on a Mac. */
export function spotAfterKey(
  key: string,
  far: boolean,
  { row, column }: CellPosition,
  pageRows: number,
): CellPosition | undefined {
  switch (key) {
    case 'ArrowUp':
      return { row: far ? 0 : row - 1, column };
    case 'ArrowDown':
      return { row: far ? Infinity : row + 1, column };
    case 'ArrowLeft':
      return { row, column: far ? 0 : column - 1 };
    case 'ArrowRight':
      return { row, column: far ? Infinity : column + 1 };
    case 'Home':
      return { row: far ? 0 : row, column: 0 };
    case 'End':
      return { row: far ? Infinity : row, column: Infinity };
    case 'PageUp':
      return far ? undefined : { row: row - pageRows, column };
    case 'PageDown':
      return far ? undefined : { row: row + pageRows, column };
  }
}
