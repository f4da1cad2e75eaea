// Polars writes only to paths. These give what it writes as a stream.
import { execFile } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { scratchFolder } from './cache.ts';
import { checkRoomAfter } from './write-error.ts';

export type WriteTo = (path: string) => Promise<void>;
export type Chunks = AsyncIterable<Buffer>;

const CHUNK_BYTES = 2 ** 20;
const POLL_MS = 10;

/** Reads a file while it is being written. A chunk is valid only until the next one is asked for. */
export async function* tailFile(path: string, write: WriteTo): AsyncGenerator<Buffer> {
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

const makePipe = (path: string): Promise<boolean> =>
  new Promise((done) => (process.platform === 'win32' ? done(false) : execFile('mkfifo', [path], (no) => done(!no))));

async function* throughPipe(path: string, write: WriteTo, unlink: () => Promise<void>): AsyncGenerator<Buffer> {
  const pipe = new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
  // Our own writing end keeps the pipe from ending before Polars has opened it.
  const held = openSync(path, constants.O_WRONLY);
  const writing = write(path).finally(() => closeSync(held));
  writing.catch(() => {});
  try {
    yield* pipe.iterator({ destroyOnReturn: false });
    await writing;
  } finally {
    // Unlinked first, because Polars would wait for ever on opening a pipe that nobody reads.
    await unlink();
    pipe.destroy();
  }
}

/** What `write` writes, through a named pipe that holds it back for a slow reader, or else through a temporary file. */
export async function* streamWritten(write: WriteTo): AsyncGenerator<Buffer> {
  const scratch = await scratchFolder();
  const path = join(scratch.path, 'tap');
  try {
    if (await makePipe(path)) return yield* throughPipe(path, write, scratch.remove);
    await writeFile(path, '');
    for await (const chunk of tailFile(path, write)) yield Buffer.from(chunk);
    await checkRoomAfter(path);
  } finally {
    await scratch.remove();
  }
}
