import { clamp } from './scroll.ts';

export interface Spot {
  row: number;
  column: number;
}

/** The cells between two corners. `Infinity` stands for the last row or column, however many there come to be. */
export interface Range {
  anchor: Spot;
  reach: Spot;
}

export interface Size {
  rows: number;
  columns: number;
}

export interface Run {
  first: number;
  count: number;
}

export const rangeAt = (spot: Spot): Range => ({ anchor: spot, reach: spot });

export const wholeRows = (from: number, to: number): Range => ({
  anchor: { row: from, column: 0 },
  reach: { row: to, column: Infinity },
});

export const wholeColumns = (from: number, to: number): Range => ({
  anchor: { row: 0, column: from },
  reach: { row: Infinity, column: to },
});

export const within = ({ row, column }: Spot, { rows, columns }: Size): Spot => ({
  row: clamp(row, 0, rows - 1),
  column: clamp(column, 0, columns - 1),
});

export const rangeWithin = ({ anchor, reach }: Range, size: Size): Range => ({
  anchor: within(anchor, size),
  reach: within(reach, size),
});

export const spans = ({ anchor, reach }: Range, along: keyof Spot, index: number): boolean =>
  index >= Math.min(anchor[along], reach[along]) && index <= Math.max(anchor[along], reach[along]);

/** The rows or columns that the ranges touch, in order and each once. */
export function runsOf(ranges: Range[], along: keyof Spot): Run[] {
  const runs: Run[] = [];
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

export const lengthOf = (runs: Run[]): number => runs.reduce((sum, { count }) => sum + count, 0);

export const inRuns = (runs: Run[], index: number): boolean =>
  runs.some(({ first, count }) => index >= first && index < first + count);
