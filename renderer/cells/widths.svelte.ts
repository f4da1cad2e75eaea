import { SvelteMap } from 'svelte/reactivity';
import type { Column } from '../../engine/model/column.ts';
import type { Block, Rows } from '../view/rows.ts';
import { cellText } from './cell-text.svelte.ts';
import { textWidth, widestCell } from './measure.ts';
import { clamp } from '../controls/scroll.ts';
import { MOST_LINES, nameLines, nameRoom, SHORT_NAME } from './name-lines.ts';

const UNFITTED = 112;
const NARROWEST = 40;
const WIDEST = 2000;
const WIDEST_UNASKED = 360;
const CELL_PADDING = 20;
/** The type mark, the sort arrow and the menu's button beside a name. */
const HEADER_PADDING = 68;
/** In fewer pixels, wrapping would leave only fragments of words. */
const LEAST_WRAPPED = 48;
/** A table may have thousands of names, and the longest decide the header's height. */
const MOST_MEASURED = 24;

const nameWidth = (text: string): number => textWidth(text, 'header');
const headerWidth = (name: string): number =>
  HEADER_PADDING + nameRoom(name, WIDEST_UNASKED - HEADER_PADDING, nameWidth);

function linesIn(name: string, width: number, most: number): string[] {
  const room = width - HEADER_PADDING;
  return nameLines(name, room, room < LEAST_WRAPPED ? 1 : most, nameWidth);
}

/** Null until a cell has arrived. */
function contentWidth(rows: Rows, index: number, column: Column, { first, count }: Block): number | null {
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
  readonly #fitted = new SvelteMap<string, number>();
  /** The widths that the user chose. They are kept apart from the fitted ones, which change as the grid scrolls. */
  readonly #chosen = new SvelteMap<string, number>();

  of(name: string): number {
    return this.#chosen.get(name) ?? this.#fitted.get(name) ?? UNFITTED;
  }

  get chosen(): { column: string; pixels: number }[] {
    return [...this.#chosen].map(([column, pixels]) => ({ column, pixels }));
  }

  /** A name as its header shows it. */
  linesOf(name: string, most: number): string[] {
    return linesIn(name, this.of(name), most);
  }

  /** The lines that the names need. It does not depend on which columns have been in sight, so scrolling moves no row. */
  headerLines(columns: Column[]): number {
    const chosen = this.#chosen;
    const wrapping = columns.filter(({ name }) => name.length > SHORT_NAME || chosen.has(name));
    const longest = wrapping.sort((a, b) => b.name.length - a.name.length).slice(0, MOST_MEASURED);
    const counts = longest.map(({ name }) => linesIn(name, chosen.get(name) ?? headerWidth(name), MOST_LINES).length);
    return Math.max(1, ...counts);
  }

  choose(name: string, pixels: number): void {
    this.#chosen.set(name, clamp(Math.round(pixels), NARROWEST, WIDEST));
  }

  fit(rows: Rows, index: number, block: Block): void {
    const column = rows.columns[index];
    if (!column) return;
    const content = contentWidth(rows, index, column, block);
    // A column whose cells are not here is fitted when it comes into sight.
    if (content === null) for (const widths of [this.#chosen, this.#fitted]) widths.delete(column.name);
    else this.choose(column.name, Math.max(headerWidth(column.name), content));
  }

  /**
   * Fits columns on first sight. After that only numbers and dates widen, since a cut one reads as another,
   * and the cells of a comparison, whose new value comes last.
   */
  fitNew(rows: Rows, block: Block): void {
    const isCompared = rows.notices.some(({ kind }) => kind === 'compared');
    for (let index = block.firstColumn; index < block.firstColumn + block.columnCount; index++) {
      const column = rows.columns[index];
      if (!column) break;
      const known = this.#fitted.get(column.name);
      const mayBeCut = !isCompared && ['text', 'nested', 'binary'].includes(column.kind);
      if (this.#chosen.has(column.name) || (known && mayBeCut)) continue;
      const content = contentWidth(rows, index, column, block);
      if (content === null) continue;
      const least = known ?? headerWidth(column.name);
      const pixels = Math.min(WIDEST_UNASKED, Math.max(least, content));
      if (pixels !== known) this.#fitted.set(column.name, pixels);
    }
  }
}
