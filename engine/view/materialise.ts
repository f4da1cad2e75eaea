import { join } from 'node:path';
import { openSettler } from '../export/settle.ts';
import { slice, type Frame } from '../polars/frame.ts';
import { countRows } from '../polars/run.ts';
import { scanIpc } from '../polars/scan.ts';
import { sinkIpc } from '../polars/sink.ts';
import type { Work } from '../protocol/channel.ts';
import type { Column } from '../protocol/column.ts';
import type { Problem } from '../protocol/problem.ts';
import { columnsOf } from './check.ts';
import { compileQuery, type Query } from './query.ts';

export const FIRST_ROWS = 1000;
const BATCH_ROWS = 16_384;

export interface Materialised {
  columns: Column[];
  rows: number;
  frame: Frame;
  notices: Problem[];
}

/** Runs a query into a folder: its first rows, which a limit makes quick, and then all of them. */
export async function materialise(query: Query, folder: string, work: Work<Materialised>): Promise<Materialised> {
  const { frame, notices } = await compileQuery(query);
  const columns = await columnsOf(query, frame);

  async function save(rows: Frame, name: string): Promise<Materialised> {
    await sinkIpc(rows, join(folder, name), BATCH_ROWS);
    const saved = scanIpc([join(folder, name)]);
    return { columns, rows: await countRows(saved), frame: saved, notices };
  }

  const first = await save(slice(frame, 0, FIRST_ROWS), 'first.arrow');
  if (first.rows < FIRST_ROWS) return first;
  work.report(first);
  const { settle, dispose } = openSettler(work.signal);
  try {
    return await save(await settle(frame), 'all.arrow');
  } finally {
    await dispose();
  }
}
