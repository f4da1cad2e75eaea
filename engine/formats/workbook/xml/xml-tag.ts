import { APOSTROPHE, COLON, EQUALS, GREATER, LESS, QUOTE, SLASH, SPACE, wholeNumber } from '../read/ascii.ts';
import { PartError } from '../read/limits.ts';
import { unescapeXml } from './entities.ts';

/** The tag that was read last. Names are given without their prefix, since producers choose their own. */
export class Tag {
  name = '';
  /** Written as `<name/>`. */
  empty = false;
  private bytes: Buffer = Buffer.alloc(0);
  private start = 0;
  private nameStart = 0;
  private nameEnd = 0;
  private end = 0;
  private valueStart = 0;
  private valueEnd = 0;

  /** Reads the tag whose name is at `start`, and gives the position after it, or -1 if it reaches past `limit`. */
  read(bytes: Buffer, start: number, limit: number): number {
    let at = start;
    this.start = this.nameStart = start;
    for (let byte; (byte = bytes[at] as number) > SPACE && byte !== GREATER && byte !== SLASH; at++) {
      if (byte === COLON) this.nameStart = at + 1;
    }
    this.nameEnd = at;
    for (let byte; at < limit && (byte = bytes[at]) !== GREATER; at++) {
      if (byte === LESS) throw new PartError('a tag is not closed');
      if (byte === QUOTE || byte === APOSTROPHE) for (at++; at < limit && bytes[at] !== byte;) at++;
    }
    if (at >= limit) return -1;
    if (this.nameEnd === this.nameStart) throw new PartError('a tag has no name');
    this.bytes = bytes;
    this.end = at;
    this.empty = bytes[at - 1] === SLASH;
    this.name = shortText(bytes, this.nameStart, this.nameEnd);
    return at + 1;
  }

  /** With its colon. */
  prefix(): string {
    return this.bytes.toString('utf8', this.start, this.nameStart);
  }

  text(attribute: string): string | undefined {
    return this.find(attribute) ? unescapeXml(this.bytes.toString('utf8', this.valueStart, this.valueEnd)) : undefined;
  }

  number(attribute: string): number | undefined {
    if (!this.find(attribute)) return undefined;
    const value = wholeNumber(this.bytes, this.valueStart, this.valueEnd);
    return value >= 0 ? value : Number(this.text(attribute) || NaN);
  }

  isTrue(attribute: string): boolean {
    const text = this.text(attribute);
    return text !== undefined && /^\s*(1|true)\s*$/i.test(text);
  }

  private find(attribute: string): boolean {
    const { bytes, end } = this;
    for (let at = this.nameEnd, from = at, to = at; at < end; at++) {
      const byte = bytes[at] as number;
      if (byte === QUOTE || byte === APOSTROPHE) {
        this.valueStart = ++at;
        while (at < end && bytes[at] !== byte) at++;
        this.valueEnd = at;
        if (spells(bytes, from, to, attribute) && !spells(bytes, from - 6, from, 'xmlns:')) return true;
      } else if (byte > SPACE && byte !== EQUALS && byte !== COLON) {
        if (to !== at) from = at;
        to = at + 1;
      }
    }
    return false;
  }
}

function spells(bytes: Buffer, start: number, end: number, text: string): boolean {
  if (end - start !== text.length) return false;
  for (let at = start; at < end; at++) if (bytes[at] !== text.charCodeAt(at - start)) return false;
  return true;
}

const recent: string[] = new Array<string>(256).fill('');

/** A sheet repeats a few names millions of times, so they are not decoded anew. */
function shortText(bytes: Buffer, start: number, end: number): string {
  const slot = ((bytes[start] as number) * 7 + (bytes[end - 1] as number) + (end - start) * 31) & 255;
  const known = recent[slot] as string;
  return spells(bytes, start, end, known) ? known : (recent[slot] = bytes.toString('latin1', start, end));
}
