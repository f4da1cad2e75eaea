// How the rows of two tables match.
import type { Cell } from '../../engine/model/column.ts';
import { counted, numeral } from '../../engine/model/problems/wording.ts';
import type { StepOf } from '../../engine/model/recipe.ts';

export interface SideCounts {
  matched: number;
  unmatched: number;
  /** Those of the unmatched that have a null in a key. */
  nulls: number;
}

export interface JoinCounts {
  own: SideCounts;
  other: SideCounts;
  /** The rows of an inner join. */
  pairs: number;
  /** The other table's rows that are the nearest match of several rows. */
  shared: number;
}

/** From the row that a probe for matches gives. */
export function countsFrom(row: Cell[]): JoinCounts {
  const side = ([matched = 0, unmatched = 0, nulls = 0]: number[]): SideCounts => ({ matched, unmatched, nulls });
  const figures = row.map(Number);
  return { own: side(figures), other: side(figures.slice(3)), pairs: figures[6] ?? 0, shared: figures[7] ?? 0 };
}

/** A warning, if repeated keys make more rows than the table that the join keeps has matches. */
export function repeatWarning(
  { own, other, pairs }: JoinCounts,
  how: StepOf<'join'>['how'],
  label: string,
): string | undefined {
  const [kept, repeating, repeated] =
    how === 'right' ? [other, 'this table', `“${label}”`] : [own, `“${label}”`, 'this table'];
  if (how === 'semi' || how === 'anti' || pairs <= kept.matched) return undefined;
  return (
    `Keys repeat in ${repeating}, so ${counted(kept.matched, 'matched row')} of ${repeated} ` +
    `${kept.matched === 1 ? 'becomes' : 'become'} ${numeral(pairs)} rows. Sums would count them more than once.`
  );
}

export function sharedWarning({ shared }: JoinCounts, label: string): string | undefined {
  if (shared === 0) return undefined;
  const [is, it] = shared === 1 ? ['is', 'it'] : ['are', 'them'];
  return `${counted(shared, 'row')} of “${label}” ${is} matched more than once. Sums would count ${it} more than once.`;
}

export const hasUnmatchedKeys = ({ own, other }: JoinCounts): boolean =>
  [own, other].some(({ unmatched, nulls }) => unmatched > nulls);

/** A hint, if more rows match with `loose` keys. */
export function looseHint(exact: JoinCounts, loose: JoinCounts, label: string): string | undefined {
  const [own, other] = [loose.own.matched - exact.own.matched, loose.other.matched - exact.other.matched];
  if (own <= 0 && other <= 0) return undefined;
  const rows = own > 0 ? `${counted(own, 'more row')} of this table` : `${counted(other, 'more row')} of “${label}”`;
  return `${rows} would match if case and surrounding spaces were ignored.`;
}
