// A column's summary from the cells that the page holds, to show until the engine has counted all the rows.
import { binsBetween, positionOf } from '../../engine/model/bins.ts';
import type { Cell } from '../../engine/model/column.ts';
import type { Kind } from '../../engine/model/dtype.ts';
import { commonestFirst, shapeOf, TOP_VALUES, valueBar, type Bar, type Summary } from '../../engine/model/profile.ts';

function histogram(cells: string[], kind: Kind): Bar[] {
  const placed = cells
    .flatMap((cell) => {
      const position = positionOf(cell, kind);
      return position === undefined ? [] : { cell, position };
    })
    // Times within one millisecond share a position, and their text tells them apart.
    .sort((a, b) => (a.position < b.position || (a.position === b.position && a.cell < b.cell) ? -1 : 1));
  const [first, last] = [placed[0], placed.at(-1)];
  if (!first || !last) return [];
  return binsBetween(first.cell, last.cell, kind).map(({ start, ...bin }, at, bins) => {
    const end = bins[at + 1]?.start ?? Infinity;
    return { ...bin, count: placed.filter(({ position }) => position >= start && position < end).length };
  });
}

function commonest(cells: string[]): Bar[] {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return Array.from(counts, ([value, count]) => valueBar(value, count))
    .sort(commonestFirst)
    .slice(0, TOP_VALUES);
}

export function summaryOfCells(cells: Cell[], kind: Kind): Summary {
  const present = cells.filter((cell) => cell !== null);
  const shape = shapeOf(kind);
  const bars = shape === 'histogram' ? histogram(present, kind) : shape === 'values' ? commonest(present) : [];
  return { rows: cells.length, nulls: cells.length - present.length, bars };
}
