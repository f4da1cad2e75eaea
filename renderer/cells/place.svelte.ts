import type { Cell } from '../../engine/model/column.ts';
import type { Display } from '../../engine/model/display.ts';
import { PAGE_COLUMNS } from '../view/pages.ts';
import type { Block, Rows } from '../view/rows.ts';
import {
  rangeAt,
  rangeWithin,
  runsOf,
  within,
  type CellRange,
  type IndexSpan,
  type GridSize,
  type CellPosition,
} from './selection.ts';
import { Widths } from './widths.svelte.ts';

/** The size of a table or a sheet, as far as it has been read. */
export type Extent = Pick<Rows, 'count' | 'complete'> & { readonly columns: { length: number } };

export const sizeOf = ({ count, columns }: Extent): GridSize => ({ rows: count, columns: columns.length });

export const END_NOT_READ = 'The selection runs to the last row, which has not been read yet.';

/** A cell, a row or a column to keep in view. With `centred`, it is scrolled to the middle if it is out of sight. */
export type Followed = Partial<CellPosition> & { centred?: boolean };

/** Where the user is in a sheet. It outlives views, so a new step or type moves nothing. */
export class GridPosition {
  top = $state(0);
  left = $state(0);
  readonly widths = new Widths();
  range = $state.raw<CellRange>(rangeAt({ row: 0, column: 0 }));
  /** Earlier ranges, kept by a Ctrl+click. */
  others = $state.raw<CellRange[]>([]);
  /** Stays in view, even as rows are counted and columns fitted, until the user scrolls away. */
  followed = $state.raw<Followed>();
  onScreen = $state.raw<Block>({ first: 0, count: 64, firstColumn: 0, columnCount: PAGE_COLUMNS });
  /** The columns in which Find has a match, while it is open. */
  matchesIn = $state.raw<(row: number) => number[] | undefined>();
  /** An edited cell's value, until the rows that hold it have been computed. */
  typedAt = $state.raw<(row: number, column: number) => Cell | undefined>();
  readonly #display: () => Display;

  constructor(display: () => Display) {
    this.#display = display;
  }

  get frozen(): number {
    return this.#display().frozen ?? 0;
  }

  cellAt(rows: Rows, row: number, column: number): Cell | undefined {
    const typed = this.typedAt?.(row, column);
    return typed === undefined ? rows.peek(row, column) : typed;
  }

  cursorIn(rows: Extent): CellPosition {
    return within(this.range.anchor, sizeOf(rows));
  }

  rangesIn(rows: Extent): CellRange[] {
    return [...this.others, this.range].map((range) => rangeWithin(range, sizeOf(rows)));
  }

  runsIn(rows: Extent, along: keyof CellPosition): IndexSpan[] {
    return along === 'row' && rows.count === 0 ? [] : runsOf(this.rangesIn(rows), along);
  }

  /** The selection runs to the last row, and more rows are to come than `runsIn` can give yet. */
  selectsUnreadRows({ complete }: Extent): boolean {
    const toTheEnd = ({ anchor, reach }: CellRange): boolean => anchor.row < reach.row && reach.row === Infinity;
    return !complete && [...this.others, this.range].some(toTheEnd);
  }

  select(range: CellRange, followed?: Followed, others: CellRange[] = []): void {
    this.range = range;
    this.others = others;
    this.followed = followed;
  }

  backToTop(): void {
    this.top = 0;
    this.select(rangeAt({ row: 0, column: this.range.anchor.column }));
  }
}
