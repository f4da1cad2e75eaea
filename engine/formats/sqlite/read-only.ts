// How to open a file so that nothing is written to it or beside it, and nothing in its write-ahead log is missed.
import { existsSync } from 'node:fs';
import { chmod, constants, copyFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ProblemError } from '../../model/problem.ts';
import { fileError, type NamedFile } from '../../store/bytes.ts';
import { KEEP_NOTE } from '../../store/cache-notes.ts';
import { cachedAs, cacheError, fileIdentity, writeNote } from '../../store/cache.ts';
import { withBytes } from '../../store/with-bytes.ts';
import { realPath } from '../../store/real-path.ts';

/** This byte of the header is 2 in a file that keeps a write-ahead log. */
const READ_VERSION = 19;

const realPathOf = ({ path, name }: NamedFile): Promise<string> =>
  realPath(path).catch((error: unknown) => Promise.reject(fileError(error, name)));

/** Differs whenever the file or its log may hold other rows. */
export async function identityWithLog(file: NamedFile): Promise<string> {
  // Not the log's change time, which SQLite moves when it opens the log as root.
  const log = await stat(`${await realPathOf(file)}-wal`, { bigint: true }).catch(() => undefined);
  return [await fileIdentity(file), ...(log?.size ? [log.size, log.mtimeNs, log.ino] : [])].join('\n');
}

export interface Opening {
  uri: string;
  /** Fails if what was read without a lock may be a mix of two states of the file. */
  check(): Promise<void>;
}

export async function openingOf(file: NamedFile): Promise<Opening> {
  const [path, identity] = [await realPathOf(file), await identityWithLog(file)];
  const check = async () => {
    if ((await identityWithLog(file)) !== identity) throw new ProblemError({ kind: 'changed-file', file: file.name });
  };
  // SQLite takes no host, so a share of another computer becomes part of the path.
  const uriOf = (at: string, query: string) => `${pathToFileURL(at).href.replace(/^file:\/\/(?!\/)/, '$&//')}?${query}`;
  const locked = (uri: string): Opening => ({ uri, check: async () => {} });
  const hasLog = !!(await stat(`${path}-wal`).catch(() => undefined))?.size;
  // Another program may have it open, and SQLite's locks then give one state of it.
  if (existsSync(`${path}-wal`) && existsSync(`${path}-shm`)) return locked(uriOf(path, 'mode=ro&readonly_shm=1'));
  if (!hasLog) {
    const [version] = await withBytes(path, file.name, (bytes) => bytes.read(READ_VERSION, 1));
    // Even a reader would create the log and its index.
    return version === 2 ? { uri: uriOf(path, 'immutable=1'), check } : locked(uriOf(path, 'mode=ro'));
  }
  // A log is read through its index, which SQLite has to make beside it.
  const copy = async (into: string) => {
    for (const ending of ['', '-wal']) {
      const to = join(into, `copy${ending}`);
      await copyFile(path + ending, to, constants.COPYFILE_FICLONE).catch((error: NodeJS.ErrnoException) =>
        Promise.reject(error.code === 'ENOSPC' ? cacheError(error) : fileError(error, file.name + ending)),
      );
      await chmod(to, 0o600);
    }
    await writeNote(into, KEEP_NOTE, 0);
    return check();
  };
  const { folder } = await cachedAs(identity, 'with its log', copy, [file]);
  return locked(uriOf(join(folder, 'copy'), 'mode=ro'));
}
