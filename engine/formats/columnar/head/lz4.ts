// LZ4, as a bare block in Parquet and as a frame in Arrow.
import type { Bytes } from '../../../store/bytes.ts';
import { PackedReader } from '../../../store/packed/reader.ts';
import { needsPolars } from './cells.ts';

const MAGIC = 0x184d2204;
const [HAS_DICTIONARY, HAS_SIZE, HAS_CHECKSUMS] = [0x01, 0x08, 0x10];
const IS_PLAIN = 2 ** 31;
const WINDOW = 2 ** 16;
const LEAST_MATCH = 4;

/** Writes from `start` on, and gives the end. A match may reach back before `start`. */
export function unpackLz4Block(block: Buffer, into: Buffer, start: number): number {
  let [at, end] = [0, start];
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = block.readUInt8(at++);
    return length;
  };
  while (at < block.length) {
    const token = block.readUInt8(at++);
    let literals = lengthFrom(token >> 4);
    if (at + literals > block.length || end + literals > into.length) throw needsPolars();
    while (literals-- > 0) into[end++] = block[at++] as number;
    if (at === block.length) break;
    const back = block.readUInt16LE((at += 2) - 2);
    const last = end + lengthFrom(token & 15) + LEAST_MATCH;
    if (back === 0 || back > end || last > into.length) throw needsPolars();
    for (; end < last; end++) into[end] = into[end - back] as number;
  }
  return end;
}

export async function* unpackLz4Frame(packed: Bytes): AsyncGenerator<Buffer> {
  const reader = new PackedReader(packed);
  const header = await reader.take(6);
  const [flags, mostBytes] = [header.readUInt8(4), 4 ** (4 + ((header.readUInt8(5) >> 4) & 7))];
  if (header.readUInt32LE() !== MAGIC || flags & HAS_DICTIONARY) throw needsPolars();
  await reader.take(flags & HAS_SIZE ? 9 : 1);
  let before = Buffer.alloc(0);
  for (let stated; (stated = (await reader.take(4)).readUInt32LE()) !== 0;) {
    if (stated % IS_PLAIN > mostBytes) throw needsPolars();
    const block = await reader.take(stated % IS_PLAIN);
    if (flags & HAS_CHECKSUMS) await reader.take(4);
    const into = Buffer.concat([before], before.length + mostBytes);
    const start = before.length;
    const end = stated >= IS_PLAIN ? start + block.copy(into, start) : unpackLz4Block(block, into, start);
    yield into.subarray(start, end);
    before = into.subarray(Math.max(0, end - WINDOW), end);
  }
}
