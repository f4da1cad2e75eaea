// The arithmetic of one axis. The virtual position is the truth; the scrollbar only follows it.

/** Chromium caps an element near 33 million pixels, and loses precision well before. */
export const LONGEST_SPACER = 8_000_000;

/** The length in pixels of the content, and of the visible part. */
export interface Axis {
  content: number;
  viewport: number;
}

export const limitOf = ({ content, viewport }: Axis): number => Math.max(0, content - viewport);

/** How far the native scrollbar can move. */
export const travelOf = (axis: Axis): number => Math.min(LONGEST_SPACER, limitOf(axis));

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export const movedBy = (position: number, pixels: number, axis: Axis): number =>
  clamp(position + pixels, 0, limitOf(axis));

/** Where the scrollbar stands for a position. It touches an end only when the position does. */
export function barOf(position: number, axis: Axis): number {
  const [limit, travel] = [limitOf(axis), travelOf(axis)];
  if (limit === travel || position <= 0) return clamp(position, 0, travel);
  return position >= limit ? travel : clamp(Math.round((position / limit) * travel), 2, travel - 2);
}

/**
 * The position after the user has moved the scrollbar. A small move counts pixel for pixel; a jump, as of a dragged
 * thumb, is proportional.
 */
export function afterBar(position: number, from: number, to: number, axis: Axis): number {
  const [limit, travel] = [limitOf(axis), travelOf(axis)];
  if (to <= 0) return 0;
  // Zoomed or scaled screens stop a fraction of a pixel short.
  if (to >= travel - 1) return limit;
  if (limit === travel) return to;
  return Math.abs(to - from) <= axis.viewport ? movedBy(position, to - from, axis) : Math.round((to / travel) * limit);
}

/** The nearest position that shows the stretch from `start` to `end`, or its start if it is too long. */
export const revealing = (position: number, start: number, end: number, axis: Axis): number =>
  clamp(Math.min(start, Math.max(position, end - axis.viewport)), 0, limitOf(axis));

/** Where each size starts, and after them where the last ends. */
export function offsetsOf(sizes: number[]): number[] {
  let sum = 0;
  return [0, ...sizes.map((size) => (sum += size))];
}

/** The index of the stretch that holds a pixel, or of the nearest. */
export function indexAt(offsets: number[], pixel: number): number {
  let [low, high] = [0, offsets.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((offsets[middle] ?? 0) <= pixel) low = middle;
    else high = middle - 1;
  }
  return low;
}
