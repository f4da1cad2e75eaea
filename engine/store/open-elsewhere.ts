// Windows refuses to change a file that a program holds for itself, as Excel does with each file that it shows.
import { open, rename } from 'node:fs/promises';
import { basename } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { systemCode, writeError } from './write-error.ts';

const TRIES = 20;
const PAUSE_MS = 100;
const REFUSALS = ['EBUSY', 'EPERM', 'EACCES'];

export const isRefusal = (error: unknown): boolean =>
  process.platform === 'win32' && REFUSALS.includes(systemCode(error) ?? '');

/** Retries for two seconds, since a virus scanner or the search index holds a file for a moment only. */
async function patiently(attempt: () => Promise<void>): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (tries === TRIES || !isRefusal(error)) throw error;
      await pause(PAUSE_MS);
    }
  }
}

/** Fails with EBUSY if another program holds the file. `access` looks at the read-only attribute alone. */
export async function checkNotHeld(path: string): Promise<void> {
  if (process.platform === 'win32') await patiently(async () => (await open(path, 'r+')).close());
}

export const renamePatiently = (from: string, to: string): Promise<void> => patiently(() => rename(from, to));

/** As `renamePatiently`, for one of several files, so a failure names it. */
export const moveFile = (from: string, to: string): Promise<void> =>
  renamePatiently(from, to).catch((error: unknown) => Promise.reject(writeError(error, basename(to))));
