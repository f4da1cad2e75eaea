// A table with blank rows among its own. It stores nothing, and its other rows can be traced to where they come from.
import { join } from 'node:path';
import { copyCostlyFormulas } from './copies.ts';
import { appendIds, idsIn } from './row-ids.ts';
import { keyOf, mapValues, positionIn, valuesOf, type Order, type Stage, type Values } from './stage.ts';
import { frameOf } from './stage-frame.ts';
import { countIn, type Workspace } from './workspace.ts';

/** A new row, and the number from 0 of the row that it shows above. Without one, it is below the last. */
export interface NewRow {
  id: string;
  above?: number;
}

/** An order's ids, with new ids from `first` on at the places of the new rows. `rows` must be in ascending order. */
function* amongIds({ ids }: Order, rows: NewRow[], first: number): Generator<Uint32Array> {
  let done = 0;
  for (const [at, { above = first }] of rows.entries()) {
    yield* idsIn(ids, done, above - done);
    yield Uint32Array.of(first + at);
    done = above;
  }
  yield* idsIn(ids, done);
}

async function orderWith(order: Order, rows: NewRow[], first: number, { store }: Workspace): Promise<Order> {
  const key = keyOf(order.key, 'inserted', rows);
  const { folder } = await store.result(key, async (folder) => {
    appendIds(join(folder, 'order.ids'), amongIds(order, rows, first));
    return null;
  });
  return { key: keyOf(folder), ids: join(folder, 'order.ids') };
}

/** Stored columns are never sorted, so under a sort the new rows lie at the end, and only its order has them in their places. */
export async function stageWithRows(input: Stage, given: NewRow[], space: Workspace): Promise<Stage> {
  const { rows: parent, order, columns } = input;
  const count = parent.count ?? (await countIn(await frameOf(parent, [], space.store), space));
  const rows = given.toSorted((a, b) => (a.above ?? count) - (b.above ?? count));
  const added = rows.map(({ id, above = count }, at) => ({ id, position: (order ? count : above) + at }));
  const home = keyOf('inserted', parent.key, added);
  await copyCostlyFormulas(input, valuesOf(columns), space);

  const inherited = (from: Values): Values => ({
    kind: 'inherited',
    key: keyOf(home, from.key),
    dtype: from.dtype,
    home,
    from,
  });
  const made = columns.map((column) => mapValues(column, inherited));
  const anchor = valuesOf(made)[0] ?? inherited(positionIn(parent));
  return {
    rows: { kind: 'base', key: home, count: count + rows.length, anchor, inserted: { parent, added } },
    order: order && (await orderWith(order, rows, count, space)),
    columns: made,
  };
}
