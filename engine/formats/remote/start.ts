// The start of an object as a small file of its own, for a head that only Polars can make.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { slice } from '../../polars/frame.ts';
import { sinkIpc } from '../../polars/sink.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Bytes } from '../../store/bytes.ts';
import { detectFormat } from '../format.ts';
import { optionsFor } from '../options.ts';
import type { RemoteObject } from '../../store/remote/objects.ts';
import { withRemoteBytes } from '../../store/remote/remote-bytes.ts';
import { readerOptions } from '../shaping.ts';
import { scratchFolder } from '../../store/cache.ts';
import { copyName } from './copies.ts';

/** A smaller object is as quickly fetched whole. */
const SMALL_BYTES = 2 ** 19;
/** How gzip and zip begin. */
const PACKED = ['1f8b', '504b'];
const LINE_FEED = 10;

/** The bytes that the head reader needed, up to the end of a line. */
async function saveTextStart(bytes: Bytes, rows: number, options: ReadOptions, path: string): Promise<boolean> {
  const { openText } = await import('../csv/read/book.ts');
  let furthest = 0;
  const read: Bytes['read'] = (position, length) => {
    furthest = Math.max(furthest, position + length);
    return bytes.read(position, length);
  };
  const book = await openText({ ...bytes, read });
  const [head] = await book.heads([0], 2 * rows, readerOptions(optionsFor('csv', options)));
  if (head?.complete || /^utf-?(16|32)/i.test(head?.detected.encoding ?? '')) return false;
  const start = await bytes.read(0, furthest);
  if (PACKED.includes(start.toString('hex', 0, 2)) || !start.includes(LINE_FEED)) return false;
  await writeFile(path, start.subarray(0, start.lastIndexOf(LINE_FEED) + 1), { mode: 0o600 });
  return true;
}

/** Written out again, so that nothing but this function ever meets the holes. */
async function saveColumnarStart(bytes: Bytes, rows: number, path: string): Promise<boolean> {
  const { saveParquetStart } = await import('./parquet-start.ts');
  const { openParquet } = await import('../columnar/parquet.ts');
  const holed = `${path}.start`;
  if (!(await saveParquetStart(bytes, rows, holed))) return false;
  const { frame } = await openParquet({ path: holed, name: bytes.name, options: {} });
  await sinkIpc(slice(frame, 0, rows), path, rows);
  return true;
}

/** Gives nothing where the start cannot be had alone. The file is swept away once this process has ended. */
export async function startOf(
  object: RemoteObject,
  rows: number,
  options: ReadOptions,
  signal: AbortSignal,
): Promise<string | undefined> {
  if ((object.size ?? Infinity) < SMALL_BYTES) return undefined;
  return withRemoteBytes(object, signal, async (bytes) => {
    if (!bytes.ranged || bytes.size < SMALL_BYTES) return undefined;
    const { path: folder } = await scratchFolder();
    const path = join(folder, copyName(object.name));
    const save = async (): Promise<boolean> => {
      const format = await detectFormat(bytes);
      if (format === 'parquet') return saveColumnarStart(bytes, rows, path);
      return format === 'csv' && saveTextStart(bytes, rows, options, path);
    };
    // Whatever is wrong with it, reading the whole file says so in better words.
    const saved = await save().catch(() => false);
    return saved ? path : undefined;
  });
}
