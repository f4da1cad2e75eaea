import { after } from '../../workbook/read/ascii.ts';
import { MOST_SAMPLE_BYTES, sampleTooLarge } from '../../workbook/read/limits.ts';
import { readPart, WHOLE_PART, type Part } from '../../workbook/xml/part.ts';
import { RichText } from './rich-text.ts';
import type { Tag } from '../../workbook/xml/xml-tag.ts';
import { plainTextEnd } from './xml-text.ts';
import type { XmlHandler } from '../../workbook/xml/xml.ts';

export interface StringSink {
  /** The bytes are UTF-8, and are valid only during the call. Gives true to stop. */
  add(bytes: Buffer, start: number, end: number): boolean;
}

const plainSpelling = (prefix: string) => ({
  open: Buffer.from(`<${prefix}si><${prefix}t>`),
  openSpaced: Buffer.from(`<${prefix}si><${prefix}t xml:space="preserve">`),
  close: Buffer.from(`</${prefix}t></${prefix}si>`),
});

/** Hands each shared string to a sink, in order. */
export class StringScanner implements XmlHandler {
  done = false;
  wantsText = false;
  private inString = false;
  private plain = plainSpelling('');
  private readonly rich = new RichText();

  constructor(private readonly sink: StringSink) {}

  open(tag: Tag): void {
    if (tag.name === 'sst') this.plain = plainSpelling(tag.prefix());
    else if (tag.name === 'si') this.inString = true;
    else if (this.inString) this.rich.open(tag.name);
    this.wantsText = this.rich.inside;
  }

  text(text: string): void {
    this.rich.add(text);
  }

  close(name: string): void {
    this.rich.close(name);
    this.wantsText = this.rich.inside;
    if (name !== 'si') return;
    this.inString = false;
    const bytes = Buffer.from(this.rich.take());
    this.done = this.sink.add(bytes, 0, bytes.length);
  }

  shortcut(bytes: Buffer, from: number): number {
    const { open, openSpaced, close } = this.plain;
    let at = from;
    while (!this.inString && !this.done) {
      let start = after(bytes, at, open);
      if (start < 0 && (start = after(bytes, at, openSpaced)) < 0) break;
      const end = plainTextEnd(bytes, start);
      const next = after(bytes, end, close);
      if (next < 0) break;
      this.done = this.sink.add(bytes, start, end);
      at = next;
    }
    return at;
  }
}

/** The strings of a head, by index. */
export class PickedStrings extends Map<number, Buffer> {
  private bytes = 0;

  keep(index: number, bytes: Buffer, start: number, end: number): void {
    if ((this.bytes += end - start) > MOST_SAMPLE_BYTES) throw sampleTooLarge();
    this.set(index, Buffer.from(bytes.subarray(start, end)));
  }
}

/** Reads the table only as far as the highest of these indexes, and keeps only their strings. */
export async function pickStrings(part: Part | undefined, indexes: Set<number>): Promise<Map<number, Buffer>> {
  const wanted = Float64Array.from(indexes).sort();
  const picked = new PickedStrings();
  let [index, next] = [0, wanted[0]];
  if (!part || next === undefined) return picked;
  const add = (bytes: Buffer, start: number, end: number) => {
    if (index++ !== next) return false;
    picked.keep(next, bytes, start, end);
    return (next = wanted[picked.size]) === undefined;
  };
  // Small chunks are collected sooner, which keeps a long pass in little memory.
  await readPart(part, new StringScanner({ add }));
  return picked;
}

/** Tells which indexes have an empty string, at one bit a string. */
export async function emptyStrings(part: Part | undefined): Promise<(index: number) => boolean> {
  const SHORTEST = '<si/>'.length;
  const bits = new Uint8Array(Math.min(2 ** 28, Math.ceil((part?.entry.size ?? 0) / SHORTEST / 8)));
  let index = 0;
  const add = (_bytes: Buffer, start: number, end: number) => {
    if (start === end) (bits[index >> 3] as number) |= 1 << (index & 7);
    index++;
    return false;
  };
  if (part) await readPart(part, new StringScanner({ add }), WHOLE_PART);
  return (at) => ((bits[at >> 3] ?? 0) & (1 << (at & 7))) !== 0;
}
