const FAMILY = 'system-ui, sans-serif';
const FONTS = { cell: `12.5px ${FAMILY}`, header: `600 12.5px ${FAMILY}` };

let context: OffscreenCanvasRenderingContext2D | null | undefined;
let current: keyof typeof FONTS | undefined;

/** The pixels that a text takes in the grid, where every digit is as wide as a zero. */
export function textWidth(text: string, font: keyof typeof FONTS): number {
  context ??= new OffscreenCanvas(1, 1).getContext('2d');
  if (!context) return 8 * text.length;
  if (font !== current) context.font = FONTS[(current = font)];
  return Math.ceil(context.measureText(text.replace(/\d/g, '0')).width);
}
