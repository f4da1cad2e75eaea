// A JSON file as pieces of text, unpacked and decoded.
import { isAscii, isUtf8 } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { constants, createGunzip } from 'node:zlib';
import { ProblemError, badOption } from '../../../model/problem.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { FREE_INFLATION, MOST_INFLATION } from '../../../store/zip.ts';

export interface TextChunk {
  text: string;
  /** How much of the file has been read, from 0 to 1. */
  fraction: number;
  /** It was decoded otherwise, but its bytes are UTF-8 beyond ASCII. */
  looksUtf8?: boolean;
}

const CHUNK = 1 << 16;

async function* unpacked(bytes: Bytes, lenient: boolean): AsyncGenerator<[Buffer, fraction: number]> {
  let position = 0;
  async function* chunks() {
    while (position < bytes.size) {
      const chunk = await bytes.read(position, position === 0 ? CHUNK : CHUNK * 4);
      position += chunk.length;
      yield chunk;
    }
  }
  if ((await bytes.read(0, 2)).toString('hex') !== '1f8b') {
    for await (const chunk of chunks()) yield [chunk, position / bytes.size];
    return;
  }
  const gunzip = createGunzip({ chunkSize: CHUNK, finishFlush: lenient ? constants.Z_SYNC_FLUSH : constants.Z_FINISH });
  const file = bytes.name;
  let size = 0;
  try {
    for await (const chunk of pipeline(Readable.from(chunks(), { highWaterMark: 1 }), gunzip, () => {})) {
      size += (chunk as Buffer).length;
      if (size > Math.max(FREE_INFLATION, bytes.size * MOST_INFLATION)) {
        const what = `unpacks to more than ${MOST_INFLATION} times its size`;
        throw new ProblemError({ kind: 'unsupported-file', file, what, advice: 'unpack it first' });
      }
      yield [chunk as Buffer, position / bytes.size];
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'Z_BUF_ERROR') throw new ProblemError({ kind: 'cut-off-file', file, format: 'gzip' });
    if (code === 'Z_DATA_ERROR')
      throw new ProblemError({ kind: 'unreadable-file', file, reason: `its gzip data is damaged (${message})` });
    throw error;
  }
}

function decoderFor(start: Buffer, encoding: string | undefined) {
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[start.toString('hex', 0, 2)];
  const lossy = encoding === 'utf8-lossy';
  try {
    return new TextDecoder((lossy ? undefined : encoding) ?? marked ?? 'utf-8', { fatal: !lossy });
  } catch {
    throw badOption('encoding', `names “${encoding}”, which is not a known encoding`);
  }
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
  for await (const [chunk, fraction] of unpacked(bytes, lenient)) {
    const text = decode(chunk);
    yield { text, fraction, looksUtf8: !decoder?.encoding.startsWith('utf') && !isAscii(chunk) && isUtf8(chunk) };
  }
  yield { text: decode(), fraction: 1 };
}
