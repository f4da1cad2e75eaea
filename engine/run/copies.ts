// Stores columns that would otherwise be parsed or computed again each time that they are read.
import { basename, join } from 'node:path';
import { MOST_COLUMNS, planFor } from '../formats/csv/prepare/columns/plans.ts';
import { col } from '../polars/expr.ts';
import { ascendingBy, select, sort } from '../polars/frame.ts';
import { nameOf, type ColumnStore, type CopyFiles } from './column-store.ts';
import { keysOf, withParents, positionIn, type Rows, type Sequence, type Values } from './stage.ts';
import { frameOf, ingredientsOf, orderedFrame } from './stage-frame.ts';
import { bytesOf, ID_BYTES, ifRoom, storeFrame, type Workspace } from './workspace.ts';

const COPIES_FILE = 'columns.arrow';
/** Polars' time and memory for each column grow with the number of columns in a query. */
export const COLUMNS_AT_ONCE = 1000;

/** Stores values for just these rows, in one pass. With an order, they are computed in it. */
export function copyValues({ rows, order }: Sequence, values: Values[], space: Workspace): Promise<void> {
  async function write(path: string): Promise<void> {
    if (!order) return storeFrame(await frameOf(rows, values, space.store), path, space);
    const position = positionIn(rows);
    const shown = await orderedFrame({ rows, order }, [...values, position], space.store);
    const back = sort(shown, [ascendingBy(col(nameOf(position)))]);
    return storeFrame(select(back, values.map(nameOf).map(col)), path, space);
  }
  return space.store.addCopies(rows, async (folder) => {
    await write(join(folder, COPIES_FILE));
    return keysOf(values).map((key) => [key, COPIES_FILE]);
  });
}

export const copyIfRoom = (rows: Rows, values: Values[], space: Workspace): Promise<unknown> =>
  ifRoom(bytesOf(rows.count ?? 0, values), () => copyValues({ rows }, values, space));

/**
 * The inputs of these values that have no stored copy, and so must be read from the source's files or from the rows
 * before an insertion.
 */
export async function unstoredIn(rows: Rows, wanted: readonly Values[], store: ColumnStore): Promise<Values[]> {
  const [ancestors, unstored] = [withParents(rows), [] as Values[]];
  for (const values of (await ingredientsOf(rows, wanted, store)).inputs) {
    const copies = await Promise.all(ancestors.map((one) => store.copyOf(one, values.key)));
    if ((values.kind === 'scanned' || values.kind === 'inherited') && !copies.some(Boolean)) unstored.push(values);
  }
  return unstored;
}

/** Stores columns of an indexed CSV through its own scanner, unless Polars has to parse the file for one of them anyway. */
async function copyByIndex(base: Rows, values: Values[], { store, indexed, job }: Workspace): Promise<void> {
  const source = indexed.get(base.key);
  if (!source || values.length > MOST_COLUMNS) return;
  const plans = values.flatMap(
    (one) =>
      (one.kind === 'scanned' && planFor(nameOf(one), source.names.indexOf(one.name), source.index.readings)) || [],
  );
  if (plans.length < values.length) return;
  const { writeColumns } = await import('../formats/csv/prepare/columns/from-index.ts');
  const keys = new Map(values.map((one) => [nameOf(one), one.key]));
  const write = async (folder: string): Promise<CopyFiles> =>
    (await writeColumns(source.index, plans, folder, job.signal)).map(({ name, path }) => [
      keys.get(name) as string,
      basename(path),
    ]);
  await store.addCopies(base, write);
}

/** Stores the source's columns that these values come from, as far as there is room, in one pass unless they are very many. */
export async function copySourceColumns(rows: Rows, wanted: readonly Values[], space: Workspace): Promise<void> {
  const base = withParents(rows).at(-1);
  if (base?.kind !== 'base' || base.count === undefined) return;
  const unstored = async () =>
    (await unstoredIn(rows, wanted, space.store)).filter((one) => 'home' in one && one.home === base.key);
  const values = await unstored();
  if (values.length === 0) return;
  // The columns must leave room for the row ids that they serve to find.
  await ifRoom(bytesOf(base.count, values) + ID_BYTES * base.count, async () => {
    await copyByIndex(base, values, space);
    const left = await unstored();
    for (let first = 0; first < left.length; first += COLUMNS_AT_ONCE)
      await copyValues({ rows: base }, left.slice(first, first + COLUMNS_AT_ONCE), space);
  });
}

/** Whether getting these values would call a function or a model. */
export const callsFor = async (rows: Rows, wanted: readonly Values[], store: ColumnStore): Promise<boolean> =>
  (await ingredientsOf(rows, wanted, store)).formulas.some(({ formula }) => formula.calls);

/**
 * Computes the formulas behind these values that are slow, can fail or make calls. A call's results are stored whatever
 * the cache's cap, since they might differ the next time.
 */
export async function copyCostlyFormulas(
  sequence: Sequence,
  wanted: readonly Values[],
  space: Workspace,
): Promise<void> {
  const { rows } = sequence;
  const costly = (await ingredientsOf(rows, wanted, space.store)).formulas.filter(({ formula }) => !formula.simple);
  if (costly.length === 0 || rows.count === undefined) return;
  if (costly.some(({ formula }) => formula.calls)) await copyValues(sequence, costly, space);
  else await copyIfRoom(rows, costly, space);
}
