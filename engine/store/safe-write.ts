// A target is whole or untouched: everything goes into a draft beside it, which takes its name once complete.
import { randomBytes } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import * as fs from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { ProblemError } from '../model/problem.ts';
import { DRAFT_ENDING, noteDraft } from './drafts.ts';
import { moveTogether, newFilesIn } from './move-together.ts';
import { checkNotHeld, isRefusal, moveFile, renamePatiently } from './open-elsewhere.ts';
import { checkRoomAfter, systemCode, writeError } from './write-error.ts';
import { realPath } from './real-path.ts';

export interface Target {
  path: string;
  overwrite: boolean;
  /** Called with a file's draft once nothing more will change in it. */
  onComplete?: (draft: string) => Promise<void>;
  /** Called just before a draft takes the target's place, and may throw to prevent that. */
  lastCheck?: () => void;
}

export const statIfThere = (path: string): Promise<Stats | undefined> =>
  fs.stat(path).catch((error: unknown) => (systemCode(error) === 'ENOENT' ? undefined : Promise.reject(error)));

/** Where a chain of links ends, even if nothing is there yet. Renaming over a link would cut it. */
async function linkEnd(path: string): Promise<string> {
  const next = await fs.readlink(path).catch(() => undefined);
  return next === undefined ? path : linkEnd(resolve(await realPath(dirname(path)), next));
}

const exists = (path: string): ProblemError => new ProblemError({ kind: 'target-exists', file: basename(path) });

async function withDraftIn<T>(folder: string, use: (draft: string) => Promise<T>): Promise<T> {
  const draft = join(folder, `.${randomBytes(6).toString('hex')}${DRAFT_ENDING}`);
  const discard = await noteDraft(draft);
  return use(draft).finally(discard);
}

/** Flushes a draft, and gives it the old file's owner and permissions. */
async function likeOld(draft: string, old: Stats): Promise<void> {
  // Without the flush, a power cut could leave neither the old rows nor the new.
  const file = await fs.open(draft, 'r+');
  await file.sync().finally(() => file.close());
  // Only root may give a file away, and some disks know no modes.
  await fs
    .chown(draft, old.uid, old.gid)
    .catch(() => fs.chown(draft, -1, old.gid))
    .catch(() => {});
  await fs.chmod(draft, old.mode & 0o777).catch(() => {});
}

/**
 * Windows renames nothing over a file that is open, even if only we are reading it. It does let such a file be moved
 * aside, unless its holder forbids that too.
 */
async function replace(draft: string, path: string): Promise<void> {
  try {
    await fs.rename(draft, path);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    await withDraftIn(dirname(path), async (folder) => {
      await fs.mkdir(newFilesIn(folder), { recursive: true });
      await moveFile(draft, join(newFilesIn(folder), basename(path)));
      await moveTogether(folder, [basename(path)], moveFile);
    });
  }
}

/** Uses a hard link, which unlike a rename fails if a file has appeared meanwhile. Disks without links get a rename. */
async function create(draft: string, path: string): Promise<void> {
  await fs.link(draft, path).catch(async () => {
    if (await statIfThere(path)) throw exists(path);
    await renamePatiently(draft, path);
  });
}

async function publish(draft: string, { path, overwrite, onComplete, lastCheck }: Target): Promise<void> {
  const old = overwrite ? await statIfThere(path) : undefined;
  if (old) await likeOld(draft, old);
  await onComplete?.(draft);
  lastCheck?.();
  await (old ? replace(draft, path) : create(draft, path));
}

/** Fails as writing would for what is at the target now, so that no work is done in vain. */
export async function checkTarget({ path, overwrite }: Target, as: 'file' | 'folder'): Promise<Stats | undefined> {
  try {
    const old = await statIfThere(path);
    if (!old) {
      await fs.access(dirname(await linkEnd(path)), constants.W_OK);
      return undefined;
    }
    if (old.isDirectory() !== (as === 'folder')) {
      throw Object.assign(new Error(), { code: as === 'file' ? 'EISDIR' : 'ENOTDIR' });
    }
    const filled = as === 'file' ? old.isFile() : (await fs.readdir(path)).length > 0;
    if (filled && !overwrite) throw exists(path);
    await fs.access(path, constants.W_OK);
    if (old.isFile()) await checkNotHeld(path);
    return old;
  } catch (error) {
    throw writeError(error, basename(path));
  }
}

/** Lets `write` fill an empty draft, and then puts it in the target's place. A device or a pipe is written in place. */
export async function writeSafely<T>(target: Target, write: (draft: string) => Promise<T>): Promise<T> {
  const old = await checkTarget(target, 'file');
  try {
    if (old && !old.isFile()) return await write(target.path).finally(target.lastCheck);
    const path = await linkEnd(resolve(target.path));
    return await withDraftIn(dirname(path), async (draft) => {
      await fs.writeFile(draft, '', { flag: 'wx', mode: old ? 0o600 : 0o666 });
      const result = await write(draft);
      await checkRoomAfter(draft);
      await publish(draft, { ...target, path });
      return result;
    });
  } catch (error) {
    throw writeError(error, basename(target.path));
  }
}

/** The files in a folder at any depth, relative to it. */
export async function filesIn(folder: string): Promise<string[]> {
  const files: string[] = [];
  for (const name of await fs.readdir(folder, { recursive: true })) {
    if ((await fs.stat(join(folder, name))).isFile()) files.push(name);
  }
  return files;
}

/** The file that is at `path`, if any. It fails if that cannot be replaced. */
export const checkReplaced = async (path: string): Promise<Stats | undefined> =>
  (await statIfThere(path)) && checkTarget({ path, overwrite: true }, 'file');

async function likeOldFiles(drafts: string, files: string[], folder: string): Promise<void> {
  for (const file of files) {
    const old = await checkReplaced(join(folder, file));
    if (old) await likeOld(join(drafts, file), old);
  }
}

/** As `writeSafely`, for a folder of files. In a folder that exists, the files of the same names are replaced, all or none. */
export async function writeFolderSafely<T>(target: Target, write: (draft: string) => Promise<T>): Promise<T> {
  const old = await checkTarget(target, 'folder');
  try {
    const path = await linkEnd(resolve(target.path));
    // Inside a folder that exists, since it may be a disk of its own.
    return await withDraftIn(old ? path : dirname(path), async (draft) => {
      const folder = newFilesIn(draft);
      await fs.mkdir(folder, { recursive: true });
      const result = await write(folder);
      const files = await filesIn(folder);
      for (const file of files) await checkRoomAfter(join(folder, file));
      if (old) await likeOldFiles(folder, files, path);
      target.lastCheck?.();
      await (old ? moveTogether(draft, files, moveFile) : renamePatiently(folder, path));
      return result;
    });
  } catch (error) {
    throw writeError(error, basename(target.path));
  }
}
