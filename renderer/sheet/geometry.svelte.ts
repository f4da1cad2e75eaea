import { textWidth } from '../cells/measure.ts';
import { sizeOf, type Followed, type GridPosition } from '../cells/place.svelte.ts';
import { within, type CellPosition } from '../cells/selection.ts';
import { movedBy, revealing, type Axis } from '../controls/scroll.ts';
import { LEAST_SCROLLING, type GridLayout } from '../grid/geometry.svelte.ts';
import type { OpenSheet } from './open-sheet.svelte.ts';
import type { Sizes } from './sizes.ts';

const HEADER_HEIGHT = 22;
/** Room past the last row and column, for text that runs over. */
const [BELOW, BESIDE] = [40, 320];

/** A row or a column on screen. */
export interface Lane {
  index: number;
  /** From the edge of the cells. */
  start: number;
  size: number;
  /** Hidden ones lie just before it. */
  afterHidden: boolean;
}

function lanesOf(sizes: Sizes, frozen: number, position: number, room: number): Lane[] {
  const first = Math.max(frozen, sizes.indexAt(position + sizes.startOf(frozen)));
  return [...sizes.shown(0, frozen), ...sizes.shown(first, Infinity, position + room)].map((index) => ({
    index,
    start: sizes.startOf(index) - (index < frozen ? 0 : position),
    size: sizes.sizeOf(index),
    afterHidden: index > 0 && sizes.sizeOf(index - 1) === 0,
  }));
}

/** Panes that would leave too little room to scroll in are not frozen. */
const fitting = (sizes: Sizes, frozen = 0, room: number): number =>
  sizes.startOf(frozen) <= room - LEAST_SCROLLING ? frozen : 0;

/** Where a sheet's rows and columns fall in the viewport. */
export class SheetGeometry implements GridLayout {
  width = $state(window.innerWidth);
  height = $state(window.innerHeight);
  readonly rows: OpenSheet;
  readonly place: GridPosition;

  constructor(sheet: OpenSheet) {
    this.rows = sheet;
    this.place = sheet.place;
  }

  readonly #heights = $derived.by(() => this.rows.heights);
  readonly #widths = $derived.by(() => this.rows.style.columns);
  readonly #style = $derived.by(() => this.rows.style);
  readonly headerHeight = $derived(this.#style.isLines ? 0 : HEADER_HEIGHT);
  readonly down: Axis = $derived.by(() => ({
    content: this.#heights.startOf(this.rows.count) + (this.#style.isLines ? 0 : BELOW),
    viewport: this.height - this.headerHeight,
  }));
  readonly top = $derived.by(() => movedBy(this.place.top, 0, this.down));
  readonly gutter = $derived(
    14 + textWidth(String(Math.max(999, this.#heights.indexAt(this.top + this.height) + 1)), 'cell'),
  );
  readonly across: Axis = $derived.by(() => {
    const [used, viewport] = [this.#widths.startOf(this.rows.columns.length), this.width - this.gutter];
    return { content: used + (this.#style.isLines ? 0 : Math.min(BESIDE, viewport / 3)), viewport };
  });
  readonly left = $derived.by(() => movedBy(this.place.left, 0, this.across));

  readonly frozenRows = $derived(fitting(this.#heights, this.#style.outline.frozen?.rows, this.down.viewport));
  readonly frozen = $derived(fitting(this.#widths, this.#style.outline.frozen?.columns, this.across.viewport));
  readonly frozenHeight = $derived(this.#heights.startOf(this.frozenRows));
  readonly frozenWidth = $derived(this.#widths.startOf(this.frozen));

  readonly rowLanes = $derived(lanesOf(this.#heights, this.frozenRows, this.top, this.down.viewport));
  readonly lanes = $derived(lanesOf(this.#widths, this.frozen, this.left, this.across.viewport));

  leftOf(column: number): number {
    return this.#widths.startOf(column) - (column < this.frozen ? 0 : this.left);
  }

  topOf(row: number): number {
    return this.#heights.startOf(row) - (row < this.frozenRows ? 0 : this.top);
  }

  positionAt(x: number, y: number): CellPosition {
    const [along, down] = [x - this.gutter, y - this.headerHeight];
    const row = this.#heights.indexAt(down + (this.frozenRows > 0 && down < this.frozenHeight ? 0 : this.top));
    const column = this.#widths.indexAt(along + (this.frozen > 0 && along < this.frozenWidth ? 0 : this.left));
    return within({ row, column }, sizeOf(this.rows));
  }

  pageFrom(row: number, step: 1 | -1): { row: number; pixels: number } {
    const start = this.#heights.startOf(row);
    const reached = this.#heights.indexAt(start + step * (this.down.viewport - this.frozenHeight));
    const next = reached === row ? row + step : reached;
    return { row: next, pixels: this.#heights.startOf(Math.max(0, next)) - start };
  }

  /** A step leaves a merged cell by its far side, and passes over what is hidden. */
  landing(from: CellPosition, wanted: CellPosition): CellPosition {
    const merge = this.#style.merges.at(from.row, from.column);
    const size = sizeOf(this.rows);
    function along(sizes: Sizes, at: number, to: number, count: number, [first, last] = [at, at]): number {
      if (to === at) return at;
      const step = to > at ? 1 : -1;
      const target = Math.max(0, Math.min(count - 1, step > 0 ? Math.max(to, last + 1) : Math.min(to, first - 1)));
      const shown = sizes.shownFrom(target, step) ?? count;
      return shown < count ? shown : (sizes.shownFrom(target, step > 0 ? -1 : 1) ?? at);
    }
    const { row, column } = this.rows.cursor;
    const start = from.row === this.place.range.anchor.row && from.column === this.place.range.anchor.column;
    return {
      row: along(
        this.#heights,
        from.row,
        wanted.row,
        size.rows,
        merge ? [merge.top, merge.bottom] : start ? [row, row] : undefined,
      ),
      column: along(
        this.#widths,
        from.column,
        wanted.column,
        size.columns,
        merge ? [merge.left, merge.right] : start ? [column, column] : undefined,
      ),
    };
  }

  reveal(position: Followed): void {
    const { row, column } = within({ row: position.row ?? 0, column: position.column ?? 0 }, sizeOf(this.rows));
    if (position.row !== undefined && row >= this.frozenRows) {
      const [start, end] = [this.#heights.startOf(row), this.#heights.startOf(row + 1)];
      const nearest = revealing(this.top, start - this.frozenHeight, end, this.down);
      const middle = movedBy(start - (this.down.viewport + this.frozenHeight) / 2, 0, this.down);
      this.place.top = position.centred && nearest !== this.top ? middle : nearest;
    }
    // A line is wider than the window, and the user may be reading its end.
    if (position.column !== undefined && column >= this.frozen && !this.#style.isLines) {
      const [start, end] = [this.#widths.startOf(column), this.#widths.startOf(column + 1)];
      this.place.left = revealing(this.left, start - this.frozenWidth, end, this.across);
    }
  }

  /** Keeps the same row at the top when rows above it have changed their heights. */
  holdStill(before: Sizes): void {
    const { top } = this.place;
    if (top <= 0) return;
    const row = before.indexAt(top + before.startOf(this.frozenRows));
    const atEnd = this.rows.complete && top + this.down.viewport >= before.startOf(this.rows.count);
    const moved = (index: number): number => this.#heights.startOf(index) - before.startOf(index);
    this.place.top = top + moved(atEnd ? this.rows.count : row);
  }
}
