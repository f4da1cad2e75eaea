// Bytes to text. UTF-8 needs no library; a file that turns out not to be UTF-8 changes course where it shows that.
import { isAscii, isUtf8 } from 'node:buffer';
import { ProblemError, type Problem } from '../../../model/problem.ts';

export const UTF8 = 'utf8';
const LOSSY = 'utf8-lossy';

const MARKS: [string, string][] = [
  ['\xef\xbb\xbf', UTF8],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** Without a mark, UTF-16 shows in the zero byte beside each digit, separator and Latin letter. */
function unmarkedUtf16(start: Buffer): string | undefined {
  if (!start.includes(0)) return undefined;
  let [little, big] = [0, 0];
  const units = Math.min(start.length, 4096) >> 1;
  for (let at = 0; at < units * 2; at += 2) {
    const [first = 0, second = 0] = [start[at], start[at + 1]];
    if (second === 0 && first >= 9 && first < 0x7f) little++;
    if (first === 0 && second >= 9 && second < 0x7f) big++;
  }
  if (Math.max(little, big) < units / 8 || Math.min(little, big) * 4 > Math.max(little, big)) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

/** The length up to the last character that is complete. */
function wholeLength(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function lineEndsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export interface Stream {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

export class Decoder {
  /** What the bytes so far have been read as. */
  encoding: string;
  bom = false;
  readonly notices: Problem[] = [];
  private started = false;
  private onlyAscii = true;
  private flawed = false;
  private line = 1;
  private held: Buffer = Buffer.alloc(0);
  private stream: Stream | undefined;

  constructor(
    private readonly file: string,
    private readonly given?: string,
  ) {
    this.encoding = (given ?? UTF8).toLowerCase().replace(/^utf[-_]?8([-_]sig)?(?=$|-lossy)/, UTF8);
  }

  /** An empty chunk ends the text. */
  async decode(chunk: Buffer): Promise<string> {
    const first = !this.started;
    if (first) await this.start(chunk);
    let text = this.stream ? this.streamed(this.stream, chunk) : await this.fromUtf8(chunk);
    if (first && text.startsWith('\ufeff')) [text, this.bom] = [text.replace(/^\ufeff+/, ''), true];
    this.line += lineEndsIn(text);
    return text;
  }

  private async start(chunk: Buffer): Promise<void> {
    this.started = true;
    const start = chunk.toString('latin1', 0, 4);
    const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
    this.onlyAscii = marked === undefined;
    if (this.given === undefined || /^utf-?(16|32)$/.test(this.encoding)) {
      this.encoding = marked ?? unmarkedUtf16(chunk) ?? this.encoding;
    }
    if (this.encoding !== UTF8 && this.encoding !== LOSSY) {
      this.stream = (await import('./encodings.ts')).streamOf(this.encoding);
    }
  }

  private streamed(stream: Stream, chunk: Buffer): string {
    const text = chunk.length > 0 ? stream.write(chunk) : (stream.end() ?? '');
    const at = this.flawed ? -1 : text.indexOf('\ufffd');
    if (at >= 0) this.flaw({ kind: 'replaced-bytes', line: this.lineAt(text, at), encoding: this.encoding });
    return text;
  }

  private async fromUtf8(chunk: Buffer): Promise<string> {
    const all = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    const bytes = all.subarray(0, chunk.length > 0 ? wholeLength(all) : all.length);
    this.held = all.subarray(bytes.length);
    const text = bytes.toString();
    if (isUtf8(bytes)) {
      this.onlyAscii &&= isAscii(bytes);
      return text;
    }
    const line = this.lineAt(text, text.indexOf('\ufffd'));
    if (this.encoding === LOSSY) {
      this.flaw({ kind: 'replaced-bytes', line, encoding: 'UTF-8' });
      return text;
    }
    if (this.given) throw new ProblemError({ kind: 'wrong-encoding', file: this.file, line, encoding: 'UTF-8' });

    const { guessEncoding, isMostlyUtf8, mendUtf8, streamOf } = await import('./encodings.ts');
    if (!this.onlyAscii || isMostlyUtf8(bytes)) {
      this.onlyAscii = false;
      this.flaw({ kind: 'mixed-encoding', line });
      return mendUtf8(bytes);
    }
    this.encoding = await guessEncoding(all);
    this.notices.push({ kind: 'guessed-encoding', encoding: this.encoding });
    this.stream = streamOf(this.encoding);
    return this.streamed(this.stream, all);
  }

  private lineAt(text: string, at: number): number {
    return this.line + lineEndsIn(text.slice(0, at));
  }

  private flaw(notice: Problem): void {
    if (!this.flawed) this.notices.push(notice);
    this.flawed = true;
  }
}
