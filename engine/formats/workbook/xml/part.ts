import { ProblemError } from '../../../model/problem.ts';
import type { ZipEntry } from '../../../store/zip.ts';
import { PartError, MOST_LISTED, PastLimit } from '../read/limits.ts';
import { XmlScanner, type XmlHandler } from './xml.ts';

/** An XML file inside a workbook. */
export interface Part {
  /** The workbook's name, for messages. */
  file: string;
  entry: ZipEntry;
}

export interface PartReadOptions {
  chunkBytes?: number;
  /** Hears the share that has been read, after each chunk. It may throw to stop. */
  onProgress?: (fraction: number) => void;
}

/** Large chunks suit a part that is read to its end. */
export const WHOLE_PART: PartReadOptions = { chunkBytes: 2 ** 18 };

function encodingOf(start: Buffer): string {
  const text = start.toString('latin1', 0, 200);
  if (text.startsWith('\xff\xfe') || text.startsWith('<\0')) return 'utf-16le';
  if (text.startsWith('\xfe\xff') || text.startsWith('\0<')) return 'utf-16be';
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(text)?.[1] ?? 'utf-8';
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

/** Names the file and the part in what a reader of that part threw. */
export function partError(error: unknown, { file, entry: { name: part } }: Part): unknown {
  if (error instanceof PartError) return new ProblemError({ kind: 'damaged-zip', file, part, reason: error.message });
  if (error instanceof PastLimit) return new ProblemError({ kind: 'workbook-limit', file, part, found: error.message });
  return error;
}

/** Feeds a part to a handler, until it ends or the handler is done. */
export async function readPart(
  part: Part,
  handler: XmlHandler,
  { chunkBytes, onProgress }: PartReadOptions = {},
): Promise<void> {
  // Some producers leave a part that they do not need empty.
  if (part.entry.size === 0) return;
  const scanner = new XmlScanner(handler);
  let toUtf8: ((chunk: Buffer) => Buffer) | undefined;
  let seen = 0;
  try {
    for await (const chunk of part.entry.chunks(chunkBytes)) {
      scanner.write((toUtf8 ??= transcoder(encodingOf(chunk)))(chunk));
      if (handler.done) return;
      onProgress?.((seen += chunk.length) / part.entry.size);
    }
    scanner.end();
  } catch (error) {
    throw partError(error, part);
  }
}

/** Adds to a list that a part may make as long as it likes. */
export function listed<T>(list: T[], item: T): void {
  if (list.push(item) > MOST_LISTED) throw new PastLimit('more than a million sheets, styles or links');
}
