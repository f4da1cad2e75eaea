// What a format's reader feeds, for a head and for a whole sheet alike.
import {
  emptyOutline,
  LONGEST_TEXT,
  USUAL_HEIGHT,
  type SheetExtent,
  type SheetOutline,
  type ViewCell,
  type ViewRow,
} from '../../model/sheet-view.ts';

/** An Excel sheet has too few rows to change height more often. Past this limit, rows have the usual height. */
const MOST_HEIGHTS = 2 ** 21;
const TALLEST_ROW = 2000;

export const shortened = (text: string, longest = LONGEST_TEXT): string =>
  text.length > longest ? `${text.slice(0, longest)}…` : text;

/** A row weighs about its bytes as JSON. */
export const weightOf = (cells: ViewCell[]): number =>
  cells.reduce(
    (sum, [, , value, details]) =>
      sum + 16 + (typeof value === 'string' ? value.length : 0) + (details?.formula?.length ?? 0),
    16,
  );

export abstract class SheetSink {
  /** The reader fills this in as it goes. */
  readonly outline: SheetOutline = emptyOutline();
  readonly extent: SheetExtent = { rows: 0, columns: 0, heights: [] };
  /** The sink has had enough, so the reader must stop. */
  done = false;
  /** The row after the last that the reader has given. */
  protected next = 0;

  /** Rows come in order, and one that does not is left out. A `height` of 0 hides the row. */
  row(row: ViewRow, height = USUAL_HEIGHT): void {
    const { extent } = this;
    if (row.row < this.next || this.done) return;
    if (row.row > this.next) this.setHeight(this.next, USUAL_HEIGHT);
    this.setHeight(row.row, height >= 0 ? Math.min(TALLEST_ROW, Math.round(height)) : USUAL_HEIGHT);
    this.next = row.row + 1;
    const { cells } = row;
    if (cells.some(([column], at) => column < (cells[at - 1]?.[0] ?? 0))) cells.sort(([a], [b]) => a - b);
    const last = cells.findLast((cell) => this.shows(cell));
    if (last) [extent.rows, extent.columns] = [this.next, Math.max(extent.columns, last[0] + 1)];
    if (cells.length > 0 || row.style !== undefined) this.keep(row);
  }

  /** The extent so far, after which rows have the usual height. */
  protected reached(): SheetExtent {
    return { ...this.extent, heights: [...this.extent.heights, this.next, USUAL_HEIGHT] };
  }

  protected abstract keep(row: ViewRow): void;

  private shows([, style, value, details]: ViewCell): boolean {
    if (value !== null || details) return true;
    const { fill, borders } = this.outline.styles[style] ?? {};
    return fill !== undefined || borders !== undefined;
  }

  private setHeight(row: number, wanted: number): void {
    const { heights } = this.extent;
    const height = heights.length < MOST_HEIGHTS ? wanted : USUAL_HEIGHT;
    if (height !== (heights.at(-1) ?? USUAL_HEIGHT)) heights.push(row, height);
  }
}
