import { clamp } from '../controls/scroll.ts';

export interface CellPosition {
  row: number;
  column: number;
}

/** The cells between two corners. `Infinity` stands for the last row or column, however many there come to be. */
export interface CellRange {
  anchor: CellPosition;
  reach: CellPosition;
}

export interface GridSize {
  rows: number;
  columns: number;
}

export interface IndexSpan {
  first: number;
  count: number;
}

export const rangeAt = (position: CellPosition): CellRange => ({ anchor: position, reach: position });

export const wholeRows = (from: number, to: number): CellRange => ({
  anchor: { row: from, column: 0 },
  reach: { row: to, column: Infinity },
});

export const wholeColumns = (from: number, to: number): CellRange => ({
  anchor: { row: 0, column: from },
  reach: { row: Infinity, column: to },
});

export const within = ({ row, column }: CellPosition, { rows, columns }: GridSize): CellPosition => ({
  row: clamp(row, 0, rows - 1),
  column: clamp(column, 0, columns - 1),
});

export const rangeWithin = ({ anchor, reach }: CellRange, size: GridSize): CellRange => ({
  anchor: within(anchor, size),
  reach: within(reach, size),
});

export const spans = ({ anchor, reach }: CellRange, along: keyof CellPosition, index: number): boolean =>
  index >= Math.min(anchor[along], reach[along]) && index <= Math.max(anchor[along], reach[along]);

/** The rows or columns that the ranges touch, in order and each once. */
export function runsOf(ranges: CellRange[], along: keyof CellPosition): IndexSpan[] {
  const runs: IndexSpan[] = [];
  const stretches = ranges.map(({ anchor, reach }) => ({
    first: Math.min(anchor[along], reach[along]),
    count: Math.abs(anchor[along] - reach[along]) + 1,
  }));
  for (const { first, count } of stretches.sort((a, b) => a.first - b.first)) {
    const last = runs.at(-1);
    if (last && first <= last.first + last.count) last.count = Math.max(last.count, first + count - last.first);
    else runs.push({ first, count });
  }
  return runs;
}

export const lengthOf = (runs: IndexSpan[]): number => runs.reduce((sum, { count }) => sum + count, 0);

export const inRuns = (runs: IndexSpan[], index: number): boolean =>
  runs.some(({ first, count }) => index >= first && index < first + count);
