import { concat, slice, type Frame } from '../../../polars/frame.ts';
import { countRows } from '../../../polars/run.ts';
import { isSmall } from './eager.ts';

/** Polars shows five rows from each end, so these many are drawn just as any more would be. */
const SHOWN = 12;

/** Draws a frame without holding more of a big one than is shown. */
export async function drawn(frame: Frame, draw: (frame: Frame) => Promise<string>): Promise<string> {
  const rows = isSmall(frame) ? 0 : await countRows(frame);
  if (rows <= SHOWN) return draw(frame);
  const ends = concat([slice(frame, 0, SHOWN / 2), slice(frame, rows - SHOWN / 2, SHOWN / 2)]);
  return (await draw(ends)).replace(String(SHOWN), String(rows).replace(/\B(?=(\d{3})+$)/g, '_'));
}
