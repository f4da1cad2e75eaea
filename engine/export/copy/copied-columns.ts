// What the row copier needs of a stage: which of the source's rows it has, and where each column's cells come from.
import type { Table } from '../../formats/table.ts';
import { callsFor, copyCostlyFormulas } from '../../run/copies.ts';
import { allIds, appendIds, idsIn, lookedUp, lookedUpIn } from '../../run/row-ids.ts';
import { withParents, valuesOf, type Sequence, type Stage, type StageColumn } from '../../run/stage.ts';
import type { Workspace } from '../../run/workspace.ts';
import { asItIs, cellsOf, frameWith } from '../csv-columns.ts';
import { isChanged, shortened, spellChanged, type TypedCells } from '../spelling/changed-cells.ts';
import type { Copy } from './copy-rows.ts';
import type { CopiedColumn } from './pieces.ts';

/**
 * Whether a stage's rows come from the source, whose key is `source`. After a join that is certain only once the rows
 * are stored.
 */
export function hasSourceRows({ rows, columns }: Stage, source: string): boolean {
  return withParents(rows).at(-1)?.key === source && columns.some((column) => column.source);
}

/** The source's row ids for a stored sequence, in the order in which they show. A new file of ids goes to `scratch`. */
async function sourceIds({ rows, order }: Sequence, scratch: () => Promise<string>): Promise<Copy['ids']> {
  const [own, ...above] = withParents(rows).flatMap((one) => (one.kind === 'picked' ? one.ids : []));
  if (own === undefined) return order && { path: order.ids, ascending: false };
  if (above.length === 0 && !order) return { path: own, ascending: true };
  const ascending = above.reduce((ids, path) => lookedUpIn(ids, path), idsIn(own));
  const path = await scratch();
  appendIds(path, order ? lookedUp(idsIn(order.ids), allIds(ascending, rows.count ?? 0)) : ascending);
  return { path, ascending: !order };
}

/** The stage's rows must be stored, and its table must pass `canCopy`. */
export async function copyOf(
  stage: Stage,
  table: Copy['table'] & Table,
  typedCells: TypedCells,
  space: Workspace,
): Promise<Copy> {
  const typed = stage.columns.filter(({ source }) => !source || source.original);
  const copied = async (column: StageColumn): Promise<CopiedColumn> => {
    const { source } = column;
    if (!source) return { cells: cellsOf({ ...asItIs(column), cells: shortened(column) }).cells };
    if (!source.original) return { source: source.name };
    return {
      source: source.name,
      cells: await spellChanged(table, column, typedCells),
      edited: isChanged(column, source.original),
    };
  };
  const columns = await Promise.all(stage.columns.map(copied));
  const ids = await sourceIds(stage, space.job.scratch);
  if (typed.length === 0) return { table, ids, columns };
  if (await callsFor(stage.rows, valuesOf(typed), space.store)) await copyCostlyFormulas(stage, valuesOf(typed), space);
  const originals = typed.flatMap(({ source }) => source?.original ?? []);
  return { table, ids, columns, frame: await frameWith({ ...stage, order: undefined }, typed, originals, space) };
}
