// Temporary folders that behave alike on every system.
import { randomBytes } from 'node:crypto';
import { mkdirSync, readlinkSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** An unused path. It is a real path, since macOS reaches its temporary folder through a link, and Windows by a short name. */
export const temporaryPath = (purpose: string): string =>
  join(realpathSync.native(tmpdir()), `skimsheet-${purpose}-${randomBytes(4).toString('hex')}`);

export function makeTemporary(purpose: string): string {
  const folder = temporaryPath(purpose);
  mkdirSync(folder, { mode: 0o700 });
  return folder;
}

export function removeTemporary(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    // Windows keeps a file for as long as Polars has it mapped, which may be until this process ends.
    if (process.platform !== 'win32') throw error;
  }
}

/** On Windows a symbolic link needs an administrator or Developer Mode, and wine only pretends to make one. */
export function canMakeLinks(): boolean {
  const folder = makeTemporary('link');
  try {
    symlinkSync('target', join(folder, 'link'));
    return readlinkSync(join(folder, 'link')) === 'target';
  } catch {
    return false;
  } finally {
    removeTemporary(folder);
  }
}
