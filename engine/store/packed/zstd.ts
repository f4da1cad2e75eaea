// fzstd decodes the blocks. The frames are walked here, since it checks no checksum and unpacks all it is given at once.
import { Decompress } from 'fzstd';
import { startChecksum, type Checksum } from './checksum.ts';
import type { PackedReader } from './reader.ts';

const FRAME = 0xfd2fb528;
const SKIPPED_FRAME = 0x184d2a5;
const REPEATED_BYTE = 1;
const MOST_BLOCK = 2 ** 17;
/** The most that the `zstd` command accepts unless it is told otherwise. */
const MOST_WINDOW = 2 ** 27;

const numberIn = (bytes: Buffer): number => bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);

async function frameHeader(reader: PackedReader) {
  const start = await reader.take(5);
  const flags = start.readUInt8(4);
  const isOneSegment = (flags & 0x20) !== 0;
  const window = await reader.take(isOneSegment ? 0 : 1);
  const dictionary = await reader.take((1 << (flags & 3)) >> 1);
  const stated = await reader.take(flags >> 6 ? 1 << (flags >> 6) : Number(isOneSegment));
  const size = stated.length > 0 ? numberIn(stated) + (stated.length === 2 ? 256 : 0) : undefined;
  const [code] = window;
  if (numberIn(dictionary) !== 0) throw reader.unsupported('is packed with a zstd dictionary');
  if ((code === undefined ? (size ?? 0) : 2 ** (7 + (code >> 3)) * (8 + (code & 7))) > MOST_WINDOW)
    throw reader.unsupported('is packed with a zstd window of more than 128 MB');
  return { bytes: Buffer.concat([start, window, dictionary, stated]), size, hasChecksum: (flags & 4) !== 0 };
}

async function* frame(reader: PackedReader, checksum: Checksum): AsyncGenerator<Buffer> {
  const header = await frameHeader(reader);
  const made: Buffer[] = [];
  const decoder = new Decompress((block) => made.push(Buffer.from(block)));
  let [lead, size] = [[header.bytes], 0];
  checksum.reset();
  for (let isLast = false; !isLast; lead = []) {
    const block = await reader.take(3);
    const code = numberIn(block);
    isLast = (code & 1) === 1;
    if (code >> 3 > MOST_BLOCK) throw new Error('A block is too long.');
    const content = await reader.take(((code >> 1) & 3) === REPEATED_BYTE ? 1 : code >> 3);
    const stated = await reader.take(isLast && header.hasChecksum ? 4 : 0);
    decoder.push(Buffer.concat([...lead, block, content, stated]), isLast);
    const chunk = Buffer.concat(made.splice(0));
    size += chunk.length;
    if (header.hasChecksum) checksum.add(chunk);
    if (isLast && ((header.size ?? size) !== size || (header.hasChecksum && numberIn(stated) !== checksum.value())))
      throw new Error('The content is not what the frame says.');
    yield chunk;
  }
}

export async function* unzstd(reader: PackedReader): AsyncGenerator<Buffer> {
  const checksum = await startChecksum();
  for (let start; (start = await reader.peek(4)).length > 0;) {
    const magic = numberIn(start);
    if (magic === FRAME) yield* frame(reader, checksum);
    else if (magic >>> 4 !== SKIPPED_FRAME && start.length === 4) throw new Error('This is no frame.');
    else {
      const length = (await reader.take(8)).readUInt32LE(4);
      if (length === 0) continue;
      reader.at += length - 1;
      await reader.take(1);
    }
  }
}
