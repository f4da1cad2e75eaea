// The end of a file that is scanned in place: its totals and small print are found from its last bytes alone.
import { isUtf8 } from 'node:buffer';
import type { Bytes } from '../../../store/bytes.ts';
import { Body } from '../read/body.ts';
import type { TextTable } from '../read/table.ts';
import { Tokenizer, type TextRecord } from '../read/tokenizer.ts';

const TAIL_BYTES = 2 ** 16;
const MOST_TAIL_BYTES = 2 ** 22;
const LINE_FEED = 10;
const LEAST_LINES = 4;
/** The tail's lines are not counted, and must not be taken for the first ones. */
const FAR_LINE = 2 ** 40;

/** The last whole lines, from `start` at the earliest. */
async function lastLines(bytes: Bytes, start: number): Promise<Buffer> {
  for (let size = TAIL_BYTES; ; size *= 4) {
    const from = Math.max(start, bytes.size - size);
    const tail = await bytes.read(from, bytes.size - from);
    if (from === start) return tail;
    const lines = tail.subarray(tail.indexOf(LINE_FEED) + 1);
    if (size >= MOST_TAIL_BYTES || lines.toString('latin1').split('\n', LEAST_LINES).length >= LEAST_LINES)
      return lines;
  }
}

/**
 * Where the footer starts, or nothing if the file must be read from its start to tell. The tail may begin inside a
 * quoted cell, but the index then proves that a row ends where the footer starts. The table is told of what is left out.
 */
export async function footerStart(bytes: Bytes, start: number, table: TextTable): Promise<number | undefined> {
  const { layout, options, text, body } = table;
  if (!layout.profile) return bytes.size;
  const tail = await lastLines(bytes, start);
  if (!isUtf8(tail)) return undefined;
  const isWhole = start + tail.length === bytes.size;
  const [tokenizer, sizes] = [new Tokenizer(text.dialect, bytes.name), new Map<TextRecord | undefined, number>()];
  tokenizer.onLine = (line, record) => void sizes.set(record, Buffer.byteLength(line));
  const records = tokenizer.push(tail.toString(), true);
  for (const record of records) record.line += isWhole ? (body.firstLine ?? 1) - 1 : FAR_LINE;
  const ending = new Body({ ...layout, titles: 0, header: undefined, afterHeader: 0 }, options);
  ending.take(records);
  ending.end();
  const { footer } = ending;
  if (footer?.next) return undefined;
  const leftOut = footer?.leftOut.map(({ item }) => item) ?? [];
  // Polars parses these lines too, and loses its way at an odd quote.
  const hasOddQuotes = leftOut.some(({ strays, unclosed }) => strays > 0 || unclosed) || tokenizer.innerQuotes.bare;
  if (leftOut.length > 0 && hasOddQuotes) return undefined;
  body.footer = footer;
  return leftOut.reduce((end, record) => end - (sizes.get(record) ?? 0), bytes.size);
}
