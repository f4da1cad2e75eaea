// What Polars does only with a whole table in memory.
import type { DataFrame } from 'nodejs-polars';
import { complaintOf } from '../complaints.ts';
import { slice, type Frame } from '../frame.ts';
import { scanOf } from '../inline.ts';
import { load } from '../load.ts';
import { collect, polars, unshadowed, withoutBatches } from '../run.ts';
import { scanIpc } from '../scan.ts';

/** Gives the path of a new scratch file. */
export type Scratch = () => Promise<string>;

/** Beyond this, a table is too slow to carry inside a plan. */
export const INLINE_BYTES = 200_000;

export function withEnvironment<T>(settings: ReadonlyMap<string, string>, act: () => T): T {
  const before = [...settings.keys()].map((name) => [name, process.env[name]] as const);
  Object.assign(process.env, Object.fromEntries(settings));
  try {
    return act();
  } finally {
    for (const [name, value] of before) {
      if (value === undefined) Reflect.deleteProperty(process.env, name);
      else process.env[name] = value;
    }
  }
}

function worded<T>(act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw complaintOf(error);
  }
}

async function held(make: () => DataFrame, scratch: Scratch): Promise<Frame> {
  const table = worded(() => unshadowed(make()));
  if (table.height * table.width * 8 <= INLINE_BYTES) return { plan: { DataFrameScan: scanOf(table) } };
  const path = await scratch();
  worded(() => table.writeIPC(path));
  return scanIpc([path]);
}

/** Runs a frame in memory, as Python does by default. The streaming engine differs in orders, checks and panics. */
export async function hold({ plan }: Frame, scratch: Scratch): Promise<Frame> {
  return held(() => {
    const query = load(polars(), plan);
    return withEnvironment(new Map([['POLARS_FORCE_STREAMING', '0']]), () => query.collectSync());
  }, scratch);
}

export async function transpose(frame: Frame, header: string | null, names: string | string[] | null, to: Scratch) {
  const table = await collect(frame);
  const options = { includeHeader: header !== null, headerName: header ?? undefined, columnNames: names ?? undefined };
  return held(() => table.transpose(options as { columnNames: string[] }), to);
}

export async function upsample(frame: Frame, column: string, every: string, by: string[], scratch: Scratch) {
  const table = await collect(frame);
  return held(() => table.upsample(column, every, by, true), scratch);
}

export const parseJson = (bytes: Buffer, inferLength: number | null, scratch: Scratch): Promise<Frame> =>
  held(() => polars().readJSON(bytes, { format: 'json', inferSchemaLength: inferLength ?? bytes.length }), scratch);

export const toArrowStream = async (frame: Frame): Promise<Buffer> => (await collect(frame)).writeIPCStream();

export const fromArrowStream = (bytes: Buffer, scratch: Scratch): Promise<Frame> =>
  held(() => polars().readIPCStream(bytes), scratch);

/** One column, which has no name. */
export async function rowHashes(frame: Frame, seeds: number[], scratch: Scratch): Promise<Frame> {
  const table = await collect(frame);
  return held(() => table.hashRows(...(seeds as [number])).toFrame(), scratch);
}

/** The types as a drawn table heads them: `i64`, `str`, `list[f64]`. */
export const shortTypeNames = async (frame: Frame): Promise<string[]> =>
  (await collect(slice(await withoutBatches(frame), 0, 0)))
    .getColumns()
    .map((column) => /' \[(.*)\]\n\[\s*\]$/.exec(String(column))?.[1] ?? '');

/** Polars' own description of a plan. */
export async function planText(frame: Frame, optimized: boolean): Promise<string> {
  const query = load(polars(), (await withoutBatches(frame)).plan);
  return worded(() => (optimized ? query.describeOptimizedPlan() : query.describePlan()));
}

const MEASURED_ROWS = 1_000_000;

/** The bytes that a table of so many rows takes in memory, judged by its first. */
export async function estimatedSize(frame: Frame, rows: number): Promise<number> {
  const { _df: first } = await collect(slice(frame, 0, MEASURED_ROWS));
  return Math.round(Number(first.estimatedSize()) * Math.max(1, rows / MEASURED_ROWS));
}
