import { PartError } from '../read/limits.ts';
import { partError, scannedPart, type PartInfo, type PartReadOptions, type ScannedPart } from '../read/part.ts';
import type { Bytes } from '../../../store/bytes.ts';
import type { ZipEntry } from '../../../store/zip.ts';
import { XmlScanner, type XmlHandler } from './xml.ts';

/** An XML file inside a workbook. */
export interface Part extends PartInfo {
  chunks: ZipEntry['chunks'];
}

function encodingOf(start: Buffer): string {
  const text = start.toString('latin1', 0, 200);
  if (text.startsWith('\xff\xfe') || text.startsWith('<\0')) return 'utf-16le';
  if (text.startsWith('\xfe\xff') || text.startsWith('\0<')) return 'utf-16be';
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(text)?.[1] ?? 'utf-8';
  // .NET declares UTF-16 whenever it wrote to a string, however the string is saved later.
  return /^utf/i.test(declared) ? 'utf-8' : declared;
}

function transcoder(encoding: string): (chunk: Buffer) => Buffer {
  if (encoding === 'utf-8') return (chunk) => chunk;
  try {
    const decoder = new TextDecoder(encoding);
    return (chunk) => Buffer.from(decoder.decode(chunk, { stream: true }));
  } catch {
    throw new PartError(`its encoding ${encoding} is unknown`);
  }
}

/** Feeds a part to a handler, until it ends or the handler is done. */
export async function readPart(
  part: Part,
  handler: XmlHandler,
  { chunkBytes, onProgress }: PartReadOptions = {},
): Promise<void> {
  // Some producers leave a part that they do not need empty.
  if (part.size === 0) return;
  const scanner = new XmlScanner(handler);
  let toUtf8: ((chunk: Buffer) => Buffer) | undefined;
  let seen = 0;
  try {
    for await (const chunk of part.chunks(chunkBytes)) {
      scanner.write((toUtf8 ??= transcoder(encodingOf(chunk)))(chunk));
      if (handler.done) return;
      onProgress?.((seen += chunk.length) / part.size);
    }
    scanner.end();
  } catch (error) {
    throw partError(error, part);
  }
}

/** A part as a format gives it to the readers that all workbooks share. */
export const scanned = <Sink>(part: Part, handlerFor: (sink: Sink) => XmlHandler): ScannedPart<Sink> =>
  scannedPart(part, (sink, options) => readPart(part, handlerFor(sink), options));

/** A workbook that is one XML file. */
export const wholeFile = (bytes: Bytes): Part => ({
  file: bytes.name,
  name: 'the workbook',
  size: bytes.size,
  async *chunks(chunkBytes = 2 ** 16) {
    for (let at = 0; at < bytes.size; at += chunkBytes) yield await bytes.read(at, chunkBytes);
  },
});
