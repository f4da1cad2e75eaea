// What Polars does only with a whole table in memory.
import { complaintOf } from '../complaints.ts';
import { slice, type Frame } from '../frame.ts';
import { scanOf } from '../inline.ts';
import { load } from '../load.ts';
import { polars } from '../run.ts';
import { scanIpc } from '../scan.ts';

/** The binding's own table. In its wrapper, a column called `height` hides the member of that name. */
interface Table {
  height: number;
  width: number;
  columns: string[];
  lazy(): { serialize(format: 'json'): Buffer };
  getColumns(): object[];
  writeIpc(path: string, compression: 'uncompressed'): void;
  transpose(header?: string, names?: string | string[]): Table;
  upsample(by: string[], column: string, every: string, ordered: boolean): Table;
}

interface Query {
  collect(): Promise<Table>;
  collectSync(engine: 'auto'): Table;
}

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

async function worded<T>(act: () => T | Promise<T>): Promise<T> {
  try {
    return await act();
  } catch (error) {
    throw complaintOf(error);
  }
}

const queryOf = ({ plan }: Frame): Query => load(polars(), plan)._ldf;
const streamed = (frame: Frame): Promise<Table> => worded(() => queryOf(frame).collect());

async function held(make: () => Table, scratch: Scratch): Promise<Frame> {
  const table = await worded(make);
  if (table.height * table.width * 8 <= INLINE_BYTES) return { plan: { DataFrameScan: scanOf(table) } };
  const path = await scratch();
  await worded(() => table.writeIpc(path, 'uncompressed'));
  return scanIpc([path]);
}

/** Runs a frame in memory, as Python does by default. The streaming engine differs in orders, checks and panics. */
export const hold = (frame: Frame, scratch: Scratch): Promise<Frame> =>
  held(() => {
    const query = queryOf(frame);
    return withEnvironment(new Map([['POLARS_FORCE_STREAMING', '0']]), () => query.collectSync('auto'));
  }, scratch);

export async function transpose(frame: Frame, header: string | null, names: string | string[] | null, to: Scratch) {
  const table = await streamed(frame);
  return held(() => table.transpose(header ?? undefined, names ?? undefined), to);
}

export async function upsample(frame: Frame, column: string, every: string, by: string[], scratch: Scratch) {
  const table = await streamed(frame);
  return held(() => table.upsample(by, column, every, true), scratch);
}

export const parseJson = (bytes: Buffer, inferLength: number | null, scratch: Scratch): Promise<Frame> =>
  held(() => polars().readJSON(bytes, { format: 'json', inferSchemaLength: inferLength ?? bytes.length })._df, scratch);

/** Polars' own drawing of a table, or of its one column as a series. It takes its settings from the environment. */
export async function drawing(
  frame: Frame,
  as: 'table' | 'series',
  settings: ReadonlyMap<string, string>,
): Promise<string> {
  const table = await streamed(frame);
  return withEnvironment(settings, () => String(as === 'table' ? table : table.getColumns()[0]));
}

/** The types as a drawn table heads them: `i64`, `str`, `list[f64]`. */
export const shortTypeNames = async (frame: Frame): Promise<string[]> =>
  (await streamed(slice(frame, 0, 0)))
    .getColumns()
    .map((column) => /' \[(.*)\]\n\[\s*\]$/.exec(String(column))?.[1] ?? '');
