import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { withJob, type BatchProgress } from '../run/batch/job.ts';
import { withPendingColumns } from '../run/batch/llm/pending.ts';
import { compileOnce, type Running } from '../run/compile-once.ts';
import { withinMemory } from '../run/memory.ts';
import { blameCache } from '../store/write-error.ts';
import { openSettler } from '../run/settle.ts';
import { batchCallsIn } from '../polars/batch/marker.ts';
import { slice, type Frame } from '../polars/frame.ts';
import { hasGroups, keepsRowCount } from '../polars/plan-tree.ts';
import { countRows } from '../polars/run.ts';
import { scanIpc } from '../polars/scan.ts';
import { sinkIpc } from '../polars/sink.ts';
import type { Work } from '../model/channel.ts';
import type { Column } from '../model/column.ts';
import type { Problem } from '../model/problem.ts';
import { columnsOf } from './check.ts';
import type { Query } from '../run/query.ts';

export const FIRST_ROWS = 1000;
/** The first group takes a whole pass, as all do, so the first pass keeps enough to make a second rare. */
const FIRST_GROUPS = 250_000;
const PROGRESS_MS = 250;
/** A long pass takes every core, so the first rows get this time to reach the screen. */
const HEAD_START_MS = 60;
const LONG_ROWS = 1_000_000;

export interface Materialised {
  columns: Column[];
  rows: number;
  frame: Frame;
  notices: Problem[];
}

/** The first rows, and an estimate of how far the rest has come. */
export type Materialising = Materialised & { fraction?: number };

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

async function saveRows(query: Running, folder: string, work: Work<Materialising>): Promise<Materialised> {
  const { frame, notices, stages } = await compileOnce(query);
  const columns = await columnsOf(query, frame);
  const [firstPath, allPath] = [join(folder, 'first.arrow'), join(folder, 'all.arrow')];

  async function save(rows: Frame, path: string): Promise<Materialised> {
    await sinkIpc(rows, path).catch(blameCache);
    const saved = scanIpc([path]);
    const placed = await withPendingColumns(query.job.notices(), query, stages);
    return { columns, rows: await countRows(saved), frame: saved, notices: [...notices, ...placed] };
  }

  const callsFunctions = batchCallsIn(frame).length > 0;
  const limit = hasGroups(frame) && !callsFunctions ? FIRST_GROUPS : FIRST_ROWS;
  const first = await save(await query.job.resolve(slice(frame, 0, limit)), firstPath);
  if (first.rows < limit) return first;
  work.report(first);
  if ((query.table.rows ?? 0) > LONG_ROWS) await pause(HEAD_START_MS);

  // Polars reports no progress, but where the row count is known, the first rows foretell the file's size.
  const rows = keepsRowCount(frame, query.table.frame) ? query.table.rows : undefined;
  // Where a function is run, it takes most of the time, and tells how far it is.
  const expected = !callsFunctions && rows && (sizeOf(firstPath) / limit) * rows;
  const watch = setInterval(() => {
    const written = sizeOf(allPath);
    if (expected && written) work.report({ ...first, fraction: Math.min(0.99, written / expected) });
  }, PROGRESS_MS);
  const { settle, dispose } = openSettler(work.signal);
  try {
    return await save(await settle(await query.job.resolve(frame)), allPath);
  } finally {
    clearInterval(watch);
    await dispose();
  }
}

/** Runs a query into a folder: its first rows, which a limit makes quick, and then all of them. */
export function materialise(query: Query, folder: string, work: Work<Materialising>): Promise<Materialised> {
  let shown: Materialising | undefined;
  const show = (rows: Materialising) => work.report((shown = rows));
  const report = ({ done, rows }: BatchProgress) => shown && show({ ...shown, fraction: Math.min(0.99, done / rows) });
  return withJob({ signal: work.signal, policy: query.policy, report }, (job) => {
    const running = { ...query, job };
    return withinMemory(running, () => saveRows(running, folder, { signal: work.signal, report: show }));
  });
}
