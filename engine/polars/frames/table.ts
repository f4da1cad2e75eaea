// What Polars does only with a whole table in memory.
import { complaintOf } from '../complaints.ts';
import { load } from '../load.ts';
import type { DataFrame } from 'nodejs-polars';
import { slice, type Frame } from '../frame.ts';
import { scanOf } from '../inline.ts';
import { collect, polars, unshadowed } from '../run.ts';
import { scanIpc } from '../scan.ts';

/** Gives the path of a new scratch file. */
export type Scratch = () => Promise<string>;

/** Beyond this, a table is too slow to carry inside a plan. */
export const INLINE_BYTES = 200_000;

function withEnvironment<T>(settings: ReadonlyMap<string, string>, act: () => T): T {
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

function attempt(make: () => DataFrame): DataFrame {
  try {
    return make();
  } catch (error) {
    throw complaintOf(error);
  }
}

/** Runs a frame as Python does by default. The streaming engine differs in its orders, its checks and its panics. */
function inMemory({ plan }: Frame): DataFrame {
  const lazy = load(polars(), plan);
  return withEnvironment(new Map([['POLARS_FORCE_STREAMING', '0']]), () => unshadowed(lazy.collectSync()));
}

async function held(make: () => DataFrame, scratch: Scratch): Promise<Frame> {
  const table = attempt(make);
  if (table.height * table.width * 8 <= INLINE_BYTES) return { plan: { DataFrameScan: scanOf(table) } };
  const path = await scratch();
  table.writeIPC(path);
  return scanIpc([path]);
}

/** Runs a frame into memory, and gives one that holds the result. */
export const hold = (frame: Frame, scratch: Scratch): Promise<Frame> => held(() => inMemory(frame), scratch);

export async function transpose(frame: Frame, header: string | null, names: string | string[] | null, to: Scratch) {
  const options = { includeHeader: header !== null, headerName: header ?? undefined, columnNames: names ?? undefined };
  const table = await collect(frame);
  return held(() => table.transpose(options as { columnNames: string[] }), to);
}

export async function upsample(frame: Frame, column: string, every: string, by: string[], scratch: Scratch) {
  const table = await collect(frame);
  return held(() => table.upsample(column, every, by, true), scratch);
}

export const parseJson = (bytes: Buffer, inferLength: number | null, scratch: Scratch): Promise<Frame> =>
  held(() => polars().readJSON(bytes, { format: 'json', inferSchemaLength: inferLength ?? bytes.length }), scratch);

/** Polars' own drawing of a table, or of its one column as a series. It takes its settings from the environment. */
export async function drawing(
  frame: Frame,
  as: 'table' | 'series',
  settings: ReadonlyMap<string, string>,
): Promise<string> {
  const table = await collect(frame);
  return withEnvironment(settings, () => String(as === 'table' ? table : table.toSeries(0)));
}

/** The types as a drawn table heads them: `i64`, `str`, `list[f64]`. */
export const shortTypeNames = async (frame: Frame): Promise<string[]> =>
  (await collect(slice(frame, 0, 0)))
    .getColumns()
    .map((column) => /' \[(.*)\]\n\[\s*\]$/.exec(String(column))?.[1] ?? '');
