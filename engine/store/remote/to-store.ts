// Targets in an object store.
import { createReadStream } from 'node:fs';
import { join, sep } from 'node:path';
import { fewAtOnce } from './few-at-once.ts';
import { objectAt, type RemoteObject } from './object.ts';
import { isTaken, taken, upload, writerOf } from './upload.ts';
import { scratchFolder } from '../cache.ts';
import type { Chunks } from '../stream-written.ts';
import { filesIn, writeFolderSafely, writeSafely, type Target } from '../safe-write.ts';

const READ_BYTES = 2 ** 20;

/** Fails as writing would for what is at the target now, so that no work is done in vain. */
async function freeObject({ path, overwrite }: Target, as: 'file' | 'folder'): Promise<RemoteObject> {
  const object = await objectAt(path);
  writerOf(object, as);
  if (!overwrite && (await isTaken(object, as))) throw taken(object.name);
  return object;
}

/** A sink that uploads its chunks in parts as they come, without touching the disk. */
export async function uploadSink(target: Target, signal?: AbortSignal): Promise<(chunks: Chunks) => Promise<void>> {
  const object = await freeObject(target, 'file');
  // The object appears when the chunks end.
  async function* checked(chunks: Chunks): Chunks {
    yield* chunks;
    target.lastCheck?.();
  }
  return (chunks) => upload(object, checked(chunks), target.overwrite, signal);
}

async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  yield* createReadStream(path, { highWaterMark: READ_BYTES });
}

async function staged<T>(use: (path: string) => Promise<T>): Promise<T> {
  const scratch = await scratchFolder();
  return use(join(scratch.path, 'upload')).finally(scratch.remove);
}

/** As `writeSafely`, for a writer that needs a path. */
export async function writeToStore(target: Target, write: (draft: string) => Promise<void>): Promise<void> {
  const object = await freeObject(target, 'file');
  await staged(async (path) => {
    await writeSafely({ path, overwrite: false }, write);
    await upload(object, chunksOf(path), target.overwrite);
  });
}

/** As `writeFolderSafely`. Nothing goes up until every file has been written. */
export async function writeFolderToStore(target: Target, write: (draft: string) => Promise<unknown>): Promise<void> {
  const folder = await freeObject(target, 'folder');
  await staged(async (path) => {
    await writeFolderSafely({ ...target, path, overwrite: false }, write);
    await fewAtOnce(await filesIn(path), (file) => {
      const name = file.replaceAll(sep, '/');
      const object = { ...folder, key: folder.key.replace(/([^/])$/, '$1/') + name, name };
      return upload(object, chunksOf(join(path, file)), target.overwrite);
    });
  });
}
