import { pipeline, type TransformOptions } from 'node:stream';
import { crc32, createInflateRaw, type ZlibOptions } from 'node:zlib';
import yauzl from 'yauzl';
import { ProblemError } from '../model/problem.ts';
import type { Bytes } from './bytes.ts';
import { FREE_INFLATION, MOST_INFLATION } from './inflation.ts';

export const MOST_ENTRIES = 250_000;

const STORED = 0;
const DEFLATED = 8;
const END_RECORD = 22;
const TAIL = 2 ** 16 + 64;

export interface ZipEntry {
  /** With forward slashes. A folder's ends in one. */
  name: string;
  /** The size once inflated. */
  size: number;
  /**
   * The content from its start, inflated on another thread while the caller works. Little is read ahead of the caller,
   * who may stop early; one who reads to the end has it checked. A reader of the whole should ask for larger chunks.
   */
  chunks(chunkBytes?: number): AsyncGenerator<Buffer>;
}

/** Serves yauzl's many small reads of the directory from one block. */
class BlockReader extends yauzl.RandomAccessReader {
  constructor(
    private readonly bytes: Bytes,
    private start: number,
    private block: Buffer,
  ) {
    super();
  }

  override read(into: Buffer, offset: number, length: number, position: number, done: Done): void {
    this.range(position, length).then((range) => done(null, range.copy(into, offset)), done);
  }

  private async range(position: number, length: number): Promise<Buffer> {
    if (position >= this.start && position + length <= this.start + this.block.length) {
      return this.block.subarray(position - this.start, position - this.start + length);
    }
    const block = await this.bytes.read(position, Math.max(length, 4096));
    [this.start, this.block] = [position, block];
    return block.subarray(0, length);
  }
}

type Done = (error: Error | null, bytesRead?: number) => void;

function damaged(error: unknown, file: string, part?: string): ProblemError {
  if (error instanceof ProblemError) return error;
  return new ProblemError({ kind: 'damaged-zip', file, part, reason: (error as Error).message });
}

function checkReadable(entry: yauzl.Entry, file: string, part: string): void {
  const { compressionMethod: method, compressedSize, uncompressedSize } = entry;
  if (entry.isEncrypted()) throw new ProblemError({ kind: 'encrypted-zip', file });
  if (method !== STORED && method !== DEFLATED) throw new ProblemError({ kind: 'zip-method', file, method });
  if (uncompressedSize > Math.max(FREE_INFLATION, compressedSize * MOST_INFLATION)) {
    throw new ProblemError({ kind: 'inflation-limit', file, part, limit: MOST_INFLATION });
  }
}

async function* packed(bytes: Bytes, start: number, size: number, chunkBytes: number): AsyncGenerator<Buffer> {
  for (let at = 0; at < size; at += chunkBytes) yield await bytes.read(start + at, Math.min(chunkBytes, size - at));
}

function inflated(source: AsyncIterable<Buffer>, chunkSize: number): AsyncIterable<Buffer> {
  // With room for a second chunk on both sides, zlib starts on it before the caller is handed the first.
  const room = { readableHighWaterMark: chunkSize * 2, writableHighWaterMark: chunkSize * 2 };
  const options: ZlibOptions & TransformOptions = { chunkSize, ...room };
  return pipeline(source, createInflateRaw(options), () => {});
}

function entryOf(bytes: Bytes, zip: yauzl.ZipFile, entry: yauzl.Entry): ZipEntry {
  const name = yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
  const size = entry.uncompressedSize;

  async function* chunks(chunkBytes = 2 ** 15): AsyncGenerator<Buffer> {
    checkReadable(entry, bytes.name, name);
    if (size === 0) return;
    let [seen, checksum] = [0, 0];
    try {
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      const source = packed(bytes, fileDataStart, entry.compressedSize, chunkBytes);
      for await (const chunk of entry.compressionMethod === STORED ? source : inflated(source, chunkBytes)) {
        if ((seen += chunk.length) > size) throw new Error('it is larger than the zip says');
        checksum = crc32(chunk, checksum);
        // Checked before the last chunk is handed over, since a caller may stop at it.
        if (seen === size && checksum !== entry.crc32) throw new Error('its checksum is wrong');
        yield chunk;
      }
      if (seen < size) throw new Error('it is smaller than the zip says');
    } catch (error) {
      throw damaged(error, bytes.name, name);
    }
  }
  return { name, size, chunks };
}

/** Lists a zip's entries, reading only its directory. */
export async function openZip(bytes: Bytes): Promise<ZipEntry[]> {
  const tailStart = Math.max(0, bytes.size - TAIL);
  const tail = await bytes.read(tailStart, TAIL);
  const record = tail.length < END_RECORD ? -1 : tail.lastIndexOf('PK\x05\x06', tail.length - END_RECORD, 'latin1');
  if (record < 0) throw new ProblemError({ kind: 'cut-off-zip', file: bytes.name });
  // Servers sometimes add a line or a page after the zip's end, which yauzl would refuse.
  const end = Math.min(bytes.size, tailStart + record + END_RECORD + tail.readUInt16LE(record + 20));
  try {
    const options = { autoClose: false, decodeStrings: false };
    const zip = await yauzl.fromRandomAccessReaderPromise(new BlockReader(bytes, tailStart, tail), end, options);
    if (zip.entryCount > MOST_ENTRIES)
      throw new ProblemError({ kind: 'entry-limit', file: bytes.name, limit: MOST_ENTRIES });
    const entries: ZipEntry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entryOf(bytes, zip, entry));
    return entries;
  } catch (error) {
    throw damaged(error, bytes.name);
  }
}
