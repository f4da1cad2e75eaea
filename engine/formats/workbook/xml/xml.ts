// An XML tokenizer over bytes, with no I/O. It knows no DTD, so no entity of one is ever expanded.
import { isUtf8 } from 'node:buffer';
import { BANG, GREATER, LESS, QUESTION, SLASH } from '../read/ascii.ts';
import { cellTooLarge, PartError, MOST_CELL_BYTES, MOST_DEPTH, PastLimit } from '../read/limits.ts';
import { Tag } from './xml-tag.ts';
import { unescapeXml, withLineFeeds } from './entities.ts';

export interface XmlHandler {
  /** Set to stop reading. */
  done?: boolean;
  /** Text is decoded only while this is set. */
  wantsText?: boolean;
  open(tag: Tag): void;
  /** Asked after `open`. True passes over the element's content, many times faster than reading it. */
  skips?(tag: Tag): boolean;
  close?(name: string): void;
  /** An element's text may come in several pieces. */
  text?(text: string): void;
  /** May take whole elements from `at` on by a faster way, and gives where it stopped. The bytes end in a zero. */
  shortcut?(bytes: Buffer, at: number): number;
}

export class XmlScanner {
  private bytes = Buffer.alloc(0);
  private size = 0;
  /** An unfinished token is tried again only once the input has doubled, which keeps a huge one linear. */
  private retryAt = 0;
  private readonly tag = new Tag();
  private readonly parents: string[] = [];
  private rooted = false;
  /** The element whose content is being passed over: its tags, and how many of its kind are open within it. */
  private skipped: { start: string; end: string; depth: number } | undefined;

  constructor(private readonly handler: XmlHandler) {}

  /** Takes UTF-8, cut anywhere. */
  write(chunk: Uint8Array): void {
    const size = this.size + chunk.length;
    if (size >= this.bytes.length) {
      const larger = Buffer.allocUnsafe(Math.ceil(size * 1.5) + 1);
      this.bytes.copy(larger, 0, 0, this.size);
      this.bytes = larger;
    }
    this.bytes.set(chunk, this.size);
    this.size = size;
    if (size >= this.retryAt) this.scan();
  }

  end(): void {
    this.scan();
    if (this.handler.done) return;
    if (!this.rooted) throw new PartError('it is not XML');
    if (this.parents.length > 0) throw new PartError('its XML ends early');
  }

  private scan(): void {
    const { bytes, handler, size } = this;
    const limit = size === 0 ? 0 : bytes.lastIndexOf(GREATER, size - 1) + 1;
    let at = 0;
    if (limit > 0) {
      if (!isUtf8(bytes.subarray(0, limit))) throw new PartError('its text is not valid UTF-8');
      const saved = bytes[limit] as number;
      bytes[limit] = 0;
      while (at < limit && !handler.done) {
        if (this.skipped) at = this.skip(at, limit, this.skipped);
        else if (handler.shortcut) at = handler.shortcut(bytes, at);
        const next = at >= limit || handler.done ? -1 : this.token(at, limit);
        if (next < 0) break;
        if (next - at > MOST_CELL_BYTES) throw cellTooLarge();
        at = next;
      }
      bytes[limit] = saved;
    }
    bytes.copyWithin(0, at, size);
    this.size -= at;
    if (this.size > MOST_CELL_BYTES && !handler.done) throw cellTooLarge();
    this.retryAt = Math.min(this.size * 2, MOST_CELL_BYTES);
  }

  /** Gives the position of the element's end tag, or of a comment or CDATA section, in which any text may stand. */
  private skip(from: number, limit: number, skipped: NonNullable<XmlScanner['skipped']>): number {
    const special = this.bytes.subarray(0, limit).indexOf('<!', from);
    const bytes = this.bytes.subarray(0, special < 0 ? limit : special);
    for (let at = from; ; at++) {
      const end = bytes.indexOf(skipped.end, at);
      const before = end < 0 ? bytes : bytes.subarray(0, end);
      while ((at = before.indexOf(skipped.start, at) + 1) > 0) {
        if (bytes[(at = bytes.indexOf(GREATER, at)) - 1] !== SLASH) skipped.depth++;
        if (at < 0) break;
      }
      if (end < 0) return bytes.length;
      at = end;
      if (skipped.depth-- > 0) continue;
      this.skipped = undefined;
      return end;
    }
  }

  /** Gives the position after the token, or -1 if it is unfinished. */
  private token(at: number, limit: number): number {
    const { bytes, handler, tag, parents } = this;
    if (bytes[at] !== LESS) return this.text(at, limit);
    const mark = bytes[at + 1];
    if (mark === BANG || mark === QUESTION) return this.special(at, limit);
    const next = tag.read(bytes, mark === SLASH ? at + 2 : at + 1, limit);
    if (next < 0) return next;
    if (mark !== SLASH) {
      if (parents.push(tag.name) > MOST_DEPTH) throw new PastLimit(`XML nested more than ${MOST_DEPTH} deep`);
      this.rooted = true;
      handler.open(tag);
      if (!tag.empty && handler.skips?.(tag)) {
        const name = tag.prefix() + tag.name;
        this.skipped = { start: `<${name} `, end: `</${name}>`, depth: 0 };
      }
    }
    if (mark === SLASH || tag.empty) {
      if (parents.pop() !== tag.name) throw new PartError('its XML tags do not match');
      handler.close?.(tag.name);
    }
    return next;
  }

  private text(start: number, limit: number): number {
    const { bytes, handler } = this;
    let end = start;
    while (end < limit && bytes[end] !== LESS) end++;
    if (end === limit) return -1;
    if (handler.wantsText) handler.text?.(unescapeXml(bytes.toString('utf8', start, end)));
    return end;
  }

  private special(at: number, limit: number): number {
    const bytes = this.bytes.subarray(0, limit);
    const opening = /^<(\?|!--|!\[CDATA\[)/.exec(bytes.toString('latin1', at, at + 9))?.[0];
    if (!opening) throw new PartError('it declares a DTD (DOCTYPE), which no workbook needs and which is never read');
    const closing = opening === '<?' ? '?>' : opening === '<!--' ? '-->' : ']]>';
    const end = bytes.indexOf(closing, at + opening.length);
    if (end < 0) return -1;
    if (closing === ']]>' && this.handler.wantsText) {
      this.handler.text?.(withLineFeeds(bytes.toString('utf8', at + opening.length, end)));
    }
    return end + closing.length;
  }
}
