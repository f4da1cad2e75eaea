import { writeFile } from 'node:fs';
import { open } from 'node:fs/promises';
import { Socket } from 'node:net';
import { promisify } from 'node:util';
import type { Meter } from './meter.ts';
import type { Chunks } from './stream-written.ts';

/** Where one file's bytes go: onto the end of a draft, to a device, to an upload, or, for null, to standard output. */
export type ByteSink = string | null | ((chunks: Chunks) => Promise<void>);

const STANDARD_OUTPUT = 1;
const writeWhole = promisify(writeFile);

/** Copies of the chunks, for a reader that holds on to them. */
export async function* owned(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

/** Writes each chunk while the next is being made. */
async function writeEach(chunks: Chunks, file: number): Promise<void> {
  let writing = Promise.resolve();
  try {
    for await (const chunk of chunks) {
      await writing;
      (writing = writeWhole(file, chunk)).catch(() => {});
    }
    await writing;
  } finally {
    await writing.catch(() => {});
  }
}

/** Writes no faster than the sink takes. A chunk need be valid only until the next but one is asked for. */
export async function writeChunks(chunks: Chunks, sink: ByteSink, meter: Meter): Promise<void> {
  async function* counted(): Chunks {
    for await (const chunk of chunks) {
      meter.add({ bytes: chunk.length });
      yield chunk;
    }
  }
  if (typeof sink === 'function') return sink(owned(counted()));
  if (sink !== null) {
    const file = await open(sink, 'a');
    return writeEach(counted(), file.fd).finally(() => file.close());
  }
  // `process.stdout` takes no notice when a full disk cuts a write short. A pipe or a terminal is a `Socket`.
  if (!(process.stdout instanceof Socket)) return writeEach(counted(), STANDARD_OUTPUT);
  // A failure also reaches the callback, and without a listener it would end the process.
  process.stdout.once('error', () => {});
  for await (const chunk of counted()) {
    await new Promise<void>((done, fail) => process.stdout.write(chunk, (error) => (error ? fail(error) : done())));
  }
}
