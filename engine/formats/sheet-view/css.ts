// The values of CSS properties, which OpenDocument's styles borrow.
import type { Border, CellStyle, Color } from '../../model/sheet-view.ts';

const POINTS_IN = new Map(Object.entries({ pt: 1, px: 0.75, in: 72, cm: 72 / 2.54, mm: 7.2 / 2.54, pc: 12 }));
const NAMED = new Map(
  Object.entries({
    black: 0,
    white: 0xffffff,
    red: 0xff0000,
    green: 0x008000,
    blue: 0x0000ff,
    yellow: 0xffff00,
    gray: 0x808080,
    silver: 0xc0c0c0,
  }),
);
const ACROSS = new Map<string | undefined, CellStyle['across']>(
  Object.entries({
    left: 'left',
    start: 'left',
    center: 'center',
    right: 'right',
    end: 'right',
    justify: 'justify',
  } as const),
);

export function pointsOf(length = ''): number | undefined {
  const [, number, unit = ''] = /(\d{0,6}\.?\d{1,20})(pt|px|in|cm|mm|pc)/.exec(length) ?? [];
  return number === undefined ? undefined : Number(number) * (POINTS_IN.get(unit) ?? 1);
}

export function cssColor(text = ''): Color | undefined {
  const [, long, short] = /#(?:([\da-f]{6})|([\da-f]{3}))\b/i.exec(text) ?? [];
  const hex = long ?? short?.replace(/./g, '$&$&');
  return hex === undefined ? NAMED.get(text.trim().toLowerCase()) : parseInt(hex, 16);
}

export function cssBorder(text = ''): Border | undefined {
  const kind = /solid|dash|dot|double/.exec(text)?.[0];
  if (!kind) return undefined;
  const line = kind === 'solid' || kind === 'double' ? kind : kind === 'dot' ? 'dotted' : 'dashed';
  const points = pointsOf(text) ?? 0;
  return { line, width: line === 'double' || points > 2.2 ? 3 : points > 1.2 ? 2 : 1, color: cssColor(text) };
}

export const cssAcross = (text: string | undefined): CellStyle['across'] => ACROSS.get(text?.trim().toLowerCase());

export const isBold = (weight = ''): boolean => /^\s*(bold|[6-9]00)/i.test(weight);
