// A lease is an empty file that exists while a process has a workbook's key. Whatever is cached of that workbook
// counts the lease among its sources, and so goes with it. It lies in scratch space, which is swept after a kill.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { namesIn, ownedNamesIn, ownerLives, scratchesFolder } from './cache-folder.ts';
import { stateOf, type FileState } from './file-watch.ts';

const NAME = 'lease';

/** The leases of the workbooks that this process is reading, by the path of the workbook or of the zip that holds it. */
const leases = new Map<string, FileState[]>();

export const leaseIn = (scratch: string): string => join(scratch, NAME);

export const isLease = (path: string): boolean =>
  basename(path) === NAME && dirname(dirname(path)) === scratchesFolder();

/** A lease that has ended already is noted as a file that is gone. */
export function noteLease({ path, name }: { path: string; name: string }, lease: string | null): void {
  if (lease === null) leases.delete(path);
  else leases.set(path, [stateOf(lease, name) ?? { path: lease, name, inode: '', size: 0, modified: '', touched: '' }]);
}

/** What is cached under a zip's name goes with the leases of the workbooks that were read from it. */
export function inheritLeases(zip: { path: string }, member: { path: string }): void {
  leases.set(
    zip.path,
    [...new Set(leasesOf([zip, member]))].filter(({ path }) => existsSync(path)),
  );
}

export const leasesOf = (files: readonly { path: string }[]): FileState[] =>
  files.flatMap(({ path }) => leases.get(path) ?? []);

/** Whether a process was killed while it had a key. */
export async function hasAbandonedLease(): Promise<boolean> {
  const folder = scratchesFolder();
  for (const name of await ownedNamesIn(folder)) {
    if ((await namesIn(join(folder, name))).includes(NAME) && !(await ownerLives(folder, name))) return true;
  }
  return false;
}
