// A stream into an object, which appears whole or not at all.
import { ProblemError } from '../../model/problem.ts';
import { Client, statusOf } from './client.ts';
import { noteUpload, type OpenUpload } from './keyring.ts';
import { objectAt, type RemoteObject } from './object.ts';
import type { UploadPart, Upload, Writer } from './store.ts';

/** Above S3's minimum part size, and a multiple of Cloud Storage's 256 KiB. */
const PART_BYTES = 2 ** 23;
/** S3 takes 10,000 parts, so they grow. */
const PARTS_OF_ONE_SIZE = 1000;
const GIVING_UP_MS = 5000;

const unwritable = (file: string, reason: string) => new ProblemError({ kind: 'unwritable-target', file, reason });
export const taken = (file: string) => new ProblemError({ kind: 'target-exists', file });

export function writerOf({ store, key, name }: RemoteObject, as: 'file' | 'folder'): Writer {
  const { writer } = store.service;
  if (!writer) throw unwritable(name, 'exports go only to s3://, gs://, az:// and abfs:// addresses');
  if (as === 'file' && (key === '' || key.endsWith('/'))) throw unwritable(name, 'the URL names a folder, not a file');
  return writer;
}

/**
 * Whether the target exists. With write-only credentials this gives false, and the upload's own condition guards the
 * object.
 */
export async function isTaken(object: RemoteObject, as: 'file' | 'folder', signal?: AbortSignal): Promise<boolean> {
  const { store, key, name } = object;
  const client = new Client(store, name, signal);
  try {
    if (as === 'file') return !!(await client.call(() => ({ method: 'HEAD', url: store.service.urlFor(key) })));
    for await (const listed of store.service.list?.(client, key.replace(/([^/])$/, '$1/')) ?? [])
      if (!listed.key.endsWith('/')) return true;
    return false;
  } catch (error) {
    if (statusOf(error) === 404 || statusOf(error) === 403) return false;
    throw error;
  }
}

/** Aborts an upload. It never fails: at worst the parts stay until the store's own rule removes them. */
export async function giveUp({ address, url }: OpenUpload): Promise<void> {
  try {
    const { store, name } = await objectAt(address);
    const client = new Client(store, name, AbortSignal.timeout(GIVING_UP_MS));
    // The bucket may turn out to be in another region, as it did for the upload.
    const target = new URL(url);
    if (store.service.urlFor('').origin !== target.origin) await isTaken({ store, key: '-', url, name }, 'file');
    await client.call(() => ({ method: 'DELETE', url: target }));
  } catch {
    // An unfinished upload is invisible, so this can be ignored.
  }
}

/** A part is held back until a byte follows it, so that the last one is known as such. */
async function* partsOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<UploadPart & { isLast: boolean }> {
  let [index, offset, filled] = [0, 0, 0];
  let body = Buffer.allocUnsafe(PART_BYTES);
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      if (filled === body.length) {
        yield { body, index, offset, isLast: false };
        [index, offset, filled] = [index + 1, offset + filled, 0];
        body = Buffer.allocUnsafe(PART_BYTES * 2 ** Math.floor(index / PARTS_OF_ONE_SIZE));
      }
      const copied = chunk.copy(body, filled, at);
      [at, filled] = [at + copied, filled + copied];
    }
  }
  yield { body: body.subarray(0, filled), index, offset, isLast: true };
}

/** One part is on its way while the next fills. */
export async function upload(
  object: RemoteObject,
  chunks: AsyncIterable<Buffer>,
  overwrite: boolean,
  signal?: AbortSignal,
): Promise<void> {
  const { store, key, name } = object;
  const writer = writerOf(object, 'file');
  const client = new Client(store, name, signal);
  let parts: Upload | undefined;
  let open: OpenUpload | undefined;
  let sending = Promise.resolve();
  try {
    for await (const part of partsOf(chunks)) {
      await sending;
      if (part.isLast) return await (parts ? parts.finish(part) : writer.whole(client, key, part.body, overwrite));
      if (!parts) {
        parts = await writer.inParts(client, key, overwrite);
        open = parts.undo && { address: store.address, url: parts.undo.href };
        if (open) await noteUpload(open, true);
      }
      sending = parts.put(part);
      sending.catch(() => {});
    }
  } catch (error) {
    await sending.catch(() => {});
    if (open) await giveUp(open);
    const exists =
      error instanceof ProblemError && 'code' in error.problem && error.problem.code === 'BlobAlreadyExists';
    throw !overwrite && (exists || statusOf(error) === 412) ? taken(name) : error;
  } finally {
    if (open) await noteUpload(open, false);
  }
}
