import { createWriteStream, rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileError } from './bytes.ts';

export interface SavedStream {
  path: string;
  /** Synchronous, so that it can run as the process exits. */
  remove(): void;
}

/** Copies a stream into a private file, because the readers seek and read twice. Messages call it by `name`. */
export async function saveStream(stream: AsyncIterable<Uint8Array>, name = 'standard input'): Promise<SavedStream> {
  const folder = await mkdtemp(join(tmpdir(), 'skimsheet-input-'));
  const path = join(folder, name);
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  try {
    await pipeline(stream, createWriteStream(path, { mode: 0o600 }));
  } catch (error) {
    remove();
    throw fileError(error, name);
  }
  return { path, remove };
}
