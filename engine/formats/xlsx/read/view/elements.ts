import { LONGEST_TEXT } from '../../../../model/sheet-view.ts';
import { readPart, type Part } from '../../../workbook/xml/part.ts';
import type { Tag } from '../../../workbook/xml/xml-tag.ts';
import type { XmlHandler } from '../../../workbook/xml/xml.ts';
import { unescapeExcel } from '../xml-text.ts';

export interface ElementReader {
  /** Gives true to stop. */
  open(tag: Tag): boolean;
  /** `text` is the element's own, after its last child. */
  close?(name: string, text: string): void;
}

/**
 * For the small parts around a sheet. It skips `Fallback` elements, which repeat content for older programs, and
 * phonetic guides.
 */
export async function readElements(part: Part | undefined, reader: ElementReader): Promise<void> {
  let [text, skipped] = ['', 0];
  const handler: XmlHandler = {
    wantsText: true,
    open(tag) {
      text = '';
      if (skipped > 0 || tag.name === 'Fallback' || tag.name === 'rPh') skipped++;
      else handler.done = reader.open(tag);
    },
    text: (more) => void (text = (text + more).slice(0, LONGEST_TEXT)),
    close(name) {
      if (skipped > 0) skipped--;
      else reader.close?.(name, unescapeExcel(text));
      text = '';
    },
  };
  if (part) await readPart(part, handler);
}
