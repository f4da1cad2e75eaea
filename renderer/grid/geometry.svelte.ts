import { isNumeric, type Column } from '../../engine/model/column.ts';
import { numeral } from '../../engine/model/problems/wording.ts';
import { headerHeight } from '../profile/header-height.ts';
import type { Block, Rows } from '../view/rows.ts';
import { textWidth } from '../cells/measure.ts';
import { sizeOf, type Extent, type Followed, type GridPosition } from '../cells/place.svelte.ts';
import { indexAt, movedBy, offsetsOf, revealing, type Axis } from '../controls/scroll.ts';
import { within, type CellPosition } from '../cells/selection.ts';

export const ROW_HEIGHT = 24;
/** Room to take hold of the last column's edge. */
const END_MARGIN = 16;
/** Frozen columns that would leave less than this scroll with the rest. */
export const LEAST_SCROLLING = 120;

/** A column on screen. */
export interface VisibleColumn {
  column: Column;
  index: number;
  width: number;
  /** The CSS classes that all of its cells have. */
  classes: string;
}

/** What scrolling and selecting need of a grid, be it a table's or a sheet's. */
export interface GridLayout {
  width: number;
  height: number;
  readonly rows: Extent;
  readonly place: GridPosition;
  readonly headerHeight: number;
  readonly gutter: number;
  readonly down: Axis;
  readonly across: Axis;
  readonly top: number;
  readonly left: number;
  /** How many columns are frozen. */
  readonly frozen: number;
  readonly frozenWidth: number;
  readonly frozenRows?: number;
  readonly frozenHeight?: number;
  positionAt(x: number, y: number): CellPosition;
  /** The row that is a page away, and how far. */
  pageFrom(row: number, step: 1 | -1): { row: number; pixels: number };
  /** Where a key that asks for a cell takes the cursor. */
  landing(from: CellPosition, wanted: CellPosition): CellPosition;
}

/** Scrolls by so many pixels, and stops keeping the followed cell in view. */
export function scrollBy({ place, left, top, across, down }: GridLayout, x: number, y: number): void {
  place.followed = undefined;
  place.left = movedBy(left, x, across);
  place.top = movedBy(top, y, down);
}

/** Where rows and columns fall in the grid's viewport. */
export class GridGeometry implements GridLayout {
  width = $state(window.innerWidth);
  height = $state(window.innerHeight);
  readonly #rows: () => Rows;
  readonly place: GridPosition;

  constructor(rows: () => Rows, place: GridPosition) {
    this.#rows = rows;
    this.place = place;
  }

  get rows(): Rows {
    return this.#rows();
  }

  readonly nameLines = $derived.by(() => this.place.widths.headerLines(this.rows.columns));
  readonly headerHeight = $derived(headerHeight(this.nameLines));
  readonly offsets = $derived.by(() => offsetsOf(this.rows.columns.map(({ name }) => this.place.widths.of(name))));
  readonly down: Axis = $derived({ content: this.rows.count * ROW_HEIGHT, viewport: this.height - this.headerHeight });
  readonly top = $derived.by(() => movedBy(this.place.top, 0, this.down));
  /**
   * The width of the row numbers. It follows the rows in view and not the count, which would push the columns aside as
   * it grows.
   */
  readonly gutter = $derived(
    14 + textWidth(numeral(Math.max(99_999, Math.ceil((this.top + this.height) / ROW_HEIGHT))), 'cell'),
  );
  readonly across: Axis = $derived({
    content: (this.offsets.at(-1) ?? 0) + END_MARGIN,
    viewport: this.width - this.gutter,
  });
  readonly left = $derived.by(() => movedBy(this.place.left, 0, this.across));
  readonly pageRows = $derived(Math.max(1, Math.floor(this.down.viewport / ROW_HEIGHT)));

  readonly frozen = $derived.by(() => {
    const wanted = Math.min(this.place.frozen, this.rows.columns.length);
    const room = this.across.viewport - LEAST_SCROLLING;
    return (this.offsets[wanted] ?? 0) <= room ? wanted : indexAt(this.offsets, room);
  });
  readonly frozenWidth = $derived(this.offsets[this.frozen] ?? 0);

  /** The columns of the block are those that scroll. */
  readonly block: Block = $derived.by(() => {
    const first = Math.floor(this.top / ROW_HEIGHT);
    const end = Math.min(this.rows.count, Math.ceil((this.top + this.down.viewport) / ROW_HEIGHT));
    const firstColumn = Math.max(this.frozen, indexAt(this.offsets, this.left + this.frozenWidth));
    const columnEnd = Math.min(this.rows.columns.length, indexAt(this.offsets, this.left + this.across.viewport) + 1);
    return { first, count: Math.max(0, end - first), firstColumn, columnCount: Math.max(0, columnEnd - firstColumn) };
  });

  lanes(first: number, count: number, preview: number | undefined): VisibleColumn[] {
    return this.rows.columns.slice(first, first + count).map((column, across) => {
      const index = first + across;
      const classes = [
        'cell',
        isNumeric(column.kind) && 'numeric',
        index < this.frozen && 'frozen',
        index === this.frozen - 1 && 'last-frozen',
        index === preview && 'preview',
      ];
      const width = this.place.widths.of(column.name);
      return { column, index, width, classes: classes.filter(Boolean).join(' ') };
    });
  }

  /** Where a column starts, from the left edge of the cells. */
  leftOf(column: number): number {
    return (this.offsets[column] ?? 0) - (column < this.frozen ? 0 : this.left);
  }

  /** Where a row starts, from the lower edge of the header. */
  topOf(row: number): number {
    return row * ROW_HEIGHT - this.top;
  }

  /** The nearest cell to a point of the viewport. */
  positionAt(x: number, y: number): CellPosition {
    const row = Math.floor((y - this.headerHeight + this.top) / ROW_HEIGHT);
    const along = x - this.gutter;
    const column = indexAt(this.offsets, along + (this.frozen > 0 && along < this.frozenWidth ? 0 : this.left));
    return within({ row, column }, sizeOf(this.rows));
  }

  pageFrom(row: number, step: 1 | -1): { row: number; pixels: number } {
    return { row: row + step * this.pageRows, pixels: step * this.pageRows * ROW_HEIGHT };
  }

  landing(_from: CellPosition, wanted: CellPosition): CellPosition {
    return within(wanted, sizeOf(this.rows));
  }

  reveal(position: Followed): void {
    const { row, column } = within({ row: position.row ?? 0, column: position.column ?? 0 }, sizeOf(this.rows));
    if (position.row !== undefined) {
      const nearest = revealing(this.top, row * ROW_HEIGHT, (row + 1) * ROW_HEIGHT, this.down);
      const middle = movedBy((row - Math.floor(this.pageRows / 2)) * ROW_HEIGHT, 0, this.down);
      this.place.top = position.centred && nearest !== this.top ? middle : nearest;
    }
    if (position.column !== undefined && column >= this.frozen) {
      const [start = 0, end = 0] = this.offsets.slice(column, column + 2);
      this.place.left = revealing(this.left, start - this.frozenWidth, end, this.across);
    }
  }
}
