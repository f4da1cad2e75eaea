// The user may delete the cache while the app runs. Work that fails for that reason is retried, and rebuilds what it
// needs.
import { statSync } from 'node:fs';
import { problemOf } from '../model/problem.ts';
import { entriesFolder } from '../store/cache-folder.ts';

/** Deleting a large cache takes a while, and may take the first thing that is rebuilt with it. */
const ATTEMPTS = 4;

function cacheIdentity(): string | undefined {
  const stats = statSync(entriesFolder(), { throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.birthtimeMs}`;
}

/** `lacksParts` tells whether something that the work started from is gone. */
export async function retryIfCacheDeleted<T>(work: () => Promise<T>, lacksParts: () => boolean): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    const before = cacheIdentity();
    try {
      return await work();
    } catch (error) {
      const wasDeleted = (before !== undefined && cacheIdentity() !== before) || lacksParts();
      if (!wasDeleted || attempt === ATTEMPTS || problemOf(error).kind === 'cancelled') throw error;
    }
  }
}
