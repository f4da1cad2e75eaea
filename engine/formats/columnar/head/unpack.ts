// A page or a buffer, of which only the start is fetched and unpacked where its codec allows that.
import type { Bytes } from '../../../store/bytes.ts';
import { unpacked } from '../../../store/packed/packing.ts';
import { needsPolars } from './cells.ts';
import { unpackLz4Block, unpackLz4Frame } from './lz4.ts';

/** A head holds no more than this of one page or buffer. */
export const MOST_BYTES = 2 ** 24;

/** Gives the first bytes: at least `length` of them, or all that there are. */
export type Start = (length: number) => Promise<Buffer>;

export function partOf(bytes: Bytes, start: number, size: number): Bytes {
  if (!(start >= 0 && size >= 0 && start + size <= bytes.size)) throw needsPolars();
  const read = (at: number, length: number) => bytes.read(start + at, Math.max(0, Math.min(length, size - at)));
  return { name: bytes.name, size, read, close: async () => {} };
}

async function* atOnce(packed: Bytes, size: number, unpack: (from: Buffer, into: Buffer) => unknown) {
  if (Math.max(packed.size, size) > MOST_BYTES) throw needsPolars();
  const into = Buffer.alloc(size);
  await unpack(await packed.read(0, packed.size), into);
  yield into;
}

/** The codecs by Parquet's names. `size` is the unpacked size. */
const CODECS: Record<string, (packed: Bytes, size: number) => AsyncGenerator<Buffer>> = {
  ZSTD: (packed) => unpacked(packed, 'zstd'),
  GZIP: (packed) => unpacked(packed, 'gzip'),
  LZ4_FRAME: unpackLz4Frame,
  LZ4_RAW: (packed, size) =>
    atOnce(packed, size, (from, into) => {
      if (unpackLz4Block(from, into, 0) !== size) throw needsPolars();
    }),
  SNAPPY: (packed, size) =>
    atOnce(packed, size, async (from, into) => (await import('hyparquet/src/snappy.js')).snappyUncompress(from, into)),
  BROTLI: (packed, size) =>
    atOnce(packed, size, async (from, into) => {
      const { brotliDecompressSync } = await import('node:zlib');
      if (brotliDecompressSync(from, { maxOutputLength: size }).copy(into) !== size) throw needsPolars();
    }),
};

/** Without a codec, `packed` is the content itself. */
export function startOf(packed: Bytes, codec?: string, size = packed.size): Start {
  const chunks = codec === undefined || size === 0 ? undefined : CODECS[codec]?.(packed, size);
  if (codec !== undefined && size > 0 && !chunks) throw needsPolars();
  let held = Buffer.alloc(0);
  return async (length) => {
    const wanted = Math.min(length, size);
    if (!(wanted <= MOST_BYTES)) throw needsPolars();
    const pieces: Buffer[] = [held];
    let have = held.length;
    while (have < wanted) {
      const piece = chunks
        ? ((await chunks.next()).value as Buffer | undefined)
        : await packed.read(have, wanted - have);
      if (!piece?.length) throw needsPolars();
      pieces.push(piece);
      have += piece.length;
    }
    if (have === held.length) return held;
    // The buffer is not pooled, so that a view past its end fails.
    held = Buffer.alloc(have);
    pieces.reduce((at, piece) => at + piece.copy(held, at), 0);
    return held;
  };
}
