// xz-decompress stops silently after one stream, so the streams are found first, from the indexes at their ends.
import { ReadableStream } from 'node:stream/web';
import { crc32 } from 'node:zlib';
import library from 'xz-decompress';
import type { Bytes } from '../bytes.ts';
import { CUT_OFF, type PackedReader } from './reader.ts';

/** The size of a stream's header, and of its footer. */
const EDGE = 12;
const MOST_INDEX = 2 ** 24;
const MOST_PADDING = 2 ** 16;
/** The library's codes for a check, a dictionary or a filter that it lacks. */
const UNSUPPORTED = /error code [2346]$/;

/**
 * The library's streams share one WebAssembly instance and wait for each other, which would hang a reader that holds
 * two.
 */
const XzStream = Object.assign(library.XzReadableStream, {
  _contextMutex: { acquire() {}, release() {} },
}) as unknown as {
  new (source: ReadableStream<Uint8Array>): ReadableStream<Uint8Array>;
  /** Gives the next stream an instance of its own. */
  _getModuleInstance(): Promise<void>;
};

/** The bytes that the blocks take, which an index lists as pairs of numbers after their count. */
function blockBytes(index: Buffer): number {
  let at = 1;
  const next = (): number => {
    for (let [value, scale] = [0, 1]; ; scale *= 128) {
      const byte = index.readUInt8(at++);
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  };
  let sum = 0;
  for (let count = next(); count > 0; count--, next()) sum += Math.ceil(next() / 4) * 4;
  return sum;
}

async function streamBefore(bytes: Bytes, padded: number): Promise<{ start: number; end: number }> {
  const tailAt = Math.max(0, padded - MOST_PADDING);
  const isPadded = (await bytes.read(padded - 1, 1))[0] === 0;
  const end = isPadded ? tailAt + (await bytes.read(tailAt, padded - tailAt)).findLastIndex(Boolean) + 1 : padded;
  const footer = await bytes.read(Math.max(0, end - EDGE), EDGE);
  if (footer.toString('latin1', 10) !== 'YZ' || crc32(footer.subarray(4, 10)) !== footer.readUInt32LE(0)) throw CUT_OFF;
  const indexBytes = (footer.readUInt32LE(4) + 1) * 4;
  const indexAt = end - EDGE - indexBytes;
  if (indexAt < EDGE || indexBytes > MOST_INDEX) throw new Error('The index is too long.');
  const start = indexAt - blockBytes(await bytes.read(indexAt, indexBytes)) - EDGE;
  if (!(start >= 0)) throw new Error('The index lists too much.');
  return { start, end };
}

export async function* unxz(reader: PackedReader): AsyncGenerator<Buffer> {
  const streams = [];
  for (let end = reader.bytes.size; end > 0; end = streams.at(-1)?.start ?? 0)
    streams.push(await streamBefore(reader.bytes, end));
  for (const { start, end } of streams.reverse()) {
    reader.at = start;
    await XzStream._getModuleInstance();
    try {
      for await (const chunk of new XzStream(ReadableStream.from(reader.chunks(end))))
        yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    } catch (error) {
      if (!UNSUPPORTED.test((error as Error).message)) throw error;
      throw reader.unsupported('is packed with an xz filter, a SHA-256 check or a dictionary of more than 64 MB');
    }
  }
}
