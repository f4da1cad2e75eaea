// Which of a source's rows a stage has, for an export that copies them.
import { allIds, appendIds, idsIn, lookedUp, lookedUpIn } from '../run/row-ids.ts';
import { lineOf, type Sequence, type Stage } from '../run/stage.ts';
import type { Copy } from './copy/copy-rows.ts';

/** Whether each of its rows is, or once stored may prove to be, one of the source's. `source` is the key of those. */
export function hasSourceRows({ rows, columns }: Stage, source: string): boolean {
  return lineOf(rows).at(-1)?.key === source && columns.some((column) => column.source);
}

/** The ids of stored rows in their base, as they show. A file that must be written goes to `scratch`. */
export async function sourceIds({ rows, order }: Sequence, scratch: () => Promise<string>): Promise<Copy['ids']> {
  const [own, ...above] = lineOf(rows).flatMap((one) => (one.kind === 'picked' ? one.ids : []));
  if (own === undefined) return order && { path: order.ids, ascending: false };
  if (above.length === 0 && !order) return { path: own, ascending: true };
  const ascending = above.reduce((ids, path) => lookedUpIn(ids, path), idsIn(own));
  const path = await scratch();
  appendIds(path, order ? lookedUp(idsIn(order.ids), allIds(ascending, rows.count ?? 0)) : ascending);
  return { path, ascending: !order };
}
