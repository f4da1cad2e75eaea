import { after } from '../../workbook/read/ascii.ts';
import type { StringSink } from '../../workbook/read/strings.ts';
import { RichText } from './rich-text.ts';
import type { Tag } from '../../workbook/xml/xml-tag.ts';
import { plainTextEnd } from './xml-text.ts';
import type { XmlHandler } from '../../workbook/xml/xml.ts';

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
