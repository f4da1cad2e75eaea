import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { tableAt } from './flatbuffer.ts';

const TAIL_BYTES = 10;
const [BLOCK_BYTES, PREFIX_BYTES] = [24, 8];

/** The mean bytes of a row in the largest batch of an Arrow file. It takes three reads, and fails on any other file. */
export function arrowRowBytes(path: string): number {
  const file = openSync(path, 'r');
  const { size } = fstatSync(file);
  const read = (offset: number, length: number): Buffer => {
    if (offset < 0 || offset + length > size) throw new RangeError('It is no Arrow file');
    const bytes = Buffer.alloc(length);
    readSync(file, bytes, 0, length, offset);
    return bytes;
  };
  try {
    const length = read(size - TAIL_BYTES, 4).readUInt32LE();
    const footer = read(size - TAIL_BYTES - length, length);
    const bodyOf = (block: number) => Number(footer.readBigInt64LE(block + 16));
    const blocks = [...tableAt(footer, 0).items(3, BLOCK_BYTES)];
    const largest = blocks.reduce((most, block) => (bodyOf(block) > bodyOf(most) ? block : most));
    const header = read(Number(footer.readBigInt64LE(largest)), footer.readInt32LE(largest + 8));
    const batch = tableAt(header, tableAt(header, PREFIX_BYTES).place(2) ?? -1);
    return bodyOf(largest) / Math.max(1, Number(batch.long(0)));
  } finally {
    closeSync(file);
  }
}
