const FAMILY = 'system-ui, sans-serif';
const FONTS = { cell: `12.5px ${FAMILY}`, header: `600 12.5px ${FAMILY}` };

let context: OffscreenCanvasRenderingContext2D | null | undefined;
let current: keyof typeof FONTS | undefined;

/** In the grid every digit is as wide as a zero, so a column of numbers has few shapes to measure. */
const shapeOf = (text: string): string => text.replace(/\d/g, '0');

/** The pixels that a text takes in the grid. */
export function textWidth(text: string, font: keyof typeof FONTS): number {
  context ??= new OffscreenCanvas(1, 1).getContext('2d');
  if (!context) return 8 * text.length;
  if (font !== current) context.font = FONTS[(current = font)];
  return Math.ceil(context.measureText(shapeOf(text)).width);
}

export const widestCell = (texts: string[]): number =>
  Math.max(0, ...[...new Set(texts.map(shapeOf))].map((shape) => textWidth(shape, 'cell')));
