import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cachedAs, cacheError } from '../../store/cache.ts';

/** Polars scans files, so pasted text gets a copy in the cache. */
export async function cachePasted(text: string): Promise<{ folder: string; path: string }> {
  const pathIn = (folder: string): string => join(folder, 'pasted');
  const { folder } = await cachedAs(text, 'pasted', (draft) =>
    writeFile(pathIn(draft), text, { mode: 0o600 }).then(
      () => null,
      (error: unknown) => Promise.reject(cacheError(error)),
    ),
  );
  return { folder, path: pathIn(folder) };
}
