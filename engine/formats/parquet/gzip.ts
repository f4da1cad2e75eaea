// Parquet lets a page be several gzip members, as hardware compressors write it, and Polars reads only the first.
import { open } from 'node:fs/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { codecOf, type Chunk, type Metadata } from './metadata.ts';

const HEADER = { flags: 3, bytes: 10, hasComment: 0x10 } as const;

export const gzipChunks = ({ groups }: Metadata): Chunk[] =>
  groups.flatMap((group) => group.chunks().filter((chunk) => codecOf(chunk) === 'GZIP'));

/** Packs the members again as one. A comment in its header takes up the room that is saved, so that no offset moves. */
function joinMembers(packed: Buffer, size: number): void {
  // A member ends with its own unpacked size.
  if (size === 0 || packed.readUInt32LE(packed.length - 4) === size) return;
  const one = gzipSync(gunzipSync(packed, { maxOutputLength: size }), { level: 9 });
  const room = packed.length - one.length;
  if (room < 1) return;
  one.writeUInt8(HEADER.hasComment, HEADER.flags);
  const comment = Buffer.from(`${' '.repeat(room - 1)}\0`);
  Buffer.concat([one.subarray(0, HEADER.bytes), comment, one.subarray(HEADER.bytes)]).copy(packed);
}

function joinPages(chunk: Buffer): void {
  const reader = { view: new DataView(chunk.buffer, chunk.byteOffset, chunk.length), offset: 0 };
  while (reader.offset < chunk.length) {
    const { field_2: size, field_3: length, field_8: second } = deserializeTCompactProtocol(reader);
    if (!(length >= 0)) return;
    // In the second version of a page, the levels come first and are not packed.
    const levels = second ? second.field_5 + second.field_6 : 0;
    const packed = chunk.subarray(reader.offset + levels, (reader.offset += length));
    if (second?.field_7 !== false) joinMembers(packed, size - levels);
  }
}

/** Mends the file in place. */
export async function joinGzipMembers(path: string, chunks: Chunk[]): Promise<void> {
  const file = await open(path, 'r+');
  try {
    const { size } = await file.stat();
    for (const { start, size: length } of chunks) {
      if (!(start >= 0 && length > 0 && start + length <= size)) continue;
      const { buffer } = await file.read(Buffer.alloc(length), 0, length, start);
      try {
        joinPages(buffer);
      } catch {
        // Polars reports the damage when it reads the file.
        continue;
      }
      await file.write(buffer, 0, length, start);
    }
  } finally {
    await file.close();
  }
}
