import type { Cell } from '../../protocol/column.ts';

export interface RowIndex {
  path: string;
}

/** Rows of a CSV, straight from the file. */
export async function readRows(_index: RowIndex, _first: number, _count: number): Promise<Cell[][]> {
  throw new Error('not built yet');
}
