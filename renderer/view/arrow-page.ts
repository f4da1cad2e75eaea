import { tableFromIPC } from 'apache-arrow';
import type { Cell } from '../../engine/model/column.ts';

/** A page's cells, column by column. */
export function cellsOfPage(stream: Uint8Array): Cell[][] {
  const table = tableFromIPC(stream);
  return Array.from({ length: table.numCols }, (_, column): Cell[] => [...(table.getChildAt(column) ?? [])]);
}
