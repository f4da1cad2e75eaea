// A workbook names a colour outright, by its place in the theme, or by its place in a palette.
import type { Color } from '../../../../model/sheet-view.ts';
import { readPart, type Part } from '../../../workbook/xml/part.ts';
import type { Tag } from '../../../workbook/xml/xml-tag.ts';

const hexes = (list: string): Color[] => list.split(' ').map((hex) => parseInt(hex, 16));

const BRIGHT = '000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF';
/** The palette of Excel 97. The two indexes after it mean the system's text and window. */
export const INDEXED: readonly Color[] = hexes(
  `${BRIGHT} ${BRIGHT} 800000 008000 000080 808000 800080 008080 C0C0C0 808080 ` +
    '9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF 000080 FF00FF FFFF00 00FFFF 800080 800000 008080 0000FF ' +
    '00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99 3366FF 33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696 ' +
    '003366 339966 003300 333300 993300 993366 333399 333333',
);

/** In the order in which cells count them, which is not the order of the theme's own list. */
const THEME_SLOTS = 'lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink'.split(' ');
const OFFICE_THEME = 'FFFFFF 000000 E7E6E6 44546A 4472C4 ED7D31 A5A5A5 FFC000 5B9BD5 70AD47 0563C1 954F72';

/** Of `RRGGBB` or `AARRGGBB`. Excel ignores the alpha, which many producers write as 00. */
export const hexColor = (text = ''): Color | undefined =>
  /^([\da-f]{2})?[\da-f]{6}$/i.test(text) ? parseInt(text.slice(-6), 16) : undefined;

const channelsOf = (color: Color): number[] => [color >> 16, (color >> 8) & 255, color & 255];
const colorOf = (channels: number[]): Color =>
  channels.reduce((color, channel) => color * 256 + Math.max(0, Math.min(255, Math.round(channel))), 0);

/** `share` is that of the first. */
export function mixed(a: Color, b: Color, share: number): Color {
  const others = channelsOf(b);
  return colorOf(channelsOf(a).map((channel, at) => channel * share + (others[at] as number) * (1 - share)));
}

/** Moves the lightness towards white, or below 0 towards black, and keeps hue and saturation. */
export function tinted(color: Color, tint: number): Color {
  const channels = channelsOf(color);
  const before = (Math.max(...channels) + Math.min(...channels)) / 510;
  const after = tint < 0 ? before * (1 + tint) : before + (1 - before) * tint;
  const room = (lightness: number): number => 1 - Math.abs(2 * lightness - 1);
  const scale = room(before) === 0 ? 0 : room(after) / room(before);
  return colorOf(channels.map((channel) => 255 * after + (channel - 255 * before) * scale));
}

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
