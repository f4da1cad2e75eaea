import { mkdir, readdir, rmdir } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import type { Inlet } from '../store/inlet.ts';
import { mostBatchRows, withBatchRows } from './batch-size.ts';
import { nodes, type Expr } from './expr.ts';
import type { Frame } from './frame.ts';
import type { Json } from './json.ts';
import { collect } from './run.ts';
import { ipcFormat, withBatchesOf, type FileFormat } from './sink-formats.ts';

const ORDERED = { mkdir: false, maintain_order: true, sync_on_close: 'None' };
const ANY_SIZE = 2n ** 64n - 1n;

// An absolute path can be taken for neither a URL nor a home folder. On Windows too, Polars expects its own with slashes.
const local = (path: string): Json => ({ inner: resolve(path).replaceAll(sep, '/') });

/** `payloadOf` says where the files of a format go. */
async function run(frame: Frame, { format }: FileFormat, payloadOf: (file_format: Json) => Json): Promise<void> {
  const sink = (format: Json) => collect({ plan: { Sink: { input: frame.plan, payload: payloadOf(format) } } });
  const most = await mostBatchRows(frame);
  await (most ? withBatchRows(most, () => sink(withBatchesOf(most, format))) : sink(format));
}

/** Each option overrides a setting that the user may have for the real S3, so rows can go only to this process's inlet. */
function cloudOptions({ endpoint }: Inlet): Json {
  const Aws = [
    ['Endpoint', endpoint],
    ['S3Endpoint', endpoint],
    // A proxy that is named here displaces those of the environment and the system.
    [{ Client: 'ProxyUrl' }, endpoint],
    ['VirtualHostedStyleRequest', 'false'],
    ['S3Express', 'false'],
    ['SkipSignature', 'true'],
    ...['Region', 'AccessKeyId', 'SecretAccessKey', 'Token'].map((name) => [name, 'none']),
  ];
  // A part is sent again if its connection timed out while the process was suspended, however long that was.
  const retry_config = { max_retries: 3, retry_timeout: { secs: 10 ** 9, nanos: 0 } };
  return { file_cache_ttl: 0, config: { Aws }, retry_config };
}

/** Streams a frame into a file, with no draft, or to the reader of an inlet. */
export async function sinkFile(frame: Frame, to: string | Inlet, format: FileFormat): Promise<void> {
  const [target, unified_sink_args] =
    typeof to === 'string'
      ? [local(to), ORDERED]
      : [{ inner: `s3://inlet/${to.key}` }, { ...ORDERED, cloud_options: cloudOptions(to) }];
  await run(frame, format, (file_format) => ({ File: { target, file_format, unified_sink_args } }));
}

/** A slice is read a batch at a time, so small batches make pages cheap. */
export const BATCH_ROWS = 16_384;

export const sinkIpc = (frame: Frame, path: string, batchRows = BATCH_ROWS): Promise<void> =>
  sinkFile(frame, path, ipcFormat({ batchRows }));

export interface Partitioning {
  keys?: readonly Expr[];
  includeKeys?: boolean;
  maxRows?: number;
  /** About how large a file may grow. */
  maxBytes?: number;
}

/** Streams a frame into a folder, under Polars' own names: `key=value/00000000.csv`. */
export function sinkPartitions(
  frame: Frame,
  folder: string,
  format: FileFormat,
  { keys = [], includeKeys = true, maxRows = 0, maxBytes }: Partitioning,
): Promise<void> {
  const keyed = { Keyed: { keys: nodes(keys), include_keys: includeKeys, keys_pre_grouped: false } };
  return run(frame, format, (file_format) => ({
    Partitioned: {
      base_path: local(folder),
      partition_strategy: keys.length > 0 ? keyed : 'FileSize',
      file_format,
      unified_sink_args: { ...ORDERED, mkdir: true },
      max_rows_per_file: maxRows,
      approximate_bytes_per_file: maxBytes ?? ANY_SIZE,
    },
  }));
}

const PART_BYTES = { least: 2 ** 16, most: 2 ** 27 };
const LEAST_PARTS = 12;
/** By this factor a file may outgrow both of its limits. */
const MOST_EXCESS = 1.5;

/**
 * Streams a frame into Arrow files in a folder, and gives their names. At about `bytes` it stops and gives undefined.
 * Polars cannot be interrupted, so a folder is put in the place of the first file beyond the limit, to make the write
 * fail.
 */
export async function sinkIpcWithin(
  frame: Frame,
  folder: string,
  { bytes, rowBytes, batchRows }: { bytes: number; rowBytes: number; batchRows: number },
): Promise<string[] | undefined> {
  const maxBytes = Math.floor(Math.max(PART_BYTES.least, Math.min(PART_BYTES.most, bytes / LEAST_PARTS)));
  // Polars counts a text's own bytes but not its 16-byte view, so short texts also need a limit in rows.
  const maxRows = Math.ceil(maxBytes / rowBytes);
  const parts = Math.max(0, Math.floor(bytes / (maxBytes * MOST_EXCESS)));
  const excess = `${parts.toString(16).padStart(8, '0')}.ipc`;
  await mkdir(join(folder, excess));
  try {
    await sinkPartitions(frame, folder, ipcFormat({ batchRows }), { maxBytes, maxRows });
  } catch (error) {
    if (String(error).includes(excess)) return undefined;
    throw error;
  }
  await rmdir(join(folder, excess));
  return (await readdir(folder)).filter((name) => name.endsWith('.ipc')).sort();
}
