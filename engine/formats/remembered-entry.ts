import { isDeepStrictEqual } from 'node:util';
import type { ReadOptions } from '../model/read-options.ts';
import { withoutTypes, type Remembered } from '../model/remembered.ts';
import { entriesAs, fileIdentity, type CacheEntry } from '../store/cache.ts';
import { without } from './options.ts';
import type { Origin } from './table.ts';

/**
 * Finds the cache entry of the read that produced `options.remembered`. That read ran without the option, so its key
 * differs. This spares a saved recipe or a restored tab from reading its file again.
 */
export async function rememberedEntry<Note>(
  origin: Origin,
  keyOf: (options: ReadOptions) => unknown,
  learntIn: (note: Note) => Remembered | undefined,
): Promise<CacheEntry<Note> | undefined> {
  const { remembered } = origin.options;
  if (!remembered) return undefined;
  const key = keyOf(without(origin.options, 'remembered'));
  const entries = await entriesAs<Note>(await fileIdentity(origin), key).catch(() => []);
  return entries.find(({ note }) => {
    const learnt = learntIn(note);
    return learnt && [learnt, withoutTypes(learnt)].some((one) => isDeepStrictEqual(one, remembered));
  });
}
