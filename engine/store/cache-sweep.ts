import { readdir, rename, rmdir, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import {
  ageOf,
  cacheFolder,
  entriesFolder,
  namesIn,
  ownedNamesIn,
  ownerLives,
  removeFolder,
  scratchesFolder,
  THIS_PROCESS,
} from './cache-folder.ts';
import { isHeld } from './cache-holds.ts';
import { KEEP_NOTE, MAIN_NOTE, notePath, readNote, SOURCES_NOTE } from './cache-notes.ts';
import { fileSize } from './file-size.ts';
import { isAsItWas, stateOf, type FileState } from './file-watch.ts';
import { isLease } from './leases.ts';

const DEFAULT_CAP_MB = 4096;
/** Counting every entry as at least this large also bounds their number, and so the time of a sweep. */
const LEAST_ENTRY_BYTES = 2 ** 21;
/** An entry is held by nobody between the end of the job that made it and its arrival in the engine. */
const HANDOVER_MS = 60_000;

export function capBytes(): number {
  const given = Number(process.env.SKIMSHEET_CACHE_MB || NaN);
  return (given >= 0 ? given : DEFAULT_CAP_MB) * 2 ** 20;
}

/** What the cache's disk has free. A cache that has yet to be made sets no limit. */
export const freeBytes = (): Promise<number> =>
  statfs(cacheFolder()).then(
    ({ bavail, bsize }) => bavail * bsize,
    () => Infinity,
  );

/** The most that a new entry should take: no more than the cap, and half of what the cache's disk has free. */
export const cacheRoom = async (): Promise<number> => Math.min(capBytes(), (await freeBytes()) / 2);

const sizeOrZero = async (path: string): Promise<number> => (await fileSize(path)) ?? 0;

/** The bytes of the files in an entry, by name. */
export async function sizesIn(entry: string): Promise<[name: string, size: number][]> {
  return Promise.all((await namesIn(entry)).map(async (name) => [name, await sizeOrZero(join(entry, name))]));
}

export async function ownScratchBytes(): Promise<number> {
  const paths = await readdir(scratchesFolder(), { recursive: true }).catch(() => []);
  const own = paths
    .filter((path) => path.startsWith(THIS_PROCESS))
    .map((path) => sizeOrZero(join(scratchesFolder(), path)));
  return (await Promise.all(own)).reduce((sum, size) => sum + size, 0);
}

export async function removeEntry(entry: string): Promise<void> {
  await removeFolder(entry);
  await rmdir(dirname(entry)).catch(() => {});
}

/**
 * Avoids a race without a lock. A reader first holds an entry and then reads its note; this first hides the note and
 * then looks for holds. So at least one of the two sees the other.
 */
async function evict(entry: string): Promise<boolean> {
  if (await isHeld(entry)) return false;
  const [note, hidden] = [notePath(entry, MAIN_NOTE), notePath(entry, 'evicted')];
  await rename(note, hidden).catch(() => {});
  const taken = await isHeld(entry);
  await (taken ? rename(hidden, note).catch(() => {}) : removeEntry(entry));
  return !taken;
}

/** Removes what dead processes left unfinished, and gives the complete entries. */
async function removeUnfinished(): Promise<string[]> {
  const [scratches, entries] = [scratchesFolder(), entriesFolder()];
  for (const name of await ownedNamesIn(scratches)) {
    if (!(await ownerLives(scratches, name))) await removeFolder(join(scratches, name));
  }
  const complete: string[] = [];
  const sweepKey = async (folder: string) => {
    for (const name of await ownedNamesIn(folder)) {
      const entry = join(folder, name);
      // Asked first, because a process that was dead then cannot have finished its draft since.
      const lives = await ownerLives(folder, name);
      const held = await isHeld(entry);
      if (await sizeOrZero(notePath(entry, MAIN_NOTE))) complete.push(entry);
      else if (!lives && !held) await removeEntry(entry);
    }
  };
  await Promise.all((await namesIn(entries)).map((key) => sweepKey(join(entries, key))));
  return complete;
}

const bytesIn = async (entry: string): Promise<number> =>
  (await sizesIn(entry)).reduce((sum, [, size]) => sum + size, 0);

async function measure(entry: string): Promise<{ entry: string; age: number; bytes: number }> {
  return { entry, age: await ageOf(notePath(entry, MAIN_NOTE)), bytes: await bytesIn(entry) };
}

/** An entry is of no more use once one of its files has gone or changed, and must not keep that file's contents. */
async function removeIfOrphan(entry: string, seen: Map<string, FileState | undefined>): Promise<boolean> {
  const lost = (await readNote<FileState[]>(entry, SOURCES_NOTE))?.filter((then) => {
    if (!seen.has(then.path)) seen.set(then.path, stateOf(then.path, then.name));
    return !isAsItWas(then, seen.get(then.path));
  });
  if (!lost?.some(({ path }) => isLease(path))) return lost?.length !== 0 && evict(entry);
  // Decrypted data is removed as soon as its lease has ended, even if a process holds it.
  await removeEntry(entry);
  return true;
}

/** Removes the orphans, and then those that were made from them. Gives the entries that are left. */
async function sweepOrphans(entries: string[]): Promise<string[]> {
  const seen = new Map<string, FileState | undefined>();
  const removed = await Promise.all(entries.map((entry) => removeIfOrphan(entry, seen)));
  const left = entries.filter((_, at) => !removed[at]);
  return left.length < entries.length ? sweepOrphans(left) : left;
}

/** Evicts entries until the cache fits in `most` bytes, and gives the bytes by which it is still too large. */
async function sweepDownTo(most: number): Promise<number> {
  const entries = await Promise.all((await sweepOrphans(await removeUnfinished())).map(measure));
  const counted = (bytes: number) => Math.max(bytes, LEAST_ENTRY_BYTES);
  let excess = entries.reduce((sum, { bytes }) => sum + counted(bytes), 0) - most;
  for (const { entry, age, bytes } of entries.sort((a, b) => b.age - a.age)) {
    if (age < HANDOVER_MS) break;
    const isDue = excess > 0 || age > ((await readNote<number>(entry, KEEP_NOTE)) ?? Infinity);
    if (isDue && (await evict(entry))) excess -= counted(bytes);
  }
  return excess;
}

/** The room for an entry of unknown size, after counting the entries that cannot be evicted. */
export async function spareBytes(): Promise<number> {
  let spare = capBytes();
  for (const { entry, age, bytes } of await Promise.all((await removeUnfinished()).map(measure)))
    if (age < HANDOVER_MS || (await isHeld(entry))) spare -= bytes;
  return Math.min(spare, await cacheRoom());
}

/** Removes dead processes' drafts and scratch folders, then orphans, expired entries and the least recently used above the cap. */
export const sweepCache = async (): Promise<void> => void (await sweepDownTo(capBytes()));

/** Whether so many more bytes fit under the cap and on the disk, once entries that are not in use have made way. */
export async function makeRoom(bytes: number): Promise<boolean> {
  if (bytes >= (await cacheRoom())) return false;
  // For a small entry, a sweep would take longer than the work. The next sweep restores the cap.
  return bytes < capBytes() / 32 || (await sweepDownTo(capBytes() - bytes)) <= 0;
}

/** Removes those of these entries that are too small to be worth their place, unless a process holds them. */
export async function evictSmall(entries: string[]): Promise<void> {
  await Promise.all(entries.map(async (entry) => (await bytesIn(entry)) < LEAST_ENTRY_BYTES / 2 && evict(entry)));
}

/** Removes everything that no live process is using, and gives the bytes of what went and of what stays. */
export async function clearCache(): Promise<{ freed: number; inUse: number }> {
  const sizes = { freed: 0, inUse: 0 };
  for (const entry of await removeUnfinished()) {
    const bytes = await bytesIn(entry);
    sizes[(await evict(entry)) ? 'freed' : 'inUse'] += bytes;
  }
  return sizes;
}
