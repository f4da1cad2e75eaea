import type { Color } from '../../model/sheet-view.ts';

export const hexes = (list: string): Color[] => list.split(' ').map((hex) => parseInt(hex, 16));

const BRIGHT = '000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF';
/** The palette of Excel 97. The two indexes after it mean the system's text and window. */
export const INDEXED: readonly Color[] = hexes(
  `${BRIGHT} ${BRIGHT} 800000 008000 000080 808000 800080 008080 C0C0C0 808080 ` +
    '9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF 000080 FF00FF FFFF00 00FFFF 800080 800000 008080 0000FF ' +
    '00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99 3366FF 33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696 ' +
    '003366 339966 003300 333300 993300 993366 333399 333333',
);

const channelsOf = (color: Color): number[] => [color >> 16, (color >> 8) & 255, color & 255];
const colorOf = (channels: number[]): Color =>
  channels.reduce((color, channel) => color * 256 + Math.max(0, Math.min(255, Math.round(channel))), 0);

/** Blends two colours. `share` is the weight of `a`. */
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
