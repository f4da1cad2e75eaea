// Runs an operation over only the columns that it reads, and stores which rows it gives, as row ids.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { col } from '../polars/expr.ts';
import { ascendingBy, select, slice, sort, type Frame } from '../polars/frame.ts';
import { repeatsLeftRow } from '../polars/join-size.ts';
import { integersIn } from './arrow/read.ts';
import { writeBooleans } from './arrow/write.ts';
import { nameOf, type ColumnStore } from './column-store.ts';
import { copyCostlyFormulas, copySourceColumns } from './copies.ts';
import { appendIds, idsFrom, idsIn } from './row-ids.ts';
import { RowSet } from './row-set.ts';
import { canSortNumbers, sortNumbers } from './sort-numbers.ts';
import { sortTexts } from './sort-texts.ts';
import {
  keyOf,
  positionIn,
  type Rows,
  type Sequence,
  type StoredColumn,
  type StreamedRows,
  type Values,
} from './stage.ts';
import { frameOf, operated, type Stretch } from './stage-frame.ts';
import { sinkStored, storeFrame, type Workspace } from './workspace.ts';

const [IDS, MASK, ORDER, RESULT] = ['rows.ids', 'mask.arrow', 'order.ids', 'result.arrow'];

/** A summary of the row ids that an operation gave. If an id `repeats`, nothing is stored. */
interface Choice {
  count: number;
  ascending: boolean;
  repeats: boolean;
}

export interface Picked extends Sequence {
  made(name: string): StoredColumn;
}

type CountedRows = Rows & { count: number };

async function writeChoice(folder: string, among: number, chosen: () => Iterable<Uint32Array>): Promise<Choice> {
  const set = new RowSet(among, chosen());
  const choice = { count: set.size, ascending: set.ascending, repeats: set.repeats };
  if (set.repeats) return choice;
  if (set.size < among) {
    appendIds(join(folder, IDS), set.ids());
    await writeBooleans(join(folder, MASK), 'kept', new Uint8Array(set.words.buffer), among);
  }
  if (!set.ascending) appendIds(join(folder, ORDER), set.positionsOf(chosen()));
  return choice;
}

function sequenceOf(parent: CountedRows, folder: string, { count, ascending }: Choice): Sequence {
  const mask = { paths: [join(folder, MASK)], field: 'kept' };
  const rows: Rows =
    count < parent.count ? { kind: 'picked', key: keyOf(folder), count, parent, ids: join(folder, IDS), mask } : parent;
  return { rows, order: ascending ? undefined : { key: keyOf(folder, ORDER), ids: join(folder, ORDER) } };
}

/** The input's order, for those of its rows that are left. */
async function inOrderOf({ rows: parent, order }: Sequence, rows: Rows, store: ColumnStore): Promise<Sequence> {
  if (!order || rows.kind !== 'picked' || rows.key === parent.key) return { rows, order };
  const { folder } = await store.result(keyOf(rows.key, order.key), async (folder) => {
    appendIds(join(folder, ORDER), new RowSet(parent.count ?? 0, idsIn(rows.ids)).positionsOf(idsIn(order.ids)));
    return null;
  });
  return { rows, order: { key: keyOf(folder, ORDER), ids: join(folder, ORDER) } };
}

/** Some stretches of the rows as they show, which must be in ascending order and apart. */
async function pickStretches(
  { rows, order }: Sequence & { rows: CountedRows },
  stretches: Stretch[],
  store: ColumnStore,
): Promise<Sequence> {
  const inside = stretches.map(({ first, count }) => ({
    first,
    count: Math.max(0, Math.min(count, rows.count - first)),
  }));
  if (inside.reduce((sum, { count }) => sum + count, 0) === rows.count) return { rows, order };
  function* chosen(): Generator<Uint32Array> {
    for (const { first, count } of inside) yield* order ? idsIn(order.ids, first, count) : idsFrom(first, count);
  }
  const key = keyOf(rows.key, order?.key, inside);
  const { folder, note } = await store.result(key, (folder) => writeChoice(folder, rows.count, chosen));
  return sequenceOf(rows, folder, note);
}

/** Polars counts a negative offset from the end, and cuts off what lies before the start. */
function stretchOf({ offset, length }: { offset: number; length: number }, rows: number): Stretch {
  const start = offset < 0 ? rows + offset : offset;
  return { first: Math.max(0, start), count: Math.max(0, start < 0 ? length + start : length) };
}

async function writeOrder(ids: Frame, folder: string, name: string, space: Workspace): Promise<void> {
  for (const { frame, discard } of await space.spiller.inPieces(ids)) {
    await sinkStored(frame, join(folder, RESULT));
    appendIds(join(folder, ORDER), integersIn(join(folder, RESULT), name));
    await Promise.all([discard(), rm(join(folder, RESULT))]);
  }
}

async function sortedByNumbers(
  { input, operation, reads }: StreamedRows,
  space: Workspace,
): Promise<Uint32Array | undefined> {
  const keys = operation.sortKeys?.map((key) => {
    const values = reads[operation.reads.indexOf(key.name)] as Values;
    return { ...key, name: nameOf(values), dtype: values.dtype };
  });
  if (!keys || !canSortNumbers(input.rows.count ?? 0, keys)) return undefined;
  return sortNumbers(input, await frameOf(input.rows, reads, space.store), keys, space);
}

async function run(rows: StreamedRows, folder: string, space: Workspace, limit?: number): Promise<Choice> {
  const { input, operation, reads } = rows;
  const [among, position, result] = [input.rows.count ?? 0, positionIn(input.rows), join(folder, RESULT)];
  const [name, makes] = [nameOf(position), operation.makes.map(col)];
  await copySourceColumns(input.rows, reads, space);
  await copyCostlyFormulas(input, reads, space);
  const sorted =
    (limit === undefined ? await sortedByNumbers(rows, space) : undefined) ?? (await sortTexts(rows, space));
  if (sorted && limit !== undefined) return writeChoice(folder, among, () => [sorted.subarray(0, limit)]);
  if (sorted) {
    appendIds(join(folder, ORDER), [sorted]);
    return { count: among, ascending: false, repeats: false };
  }
  const whole = await space.job.resolve(await operated(rows, [position], space.store));
  if (operation.other && (await repeatsLeftRow(whole, space.spiller.inBudget)))
    return { count: among, ascending: false, repeats: true };
  const frame = select(limit === undefined ? whole : slice(whole, 0, limit), [col(name), ...makes]);

  if (operation.rows === 'same') {
    const back = input.order ? sort(frame, [ascendingBy(col(name))]) : frame;
    await storeFrame(select(back, makes), result, space);
    return { count: among, ascending: true, repeats: false };
  }
  if (operation.rows === 'reordered' && limit === undefined) {
    await writeOrder(frame, folder, name, space);
    return { count: among, ascending: false, repeats: false };
  }
  await storeFrame(frame, result, space);
  const choice = await writeChoice(folder, among, () => integersIn(result, name));
  if (makes.length === 0 || choice.repeats) await rm(result);
  return choice;
}

/** Whether an operation's result may be stored as row ids. A cross join's cannot, since all its rows repeat. */
export function canPick({ input, operation }: StreamedRows): boolean {
  if (input.rows.count === undefined || operation.rows === 'new') return false;
  return !operation.other || (operation.reads.length > 0 && (operation.order === 'passes' || !input.order));
}

/**
 * The stored form of rows that `canPick`, or of a sort's first `limit`. Undefined where a row of the input occurs twice.
 * `keyOver` gives the operation's key over some input.
 */
export async function pick(
  streamed: StreamedRows,
  keyOver: (input: Sequence) => string,
  space: Workspace,
  limit?: number,
): Promise<Picked | undefined> {
  const { input, operation } = streamed;
  const parent = input.rows as CountedRows;
  const made = (folder: string) => (field: string) => ({ paths: [join(folder, RESULT)], field });
  if (operation.slice) {
    const stretch = stretchOf(operation.slice, parent.count);
    return { ...(await pickStretches({ ...input, rows: parent }, [stretch], space.store)), made: made('') };
  }
  const fed = operation.order === 'passes' ? { rows: parent } : input;
  const { folder, note } = await space.store.result(keyOf(keyOver(fed), limit), (folder) =>
    run({ ...streamed, input: fed }, folder, space, limit),
  );
  if (note.repeats) return undefined;
  const { rows, order } = sequenceOf(parent, folder, note);
  const keepsOrder = operation.order === 'passes' || operation.rows === 'same';
  return { ...(keepsOrder ? await inOrderOf(input, rows, space.store) : { rows, order }), made: made(folder) };
}
