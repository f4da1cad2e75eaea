// A web page as a stream of tags and text. Nothing in it is run or fetched.
import { isAscii, isUtf8 } from 'node:buffer';
import { Parser } from 'htmlparser2';
import type { Problem } from '../../model/problem.ts';
import type { Bytes } from '../../store/bytes.ts';
import { Decoder } from '../csv/read/decode.ts';
import { CHUNK_BYTES } from '../csv/read/unpack.ts';
import { cellTooLarge, MOST_CELL_BYTES } from '../workbook/read/limits.ts';

export type Attributes = Partial<Record<string, string>>;

export interface PageReader {
  done: boolean;
  /** The reader needs no more rows of the current table, so they need not be parsed. */
  skipsRows: boolean;
  /** `at` counts the characters before the tag. */
  open(name: string, attributes: Attributes, at: number): void;
  /** Only for the elements in `NESTED`. */
  close(name: string, at: number): void;
  text(text: string): void;
}

export const UNSHOWN = new Set(['script', 'style', 'title', 'textarea', 'select', 'template']);
export const NESTED = new Set(['table', 'caption', 'tr', 'td', 'th', ...UNSHOWN]);
/** After text with none of these, the parser is in the same table as before it. */
const CHANGES_STATE = /<\/?(table|script|style|title|textarea|select|template)|<!--|-->/i;

/** Pages leave out and misplace end tags, so few are heeded. That also keeps the parser's stack short. */
class PageParser extends Parser {
  protected override isVoidElement(name: string): boolean {
    return !NESTED.has(name);
  }
}

/**
 * The encoding that the page declares. It is ignored if the text is plainly UTF-8, or the declaration is Unicode or
 * ASCII.
 */
async function declaredIn(start: Buffer): Promise<string | undefined> {
  const text = start.toString('latin1');
  const name = /<(?:meta|\?xml)\s[^<>]*?(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(text)?.[1];
  const whole = start.subarray(0, text.lastIndexOf('>') + 1);
  if (!name || /utf|unicode|ascii/i.test(name) || (!isAscii(whole) && isUtf8(whole))) return undefined;
  // Browsers take this name for the code page that extends it.
  if (/^(iso-?8859-1|latin-?1)$/i.test(name)) return 'windows-1252';
  return (await import('iconv-lite')).default.encodingExists(name) ? name : undefined;
}

/** Feeds a page to a reader, and gives the notices about its encoding. */
export async function readPage(
  bytes: Bytes,
  encoding: string | undefined,
  reader: PageReader,
  onProgress?: (fraction: number) => void,
): Promise<Problem[]> {
  const decoder = new Decoder(bytes.name, encoding ?? (await declaredIn(await bytes.read(0, CHUNK_BYTES))));
  let [held, skipped, length] = ['', 0, 0];
  const parser: Parser = new PageParser({
    onopentag: (name, attributes) => reader.open(name, attributes, parser.startIndex + skipped),
    onclosetag: (name) => NESTED.has(name) && reader.close(name, parser.startIndex + skipped),
    ontext: (text) => reader.text(text),
  });
  for (let at = 0, isAtRow = false; at < bytes.size && !reader.done; at += CHUNK_BYTES) {
    const text = held + (await decoder.decode(await bytes.read(at, CHUNK_BYTES)));
    const lastRow = Math.max(text.lastIndexOf('<tr'), text.lastIndexOf('<TR'));
    const piece = lastRow > 0 ? text.slice(0, lastRow) : text;
    if (isAtRow && lastRow > 0 && reader.skipsRows && !CHANGES_STATE.test(piece)) skipped += piece.length;
    else parser.write(piece);
    [held, isAtRow, length] = [text.slice(piece.length), lastRow > 0, length + piece.length];
    if (length - skipped - parser.startIndex > MOST_CELL_BYTES) throw cellTooLarge();
    onProgress?.(at / bytes.size);
  }
  if (!reader.done) parser.end(held + (await decoder.decode(Buffer.alloc(0))));
  return decoder.notices;
}
