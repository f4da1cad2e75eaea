// Polars cannot write to a Node stream. These functions turn what it writes into one.
import { open } from 'node:fs/promises';
import { setTimeout as pause } from 'node:timers/promises';
import { openInlet, type Inlet } from './inlet.ts';

export type Chunks = AsyncIterable<Buffer>;

const CHUNK_BYTES = 2 ** 20;
const POLL_MS = 10;

/** Reads a file while it is being written. A chunk is valid only until the next one is asked for. */
export async function* tailFile(path: string, write: (path: string) => Promise<void>): AsyncGenerator<Buffer> {
  const file = await open(path, 'r');
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let done = false;
  const writing = write(path);
  const ended = writing.catch(() => {}).then(() => (done = true));
  try {
    for (let position = 0; ;) {
      const wasDone = done;
      const { bytesRead } = await file.read(buffer, 0, buffer.length, position);
      position += bytesRead;
      if (bytesRead > 0) yield buffer.subarray(0, bytesRead);
      else if (wasDone) return await writing;
      if (bytesRead < buffer.length) await Promise.race([pause(POLL_MS), ended]);
    }
  } finally {
    await file.close();
  }
}

/** What `write` writes. Nothing is kept on disk: a slow reader holds the writer back, and one that stops makes it fail. */
export async function* streamWritten(write: (target: Inlet) => Promise<void>): AsyncGenerator<Buffer> {
  const { inlet, bytes } = await openInlet();
  const writing = Promise.resolve(inlet)
    .then(write)
    .finally(() => bytes.end());
  writing.catch(() => {});
  yield* bytes;
  await writing;
}
