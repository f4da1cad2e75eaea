import type { Block } from '../view/rows.ts';
import { runsOf, spans, type CellRange } from '../cells/selection.ts';

/** The cells of the ranges as blocks that do not overlap. */
export function blocksOf(ranges: CellRange[]): Block[] {
  const ends = ranges.flatMap(({ anchor, reach }) => [
    Math.min(anchor.column, reach.column),
    Math.max(anchor.column, reach.column) + 1,
  ]);
  const edges = [...new Set(ends)].sort((a, b) => a - b);
  return edges.flatMap((firstColumn, at) => {
    const here = ranges.filter((range) => spans(range, 'column', firstColumn));
    const columnCount = (edges[at + 1] ?? firstColumn) - firstColumn;
    return runsOf(here, 'row').map((run) => ({ ...run, firstColumn, columnCount }));
  });
}

export const cellsIn = (blocks: Block[]): number =>
  blocks.reduce((sum, { count, columnCount }) => sum + count * columnCount, 0);
