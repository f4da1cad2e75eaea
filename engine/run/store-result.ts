// Stores the whole result of a step that makes rows of its own, such as a group, as the base of the steps after it.
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { ProblemError } from '../model/problem.ts';
import { MOST_ROWS, type Frame } from '../polars/frame.ts';
import { joinSize } from '../polars/join-size.ts';
import { sinkIpcWithin } from '../polars/sink.ts';
import { cacheFolder } from '../store/cache-folder.ts';
import { freeBytes, makeRoom, spareBytes } from '../store/cache-sweep.ts';
import { blameCache } from '../store/write-error.ts';
import { rowsIn } from './arrow/read.ts';
import { STORED_BATCH_ROWS } from './arrow/write.ts';
import { nameOf } from './column-store.ts';
import { callsFor } from './copies.ts';
import { sizeOfAll } from './spill/size.ts';
import {
  asWritten,
  distinct,
  keyOf,
  mapValues,
  scanned,
  stageKey,
  stored,
  valuesOf,
  type Stage,
  type Values,
} from './stage.ts';
import { orderedFrame } from './stage-frame.ts';
import { bytesOf, ifRoom, type Workspace } from './workspace.ts';

interface Note {
  files: string[];
  rows: number;
}

const noRoom = (): ProblemError => new ProblemError({ kind: 'cache-full', folder: cacheFolder() });

/** A result's size is not known beforehand, so the writing stops where the room ends. One that `mustStay` may pass the cap. */
async function write(frame: Frame, folder: string, kept: Values[], mustStay: boolean, space: Workspace): Promise<Note> {
  const rows = (await joinSize(frame, space.spiller.inBudget)) ?? 0;
  if (rows > MOST_ROWS) throw new ProblemError({ kind: 'join-too-long', rows, most: MOST_ROWS });
  const room = mustStay ? (await freeBytes()) / 2 : await spareBytes();
  const expected = bytesOf(rows, kept);
  if (expected >= room || !(mustStay || (await makeRoom(expected)))) throw noRoom();
  const limits = { bytes: room, rowBytes: bytesOf(1, kept), batchRows: STORED_BATCH_ROWS };
  const files: string[] = [];
  for (const piece of await space.spiller.inPieces(await space.job.resolve(frame))) {
    space.job.signal.throwIfAborted();
    const written = await sinkIpcWithin(piece.frame, folder, limits).catch(blameCache);
    if (!written) throw noRoom();
    limits.bytes -= await sizeOfAll(written.map((file) => join(folder, file)));
    // Polars gives the files of each piece the same names.
    for (const file of written) {
      files.push(`${files.length}.arrow`);
      await rename(join(folder, file), join(folder, files.at(-1) as string)).catch(blameCache);
    }
    await piece.discard();
  }
  return { files, rows: files.reduce((sum, file) => sum + rowsIn(join(folder, file)), 0) };
}

/** The same table, stored. It stays as it is where the cache has no room, unless two runs of it may differ. */
export async function storeResult(stage: Stage, space: Workspace): Promise<Stage> {
  const { store } = space;
  const shown = distinct(valuesOf(stage.columns));
  const [first] = shown;
  if (!first) return stage;
  const volatile = stage.volatile || (await callsFor(stage.rows, shown, store));
  // The columns that only an export needs are not stored, unless a second run could give other rows.
  const forExport = distinct(stage.columns.flatMap(asWritten));
  const kept = volatile ? distinct([...shown, ...forExport]) : shown;
  const keep = () =>
    store.result(keyOf(stageKey(stage), volatile && space.nonce), async (folder) =>
      write(await orderedFrame(stage, kept, store), folder, kept, volatile, space),
    );
  const entry = await (volatile ? keep() : ifRoom(0, keep));
  if (!entry) return stage;

  const [home, paths] = [keyOf(entry.folder), entry.note.files.map((file) => join(entry.folder, file))];
  const inFile = (values: Values) => stored(home, { paths, field: nameOf(values) }, values.dtype);
  const again =
    volatile || forExport.length === 0 ? undefined : { key: home, frame: await orderedFrame(stage, forExport, store) };
  const aside = (values: Values) =>
    again ? scanned(home, again, { ...values, name: nameOf(values) }) : inFile(values);
  return {
    rows: { kind: 'base', key: home, count: entry.note.rows, anchor: inFile(first) },
    columns: stage.columns.map((column) => mapValues(column, inFile, aside)),
  };
}

/** A stage whose rows are stored already stays as it is, and any other has its whole result stored. */
export const withStoredRows = async (stage: Stage, space: Workspace): Promise<Stage> =>
  stage.rows.count === undefined ? storeResult(stage, space) : stage;
