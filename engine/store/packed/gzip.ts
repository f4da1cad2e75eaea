import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { CUT_OFF, type PackedReader } from './reader.ts';

export async function* gunzip(reader: PackedReader): AsyncGenerator<Buffer> {
  const source = Readable.from(reader.chunks(), { highWaterMark: 1 });
  try {
    yield* pipeline(source, createGunzip({ chunkSize: 2 ** 16 }), () => {});
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'Z_BUF_ERROR' ? CUT_OFF : error;
  }
}
