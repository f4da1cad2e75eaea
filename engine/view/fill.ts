// Fills the column store with a source's columns in the background, before any step needs them.
import type { Table } from '../formats/table.ts';
import type { Work } from '../model/channel.ts';
import { copySourceColumns } from '../run/copies.ts';
import { sourceStage } from '../run/source-stage.ts';
import { valuesOf } from '../run/stage.ts';
import { addSource, bytesOf, withWorkspace } from '../run/workspace.ts';
import { capBytes } from '../store/cache-sweep.ts';

/** A table with fewer cells is not stored ahead, since a step can store its columns quickly enough. */
const LEAST_CELLS = 1_000_000;
/**
 * Columns for each pass. The first covers more than a window shows. Later ones take more, as each parses a text file
 * again.
 */
const [FIRST_PASS, LATER_PASSES] = [24, 200];
/** Each pass is also sent the whole table's description, which grows with its width. */
const MOST_LATER_PASSES = 8;
/** The rest of the cache is for steps' results and for other files. */
const SHARE_OF_CAP = 0.5;

export interface FillJob {
  table: Table;
  first: number;
  count: number;
}

/** The passes that store a table, its leftmost columns first. */
export function passesFor(table: Table): FillJob[] {
  const { length } = table.columns;
  if ((table.rows ?? 0) * length < LEAST_CELLS) return [];
  const passes = [{ table, first: 0, count: FIRST_PASS }];
  const count = Math.max(LATER_PASSES, Math.ceil(length / MOST_LATER_PASSES));
  for (let first = FIRST_PASS; first < length; first += count) passes.push({ table, first, count });
  return passes;
}

/** Runs one pass, and gives the cache entries that hold the table's columns. */
export const fill = ({ table, first, count }: FillJob, { signal }: Work): Promise<string[]> =>
  withWorkspace({ signal, isForView: true }, async (space) => {
    await addSource(space, table);
    const { rows, columns } = await sourceStage(table);
    if (bytesOf(rows.count ?? 0, columns.slice(0, first + count)) <= SHARE_OF_CAP * capBytes())
      await copySourceColumns(rows, valuesOf(columns.slice(first, first + count)), space);
    return space.store.held;
  });
