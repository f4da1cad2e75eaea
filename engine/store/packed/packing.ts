// The bytes of a file, out of its gzip, zstd, xz or bzip2 if it is packed with one.
import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../bytes.ts';
import { FREE_INFLATION, MOST_INFLATION } from '../inflation.ts';
import { CUT_OFF, PackedReader } from './reader.ts';

type Unpacker = (reader: PackedReader) => AsyncIterable<Buffer>;

/** `sign` matches the file's first bytes, in hex. */
const PACKINGS = {
  gzip: { sign: /^1f8b/, load: async () => (await import('./gzip.ts')).gunzip },
  // A parallel packer starts with a frame that is to be skipped.
  zstd: { sign: /^(28b52ffd|5.2a4d18)/, load: async () => (await import('./zstd.ts')).unzstd },
  xz: { sign: /^fd377a585a00/, load: async () => (await import('./xz.ts')).unxz },
  bzip2: { sign: /^425a683[1-9](314159265359|177245385090)/, load: async () => (await import('./bzip2.ts')).bunzip2 },
} satisfies Record<string, { sign: RegExp; load(): Promise<Unpacker> }>;

export type Packing = keyof typeof PACKINGS;

export const PACKED_ENDINGS = ['gz', 'zst', 'xz', 'bz2'];

/** The ending of a file's name, or the one before it where that is a packing's. */
export function bareEnding(name: string): string {
  const [last = '', before = ''] = name.toLowerCase().split('.').slice(1).reverse();
  return PACKED_ENDINGS.includes(last) ? before : last;
}

/** `start` is a file's first ten bytes or more. */
export function packingOf(start: Buffer): Packing | undefined {
  const text = start.toString('hex', 0, 10);
  return (Object.keys(PACKINGS) as Packing[]).find((packing) => PACKINGS[packing].sign.test(text));
}

/** The content of every frame or stream in turn. `progress` is called with the fraction of the file that has been read. */
export async function* unpacked(
  bytes: Bytes,
  packing: Packing,
  progress?: (fraction: number) => void,
): AsyncGenerator<Buffer> {
  const { name: file } = bytes;
  const [reader, unpack] = [new PackedReader(bytes), await PACKINGS[packing].load()];
  let size = 0;
  try {
    for await (const chunk of unpack(reader)) {
      if ((size += chunk.length) > Math.max(FREE_INFLATION, reader.at * MOST_INFLATION))
        throw new ProblemError({ kind: 'packing-limit', file, limit: MOST_INFLATION });
      progress?.(reader.at / bytes.size);
      if (chunk.length > 0) yield chunk;
    }
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    throw new ProblemError({ kind: 'damaged-packing', file, packing, cutOff: error === CUT_OFF });
  }
}
