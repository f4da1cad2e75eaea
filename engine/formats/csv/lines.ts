// A text file's lines as they stand, for the Sheet view.
import { isUtf8 } from 'node:buffer';
import { appendFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Work } from '../../model/channel.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { emptyOutline, LONGEST_TEXT, type SheetHead } from '../../model/sheet-view.ts';
import type { Bytes } from '../../store/bytes.ts';
import { cacheError } from '../../store/cache.ts';
import { withBytes } from '../../store/with-bytes.ts';
import { HeadSink } from '../sheet-view/head.ts';
import { BLOCK_BYTES, BLOCK_ROWS, LINE_END, lineRow, reporting, type StoredSheet } from '../sheet-view/stored.ts';
import type { Origin } from '../table.ts';
import { Decoder } from './read/decode.ts';
import { unpack, type Unpacked } from './read/unpack.ts';

const [LINE_FEED, RETURN] = [10, 13];
const HEAD_CHARACTERS = 2 ** 16;
const CHUNK_BYTES = 2 ** 20;

async function* decoded(content: Unpacked, { encoding }: ReadOptions, progress?: (fraction: number) => void) {
  const decoder = new Decoder(content.name, encoding);
  for await (const chunk of content.chunks(progress)) yield await decoder.decode(chunk);
  yield await decoder.decode(Buffer.alloc(0));
}

export async function firstLines(bytes: Bytes, options: ReadOptions): Promise<SheetHead> {
  let [text, cut] = ['', false];
  for await (const more of decoded(await unpack(bytes), options)) {
    if ((cut = (text += more).length > HEAD_CHARACTERS)) break;
  }
  const lines = text.split(LINE_END);
  if (cut ? lines.length > 1 : lines.at(-1) === '') lines.pop();
  const sink = new HeadSink();
  lines.forEach((line, row) => sink.row(lineRow(row, line)));
  sink.outline.longestLine = lines.reduce((most, { length }) => Math.max(most, Math.min(length, LONGEST_TEXT)), 0);
  sink.done ||= cut;
  return sink.head();
}

/** Notes where blocks of lines end in a file of UTF-8. */
class LineIndex {
  private lines = 0;
  private size = 0;
  private lineStart = 0;
  private longest = 0;
  private block = { line: 0, byte: 0 };
  private afterReturn = false;
  private readonly ends: number[] = [];

  constructor(private readonly path: string) {}

  add(chunk: Buffer): void {
    if (chunk.length === 0) return;
    if (this.afterReturn && chunk[0] !== LINE_FEED) this.endLine(this.size);
    let [feed, back] = [chunk.indexOf(LINE_FEED), chunk.indexOf(RETURN)];
    while (feed >= 0 || back >= 0) {
      if (back >= 0 && (feed < 0 || back < feed)) {
        if (back + 1 < chunk.length && back + 1 !== feed) this.endLine(this.size + back + 1);
        back = chunk.indexOf(RETURN, back + 1);
      } else {
        this.endLine(this.size + feed + 1);
        feed = chunk.indexOf(LINE_FEED, feed + 1);
      }
    }
    this.afterReturn = chunk.at(-1) === RETURN;
    this.size += chunk.length;
  }

  private endLine(end: number): void {
    this.longest = Math.max(this.longest, Math.min(end - this.lineStart, LONGEST_TEXT));
    this.lineStart = end;
    if (++this.lines - this.block.line >= BLOCK_ROWS || end - this.block.byte >= BLOCK_BYTES) this.endBlock();
  }

  private endBlock(): void {
    this.block = { line: this.lines, byte: this.lineStart };
    this.ends.push(this.lines, this.lineStart);
  }

  soFar(fraction: number): StoredSheet {
    const outline = { ...emptyOutline(), longestLine: this.longest };
    const { path, block, ends } = this;
    return { rows: block.line, columns: 1, heights: [], fraction, outline, path, holds: 'lines', ends: ends.splice(0) };
  }

  finish(): StoredSheet {
    if (this.size > this.lineStart) this.endLine(this.size);
    this.endBlock();
    return this.soFar(1);
  }
}

/** Gives nothing for a file that proves not to be UTF-8. */
async function indexInPlace(bytes: Bytes, path: string, work: Work<StoredSheet>): Promise<StoredSheet | undefined> {
  const [index, report] = [new LineIndex(path), reporting(work)];
  for (let at = 0; at < bytes.size;) {
    const read = await bytes.read(at, CHUNK_BYTES + 4);
    let end = Math.min(read.length, CHUNK_BYTES);
    while (end < read.length && ((read[end] as number) & 0xc0) === 0x80) end++;
    const chunk = read.subarray(0, end);
    // UTF-16 of Latin letters is valid UTF-8 too.
    if (!isUtf8(chunk) || (at === 0 && chunk.includes(0))) return undefined;
    index.add(chunk);
    at += end;
    report(() => index.soFar(at / bytes.size));
  }
  return index.finish();
}

async function indexCopy(content: Unpacked, options: ReadOptions, path: string, work: Work<StoredSheet>) {
  const [index, report] = [new LineIndex(path), reporting(work)];
  let fraction = 0;
  for await (const text of decoded(content, options, (now) => (fraction = now))) {
    const chunk = Buffer.from(text);
    await appendFile(path, chunk, { mode: 0o600 }).catch((error: unknown) => Promise.reject(cacheError(error)));
    index.add(chunk);
    report(() => index.soFar(fraction));
  }
  return index.finish();
}

/** Plain UTF-8 is paged where it lies. Any other text is copied into `folder` as UTF-8. */
export const storeLines = ({ path, name, options }: Origin, folder: string, work: Work<StoredSheet>) =>
  withBytes(path, name, async (bytes): Promise<StoredSheet> => {
    const content = await unpack(bytes);
    const mayBePlain = !content.packed && /^utf[-_]?8/i.test(options.encoding ?? 'utf8');
    const inPlace = mayBePlain ? await indexInPlace(bytes, path, work) : undefined;
    return inPlace ?? indexCopy(content, options, join(folder, 'lines'), work);
  });
