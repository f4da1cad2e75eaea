// A note is a piece of plain data, typed arrays and maps included, kept in an entry of the cache.
import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { cacheError } from './cache-folder.ts';
import { renamePatiently } from './open-elsewhere.ts';

/** The note that makes an entry complete. An entry without it is a draft. */
export const MAIN_NOTE = 'main';

/** The milliseconds for which an entry may lie unused. Without this note, it stays until room is needed. */
export const KEEP_NOTE = 'keep';

/** The files that an entry was made from, as they were. */
export const SOURCES_NOTE = 'sources';

export const notePath = (entry: string, name: string): string => join(entry, `${name}.note`);

/** Gives nothing for a note that is missing or damaged. */
export const readNote = <Note>(entry: string, name: string): Promise<Note | undefined> =>
  readFile(notePath(entry, name))
    .then((bytes) => deserialize(bytes) as Note)
    .catch(() => undefined);

/** Replaces a note in one step, so that another process reads either the old or the new one. */
export async function writeNote(entry: string, name: string, note: unknown): Promise<void> {
  const draft = join(entry, `${randomBytes(8).toString('hex')}.draft`);
  try {
    await writeFile(draft, serialize(note), { mode: 0o600 });
    await renamePatiently(draft, notePath(entry, name));
  } catch (error) {
    throw cacheError(error);
  }
}
