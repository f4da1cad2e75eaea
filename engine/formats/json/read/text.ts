// A JSON file as pieces of text, unpacked and decoded.
import { isAscii, isUtf8 } from 'node:buffer';
import { ProblemError } from '../../../model/problem.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { packingOf, unpacked } from '../../../store/packed/packing.ts';
import { textDecoder } from '../../text-decoder.ts';

export interface TextChunk {
  text: string;
  /** How much of the file has been read, from 0 to 1. */
  fraction: number;
  /** It was decoded otherwise, but its bytes are UTF-8 beyond ASCII. */
  looksUtf8?: boolean;
}

const CHUNK = 1 << 16;

async function* chunksOf(bytes: Bytes): AsyncGenerator<[Buffer, fraction: number]> {
  const packing = packingOf(await bytes.read(0, 16));
  if (packing) {
    let fraction = 0;
    for await (const chunk of unpacked(bytes, packing, (share) => (fraction = share))) yield [chunk, fraction];
    return;
  }
  for (let position = 0; position < bytes.size;) {
    const chunk = await bytes.read(position, position === 0 ? CHUNK : CHUNK * 4);
    position += chunk.length;
    yield [chunk, position / bytes.size];
  }
}

function decoderFor(start: Buffer, encoding: string | undefined) {
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[start.toString('hex', 0, 2)];
  const lossy = encoding === 'utf8-lossy';
  return textDecoder((lossy ? undefined : encoding) ?? marked ?? 'utf-8', lossy);
}

/** `lenient` is for a sample, which must not fail before the format is known. */
export async function* readText(
  bytes: Bytes,
  encoding: string | undefined,
  lenient = false,
): AsyncGenerator<TextChunk> {
  let decoder: ReturnType<typeof decoderFor> | undefined;
  const decode = (chunk?: Buffer): string => {
    if (chunk) decoder ??= decoderFor(chunk, lenient ? 'utf8-lossy' : encoding);
    try {
      return decoder?.decode(chunk, { stream: chunk !== undefined }) ?? '';
    } catch {
      const reason = `it is not valid ${decoder?.encoding.toUpperCase()}`;
      const fixes = [{ label: 'Read as Windows-1252', options: { encoding: 'windows-1252' } }];
      throw new ProblemError({ kind: 'unreadable-file', file: bytes.name, reason, fixes });
    }
  };
  for await (const [chunk, fraction] of chunksOf(bytes)) {
    const text = decode(chunk);
    yield { text, fraction, looksUtf8: !decoder?.encoding.startsWith('utf') && !isAscii(chunk) && isUtf8(chunk) };
  }
  yield { text: decode(), fraction: 1 };
}
