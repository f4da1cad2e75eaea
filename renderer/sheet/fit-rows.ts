// A row whose height nobody chose is as tall as its text needs. Most producers leave that to whoever shows the sheet.
import type { ViewCell, ViewRow } from '../../engine/model/sheet-view.ts';
import { LINE_HEIGHT, linesIn, pixelsOf } from './fonts.ts';
import { holdsValue, PADDING, type SheetStyle } from './sheet-style.ts';
import type { Sizes } from './sizes.ts';

/** Excel's own limit. */
const TALLEST = 545;

function heightFor(cell: ViewCell, row: ViewRow, style: SheetStyle): number {
  const [column, , value, details] = cell;
  const own = style.styleAt(row.row, column, row);
  const { font, wrap, turn } = own;
  const largest = (details?.runs ?? []).reduce((most, [, run]) => Math.max(most, run?.size ? pixelsOf(run) : 0), 0);
  const line = Math.max(largest, pixelsOf(font)) * LINE_HEIGHT;
  const wraps = wrap && typeof value === 'string';
  if (!wraps && !turn) return line;
  const width = style.columns.sizeOf(column);
  // As in Excel, a merged cell makes no row taller.
  if (width === 0 || style.merges.at(row.row, column)) return 0;
  const shown = style.shown(cell, row.row);
  if (turn === 'stacked') return shown.text.length * line;
  const angle = (Math.abs(turn ?? 0) * Math.PI) / 180;
  if (turn) return shown.width * Math.sin(angle) + line * Math.cos(angle) + 2 * PADDING;
  const room = Math.max(8, width - 2 * PADDING - 1 - style.indentOf(own));
  return line * linesIn(font, shown.text, room, Math.ceil(TALLEST / line));
}

export type FittedRow = [row: number, height: number];

/** The rows that are too low for their text, with the heights that they need. */
export function fitRows(rows: ViewRow[], style: SheetStyle, given: Sizes): FittedRow[] {
  return rows.flatMap((row): FittedRow[] => {
    const height = given.sizeOf(row.row);
    if (row.fixed || height === 0 || style.isLines) return [];
    const needed = row.cells.reduce(
      (most, cell) => Math.max(most, holdsValue(cell) ? heightFor(cell, row, style) : 0),
      0,
    );
    return needed > height + 1 ? [[row.row, Math.min(TALLEST, Math.ceil(needed) + 2)]] : [];
  });
}
