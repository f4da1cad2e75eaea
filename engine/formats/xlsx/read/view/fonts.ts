import type { Font } from '../../../../model/sheet-view.ts';
import type { Tag } from '../../../workbook/xml/xml-tag.ts';
import { colorIn, type Palette } from './colors.ts';

const LONGEST_NAME = 64;
/** Excel's own limit. */
const LARGEST = 409;

const isOn = (tag: Tag): boolean => tag.text('val') === undefined || tag.isTrue('val');

/** Takes in one element of a style's font, or of a run's. */
export function readFontTag(font: Font, tag: Tag, palette: Palette): void {
  const value = tag.text('val');
  switch (tag.name) {
    case 'name':
    case 'rFont':
      return void (font.name = value?.slice(0, LONGEST_NAME));
    case 'sz':
      return void (font.size = Number(value) >= 1 ? Math.min(LARGEST, Number(value)) : undefined);
    case 'color':
      return void (font.color = colorIn(tag, palette));
    case 'b':
      return void (font.bold = isOn(tag));
    case 'i':
      return void (font.italic = isOn(tag));
    case 'strike':
      return void (font.strike = isOn(tag));
    case 'u':
      return void (font.underline = value === 'none' ? undefined : value?.startsWith('double') ? 'double' : 'single');
    case 'vertAlign':
      font.script = value === 'superscript' ? 'super' : value === 'subscript' ? 'sub' : undefined;
  }
}
