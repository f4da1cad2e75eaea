// Where a table that is scanned in place ends. Totals and notes are found from the file's last bytes alone, and another
// table from the few lines below a gap.
import { isUtf8 } from 'node:buffer';
import type { Bytes } from '../../../store/bytes.ts';
import type { Footer } from '../../bounds/footer.ts';
import { Body } from '../read/body.ts';
import type { TextTable } from '../read/table.ts';
import { Tokenizer, type TextRecord } from '../read/tokenizer.ts';

const TAIL_BYTES = 2 ** 16;
const MOST_TAIL_BYTES = 2 ** 22;
const LINE_FEED = 10;
const LEAST_LINES = 4;
/** A stand-in line number for the tail, whose real numbers are unknown. It must not match a line at the start. */
const FAR_LINE = 2 ** 40;
const GAP_BYTES = 2 ** 12;
/** A gap, the titles and the header of a table, and the rows that it is judged by, with blank lines between them all. */
const GAP_RECORDS = 16;

/** What the table's end would be if these records were its last. The line of the first is `firstLine`. */
function footerOf(
  records: TextRecord[],
  firstLine: number,
  { layout, options }: TextTable,
): Footer<TextRecord> | undefined {
  for (const record of records) record.line += firstLine - 1;
  const ending = new Body({ ...layout, titles: 0, header: undefined, afterHeader: 0 }, options);
  ending.take(records);
  ending.end();
  return ending.footer;
}

/** Whether another table starts just below the blank line or the empty row at an offset. */
export async function hasTableBelow(bytes: Bytes, gap: number, table: TextTable): Promise<boolean> {
  for (let size = GAP_BYTES; ; size *= 4) {
    const isLast = gap + size >= bytes.size;
    const text = (await bytes.read(gap, size)).toString();
    const records = new Tokenizer(table.text.dialect, bytes.name).push(text, isLast, GAP_RECORDS);
    if (isLast || records.length === GAP_RECORDS || size >= MOST_TAIL_BYTES)
      return footerOf(records, FAR_LINE, table)?.next !== undefined;
  }
}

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
  const { layout, text, body } = table;
  if (!layout.profile) return bytes.size;
  const tail = await lastLines(bytes, start);
  if (!isUtf8(tail)) return undefined;
  const isWhole = start + tail.length === bytes.size;
  const [tokenizer, sizes] = [new Tokenizer(text.dialect, bytes.name), new Map<TextRecord | undefined, number>()];
  tokenizer.onLine = (line, record) => void sizes.set(record, Buffer.byteLength(line));
  const records = tokenizer.push(tail.toString(), true);
  const footer = footerOf(records, isWhole ? (body.firstLine ?? 1) : FAR_LINE, table);
  if (footer?.next) return undefined;
  const leftOut = footer?.leftOut.map(({ item }) => item) ?? [];
  // Polars parses these lines too, and misreads the file at an unpaired quote.
  const hasOddQuotes = leftOut.some(({ strays, unclosed }) => strays > 0 || unclosed) || tokenizer.innerQuotes.bare;
  if (leftOut.length > 0 && hasOddQuotes) return undefined;
  body.footer = footer;
  return leftOut.reduce((end, record) => end - (sizes.get(record) ?? 0), bytes.size);
}
