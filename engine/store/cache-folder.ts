// Where the cache lies, and which process a thing in it belongs to.
import { hash, randomBytes } from 'node:crypto';
import { accessSync, constants, lstatSync, mkdirSync } from 'node:fs';
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { homedir, hostname, tmpdir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { ProblemError } from '../model/problem.ts';

function usualFolder(): string {
  const { LOCALAPPDATA, XDG_CACHE_HOME = '' } = process.env;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'Skimsheet');
  if (process.platform === 'win32')
    return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Skimsheet', 'Cache');
  return join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache'), 'skimsheet');
}

function attempt(step: () => boolean): boolean {
  try {
    return step();
  } catch {
    return false;
  }
}

/** Makes the folder if it is missing. */
export const isWritable = (folder: string): boolean =>
  attempt(() => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    return true;
  });

/** Whether only this user can use the folder. Anyone may have made a folder of this name in the temporary folder. */
function isPrivate(folder: string): boolean {
  const stats = lstatSync(folder);
  return stats.isDirectory() && (!process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o077) === 0));
}

/** Services and containers often have no home folder to write to. */
export function cacheFolder(): string {
  if (process.env.SKIMSHEET_CACHE) return resolve(process.env.SKIMSHEET_CACHE);
  const usual = usualFolder();
  const spare = join(tmpdir(), `skimsheet-${process.getuid?.() ?? 'cache'}`);
  return isWritable(usual) || !attempt(() => isWritable(spare) && isPrivate(spare)) ? usual : spare;
}

export const entriesFolder = (): string => join(cacheFolder(), 'entries');
export const scratchesFolder = (): string => join(cacheFolder(), 'scratch');

const REASONS: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'its disk is read-only',
  ENOTDIR: 'a file is in its way',
  EEXIST: 'a file is in its way',
  ENOENT: 'it is missing',
};

/** The system's error about a write to the cache, in a user's words. Any other error passes through. */
export function cacheError(error: unknown): unknown {
  const { code = '' } = error as NodeJS.ErrnoException;
  const folder = cacheFolder();
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) return new ProblemError({ kind: 'cache-full', folder });
  const reason = REASONS[code];
  return reason ? new ProblemError({ kind: 'cache-unwritable', folder, reason }) : error;
}

export const digest = (text: string): string => hash('sha256', text).slice(0, 32);

// A home folder may be shared between machines, where a process id means nothing.
const MACHINE = digest(hostname()).slice(0, 8);
const OWNED = /^(?:held-)?(\d+)-([0-9a-f]{8})(?:-[0-9a-f]{8})?$/;
const FOREIGN_LIFE_MS = 24 * 3600_000;

export const THIS_PROCESS = `${process.pid}-${MACHINE}`;

/** Makes a private folder whose name says that it belongs to this process. */
export async function makeOwnedFolder(parent: string): Promise<string> {
  const path = join(parent, `${THIS_PROCESS}-${randomBytes(4).toString('hex')}`);
  const make = () => mkdir(path, { recursive: true, mode: 0o700 });
  // Tried twice, since a sweep may take the empty parent away in between.
  await make()
    .catch(make)
    .catch((error: unknown) => Promise.reject(cacheError(error)));
  return path;
}

export const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

/** Leaves out what we did not make, since `SKIMSHEET_CACHE` may name a folder with other things in it. */
export const ownedNamesIn = async (folder: string): Promise<string[]> =>
  (await namesIn(folder)).filter((name) => OWNED.test(name));

export const ageOf = (path: string): Promise<number> =>
  stat(path).then(
    ({ mtimeMs }) => Date.now() - mtimeMs,
    () => Infinity,
  );

export async function ownerLives(folder: string, name: string): Promise<boolean> {
  const [, pid, machine] = OWNED.exec(name) ?? [];
  if (machine !== MACHINE) return (await ageOf(join(folder, name))) < FOREIGN_LIFE_MS;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Never fails: what is still mapped on Windows stays for a later sweep. */
export const removeFolder = (path: string): Promise<void> => rm(path, { recursive: true, force: true }).catch(() => {});
