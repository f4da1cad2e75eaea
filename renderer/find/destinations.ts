import type { Column } from '../../engine/model/column.ts';

export type Destination = { row: number } | { column: number };

const MOST_OFFERED = 100;

/** What Go To offers for a text: the row of that number, then the columns with it in their names, the closest first. */
export function destinationsOf(text: string, columns: Column[]): Destination[] {
  const wanted = text.trim().toLowerCase();
  const row = /^(\d+|\d{1,3}([,. _']\d{3})+)$/.test(wanted) ? [{ row: Number(wanted.replace(/\D/g, '')) - 1 }] : [];
  const ranked = columns.flatMap(({ name }, column) => {
    const at = name.toLowerCase().indexOf(wanted);
    const rank = name === text ? 0 : at === 0 && name.length === wanted.length ? 1 : at === 0 ? 2 : 3;
    return at < 0 ? [] : { column, rank };
  });
  const best = ranked.sort((a, b) => a.rank - b.rank).slice(0, MOST_OFFERED);
  return [...row, ...best.map(({ column }) => ({ column }))];
}
