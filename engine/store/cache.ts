// What was learnt by reading a whole file, kept for the next time. docs/architecture.md gives its rules.
import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ProblemError } from '../model/problem.ts';
import { fileError, type NamedFile } from './bytes.ts';
import {
  ageOf,
  digest,
  entriesFolder,
  makeOwnedFolder,
  ownedNamesIn,
  removeFolder,
  scratchesFolder,
} from './cache-folder.ts';
import { markHeld } from './cache-holds.ts';
import { MAIN_NOTE, notePath, readNote, SOURCES_NOTE, writeNote } from './cache-notes.ts';
import { removeEntry, sizesIn, sweepCache } from './cache-sweep.ts';
import { stateOf } from './file-watch.ts';
import { leasesOf } from './leases.ts';

export { cacheError, cacheFolder } from './cache-folder.ts';
export { holdSpools } from './cache-holds.ts';
export { readNote, writeNote } from './cache-notes.ts';
export { cacheRoom, clearCache, evictSmall, makeRoom, sweepCache } from './cache-sweep.ts';
import { realPath } from './real-path.ts';

/** Increase this whenever the same file and options would give a different entry. */
const FORMAT_VERSION = 6;
/** Many small files are read in a row, and a sweep after each would take longer than they do. */
const SWEEP_EVERY_MS = 10_000;

export interface CacheEntry<Note> {
  /** Goes into `Table.spools`. It may take further notes, through `writeNote`. */
  folder: string;
  note: Note;
}

interface Completion<Note> {
  note: Note;
  sizes: [name: string, size: number][];
}

/** Differs whenever the file may hold other bytes. The change time catches an edit that restores the other times. */
export async function fileIdentity({ path, name }: NamedFile): Promise<string> {
  try {
    const real = await realPath(path);
    const { size, mtimeNs, ctimeNs, ino } = await stat(real, { bigint: true });
    return [real, size, mtimeNs, ctimeNs, ino].join('\n');
  } catch (error) {
    throw fileError(error, name);
  }
}

const withSortedKeys = (_key: string, value: unknown): unknown =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

const keyFolder = (identity: string, what: unknown): string =>
  join(entriesFolder(), digest(JSON.stringify([FORMAT_VERSION, identity, what], withSortedKeys)));

async function findIn<Note>(key: string, keepMs?: number): Promise<CacheEntry<Note>[]> {
  const found: CacheEntry<Note>[] = [];
  for (const name of await ownedNamesIn(key)) {
    const folder = join(key, name);
    // A draft is not held, or a dead process's would outlast the next sweep.
    if (!existsSync(notePath(folder, MAIN_NOTE))) continue;
    if (keepMs !== undefined && Math.max(0, await ageOf(notePath(folder, MAIN_NOTE))) >= keepMs) continue;
    markHeld(folder);
    const completion = await readNote<Completion<Note>>(folder, MAIN_NOTE);
    if (!completion) continue;
    // A power cut or a disk cleaner may have taken some of its files.
    const sizes = new Map(await sizesIn(folder));
    if (completion.sizes.every(([file, size]) => sizes.get(file) === size))
      found.push({ folder, note: completion.note });
  }
  return found;
}

let lastSweep = 0;

export async function sweepNowAndThen(): Promise<void> {
  if (Date.now() - lastSweep < SWEEP_EVERY_MS) return;
  lastSweep = Date.now();
  await sweepCache();
  lastSweep = Date.now();
}

/**
 * The entry for a file as it is now and `what` (any JSON: the reader's name, the sheet, the options). Where there is
 * none, `make` fills a folder of its own, whose path stays the same once the entry is complete. This process holds the
 * entry until it ends, or until it releases a `holdSpools` of it.
 */
export async function cached<Note>(
  file: NamedFile,
  what: unknown,
  make: (folder: string) => Promise<Note>,
  sources: readonly NamedFile[] = [file],
): Promise<CacheEntry<Note>> {
  const identity = await fileIdentity(file);
  const checkUnchanged = async () => {
    if ((await fileIdentity(file)) !== identity) throw new ProblemError({ kind: 'changed-file', file: file.name });
  };
  // A change also explains any failure to read the file.
  return cachedAs(identity, what, (folder) => make(folder).finally(checkUnchanged), sources);
}

/** As `cached`, for what comes from no file. `identity` is all that it depends on. */
export async function cachedAs<Note>(
  identity: string,
  what: unknown,
  make: (folder: string) => Promise<Note>,
  sources: readonly NamedFile[] = [],
): Promise<CacheEntry<Note>> {
  const [found] = await findIn<Note>(keyFolder(identity, what));
  if (!found) return newEntry(identity, what, make, sources);
  void sweepNowAndThen();
  return found;
}

/** For what may have several states under one identity: its entries, or those that were used within `keepMs`. */
export const entriesAs = <Note>(identity: string, what: unknown, keepMs?: number): Promise<CacheEntry<Note>[]> =>
  findIn(keyFolder(identity, what), keepMs);

/** Makes an entry, whether there is one or not. It is removed once one of its `sources` has gone or changed. */
export async function newEntry<Note>(
  identity: string,
  what: unknown,
  make: (folder: string) => Promise<Note>,
  sources: readonly NamedFile[] = [],
): Promise<CacheEntry<Note>> {
  await sweepNowAndThen();
  return addEntry(identity, what, make, sources);
}

/** As `newEntry`, without a sweep, for a caller that makes room itself. */
export async function addEntry<Note>(
  identity: string,
  what: unknown,
  make: (folder: string) => Promise<Note>,
  sources: readonly NamedFile[] = [],
): Promise<CacheEntry<Note>> {
  const folder = await makeOwnedFolder(keyFolder(identity, what));
  try {
    markHeld(folder);
    const states = sources.flatMap(({ path, name }) => stateOf(resolve(path), name) ?? []);
    await writeNote(folder, SOURCES_NOTE, [...states, ...leasesOf(sources)]);
    const note = await make(folder);
    const sizes = (await sizesIn(folder)).filter(([name, size]) => size > 0 && !name.endsWith('.note'));
    await writeNote(folder, MAIN_NOTE, { note, sizes } satisfies Completion<Note>);
    return { folder, note };
  } catch (error) {
    await removeEntry(folder);
    throw error;
  }
}

/** A private folder for temporary files. A sweep removes it once this process has died. */
export async function scratchFolder(): Promise<{ path: string; remove(): Promise<void> }> {
  const path = await makeOwnedFolder(scratchesFolder());
  return { path, remove: () => removeFolder(path) };
}
