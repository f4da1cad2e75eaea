// A sheet's colours in both themes. In the dark one, white paper and pale fills turn dark, and their ink turns light.
import type { Color } from '../../engine/model/sheet-view.ts';

const WHITE = 0xffffff;
/** A fill whose every channel is at least this is a tint of the paper. A stronger one is kept in both themes. */
const PALE = 0xb0;

const hex = (color: Color): string => `#${(color & WHITE).toString(16).padStart(6, '0')}`;
const isPaper = (fill: Color = WHITE): boolean => Math.min(fill >> 16, (fill >> 8) & 255, fill & 255) >= PALE;

export function fillCss(fill: Color): string {
  if (fill === WHITE) return 'var(--surface)';
  if (!isPaper(fill)) return hex(fill);
  return `light-dark(${hex(fill)}, oklch(from ${hex(fill)} calc(0.27 + (1 - l) * 0.8) calc(c * 0.8) h))`;
}

/** For text or a border on `fill`. Without a colour it is the automatic one, which is black on paper. */
export function inkCss(color: Color = 0, fill?: Color): string {
  if (!isPaper(fill)) return hex(color);
  if (color === WHITE) return `light-dark(${hex(color)}, var(--surface))`;
  // Dark ink becomes light. Pale ink was meant to be faint, and stays so.
  const lightness = isPaper(color) ? 'calc(1.75 - l * 1.45)' : 'calc(max(l, 0.92 - l * 0.3))';
  return `light-dark(${hex(color)}, oklch(from ${hex(color)} ${lightness} calc(c * 0.8) h))`;
}

/**
 * Text that overflows its cell may lie on another fill, so in the dark theme it gets a backing of its own cell's
 * colour.
 */
export const backingCss = (fill: Color = WHITE): string =>
  isPaper(fill)
    ? `text-shadow:${Array(4).fill('0 0 2px light-dark(transparent, var(--surface))').join()};`
    : `background:light-dark(transparent, ${hex(fill)});`;

export const lineCss = (color: Color = 0): string =>
  `light-dark(${hex(color)}, oklch(from ${hex(color)} calc(max(0.23, min(0.7, 2.2 - l * 2))) c h))`;

const NAMED = new Map(
  Object.entries({ black: 0, white: WHITE, red: 0xff0000, green: 0xff00, blue: 0xff, yellow: 0xffff00 }),
)
  .set('magenta', 0xff00ff)
  .set('cyan', 0xffff);

/** The colour that a number format gives, as `numfmt` spells it. */
export const formatColorOf = (name: unknown): Color | undefined =>
  typeof name !== 'string' ? undefined : /^#[\da-f]{6}$/i.test(name) ? parseInt(name.slice(1), 16) : NAMED.get(name);
