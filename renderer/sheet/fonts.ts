import type { Font } from '../../engine/model/sheet-view.ts';

/** The font size of a sheet that names no font. */
const POINTS = 10;
export const LINE_HEIGHT = 1.2;
export const LINE_FONT: Font = { name: 'SF Mono', size: 9 };

/** Only a font name that matches this is put into CSS. */
const PLAIN_NAME = /^[\p{L}\p{N} _.+-]+$/u;
/** What stands in for a font that the system lacks: one of the same kind, and about as wide. */
const STAND_INS: [RegExp, string][] = [
  [/courier|consolas|mono|console|menlo/i, '"SF Mono", "Cascadia Mono", Consolas, "DejaVu Sans Mono", monospace'],
  [/times|cambria|georgia|garamond|palatino|antiqua|bookman|(?<!sans[ -]?)serif|mincho|明朝|宋体|simsun/i, 'serif'],
  [/calibri|aptos|narrow/i, 'Calibri, Carlito, Arial, sans-serif'],
  [/verdana/i, '"DejaVu Sans", sans-serif'],
];

function familyCss(name = ''): string {
  if (!PLAIN_NAME.test(name)) return 'system-ui, sans-serif';
  return `"${name}", ${STAND_INS.find(([kind]) => kind.test(name))?.[1] ?? 'Arial, sans-serif'}`;
}

export const pixelsOf = ({ size = POINTS }: Font): number => (size * 4) / 3;

/** As CSS and a canvas take it. */
export function fontCss(font: Font, scale = 1): string {
  const pixels = (pixelsOf(font) * scale * (font.script ? 0.7 : 1)).toFixed(2);
  return `${font.italic ? 'italic ' : ''}${font.bold ? 'bold ' : ''}${pixels}px/${LINE_HEIGHT} ${familyCss(font.name)}`;
}

export function decorationCss({ underline, strike }: Font): string {
  const lines = [underline && 'underline', strike && 'line-through', underline === 'double' && 'double'];
  return lines.filter(Boolean).join(' ') || 'none';
}

let context: OffscreenCanvasRenderingContext2D | null | undefined;
let current: Font | undefined;

export function widthIn(font: Font, text: string): number {
  context ??= new OffscreenCanvas(1, 1).getContext('2d');
  if (!context) return (pixelsOf(font) * text.length) / 2;
  if (font !== current) context.font = fontCss((current = font));
  return context.measureText(text).width;
}

/** Lines break at spaces and after hyphens, and inside a word that is wider than the room. */
export function linesIn(font: Font, text: string, room: number, most: number): number {
  let lines = 0;
  for (const paragraph of text.split('\n', most)) {
    let used = 0;
    lines++;
    for (const word of widthIn(font, paragraph) <= room ? [] : paragraph.split(/(?<=[ -])/)) {
      const width = widthIn(font, word.trimEnd());
      if (used > 0 && used + width > room) [lines, used] = [lines + 1, 0];
      lines += Math.max(0, Math.ceil(width / room) - 1);
      used += widthIn(font, word) - (width > room ? room * (Math.ceil(width / room) - 1) : 0);
      if (lines >= most) return most;
    }
  }
  return Math.min(lines, most);
}
