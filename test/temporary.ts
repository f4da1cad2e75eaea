// Temporary folders that behave alike on every system.
import { mkdtempSync, readlinkSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the real path, since macOS reaches its temporary folder through a link, and Windows by a short name. */
export const makeTemporary = (purpose: string): string =>
  realpathSync.native(mkdtempSync(join(tmpdir(), `skimsheet-${purpose}-`)));

export function removeTemporary(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    // Windows keeps a file for as long as Polars has it mapped, which may be until this process ends.
    if (process.platform !== 'win32') throw error;
  }
}

/** On Windows that takes an administrator or Developer Mode, and wine only pretends to make one. */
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
