import { createWriteStream, fstatSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Meter } from './meter.ts';
import type { Chunks } from '../store/tap.ts';

/** Where one file's bytes go: onto the end of a draft, to a device, to an upload, or, for null, to standard output. */
export type Outlet = string | null | ((chunks: Chunks) => Promise<void>);

const BUFFER_BYTES = 2 ** 20;

/** Writes no faster than the outlet takes. */
export async function pour(chunks: Chunks, outlet: Outlet, meter: Meter): Promise<void> {
  async function* counted(): Chunks {
    for await (const chunk of chunks) {
      meter.add({ bytes: chunk.length });
      yield chunk;
    }
  }
  if (typeof outlet === 'function') return outlet(counted());
  // `process.stdout` takes no notice when a full disk cuts a write short.
  if (outlet !== null || fstatSync(process.stdout.fd).isFile()) {
    const where = outlet === null ? { fd: process.stdout.fd, autoClose: false } : { flags: 'a' };
    return pipeline(counted, createWriteStream(outlet ?? '', { ...where, highWaterMark: BUFFER_BYTES }));
  }
  // A failure also reaches the callback, and without a listener it would end the process.
  process.stdout.once('error', () => {});
  for await (const chunk of counted()) {
    await new Promise<void>((done, fail) => process.stdout.write(chunk, (error) => (error ? fail(error) : done())));
  }
}
