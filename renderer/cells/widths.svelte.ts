import { SvelteMap } from 'svelte/reactivity';
import type { Column } from '../../engine/model/column.ts';
import type { ShownColumn } from '../../engine/model/shown-text.ts';
import type { Block, Rows } from '../view/rows.ts';
import { cellText } from './cell-text.svelte.ts';
import { textWidth, widestCell } from './measure.ts';
import { clamp } from '../controls/scroll.ts';

const UNFITTED = 112;
const NARROWEST = 40;
const WIDEST = 2000;
const WIDEST_UNASKED = 360;
const CELL_PADDING = 20;
/** The type mark and the sort arrow beside a name. */
const HEADER_PADDING = 66;

/** Null until a cell has arrived. */
function contentWidth(rows: Rows, index: number, column: ShownColumn, { first, count }: Block): number | null {
  const texts: string[] = [];
  for (let row = first; row < first + count; row++) {
    const cell = rows.peek(row, index);
    if (cell !== undefined) texts.push(cellText(cell ?? '', column));
  }
  if (texts.length === 0 && !(rows.complete && rows.count === 0)) return null;
  return CELL_PADDING + widestCell(texts);
}

/** Column widths by name. */
export class Widths {
  readonly #widths = new SvelteMap<string, { pixels: number; chosen: boolean }>();
  readonly #shown: (column: Column) => ShownColumn;

  constructor(shown: (column: Column) => ShownColumn) {
    this.#shown = shown;
  }

  of(name: string): number {
    return this.#widths.get(name)?.pixels ?? UNFITTED;
  }

  get chosen(): { column: string; pixels: number }[] {
    return [...this.#widths].flatMap(([column, { pixels, chosen }]) => (chosen ? { column, pixels } : []));
  }

  choose(name: string, pixels: number): void {
    this.#widths.set(name, { pixels: clamp(Math.round(pixels), NARROWEST, WIDEST), chosen: true });
  }

  fit(rows: Rows, index: number, block: Block): void {
    const column = rows.columns[index];
    if (!column) return;
    const content = contentWidth(rows, index, this.#shown(column), block);
    // A column whose cells are not here is fitted when it comes into sight.
    if (content === null) this.#widths.delete(column.name);
    else this.choose(column.name, Math.max(HEADER_PADDING + textWidth(column.name, 'header'), content));
  }

  /** Fits columns on first sight. After that only numbers and dates widen, since a cut one reads as another. */
  fitNew(rows: Rows, block: Block): void {
    for (let index = block.firstColumn; index < block.firstColumn + block.columnCount; index++) {
      const column = rows.columns[index];
      if (!column) break;
      const known = this.#widths.get(column.name);
      if (known && (known.chosen || ['text', 'nested', 'binary'].includes(column.kind))) continue;
      const content = contentWidth(rows, index, this.#shown(column), block);
      if (content === null) continue;
      const least = known?.pixels ?? HEADER_PADDING + textWidth(column.name, 'header');
      const pixels = Math.min(WIDEST_UNASKED, Math.max(least, content));
      if (pixels !== known?.pixels) this.#widths.set(column.name, { pixels, chosen: false });
    }
  }
}
