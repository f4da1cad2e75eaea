// The count, sum and mean of selected cells. The page tallies a few cells itself, and the engine the rest.
import { isNumeric, type Cell } from './column.ts';
import type { Kind } from './dtype.ts';
import { added, parseExact, type Exact } from './exact.ts';

export interface Figures {
  /** The cells that are not null. */
  count: number;
  /** Those of them that are in columns of numbers. */
  numbers: number;
  /** Of the finite ones. */
  sum: Exact;
  /** The sum of the rest: 0, an infinity or NaN. */
  nonFinite: number;
  hasFloats: boolean;
}

export const noFigures = (): Figures => ({
  count: 0,
  numbers: 0,
  sum: { units: 0n, scale: 0 },
  nonFinite: 0,
  hasFloats: false,
});

/** Of the figures of plain cells, of totals, and of totals of totals. A total counts only where no lesser number is selected. */
export const withoutTotals = (tiers: [Figures, ...Figures[]]): Figures =>
  tiers.find(({ numbers }) => numbers > 0) ?? tiers[0];

/** Takes in `count` cells of one kind, which add up to `sum`. */
export function tally(figures: Figures, kind: Kind, sum: Cell, count = 1): void {
  if (sum === null || count === 0) return;
  figures.count += count;
  if (!isNumeric(kind)) return;
  figures.numbers += count;
  figures.hasFloats ||= kind === 'float';
  const exact = parseExact(sum);
  if (exact) figures.sum = added(figures.sum, exact);
  else figures.nonFinite += Number(sum.replace('inf', 'Infinity'));
}
