// Polars fills a sink's batches by rows, so 200 cells of a megabyte make one batch. Long rows get batches by their bytes.
import { statSync } from 'node:fs';
import { arrowRowBytes } from '../store/arrow-size.ts';
import type { Frame } from './frame.ts';
import type { Json } from './json.ts';
import { inputsOf, membersOf, nodeOf, partsOf, planNodes, scannedPaths, words, type Members } from './plan-tree.ts';
import { schemaOf } from './run.ts';

/** Polars' own batches of shorter rows are small enough. */
export const LONG_ROW_BYTES = 2 ** 10;
/** A table of thousands of columns has long rows too, but each column of each batch has a cost. */
const [BATCH_BYTES, LEAST_COLUMN_BYTES] = [2 ** 22, 2 ** 16];
/** Smaller files may as well be one batch. */
const LEAST_BYTES = 2 ** 24;

/** Operations that may turn a few long rows into millions of short ones, which must not go in tiny batches. */
const MULTIPLYING = words('Join Explode Unpivot Range Gather Append ExtendConstant Repeat Reshape');

/** The mean bytes of a scan's rows, if they are long. That is known for an indexed CSV and for Arrow files. */
function longRowBytes(plan: Json): number | undefined {
  const { kind, body } = nodeOf(membersOf(nodeOf(plan).body).scan_type);
  const noted = kind === 'Csv' && Number(membersOf(membersOf(body).options).row_bytes);
  if (!noted && kind !== 'Ipc') return undefined;
  try {
    const files = scannedPaths({ plan }).map((path) => ({ path, size: statSync(path).size }));
    if (files.reduce((sum, { size }) => sum + size, 0) < LEAST_BYTES) return undefined;
    const rowBytes = noted || arrowRowBytes(files.reduce((most, file) => (file.size > most.size ? file : most)).path);
    return rowBytes >= LONG_ROW_BYTES ? rowBytes : undefined;
  } catch {
    // It is a pattern, a URL or a damaged file, which the query will deal with.
    return undefined;
  }
}

const multiplies = (part: Members): boolean =>
  [...Object.keys(part), part.function].some((name) => typeof name === 'string' && MULTIPLYING.has(name));

/** The most rows that a batch of a frame should have, where its files have long rows. */
export async function mostBatchRows(frame: Frame): Promise<number | undefined> {
  const nodes = planNodes(frame.plan);
  const scans = nodes.filter((node) => inputsOf(node).length === 0).map(longRowBytes);
  const long = scans.filter((bytes) => bytes !== undefined);
  if (long.length === 0 || [...partsOf(frame.plan)].some(multiplies)) return undefined;
  const isStacked = nodes.some((node) => nodeOf(node).kind === 'Union');
  if (isStacked && long.length < scans.length) return undefined;
  const rowBytes = long.reduce((all, bytes) => (isStacked ? Math.max(all, bytes) : all + bytes));
  return Math.ceil(Math.max(BATCH_BYTES, (await schemaOf(frame)).length * LEAST_COLUMN_BYTES) / rowBytes);
}

const SINK_ROWS = 'POLARS_IDEAL_SINK_MORSEL_SIZE_ROWS';

/** Limits the rows in a batch through the environment, for sinks that are given no option for it. */
export async function withBatchRows<T>(rows: number, run: () => Promise<T>): Promise<T> {
  process.env[SINK_ROWS] = String(rows);
  try {
    return await run();
  } finally {
    Reflect.deleteProperty(process.env, SINK_ROWS);
  }
}
