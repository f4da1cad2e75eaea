// What storing a stage's parts needs, and how a frame gets into the cache.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { Table } from '../formats/table.ts';
import { ProblemError } from '../model/problem.ts';
import type { DType } from '../model/dtype.ts';
import type { Frame } from '../polars/frame.ts';
import { joinSize } from '../polars/join-size.ts';
import { countRows } from '../polars/run.ts';
import { sinkIpc } from '../polars/sink.ts';
import { evictSmall, makeRoom, sweepNowAndThen } from '../store/cache.ts';
import { blameCache } from '../store/write-error.ts';
import { STORED_BATCH_ROWS } from './arrow/write.ts';
import { withJob, type Job, type JobOptions } from './batch/job.ts';
import { indexedSource, type IndexedSource } from './source-stage.ts';
import { ColumnStore } from './column-store.ts';
import type { Spiller } from './spill/spiller.ts';

export interface Workspace {
  job: Job;
  store: ColumnStore;
  spiller: Spiller;
  /** The sources that have a row index, by their keys. */
  indexed: Map<string, IndexedSource>;
  /** Goes into the key of whatever may come out differently in another job. */
  nonce: string;
}

export interface WorkspaceOptions extends JobOptions {
  /** What it stores is for a view to read. Otherwise only what is large enough to save time stays in the cache. */
  isForView?: boolean;
}

export const withWorkspace = <T>(options: WorkspaceOptions, use: (space: Workspace) => Promise<T>): Promise<T> =>
  withJob(options, async (job) => {
    const store = new ColumnStore();
    try {
      return await use({ job, store, spiller: job.spiller, indexed: new Map(), nonce: randomUUID() });
    } finally {
      store.close();
      if (!options.isForView) await evictSmall(store.made);
      if (!options.isForView && store.made.some((entry) => existsSync(entry))) await sweepNowAndThen();
    }
  });

/** Tells a workspace of a source whose columns it may store, and gives its row index if it has one. */
export async function addSource({ store, indexed }: Workspace, table: Table): Promise<IndexedSource | undefined> {
  store.sources.add(table.files ?? []);
  await store.expireWith(table.spools);
  const source = await indexedSource(table);
  if (source) indexed.set(source.key, source);
  return source;
}

export const ID_BYTES = 4;
const TEXT_BYTES = 32;
const NESTED_BYTES = 64;

/** About how many bytes a cell takes. */
export function widthOf(dtype: DType): number {
  if (typeof dtype !== 'string') return 'List' in dtype || 'Array' in dtype || 'Struct' in dtype ? NESTED_BYTES : 8;
  return dtype === 'String' || dtype === 'Binary' ? TEXT_BYTES : dtype === 'Date' || dtype.endsWith('32') ? 4 : 8;
}

export const bytesOf = (rows: number, columns: readonly { dtype: DType }[]): number =>
  rows * columns.reduce((sum, { dtype }) => sum + widthOf(dtype), 0);

/** Runs a frame that has no calls left, and no operation beyond memory, into an Arrow file. */
export const sinkStored = (frame: Frame, path: string): Promise<void> =>
  sinkIpc(frame, path, STORED_BATCH_ROWS).catch(blameCache);

/** Counts a frame's rows, and computes only the calls that their number depends on. */
export const countIn = async (frame: Frame, space: Workspace): Promise<number> =>
  (await joinSize(frame, space.spiller.inBudget)) ?? countRows(frame, space.job.runnable);

export const storeFrame = async (frame: Frame, path: string, space: Workspace): Promise<void> =>
  sinkStored(await space.job.runnable(frame), path);

/** Gives the result of `keep`, or undefined if the cache has no room for about `bytes`. */
export async function ifRoom<T>(bytes: number, keep: () => Promise<T>): Promise<T | undefined> {
  if (!(await makeRoom(bytes))) return undefined;
  try {
    return await keep().catch(blameCache);
  } catch (error) {
    const kind = error instanceof ProblemError && error.problem.kind;
    if (kind === 'cache-full' || kind === 'cache-unwritable') return undefined;
    throw error;
  }
}
