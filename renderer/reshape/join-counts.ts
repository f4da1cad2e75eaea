// How the rows of two tables match, worked out from their keys alone, without making the join.
import type { Cell } from '../../engine/model/column.ts';
import { counted, numeral } from '../../engine/model/problems/wording.ts';
import { keyCode, type ComparedKey, type JoinKind } from '../../engine/steps/kinds/join.ts';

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

/** Gives one row, for `countsFrom`. */
export function countsCode(table: string, keys: ComparedKey[]): string {
  const names = keys.map((_, at) => `"key_${at}"`).join(', ');
  const keysOf = (name: string, side: 'own' | 'other') =>
    `${name}.select(${keys.map((key, at) => `key_${at}=${keyCode(key, side)}`).join(', ')}, own=${side === 'own' ? 'True' : 'False'})`;
  return `both = pl.concat([${keysOf('df', 'own')}, ${keysOf(table, 'other')}], how="vertical_relaxed")
own, other = pl.col("own").cast(pl.Int64), (pl.col("rows") - pl.col("own")).cast(pl.Int64)
null = pl.any_horizontal(pl.col(${names}).is_null())
matched = ~null & (own > 0) & (other > 0)
(
    both.group_by(${names}).agg(pl.col("own").sum(), rows=pl.len())
    .select(
        own_matched=(own * matched).sum(), own_unmatched=(own * ~matched).sum(), own_nulls=(own * null).sum(),
        other_matched=(other * matched).sum(), other_unmatched=(other * ~matched).sum(), other_nulls=(other * null).sum(),
        pairs=(own * other * matched).sum(),
    )
)`;
}

export function countsFrom(row: Cell[]): JoinCounts {
  const side = ([matched = 0, unmatched = 0, nulls = 0]: number[]): SideCounts => ({ matched, unmatched, nulls });
  const figures = row.map(Number);
  return { own: side(figures), other: side(figures.slice(3)), pairs: figures[6] ?? 0 };
}

/** A warning, if repeated keys make more rows than the table that the join keeps has matches. */
export function repeatWarning({ own, other, pairs }: JoinCounts, kind: JoinKind, label: string): string | undefined {
  const [kept, repeating, repeated] =
    kind === 'right' ? [other, 'this table', `“${label}”`] : [own, `“${label}”`, 'this table'];
  if (kind === 'semi' || kind === 'anti' || pairs <= kept.matched) return undefined;
  return (
    `Keys repeat in ${repeating}, so ${counted(kept.matched, 'matched row')} of ${repeated} ` +
    `${kept.matched === 1 ? 'becomes' : 'become'} ${numeral(pairs)} rows. Sums would count them more than once.`
  );
}
