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
}

/** From the row that a probe for matches gives. */
export function countsFrom(row: Cell[]): JoinCounts {
  const side = ([matched = 0, unmatched = 0, nulls = 0]: number[]): SideCounts => ({ matched, unmatched, nulls });
  const figures = row.map(Number);
  return { own: side(figures), other: side(figures.slice(3)), pairs: figures[6] ?? 0 };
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
