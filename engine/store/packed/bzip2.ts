// unbzip2-stream's own stream unpacks all the blocks that it holds at once, so its decoder is called block by block.
import bitIterator from 'unbzip2-stream/lib/bit_iterator.js';
import bzip2 from 'unbzip2-stream/lib/bzip2.js';
import { CUT_OFF, type PackedReader } from './reader.ts';

/** A block holds this many bytes times the stream's level. */
const BLOCK_BYTES = 100_000;
const HEADER = 4;
const CHUNK_BYTES = 2 ** 16;

async function* stream(reader: PackedReader): AsyncGenerator<Buffer> {
  const header = [await reader.take(HEADER)];
  // The library keeps its tables on the decoder object, so each stream needs its own.
  const decoder = Object.create(bzip2) as typeof bzip2;
  const blockBytes = decoder.header(bitIterator(() => header.pop())) * BLOCK_BYTES;
  const table = new Int32Array(blockBytes);
  let usedBits = 0;
  for (let checksum: number | null = 0; checksum !== null;) {
    // Data that does not shrink grows by about a hundredth.
    const ahead = [await reader.peek(blockBytes * 1.25)];
    if (!ahead[0]?.length) throw CUT_OFF;
    const bits = bitIterator(() => {
      if (ahead.length === 0) throw CUT_OFF;
      return ahead.pop();
    });
    let position = 0;
    const counted = (count: number | null) => ((position += count ?? -position & 7), bits(count));
    counted(usedBits);
    const chunks: Buffer[] = [];
    let [chunk, filled] = [Buffer.alloc(0), 0];
    const put = (byte: number): void => {
      if (filled === chunk.length) {
        chunks.push((chunk = Buffer.allocUnsafe(CHUNK_BYTES)));
        filled = 0;
      }
      chunk[filled++] = byte;
    };
    checksum = decoder.decompress(counted, put, table, blockBytes, checksum);
    // A block need not end with a byte.
    [reader.at, usedBits] = [reader.at + (position >> 3), position & 7];
    yield* chunks.slice(0, -1);
    yield chunk.subarray(0, filled);
  }
}

export async function* bunzip2(reader: PackedReader): AsyncGenerator<Buffer> {
  while ((await reader.peek(1)).length > 0) yield* stream(reader);
}
