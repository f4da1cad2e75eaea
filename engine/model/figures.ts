// The count, sum and mean of selected cells. The page tallies a few cells itself, and the engine the rest.
import { isNumeric, type Cell } from './column.ts';
import type { Kind } from './dtype.ts';
import { added, parseExact, type Exact } from './exact.ts';

export interface Figures {
  /** The cells that are not null. */
  count: number;
  /** How many of those cells are in numeric columns. */
  numbers: number;
  /** The sum of the finite numbers. */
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

/**
 * `tiers` are the figures of plain cells, of totals, and of totals of totals. The first that has numbers is used, so
 * that nothing counts twice.
 */
export const withoutTotals = (tiers: [Figures, ...Figures[]]): Figures =>
  tiers.find(({ numbers }) => numbers > 0) ?? tiers[0];

/** Adds `count` cells of one kind, whose sum is `sum`. */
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
