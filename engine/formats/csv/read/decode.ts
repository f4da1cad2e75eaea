// Bytes to text. UTF-8 needs no library; the decoder changes encoding at the first bytes that are not UTF-8.
import { isAscii, isUtf8 } from 'node:buffer';
import { encodingInWords, type EncodingPreview } from '../../../model/encodings.ts';
import { ProblemError, type Fix, type Problem } from '../../../model/problem.ts';

export const UTF8 = 'utf8';
const LOSSY = 'utf8-lossy';
const OFFERED_ENCODINGS = 2;

const MARKS: [string, string][] = [
  ['\xef\xbb\xbf', UTF8],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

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

/** Whether a line that is UTF-8, and not merely ASCII, comes before the first flaw. */
function hasUtf8Line(text: string): boolean {
  const before = text.slice(0, text.indexOf('\ufffd'));
  return /[^\0-\x7f]/.test(before.slice(0, Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1));
}

/** Offers the likeliest of the encodings that would read the text differently. */
function fixesFor([taken, ...others]: EncodingPreview[]): Fix[] {
  const differing = others.filter(({ text }, at) => ![taken, ...others.slice(0, at)].some((one) => one?.text === text));
  return differing.slice(0, OFFERED_ENCODINGS).map(({ encoding, text }) => ({
    label: `${encodingInWords(encoding)}, as “${[...text].slice(0, 16).join('')}”`,
    options: { encoding },
  }));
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
  /** The encoding is still undecided. */
  private isOpen = true;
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
    // UTF-16 without a byte order mark can pass for UTF-8.
    if (first && this.isOpen && chunk.includes(0)) await this.detect(chunk);
    let text = this.stream ? this.streamed(this.stream, chunk) : await this.fromUtf8(chunk);
    if (first && text.startsWith('\ufeff')) [text, this.bom] = [text.replace(/^\ufeff+/, ''), true];
    this.line += lineEndsIn(text);
    return text;
  }

  private async start(chunk: Buffer): Promise<void> {
    this.started = true;
    const start = chunk.toString('latin1', 0, 4);
    const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
    this.isOpen = marked === undefined && this.given === undefined;
    if (this.given === undefined || /^utf-?(16|32)$/.test(this.encoding)) this.encoding = marked ?? this.encoding;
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
      this.isOpen &&= isAscii(bytes);
      return text;
    }
    const line = this.lineAt(text, text.indexOf('\ufffd'));
    if (this.given && this.encoding !== LOSSY) {
      throw new ProblemError({ kind: 'wrong-encoding', file: this.file, line, encoding: 'UTF-8' });
    }
    const stream = this.isOpen && !hasUtf8Line(text) && (await this.detect(all));
    if (stream) return this.streamed(stream, all);
    this.isOpen = false;
    this.flaw({ kind: 'replaced-bytes', line, encoding: 'UTF-8' });
    return text;
  }

  /** Changes to the encoding that the detector names, if it names another. */
  private async detect(bytes: Buffer): Promise<Stream | undefined> {
    const previews = (await import('./detect-encoding.ts')).likelyEncodings(bytes);
    const encoding = previews[0]?.encoding ?? UTF8;
    if (encoding === UTF8) return undefined;
    this.encoding = encoding;
    this.notices.push({ kind: 'guessed-encoding', encoding, previews, fixes: fixesFor(previews) });
    return (this.stream = (await import('./encodings.ts')).streamOf(encoding));
  }

  private lineAt(text: string, at: number): number {
    return this.line + lineEndsIn(text.slice(0, at));
  }

  private flaw(notice: Problem): void {
    if (!this.flawed) this.notices.push(notice);
    this.flawed = true;
  }
}
