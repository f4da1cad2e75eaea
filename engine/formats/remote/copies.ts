// Whole objects, kept in the cache for as long as the server says that they are current.
import { join } from 'node:path';
import type { Work } from '../../model/channel.ts';
import type { Problem } from '../../model/problem.ts';
import { download, type Downloaded } from '../../store/remote/download.ts';
import { fewAtOnce } from '../../store/remote/few-at-once.ts';
import type { RemoteObject } from '../../store/remote/object.ts';
import { KEEP_NOTE } from '../../store/cache-notes.ts';
import { cacheError, entriesAs, newEntry, writeNote, type CacheEntry } from '../../store/cache.ts';
import { paced } from '../pace.ts';

export interface LocalCopy {
  path: string;
  /** Its entry of the cache. */
  spool: string;
  notices: Problem[];
}

interface Note extends Downloaded {
  file: string;
  made: number;
}

const WHAT = 'copy';
const CURRENT = new Error('The copy at hand is current.');

/** A query may be all that tells two files apart. Only its digest is stored. */
export const identityOf = ({ store, key }: RemoteObject): string => store.service.urlFor(key).href;

/** Polars' messages about damage quote this name. */
export const copyName = (name: string): string => `copy of ${name.slice(-60).replace(/[^\w .=-]/g, '_')}`;

async function latestCopy(object: RemoteObject): Promise<CacheEntry<Note> | undefined> {
  const entries = await entriesAs<Note>(identityOf(object), WHAT, object.store.retryPolicy.keepMs);
  const [latest] = entries.sort((a, b) => b.note.made - a.note.made);
  return latest?.note.unsureAt === undefined ? latest : undefined;
}

export const hasCopy = async (object: RemoteObject): Promise<boolean> => (await latestCopy(object)) !== undefined;

export async function copyOf(
  object: RemoteObject,
  signal?: AbortSignal,
  progress: (bytes: number, of?: number) => void = () => {},
): Promise<LocalCopy> {
  const old = await latestCopy(object);
  const file = copyName(object.name).replace(/\.note$/, '');
  const { folder, note } = await newEntry(identityOf(object), WHAT, async (into): Promise<Note> => {
    const downloaded = await download(object, { have: old?.note.version, path: join(into, file), signal, progress });
    if (!downloaded) throw CURRENT;
    return { ...downloaded, file, made: Date.now() };
  }).catch((error: unknown) => (error === CURRENT && old ? old : Promise.reject(cacheError(error))));
  if (old && old.folder !== folder) await writeNote(old.folder, KEEP_NOTE, 0).catch(() => {});
  const canBeChecked = note.version.etag ?? note.version.modified;
  await writeNote(folder, KEEP_NOTE, canBeChecked ? object.store.retryPolicy.keepMs : 0);
  const { unsureAt: site } = note;
  return {
    path: join(folder, note.file),
    spool: folder,
    notices: site === undefined ? [] : [{ kind: 'unsure-length', file: object.name, site }],
  };
}

/** Reports the share that has arrived, or 0 where the sizes are not known. */
export function copiesOf(objects: RemoteObject[], work: Work<number>): Promise<LocalCopy[]> {
  const report = paced(work);
  const listed = objects.reduce((sum, { size = NaN }) => sum + size, 0);
  let arrived = 0;
  return fewAtOnce(objects, async (object) => {
    let own = 0;
    const count = (bytes: number, of = NaN): void => {
      [arrived, own] = [arrived + bytes - own, bytes];
      report(() => Math.min(1, arrived / (listed || of)) || 0);
    };
    const copy = await copyOf(object, work.signal, count);
    count(object.size ?? own);
    return copy;
  });
}
