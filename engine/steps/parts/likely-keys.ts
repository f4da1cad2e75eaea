// Which columns two tables are likely to be matched on, by their names and by the values in their first rows.
import { isNumeric, type Cell, type Column } from '../../model/column.ts';
import type { Kind } from '../../model/dtype.ts';
import type { KeyPair } from '../../model/steps/reshape.ts';
import { looksLikeId, looseName } from './columns.ts';
import { col, named } from './spell.ts';

export interface Side {
  label: string;
  columns: Column[];
}

/** What two columns have in common, whatever the case and the spaces around a value. */
export interface Overlap {
  own: string;
  other: string;
  /** For each column, the share of its distinct values that the other has too. */
  shares: [own: number, other: number];
  /** For each column, its distinct values divided by its rows: 1 if no value repeats. */
  variety: [own: number, other: number];
}

const KEY_KINDS: Kind[] = ['text', 'integer', 'float', 'decimal', 'date', 'datetime'];
const [MOST_COLUMNS, MOST_CELLS] = [32, 200_000];
export const MOST_OVERLAPS = MOST_COLUMNS ** 2;

/** Of a wide table, those that are named like keys come first. */
const sampled = (columns: Column[]): Column[] =>
  columns
    .filter(({ kind }) => KEY_KINDS.includes(kind))
    .toSorted((a, b) => Number(looksLikeId(b.name)) - Number(looksLikeId(a.name)))
    .slice(0, MOST_COLUMNS);

function spelt({ name, kind }: Column): string {
  if (kind === 'float' || kind === 'decimal')
    return `${col(name)}.cast(pl.Float64).cast(pl.String).str.strip_suffix(".0")`;
  if (kind === 'datetime') return `${col(name)}.cast(pl.String).str.replace(r" 00:00:00[.0]*$", "")`;
  return `${col(name)}.cast(pl.String)${kind === 'text' ? '.str.strip_chars().str.to_lowercase()' : ''}`;
}

function distinctValues(table: string, columns: Column[], side: string): string {
  const cells = columns.map((column, at) => named(String(at), spelt(column)));
  return `(${table}.head(${Math.floor(MOST_CELLS / columns.length)}).select(${cells.join(', ')})
    .unpivot(variable_name="${side}").group_by("${side}", "value").agg(rows=pl.len())
    .with_columns(rows=pl.col("rows").sum().over("${side}")).filter(pl.col("value") != "")
    .select("${side}", "value", ${side}_values=pl.len().over("${side}"), ${side}_rows="rows"))`;
}

export function overlapsCode(own: Column[], table: string, others: Column[]): string {
  const [left, right] = [sampled(own), sampled(others)];
  if (left.length === 0 || right.length === 0) return 'df.head(0)';
  return `(${distinctValues('df', left, 'own')}.join(${distinctValues(table, right, 'other')}, on="value")
    .group_by("own", "other", "own_values", "other_values", "own_rows", "other_rows").agg(shared=pl.len()))`;
}

/** From the rows that a probe for overlaps gives. */
export function overlapsFrom(rows: Cell[][], own: Column[], others: Column[]): Overlap[] {
  const [left, right] = [sampled(own), sampled(others)];
  return rows.flatMap((row): Overlap[] => {
    const [a = 0, b = 0, ownValues = 1, otherValues = 1, ownRows = 1, otherRows = 1, shared = 0] = row.map(Number);
    const [own, other] = [left[a]?.name, right[b]?.name];
    if (own === undefined || other === undefined) return [];
    return [
      {
        own,
        other,
        shares: [shared / ownValues, shared / otherValues],
        variety: [ownValues / ownRows, otherValues / otherRows],
      },
    ];
  });
}

/** `customer_id` in another table points at `id` in “Customers”. */
function pointsAt(pointer: string, id: string, table: string): boolean {
  const thing = pointer.slice(0, -id.length);
  return thing.length > 2 && pointer.endsWith(id) && table.includes(thing.replace(/y$/, ''));
}

const described = ({ label, columns }: Side) => {
  const table = looseName(label);
  return columns.map(({ name, kind }) => ({ name, kind, table, loose: looseName(name), isId: looksLikeId(name) }));
};

type Described = ReturnType<typeof described>[number];

/** From 1 to 10, or 0 for names that have nothing to do with each other. */
function byNames(a: Described, b: Described): number {
  const points = (a.isId && pointsAt(b.loose, a.loose, a.table)) || (b.isId && pointsAt(a.loose, b.loose, b.table));
  if (!points && a.loose !== b.loose) return 0;
  // A bare `id` on both sides is often each table's own.
  const likeness = points ? 9 : a.loose === 'id' ? 5 : a.isId ? 7 : a.kind === 'float' ? 1 : 3;
  return likeness + Number(a.kind === b.kind);
}

/** From 0 to 10. A good key tells the rows of one table apart, and the other table has many of its values. */
function byValues({ shares, variety }: Overlap, pair: Described[]): number {
  const fit = Math.max(...variety) * Math.sqrt(Math.max(...shares));
  // Any two runs of whole numbers overlap, as do the days of one month.
  const isChancy = pair.every(({ kind }) => kind === 'integer') || pair.some(({ kind }) => kind.startsWith('date'));
  if (isChancy) return 4 * fit * Math.sqrt(Math.min(...shares));
  return (pair.some(({ kind }) => isNumeric(kind)) ? 8 : 10) * fit;
}

/** Below this, columns of different names have values in common by chance. */
const LEAST_BY_VALUES = 1.5;

/** Every pair that may be a key, the likeliest first. `overlaps` is left out while the values are not known. */
function scoredKeys(own: Side, other: Side, overlaps?: Overlap[]): (KeyPair & { score: number })[] {
  const others = described(other);
  const scored = described(own).flatMap((a) => {
    const met = overlaps?.filter(({ own }) => own === a.name);
    return others.flatMap((b) => {
      const overlap = met?.find(({ other }) => other === b.name);
      const [names, values] = [byNames(a, b), overlap ? byValues(overlap, [a, b]) : 0];
      if (names === 0 && values < LEAST_BY_VALUES) return [];
      return { own: a.name, other: b.name, score: overlaps && !overlap ? names / 4 : names + values };
    });
  });
  return scored.sort((a, b) => b.score - a.score);
}

/** The likeliest first, with each column once. */
export function suggestKeys(own: Side, other: Side, overlaps?: Overlap[]): KeyPair[] {
  const pairs: KeyPair[] = [];
  for (const key of scoredKeys(own, other, overlaps)) {
    if (!pairs.some((pair) => pair.own === key.own || pair.other === key.other))
      pairs.push({ own: key.own, other: key.other });
  }
  return pairs;
}

/** The share of two tables' column names that both have. */
export function likeness(own: Side, other: Side): number {
  const namesIn = ({ columns }: Side) => new Set(columns.map(({ name }) => looseName(name)));
  const [a, b] = [namesIn(own), namesIn(other)];
  const all = new Set([...a, ...b]).size;
  return all === 0 ? 0 : (a.size + b.size - all) / all;
}

/** How likely it is that a table is meant to be joined to another: it has a good key, and other columns than that one. */
export function joinability(own: Side, other: Side): number {
  return (scoredKeys(own, other)[0]?.score ?? 0) * (likeness(own, other) < 1 ? 1 : 0.3);
}
