// A file as a stream of records, in the dialect that its start shows.
import { ProblemError } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { Decoder } from './decode.ts';
import type { CsvDialect } from '../../row-index.ts';
import { MOST_PREAMBLE, Preamble } from './preamble.ts';
import { lineDialect, sniffDialect, type TextSample } from './sniff.ts';
import { Tokenizer, type Shortcut, type TextRecord } from './tokenizer.ts';
import type { Unpacked } from './unpack.ts';

const SAMPLE_LINES = 20;
const MOST_SAMPLE = 2 ** 21;
const MOST_SKIPPED_LINES = 10_000;
/** The search for a closing quote that never comes can leave a million rows waiting. */
const MOST_BATCH = 2 ** 15;
const MARKUP = /^\s*<(\?xml |!doctype html|html[\s>]|table[\s>])/i;

function refuseBinary({ name: file, text }: TextSample, options: ReadOptions): void {
  const start = text.slice(0, 8192);
  // Tabs, line ends, a terminal's escapes and the ASCII separators are normal in text.
  let odd = 0;
  for (let at = 0; at < start.length; at++) {
    const code = start.charCodeAt(at);
    if (code < 0x1a && code !== 1 && (code < 9 || code > 13)) odd++;
  }
  if (odd > start.length / 50 && odd > 1) throw new ProblemError({ kind: 'binary-file', file });
  if (MARKUP.test(start) && !options.lines && options.separator === undefined) {
    const fixes = [{ label: 'Read it line by line', options: { lines: true } }];
    throw new ProblemError({ kind: 'binary-file', file, looksLike: 'a web page or an XML document', fixes });
  }
}

export interface Text {
  dialect: CsvDialect;
  /** It is read line by line, as asked or because it is a log. */
  lines: boolean;
  /** The lines of a long run of comments or settings at its start. */
  preamble: number;
  decoder: Decoder;
  tokenizer: Tokenizer;
  /** The share of the file that has been read. */
  fraction: number;
  /** All of the file has been read, though `next` may still have records to give. */
  ended: boolean;
  /** The records of the next chunk, or nothing after the last. */
  next(shortcut?: Shortcut): Promise<TextRecord[] | undefined>;
  close(): Promise<unknown>;
}

/** With `raw`, spaces stay in their cells wherever that does not change where a cell ends. */
export async function openRecords(content: Unpacked, options: ReadOptions, { raw = false } = {}): Promise<Text> {
  const { name } = content;
  const decoder = new Decoder(name, options.encoding);
  const progress = { fraction: 0, ended: false };
  const chunks = content.chunks((fraction) => (progress.fraction = fraction));
  const close = () => chunks.return(undefined);
  async function more(): Promise<string> {
    const { done, value } = await chunks.next();
    progress.ended = done ?? false;
    return decoder.decode(done ? Buffer.alloc(0) : value);
  }

  try {
    const wanted = SAMPLE_LINES + Math.min(options.skip_rows ?? 0, MOST_SKIPPED_LINES);
    let text = await more();
    const preamble = new Preamble();
    const isShort = (): boolean => {
      if (options.skip_rows === undefined && !options.lines && text.length < MOST_PREAMBLE) preamble.extend(text);
      const rest = text.slice(preamble.offset);
      return rest.length < MOST_SAMPLE && (rest.length < 2 ** 14 || rest.split(/\r\n?|\n/, wanted).length < wanted);
    };
    while (isShort() && !progress.ended) {
      // Each turn copies the text, so a long preamble is read in ever longer steps.
      const goal = text.length + preamble.offset / 2;
      do text += await more();
      while (!progress.ended && text.length < goal);
    }
    // A file may be all settings.
    const isAbove =
      text
        .slice(preamble.offset)
        .trim()
        .split(/[\r\n]+/, 3).length > 2;
    const sample = { name, text, final: progress.ended };
    refuseBinary(sample, options);
    if (progress.ended && text.trim() === '' && options.raise_if_empty !== false) {
      throw new ProblemError({ kind: 'empty-file', file: name });
    }
    const sniffed = options.lines
      ? undefined
      : sniffDialect({ ...sample, text: text.slice(isAbove ? preamble.offset : 0) }, options);
    const found = sniffed ?? lineDialect(options);
    const spacesMatter = found.separator !== ' ' && text.includes(`${found.separator} ${found.quote}`);
    const dialect = raw && !spacesMatter ? { ...found, padded: false, drawing: undefined } : found;
    const tokenizer = new Tokenizer(dialect, name);
    let unread: string | undefined = text;
    async function next(shortcut?: Shortcut): Promise<TextRecord[] | undefined> {
      if (unread === undefined && progress.ended) return undefined;
      const chunk = unread ?? (await more());
      const records = tokenizer.push(chunk, progress.ended, MOST_BATCH, shortcut);
      unread = tokenizer.hasMore ? '' : undefined;
      return records;
    }
    return Object.assign(progress, {
      dialect,
      lines: !sniffed,
      preamble: isAbove && !options.comment_prefix ? preamble.lines : 0,
      decoder,
      tokenizer,
      next,
      close,
    });
  } catch (error) {
    await close();
    throw error;
  }
}
