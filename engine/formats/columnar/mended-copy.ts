// This build of Polars refuses a whole file for one annotation in its footer. A copy with the annotation hidden reads well.
import { appendFile, chmod, constants, copyFile, truncate } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { digest } from '../../store/cache-folder.ts';
import { cached, cacheError } from '../../store/cache.ts';
import type { Origin } from '../table.ts';

/** Replaces bytes in place. Both texts are Latin-1, and of one length. */
export function overwrite(bytes: Buffer, from: string, to: string): Buffer {
  for (let at = 0; (at = bytes.indexOf(from, at, 'latin1')) >= 0; at += from.length) bytes.write(to, at, 'latin1');
  return bytes;
}

export const EXTENSION = 'ARROW:extension:name';

/** An extension type (UUID, JSON, pandas' periods, geometries) then reads as the type that stores it. */
export const hideExtensions = (schema: Buffer): Buffer =>
  overwrite(schema, EXTENSION, EXTENSION.replace('name', 'was_'));

/**
 * A cached copy of a file with `footer` in place of the `original` at `position`, or nothing if they are the same.
 * `mendBody` then changes the copy in place.
 */
export async function mendedCopy(
  origin: Origin,
  footer: Buffer,
  position: number,
  original: Buffer,
  mendBody?: (copy: string) => Promise<void>,
): Promise<{ spool: string; path: string } | undefined> {
  if (footer.equals(original) && !mendBody) return undefined;
  // A message about damage quotes this name.
  const name = `copy of ${basename(origin.path).slice(0, 60)}`;
  const key = [mendBody ? 'mended body' : 'mended', name, digest(footer.toString('latin1'))];
  const { folder } = await cached(origin, key, async (into) => {
    try {
      const copy = join(into, name);
      await copyFile(origin.path, copy, constants.COPYFILE_FICLONE);
      await chmod(copy, 0o600);
      await truncate(copy, position);
      await appendFile(copy, footer);
      await mendBody?.(copy);
    } catch (error) {
      throw cacheError(error);
    }
  });
  return { spool: folder, path: join(folder, name) };
}
