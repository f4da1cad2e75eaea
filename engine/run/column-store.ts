// The cache as stages use it: results by their keys, and copies of columns by the rows that they belong to.
import { existsSync } from 'node:fs';
import { sep } from 'node:path';
import type { Field } from '../model/dtype.ts';
import { addEntry, entriesAs, holdSpools, readNote, writeNote, type CacheEntry } from '../store/cache.ts';
import { KEEP_NOTE } from '../store/cache-notes.ts';
import { FileWatch } from '../store/file-watch.ts';
import type { Rows, StoredColumn, Values } from './stage.ts';

/** What is stored here is made again in seconds, so once unused it need not wait for the cache to fill up. */
const LIFE_MS = 24 * 3600_000;

/** For each key, the name of the file that has its column. */
export type CopyFiles = [key: string, file: string][];

/** The name under which some values go in stored files and plans. No user's column can have such a name. */
export const nameOf = ({ key }: { key: string }): string => `\u0001${key}`;

export const fieldOf = (values: Values): Field => ({ name: nameOf(values), dtype: values.dtype });

/** The entries that a store has found or made stay in the cache until it is closed. */
export class ColumnStore {
  readonly #copies = new Map<string, Promise<Map<string, StoredColumn>>>();
  readonly #held = new Map<string, () => void>();

  /** The entries that it has added. */
  readonly made: string[] = [];
  /** It adds nothing once one of these files has changed. */
  readonly sources = new FileWatch();
  #closed = false;
  #lifeMs = LIFE_MS;

  /** What it adds is kept no longer than these entries are, as a download's columns must go with the download. */
  async expireWith(entries: string[]): Promise<void> {
    for (const entry of entries)
      this.#lifeMs = Math.min(this.#lifeMs, (await readNote<number>(entry, KEEP_NOTE)) ?? Infinity);
  }

  hold(folder: string): void {
    if (this.#closed) holdSpools([folder])();
    else if (!this.#held.has(folder)) this.#held.set(folder, holdSpools([folder]));
  }

  async #find<Note>(key: string, what: string): Promise<CacheEntry<Note>[]> {
    const found = await entriesAs<Note>(key, what, Infinity);
    for (const { folder } of found) this.hold(folder);
    return found;
  }

  async #add<Note>(key: string, what: string, make: (folder: string) => Promise<Note>): Promise<CacheEntry<Note>> {
    const fill = async (folder: string) => {
      await writeNote(folder, KEEP_NOTE, this.#lifeMs);
      return this.sources.during(make(folder));
    };
    const entry = await addEntry(key, what, fill, this.sources.files);
    this.hold(entry.folder);
    this.made.push(entry.folder);
    return entry;
  }

  async #listCopies(key: string): Promise<Map<string, StoredColumn>> {
    const copies = new Map<string, StoredColumn>();
    // `join` would take most of the time for a wide table, and the folder's path is in its normal form already.
    for (const { folder, note } of await this.#find<CopyFiles>(key, 'copies'))
      for (const [key, file] of note) copies.set(key, { paths: [folder + sep + file], field: nameOf({ key }) });
    return copies;
  }

  /** The copy of some values for just these rows, as of the last `refresh`. */
  async copyOf(rows: Rows, key: string): Promise<StoredColumn | undefined> {
    if (rows.count === undefined) return undefined;
    const own = rows.kind === 'base' ? rows.copies?.get(key) : undefined;
    if (own) return own;
    const copies = this.#copies.get(rows.key) ?? this.#listCopies(rows.key);
    this.#copies.set(rows.key, copies);
    return (await copies).get(key);
  }

  /** Looks again for copies, which another process may have made. */
  refresh(): void {
    this.#copies.clear();
  }

  /** `write` makes Arrow files in a folder, with a column for each key under its `nameOf`. */
  async addCopies(rows: Rows, write: (folder: string) => Promise<CopyFiles>): Promise<void> {
    await this.#add(rows.key, 'copies', write);
    this.#copies.delete(rows.key);
  }

  /** The result under a key. Where there is none, `make` fills a new folder. */
  async result<Note>(key: string, make: (folder: string) => Promise<Note>): Promise<CacheEntry<Note>> {
    return (await this.#find<Note>(key, 'result'))[0] ?? (await this.#add(key, 'result', make));
  }

  /** Takes an entry off the list of those that it has `made`, so that it outlives the job however small it is. */
  keep(folder: string): void {
    if (this.made.includes(folder)) this.made.splice(this.made.indexOf(folder), 1);
  }

  /** Whether an entry that it holds has been deleted from outside. */
  get isDamaged(): boolean {
    return [...this.#held.keys()].some((folder) => !existsSync(folder));
  }

  get held(): string[] {
    return [...this.#held.keys()];
  }

  /** Releases its entries. A read that is still under way then holds none. */
  close(): void {
    this.#closed = true;
    for (const letGo of this.#held.values()) letGo();
    this.#held.clear();
    this.refresh();
  }
}
