// Whether Polars could scan a file where it lies, and which bytes hold its rows.
import type { Bytes } from '../../../store/bytes.ts';
import { UTF8 } from '../read/decode.ts';
import type { CsvDialect } from '../../row-index.ts';
import { MOST_PREAMBLE } from '../read/preamble.ts';
import type { TextTable } from '../read/table.ts';
import { footerStart } from './tail.ts';

export interface Extent {
  start: number;
  /** Before the line ends that close the file. */
  end: number;
  skipLines: number;
  /** Blank lines or a footer follow the last row, so a scan must stop short of them. */
  hasMore: boolean;
  /** A byte that separates the cells, or that must be nowhere in a file of one column. */
  separator: string;
}

const EDGE_BYTES = 2 ** 16;
const UNIT_SEPARATOR = '\x1f';
/** Polars would take these first bytes for zlib's, and would keep a second byte order mark. */
const MISLEADING_START = /^(x[^ -\]_-~\t\n\r]|(\xef\xbb\xbf){2})/;

const isOneByte = (mark: string): boolean => mark.length === 1 && mark < '\x80';

/**
 * The separator to give the scanner, or undefined if it cannot read this dialect. Escapes and comments are left to the
 * caller.
 */
export function scannedSeparator({ separator, quote, padded, eol }: CsvDialect): string | undefined {
  const byte = separator || UNIT_SEPARATOR;
  return isOneByte(byte) && isOneByte(quote ?? '"') && !padded && eol === null ? byte : undefined;
}

/** The offset after so many lines, unless a lone CR makes them count differently to Polars. */
async function afterLines(bytes: Bytes, lines: number, width: number): Promise<number | undefined> {
  for (let size = EDGE_BYTES; size <= MOST_PREAMBLE; size *= 16) {
    const text = (await bytes.read(0, size)).toString('latin1');
    if (MISLEADING_START.test(text)) return undefined;
    let at = text.startsWith('\xef\xbb\xbf') ? 3 : 0;
    for (let line = 0; line < lines && at >= 0; line++) at = text.indexOf('\n', at) + 1 || -1;
    // Polars drops blank lines at the very start, which are rows where there is one column.
    if (at >= 0 && at < text.length)
      return /\r(?!\n)/.test(text.slice(0, at)) || (width < 2 && /[\r\n]/.test(text.charAt(at))) ? undefined : at;
  }
  return undefined;
}

export async function extentOf(bytes: Bytes, table: TextTable): Promise<Extent | undefined> {
  const { text, body, layout, options } = table;
  const { dialect, decoder } = text;
  const separator = scannedSeparator(dialect);
  if (!separator || (dialect.escape ?? dialect.comment) !== null || layout.comments) return undefined;
  if (!decoder.encoding.startsWith(UTF8) || decoder.notices.length > 0) return undefined;
  if (options.n_rows !== undefined || body.firstLine === undefined || !body.isRegular || body.full) return undefined;

  const skipLines = body.firstLine - 1;
  const start = await afterLines(bytes, skipLines, layout.names.length);
  const size = start === undefined ? undefined : await footerStart(bytes, start, table);
  if (start === undefined || size === undefined || size <= start) return undefined;
  const tail = (await bytes.read(Math.max(0, size - 256), Math.min(size, 256))).toString('latin1');
  const ends = /[\r\n]*$/.exec(tail)?.[0] ?? '';
  const hasMore = size < bytes.size || !/^(\r?\n)?$/.test(ends);
  if (ends === tail || /\r(?!\n)/.test(ends) || (hasMore && text.lines)) return undefined;
  return { start, end: size - ends.length, skipLines, hasMore, separator };
}
