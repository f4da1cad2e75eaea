import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import type * as Polars from 'nodejs-polars';
import { hasBatches } from './markers/marker.ts';
import { complaintOf } from './complaints.ts';
import { damageIn } from './damage.ts';
import type { DType, Field } from '../model/dtype.ts';
import { missingRuntime } from '../store/visual-c-runtime.ts';
import { alias, len } from './expr.ts';
import { select, slice, type Frame } from './frame.ts';
import { load } from './load.ts';
import { declareSchema, derivedSchema, NOTHING, tableOver } from './schema.ts';

let loaded: typeof Polars | undefined;

/** Loads Polars on first use. For this folder only. */
export function polars(): typeof Polars {
  // `collect` streams only when told so through the environment.
  process.env.POLARS_FORCE_STREAMING ??= '1';
  // Each scan and operation queues batches for every thread, four by default, which is most of a streamed query's memory.
  for (const queue of ['DISTRIBUTOR', 'LINEARIZER', 'ZIP_HEAD'])
    process.env[`POLARS_DEFAULT_${queue}_BUFFER_SIZE`] ??= '2';
  // Each scan of an Arrow file would read 16 batches ahead.
  process.env.POLARS_RECORD_BATCH_PREFETCH_SIZE ??= String(2 * availableParallelism());
  // An inlet takes one part at a time, and Polars would send several of 32 MB.
  process.env.POLARS_UPLOAD_CONCURRENCY = '1';
  process.env.POLARS_UPLOAD_CHUNK_SIZE = String(2 ** 18);
  try {
    return (loaded ??= createRequire(import.meta.url)('nodejs-polars') as typeof Polars);
  } catch (error) {
    throw missingRuntime(error as NodeJS.ErrnoException) ?? error;
  }
}

const wrap = (native: unknown): Polars.DataFrame =>
  (createRequire(import.meta.url)('nodejs-polars/bin/dataframe.js') as { _DataFrame: typeof wrap })._DataFrame(native);

/**
 * A DataFrame is a proxy on which a column called `rows`, `lazy` or `then` hides the member of that name. This gives
 * the object behind it, which the proxy reveals by asking it for its columns. For this folder only.
 */
export function unshadowed(proxy: Polars.DataFrame): Polars.DataFrame {
  const asked: Polars.DataFrame[] = [];
  const reveal = function (this: Polars.DataFrame) {
    asked.push(this);
    return [];
  };
  Object.defineProperty(proxy, 'columns', { configurable: true, get: reveal });
  const { _df: native } = proxy;
  return Object.defineProperty(asked[0] ?? proxy, 'columns', { get: () => native.columns });
}

/** The same columns, with nulls for each batch expression. */
export const withoutBatches = async (frame: Frame): Promise<Frame> =>
  hasBatches(frame.plan)
    ? { plan: await (await import('./markers/stand-ins.ts')).withStandIns(frame.plan, schemaOf) }
    : frame;

/** Runs a frame into memory. For this folder only. */
export async function collect({ plan }: Frame): Promise<Polars.DataFrame> {
  try {
    return unshadowed(wrap(await load(polars(), plan)._ldf.collect()));
  } catch (error) {
    throw damageIn(plan, error) ?? complaintOf(error);
  }
}

/** As `collect`, for little work: it blocks, but a panic is then an error, and does not abort the process. */
export function collectAtOnce({ plan }: Frame): Polars.DataFrame {
  try {
    return unshadowed(load(polars(), plan).collectSync());
  } catch (error) {
    throw complaintOf(error);
  }
}

/** A table as the plan that holds it, with its types by name. For this folder only. */
export function serialised(table: Polars.DataFrame): { df: number[]; schema: { fields: Record<string, DType> } } {
  try {
    return JSON.parse(table.lazy().serialize('json').toString()).DataFrameScan;
  } catch (error) {
    throw complaintOf(error);
  }
}

/** For this folder only. */
export function fieldsIn(table: Polars.DataFrame): Field[] {
  const { fields } = serialised(table.height > 0 ? unshadowed(table.head(0)) : table).schema;
  return table.columns.map((name) => ({ name, dtype: fields[name] as DType }));
}

const fieldsOf = async (frame: Frame): Promise<Field[]> =>
  fieldsIn(await collect(slice(await withoutBatches(frame), 0, 0)));

let noRows: Frame | undefined;

function nothing(): Frame {
  if (noRows) return noRows;
  const pl = polars();
  const { df, schema } = serialised(
    pl
      .DataFrame({ [NOTHING]: [0] })
      .select(pl.lit(null).alias(NOTHING))
      .head(0),
  );
  return (noRows = { plan: { DataFrameScan: { df: Uint8Array.from(df), schema } } });
}

/** A frame of these columns and no rows, which is quick to plan over. */
export const emptyTable = (fields: readonly Field[]): Frame => tableOver(nothing(), fields);

/** A frame's columns and types, without running it. The list may be shared, and must not be changed. */
export const schemaOf = async (frame: Frame): Promise<Field[]> =>
  (await derivedSchema(frame.plan, { fieldsOf, nothing })) ?? fieldsOf(frame);

/** As `schemaOf`, for a frame whose files stay as they are. What is built on it then costs only its own nodes. */
export async function fixedSchemaOf(frame: Frame): Promise<Field[]> {
  const fields = await schemaOf(frame);
  declareSchema(frame, fields);
  return fields;
}

/** `prepare` may replace the query that counts by an equal one. */
export async function countRows(frame: Frame, prepare = async (query: Frame) => query): Promise<number> {
  const counted = await collect(await prepare(select(frame, [alias(len, 'rows')])));
  return Number(counted.getColumn('rows').get(0));
}
