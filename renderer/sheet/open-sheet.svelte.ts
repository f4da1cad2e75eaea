import { untrack } from 'svelte';
import { holdsCell, spellArea, type Area } from '../../engine/model/areas.ts';
import type { Handle, Source } from '../../engine/model/recipe.ts';
import { emptyOutline, USUAL_HEIGHT, type NamedArea } from '../../engine/model/sheet-view.ts';
import { GridPosition, sizeOf, type Extent } from '../cells/place.svelte.ts';
import { rangeWithin, within, type CellPosition, type CellRange } from '../cells/selection.ts';
import type { SheetViewState } from '../tabs/presentation.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { SheetCells, type Block } from './cells.svelte.ts';
import { copySheet } from './copy.ts';
import { fitRows, type FittedRow } from './fit-rows.ts';
import { SheetStyle, visible } from './sheet-style.ts';
import { Sizes, withSizes } from './sizes.ts';

/** The columns are fitted to this many rows. */
const FIRST_ROWS = 200;

export const areaOf = ({ anchor, reach }: CellRange): Area => ({
  top: Math.min(anchor.row, reach.row),
  left: Math.min(anchor.column, reach.column),
  bottom: Math.max(anchor.row, reach.row),
  right: Math.max(anchor.column, reach.column),
});

export const rangeOf = ({ top, left, bottom, right }: Area): CellRange => ({
  anchor: { row: top, column: left },
  reach: { row: bottom, column: right },
});

/** A selection takes in a merged cell whole, and the cursor is never on a hidden one. */
class SheetPosition extends GridPosition {
  readonly #sheet: OpenSheet;

  constructor(sheet: OpenSheet) {
    super(() => ({}));
    this.#sheet = sheet;
  }

  override cursorIn(extent: Extent): CellPosition {
    const { heights, style } = this.#sheet;
    const position = within(this.range.anchor, sizeOf(extent));
    const row = heights.shownFrom(position.row, 1) ?? position.row;
    const column = style.columns.shownFrom(position.column, 1) ?? position.column;
    const merge = style.merges.at(row, column);
    return merge ? { row: merge.top, column: merge.left } : { row, column };
  }

  override rangesIn(extent: Extent): CellRange[] {
    return [...this.others, this.range].map((range) => {
      const cut = rangeWithin(range, sizeOf(extent));
      const isCursor = cut.anchor.row === cut.reach.row && cut.anchor.column === cut.reach.column;
      const position = range === this.range && isCursor ? this.cursorIn(extent) : undefined;
      const area = areaOf(position ? { anchor: position, reach: position } : cut);
      // A column that is chosen by its letter does not grow to the width of a title above it.
      const runsOut = [range.reach.row, range.reach.column].includes(Infinity) && !isCursor;
      return rangeOf(runsOut ? area : this.#sheet.style.merges.around(area));
    });
  }
}

/** A sheet in the Sheet view: its cells, their sizes, and where the user is. */
export class OpenSheet implements Extent, SheetViewState {
  readonly source: Source<Handle>;
  readonly cells: SheetCells;
  readonly place: GridPosition = new SheetPosition(this);

  constructor(source: Source<Handle>) {
    this.source = source;
    this.cells = new SheetCells(source);
  }

  readonly #hasFirstRows = $derived.by(() => this.cells.blocks.length > 0);
  readonly style = $derived.by(() => {
    const outline = this.cells.outline ?? emptyOutline();
    const first = this.#hasFirstRows ? untrack(() => (this.#firstBlock ??= this.cells.blocks[0])) : undefined;
    return new SheetStyle(outline, first?.rows.slice(0, FIRST_ROWS) ?? []);
  });
  #firstBlock?: Block;

  readonly #runs = $derived.by(() => {
    const { rowHeight } = this.style;
    return [
      0,
      rowHeight,
      ...this.cells.extent.heights.map((value, at) =>
        at % 2 === 0 ? value : value === USUAL_HEIGHT ? rowHeight : visible(value),
      ),
    ];
  });
  readonly #given = $derived(new Sizes(this.#runs));
  readonly #fitted = $derived.by(() => (void this.style, new WeakMap<Block, FittedRow[]>()));

  /** Rows are fitted to their text as they arrive. */
  readonly heights = $derived.by(() => {
    const fittedIn = (block: Block): FittedRow[] => {
      const fitted = this.#fitted.get(block) ?? fitRows(block.rows, this.style, this.#given);
      this.#fitted.set(block, fitted);
      return fitted;
    };
    // The first block from the engine may hold some of the head's rows again.
    const taller = this.cells.blocks.flatMap(fittedIn).sort(([a], [b]) => a - b);
    const singles = taller.filter(([row], at) => row !== taller[at - 1]?.[0]).flat();
    return singles.length === 0 ? this.#given : new Sizes(withSizes(this.#runs, singles));
  });

  /** What is merged, drawn or commented on may lie past the last cell. */
  readonly #overlayExtent = $derived.by(() => {
    const { merges, drawings, comments } = this.style.outline;
    const size = { rows: 1, columns: 1 };
    const reach = (row: number, column: number) => {
      [size.rows, size.columns] = [Math.max(size.rows, row + 1), Math.max(size.columns, column + 1)];
    };
    for (const { bottom, right } of merges) reach(bottom, right);
    for (const { row, column } of comments) reach(row, column);
    const { columns } = this.style;
    for (const { to } of drawings) {
      const given = untrack(() => this.#given);
      reach(given.indexAt(given.startOf(to.row) + to.y - 1), columns.indexAt(columns.startOf(to.column) + to.x - 1));
    }
    return size;
  });

  readonly count = $derived.by(() => Math.max(this.cells.extent.rows, this.complete ? this.#overlayExtent.rows : 1));
  readonly columns = $derived.by(() => ({ length: Math.max(this.cells.extent.columns, this.#overlayExtent.columns) }));
  readonly ranges = $derived(this.place.rangesIn(this));
  readonly cursor = $derived(this.place.cursorIn(this));

  get complete(): boolean {
    return this.cells.complete;
  }

  get named(): NamedArea[] {
    return this.style.outline.named;
  }

  /** A table or a range goes by its name, so that the recipe follows it as it grows. */
  selectedRange(): string | undefined {
    const [range, ...others] = this.ranges;
    if (!range || others.length > 0) return undefined;
    const [area, { row, column }] = [areaOf(range), this.cursor];
    const cell = this.style.merges.at(row, column) ?? { top: row, left: column, bottom: row, right: column };
    if (spellArea(area) === spellArea(cell)) {
      return this.named.find(({ kind, area }) => kind === 'table' && holdsCell(area, row, column))?.name;
    }
    const same = this.named.find((named) => spellArea(named.area) === spellArea(area));
    // A range that reaches the last row is left open, so that it includes rows that are added later.
    const isOpen = areaOf(this.place.range).bottom === Infinity || (this.complete && area.bottom >= this.count - 1);
    return same?.name ?? spellArea(isOpen ? { ...area, bottom: Infinity } : area);
  }

  copy(): Promise<void> {
    return copySheet(this);
  }

  close(): void {
    this.cells.close();
  }
}

export const openIn = ({ presentation: { state } }: Sheet): OpenSheet | undefined =>
  state instanceof OpenSheet ? state : undefined;
