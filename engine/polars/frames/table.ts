// What Polars does only with a whole table in memory.
import type { DataFrame } from 'nodejs-polars';
import { slice, type Frame } from '../frame.ts';
import { scanOf } from '../inline.ts';
import { collect, polars } from '../run.ts';
import { scanIpc } from '../scan.ts';

/** Gives the path of a new scratch file. */
export type Scratch = () => Promise<string>;

/** Beyond this, a table is too slow to carry inside a plan. */
export const INLINE_BYTES = 200_000;

async function held(table: DataFrame, scratch: Scratch): Promise<Frame> {
  if (table.height * table.width * 8 <= INLINE_BYTES) return { plan: { DataFrameScan: scanOf(table) } };
  const path = await scratch();
  table.writeIPC(path);
  return scanIpc([path]);
}

/** Runs a frame into memory, and gives one that holds the result. */
export const hold = async (frame: Frame, scratch: Scratch): Promise<Frame> => held(await collect(frame), scratch);

export async function transpose(frame: Frame, header: string | null, names: string | string[] | null, to: Scratch) {
  const options = { includeHeader: header !== null, headerName: header ?? undefined, columnNames: names ?? undefined };
  return held((await collect(frame)).transpose(options as { columnNames: string[] }), to);
}

export async function upsample(frame: Frame, column: string, every: string, by: string[], scratch: Scratch) {
  return held((await collect(frame)).upsample(column, every, by, true), scratch);
}

export const parseJson = (bytes: Buffer, inferLength: number | null, scratch: Scratch): Promise<Frame> =>
  held(polars().readJSON(bytes, { format: 'json', inferSchemaLength: inferLength ?? bytes.length }), scratch);

/** Polars' own drawing of a table. */
export const tableText = async (frame: Frame): Promise<string> => (await collect(frame)).toString();

export const seriesText = async (frame: Frame): Promise<string> => String((await collect(frame)).toSeries(0));

/** The types as a drawn table heads them: `i64`, `str`, `list[f64]`. */
export const shortTypeNames = async (frame: Frame): Promise<string[]> =>
  (await collect(slice(frame, 0, 0)))
    .getColumns()
    .map((column) => /' \[(.*)\]\n\[\s*\]$/.exec(String(column))?.[1] ?? '');
