// A workbook names a colour outright, by its place in the theme, or by its place in a palette.
import type { Color } from '../../../../model/sheet-view.ts';
import { hexes, tinted } from '../../../sheet-view/colors.ts';
import { readPart, type Part } from '../../../workbook/xml/part.ts';
import type { Tag } from '../../../workbook/xml/xml-tag.ts';

/** In the order in which cells count them, which is not the order of the theme's own list. */
const THEME_SLOTS = 'lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink'.split(' ');
const OFFICE_THEME = 'FFFFFF 000000 E7E6E6 44546A 4472C4 ED7D31 A5A5A5 FFC000 5B9BD5 70AD47 0563C1 954F72';

/** Parses `RRGGBB` or `AARRGGBB`. Excel ignores the alpha, which many producers write as 00. */
export const hexColor = (text = ''): Color | undefined =>
  /^([\da-f]{2})?[\da-f]{6}$/i.test(text) ? parseInt(text.slice(-6), 16) : undefined;

export async function readTheme(part: Part | undefined): Promise<Color[]> {
  const theme = hexes(OFFICE_THEME);
  let slot = -1;
  const handler = {
    done: false,
    open(tag: Tag) {
      const color = hexColor(tag.text(tag.name === 'sysClr' ? 'lastClr' : 'val'));
      if (slot >= 0 && color !== undefined) theme[slot] = color;
      slot = THEME_SLOTS.indexOf(tag.name);
    },
    close: (name: string) => void (handler.done = name === 'clrScheme'),
  };
  if (part) await readPart(part, handler);
  return theme;
}

export interface Palette {
  theme: readonly Color[];
  indexed: readonly Color[];
}

/** Nothing for the automatic colour. */
export function colorIn(tag: Tag, { theme, indexed }: Palette): Color | undefined {
  const color = theme[tag.number('theme') ?? -1] ?? hexColor(tag.text('rgb')) ?? indexed[tag.number('indexed') ?? -1];
  const tint = Math.max(-1, Math.min(1, tag.number('tint') || 0));
  return color === undefined || tint === 0 ? color : tinted(color, tint);
}
