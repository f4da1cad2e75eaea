// The start of an object as a small file of its own, for a head that only Polars can make.
import { join } from 'node:path';
import type { ReadOptions } from '../../model/read-options.ts';
import { detectFormat } from '../registry.ts';
import { optionsFor } from '../options.ts';
import type { RemoteObject } from '../../store/remote/object.ts';
import { withRemoteBytes } from '../../store/remote/remote-bytes.ts';
import { readerOptions } from '../shaping.ts';
import { scratchFolder } from '../../store/cache.ts';
import { copyName } from './copies.ts';

/** A smaller object is as quickly fetched whole. */
const SMALL_BYTES = 2 ** 19;

/** Gives undefined if the start cannot be fetched by itself. The file is swept away once this process has ended. */
export async function startOf(
  object: RemoteObject,
  rows: number,
  options: ReadOptions,
  signal: AbortSignal,
): Promise<string | undefined> {
  if ((object.size ?? Infinity) < SMALL_BYTES) return undefined;
  return withRemoteBytes(object, signal, async (bytes) => {
    if (!bytes.state || bytes.size < SMALL_BYTES) return undefined;
    const { path: folder } = await scratchFolder();
    const path = join(folder, copyName(object.name));
    const save = async (): Promise<boolean> => {
      const format = await detectFormat(bytes);
      return format.withPolars.saveStart?.(bytes, rows, readerOptions(optionsFor(format, options)), path) ?? false;
    };
    // Any error is left for the read of the whole file, which words it better.
    const saved = await save().catch(() => false);
    return saved ? path : undefined;
  });
}
