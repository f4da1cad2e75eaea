// The bytes of a text file, out of its packing or zip if it is in one.
import { ProblemError } from '../../../model/problem.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { packingOf, unpacked, type Packing } from '../../../store/packed/packing.ts';

/** Every reader takes the same chunks, so that all guess from the same sample. */
export const CHUNK_BYTES = 2 ** 16;

export interface Unpacked {
  name: string;
  packed?: Packing | 'zip';
  /** Starts at the beginning each time. `progress` is called with the fraction that has been read. */
  chunks(progress?: (fraction: number) => void): AsyncGenerator<Buffer>;
}

const SIGNS: [RegExp, string][] = [
  [/^%PDF-/, 'a PDF document'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF.{4}WEBP)/s, 'an image'],
  [/^(RIFF.{4}(WAVE|AVI )|OggS\0|fLaC\0|ID3[^ -~\t\n\r]|\0.{3}ftyp)/s, 'a sound or video file'],
  [/^SQLite format 3\0/, 'an SQLite database inside an archive (unpack it first)'],
  [/^.{8}DUCK.\0/s, 'a DuckDB database'],
  [/^\0.{3}Standard (Jet|ACE) DB/s, 'an Access database'],
  [/^(\x7fELF|MZ.\0|\xcf\xfa\xed\xfe)/s, 'a program'],
  [/^(7z\xbc\xaf|Rar![^ -~])/, 'a 7z or RAR archive (unpack it first)'],
  [/^(BZh\d1AY&SY|\xfd7zXZ|\(\xb5\/\xfd)/, 'packed twice (unpack it first)'],
  [/^.{257}ustar(\0| {2}\0)/s, 'a tar archive (unpack it first)'],
  [/^PAR1[^ -~\t\n\r]/, 'a packed or cut-off Parquet file'],
  [/^PK[^ -~\t\n\r]{2}/, 'a zip or a workbook inside an archive (unpack it first)'],
  [/^\x89HDF/, 'an HDF5 file'],
  [/^(\$FL[23]@|<stata_dta>)/, 'an SPSS or Stata file'],
  [/^\{\\rtf/, 'an RTF document'],
  [
    /^version https:\/\/(git-lfs|hawser)\.github\.com\/spec\/v1\r?\n(ext-.*\n)*oid /,
    'a Git LFS pointer (fetch the file itself with `git lfs pull`, or open its page on GitHub)',
  ],
];

async function* plainChunks(bytes: Bytes, progress?: (fraction: number) => void): AsyncGenerator<Buffer> {
  for (let at = 0; at < bytes.size; at += CHUNK_BYTES) {
    progress?.(at / bytes.size);
    yield await bytes.read(at, CHUNK_BYTES);
  }
}

/** Cuts a stream into chunks of one size, whatever sizes it comes in. */
async function* evenChunks(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of source) {
    held = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    for (; held.length >= CHUNK_BYTES; held = held.subarray(CHUNK_BYTES)) yield held.subarray(0, CHUNK_BYTES);
  }
  if (held.length > 0) yield held;
}

async function contentOf(bytes: Bytes): Promise<Unpacked> {
  const { name } = bytes;
  const start = await bytes.read(0, 16);
  const packed = packingOf(start);
  if (packed) return { name, packed, chunks: (progress) => evenChunks(unpacked(bytes, packed, progress)) };
  if (!['PK\x03\x04', 'PK\x05\x06'].includes(start.toString('latin1', 0, 4)))
    return { name, chunks: (progress) => plainChunks(bytes, progress) };
  const unzipped = await (await import('./archives.ts')).zippedTable(bytes);
  return { name, packed: 'zip', chunks: (progress) => evenChunks(unzipped(progress)) };
}

/** Refuses a file that is known by its first bytes not to be text. */
export async function unpack(bytes: Bytes): Promise<Unpacked> {
  const content = await contentOf(bytes);
  for await (const chunk of content.chunks()) {
    const start = chunk.toString('latin1', 0, 512);
    const looksLike = SIGNS.find(([sign]) => sign.test(start))?.[1];
    if (looksLike) throw new ProblemError({ kind: 'binary-file', file: bytes.name, looksLike });
    break;
  }
  return content;
}
