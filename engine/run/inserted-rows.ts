// A table with blank rows among its own. It stores nothing, and its other rows can be traced to where they come from.
import { join } from 'node:path';
import { columnOf } from '../model/column.ts';
import { compileStep } from '../steps/compile.ts';
import { insertingByNumbers } from '../steps/kinds/insert-rows.ts';
import { nameOf } from './column-store.ts';
import { copyCostlyFormulas } from './copies.ts';
import { appendIds, idsIn } from './row-ids.ts';
import { asWritten, distinct, keyOf, keysOf, scanned, stageKey, valuesOf } from './stage.ts';
import type { Order, Scan, Stage, Values } from './stage.ts';
import { frameOf } from './stage-frame.ts';
import { countIn, type Workspace } from './workspace.ts';

/** A new row, and the number from 0 of the row that it shows above. Without one, it is below the last. */
export interface NewRow {
  id: string;
  above?: number;
}

/** The order with the ids from `first` on at the places of the new rows, which are in ascending order. */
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
export async function stageWithRows(input: Stage, given: NewRow[], index: number, space: Workspace): Promise<Stage> {
  const { rows: parent, order, columns } = input;
  const count = parent.count ?? (await countIn(await frameOf(parent, [], space.store), space));
  const rows = given.toSorted((a, b) => (a.above ?? count) - (b.above ?? count));
  const places = rows.map(({ above }) => (order ? undefined : above));
  const added = rows.map(({ id }, at) => ({ id, position: (places[at] ?? count) + at }));
  const home = keyOf('inserted', stageKey({ ...input, order: undefined }), added);
  await copyCostlyFormulas(input, valuesOf(columns), space);

  async function scanOf(wanted: Values[]): Promise<Scan> {
    const all = distinct(wanted);
    const fields = all.map((values) => columnOf({ name: nameOf(values), dtype: values.dtype }));
    const frame = await frameOf(parent, all, space.store);
    const laid = await compileStep(insertingByNumbers(places, fields), index, frame, new Map(), space.job);
    return { key: keyOf(home, keysOf(all)), frame: laid.frame };
  }
  const forExport = columns.flatMap(asWritten);
  const shown = await scanOf(valuesOf(columns));
  const aside = forExport.length > 0 ? await scanOf(forExport) : shown;
  const through = (scan: Scan, from: Values): Values => ({
    ...scanned(home, scan, { name: nameOf(from), dtype: from.dtype }),
    from,
  });
  const made = columns.map(({ values, source, ...column }) => ({
    ...column,
    values: through(shown, values),
    source: source && {
      name: source.name,
      text: source.text && through(aside, source.text),
      original: source.original && through(aside, source.original),
    },
  }));
  const anchor = valuesOf(made)[0] ?? scanned(home, shown, { name: '', dtype: 'Null' });
  return {
    rows: { kind: 'base', key: home, count: count + rows.length, anchor, inserted: { parent, added } },
    order: order && (await orderWith(order, rows, count, space)),
    columns: made,
  };
}
