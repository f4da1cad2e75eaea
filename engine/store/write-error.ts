import { open } from 'node:fs/promises';
import { constants } from 'node:os';
import { ProblemError } from '../model/problem.ts';
import { OPEN_ELSEWHERE } from './bytes.ts';
import { cacheError } from './cache-folder.ts';

const REASONS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the disk allows no file this large',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  EBUSY: OPEN_ELSEWHERE,
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'a file stands where a folder should',
  EISDIR: 'it is a folder',
  ELOOP: 'its link leads in a circle',
  ENAMETOOLONG: 'its name is too long',
  EIO: 'the disk reported an error',
};

const WINDOWS_DISK_FULL = [39, 112];

/** The code of a system error, whether Node met it or Polars, whose messages end in its number. */
export function systemCode(error: unknown): string | undefined {
  if (!(error instanceof Error) || error instanceof ProblemError) return undefined;
  // Not after a quote, since a user's cell could say the same.
  const number = Number(/^[^"'`]*\(os error (\d+)\)/.exec(error.message)?.[1]);
  if (!number) return (error as NodeJS.ErrnoException).code;
  if (process.platform === 'win32') return WINDOWS_DISK_FULL.includes(number) ? 'ENOSPC' : undefined;
  return Object.entries(constants.errno).find(([, value]) => value === number)?.[0];
}

/** The system's error about a target, in a user's words. Any other error passes through. */
export function writeError(error: unknown, file: string): unknown {
  const code = systemCode(error) ?? '';
  // An ENOENT from Polars is about a file that it reads, since we create the draft ourselves.
  if (code === 'ENOENT' && !(error as NodeJS.ErrnoException).syscall) return error;
  const reason = REASONS[code];
  return reason ? new ProblemError({ kind: 'unwritable-target', file, reason }) : error;
}

const PROBE_BYTES = 2 ** 14;

/**
 * Polars' CSV and NDJSON writers say nothing when their last write fails, which leaves the file cut short. A disk that
 * refused that write also refuses this one.
 */
export async function checkRoomAfter(path: string): Promise<void> {
  const file = await open(path, 'r+');
  try {
    const { size } = await file.stat();
    for (let done = 0; done < PROBE_BYTES;) {
      done += (await file.write(Buffer.alloc(PROBE_BYTES - done, 10), 0, undefined, size + done)).bytesWritten;
    }
    await file.truncate(size);
  } finally {
    await file.close();
  }
}

/** Rethrows an error from a write to the cache, and reports a full disk as the cache's and not the target's. */
export function blameCache(error: unknown): never {
  const code = systemCode(error);
  throw code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG' ? cacheError({ code }) : error;
}
