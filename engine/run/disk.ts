// A sort or a spilled table can be far larger than its source. A watch ends the job before its scratch files fill the disk.
import { ProblemError } from '../model/problem.ts';
import { cacheFolder } from '../store/cache-folder.ts';
import { freeBytes, ownScratchBytes } from '../store/cache-sweep.ts';
import { whileWatching } from './watch.ts';

const WATCH_MS = 100;
/** What is left for other programs: this, or a quarter of what was free if that is less. */
const RESERVE_BYTES = 2 ** 29;
/** A job with fewer scratch bytes than this is not what fills the disk, and is left to run. */
const LEAST_SCRATCH_BYTES = 2 ** 24;

/** As `withinMemory`, for the disk of the cache. */
export function withinDisk<T>(work: () => Promise<T>): Promise<T> {
  let reserve: number | undefined;
  return whileWatching(work, WATCH_MS, async () => {
    const free = await freeBytes();
    reserve ??= Math.min(RESERVE_BYTES, free / 4);
    if (free < reserve && (await ownScratchBytes()) >= LEAST_SCRATCH_BYTES)
      throw new ProblemError({ kind: 'no-room-to-spill', folder: cacheFolder() });
  });
}
