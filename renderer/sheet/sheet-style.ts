// All that follows from a sheet's outline: each cell's style, text and comment, and the widths of the columns.
import { holdsCell } from '../../engine/model/areas.ts';
import type { CellComment, CellStyle, Font, SheetOutline, ViewCell, ViewRow } from '../../engine/model/sheet-view.ts';
import { AreaIndex } from './area-index.ts';
import { cellText, type CellText } from './cell-text.ts';
import { LINE_FONT, LINE_HEIGHT, pixelsOf, widthIn } from './fonts.ts';
import { Sizes, withSizes } from './sizes.ts';

export const COLUMNS = 16_384;
/** On each side of a cell's text. */
export const PADDING = 2;
const USUAL_DIGITS = 64 / 7;
const WIDEST_FITTED = 240;
/** A line is drawn up to this many characters. */
const LONGEST_DRAWN = 10_000;

/** Thinner rows and columns would put a million cells on screen. */
export const visible = (pixels: number): number => (pixels > 0 ? Math.max(5, pixels) : 0);

export type Style = CellStyle & { font: Font };

export interface Shown extends CellText {
  /** In pixels, on one line. */
  width: number;
}

/** A binary search for a column's cell. Gives its index, or else `-index - 1` for the place where it would go. */
export function findCell(cells: ViewCell[], column: number): number {
  let [low, high] = [0, cells.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((cells[middle] as ViewCell)[0] < column) low = middle + 1;
    else high = middle;
  }
  return cells[low]?.[0] === column ? low : -low - 1;
}

export const cellIn = (row: ViewRow | null | undefined, column: number): ViewCell | undefined =>
  row?.cells[findCell(row.cells, column)];

export const holdsValue = (cell: ViewCell | undefined): cell is ViewCell =>
  cell !== undefined && (cell[2] !== null || cell[3]?.formula !== undefined);

export class SheetStyle {
  readonly outline: SheetOutline;
  readonly isLines: boolean;
  readonly merges: AreaIndex;
  readonly columns: Sizes;
  readonly rowHeight: number;
  readonly #styles: [Style, ...Style[]];
  readonly #columnStyles: Sizes;
  readonly #tables: SheetOutline['named'];
  readonly #comments = new Map<string, CellComment[]>();
  readonly #shown = new WeakMap<ViewCell, Shown>();
  readonly #layered = new Map<CellStyle, Map<Style, Style>>();

  /** `firstRows` may widen the columns that have no width of their own, so that their numbers can be read. */
  constructor(outline: SheetOutline, firstRows: ViewRow[]) {
    this.outline = outline;
    this.isLines = outline.longestLine !== undefined;
    const font = this.isLines ? LINE_FONT : (outline.styles[0]?.font ?? {});
    const [first = { font }, ...rest] = outline.styles.map((style) => ({ ...style, font: style.font ?? font }));
    this.#styles = [this.isLines ? { font, down: 'middle' } : first, ...rest];
    this.#tables = outline.named.filter(({ styles }) => styles);
    this.merges = new AreaIndex(outline.merges);
    for (const comment of outline.comments) {
      const key = `${comment.row} ${comment.column}`;
      this.#comments.set(key, [...(this.#comments.get(key) ?? []), comment]);
    }
    const fitting = Math.ceil(pixelsOf(font) * LINE_HEIGHT) + 2;
    this.rowHeight = this.isLines ? 20 : visible(outline.rowHeight || Math.max(20, fitting));
    this.#columnStyles = new Sizes(
      this.#columnRuns(0, ({ style }) => style),
      COLUMNS,
    );
    this.columns = new Sizes(this.#widths(font, firstRows), this.isLines ? 1 : COLUMNS);
  }

  #columnRuns(usual: number, of: (span: SheetOutline['columns'][number]) => number | undefined): number[] {
    const runs = [0, usual];
    for (const span of this.outline.columns.toSorted((a, b) => a.first - b.first)) {
      const first = Math.max(span.first, runs.at(-2) as number);
      if (first <= span.last) runs.push(first, of(span) ?? usual, span.last + 1, usual);
    }
    return runs;
  }

  #widths(font: Font, firstRows: ViewRow[]): number[] {
    const { longestLine, columnWidth = USUAL_DIGITS, columns } = this.outline;
    const digit = widthIn(font, '0');
    if (longestLine !== undefined) return [0, Math.ceil((Math.min(longestLine, LONGEST_DRAWN) + 4) * digit)];
    const pixels = (digits: number): number => visible(Math.ceil(digits * digit));
    const runs = this.#columnRuns(pixels(columnWidth), ({ width, pixels: length }) =>
      width === undefined ? length && visible(length) : pixels(width),
    );
    const needed = new Map<number, number>();
    const given = new Sizes(
      this.#columnRuns(0, (span) => Number((span.width ?? span.pixels) !== undefined)),
      COLUMNS,
    );
    for (const { row, cells } of columns.length < COLUMNS ? firstRows : []) {
      for (const cell of cells) {
        const [column, , value] = cell;
        if (typeof value !== 'number' || given.sizeOf(column) || this.merges.at(row, column)) continue;
        const { kind, width } = this.shown(cell, row);
        const wanted = kind === 'number' || (kind === 'general' && Number.isInteger(value)) ? width + 3 * PADDING : 0;
        if (wanted > (needed.get(column) ?? pixels(columnWidth)))
          needed.set(column, Math.ceil(Math.min(wanted, WIDEST_FITTED)));
      }
    }
    return withSizes(runs, [...needed].sort(([a], [b]) => a - b).flat());
  }

  /** A cell that is not listed has its row's style, or else its column's. */
  styleAt(row: number, column: number, viewRow: ViewRow | null | undefined): Style {
    return this.#styleOf(
      cellIn(viewRow, column)?.[1] ?? viewRow?.style ?? this.#columnStyles.sizeOf(column),
      row,
      column,
    );
  }

  #styleOf(index: number, row: number, column: number): Style {
    const own = this.#styles[index] ?? this.#styles[0];
    const table = this.#tables.find(({ area }) => holdsCell(area, row, column));
    if (!table?.styles) return own;
    const { area, hasHeader, totals, styles } = table;
    const down = row - area.top - Number(hasHeader);
    const part = down < 0 ? 'header' : totals && row === area.bottom ? 'totals' : down % 2 === 0 ? 'stripe' : 'body';
    return styles[part] ? this.#over(styles[part], own) : own;
  }

  #over(under: CellStyle, own: Style): Style {
    const known = this.#layered.get(under) ?? new Map<Style, Style>();
    const { color, bold } = own.font;
    const isPlainInk = !color || color === this.#styles[0].font.color;
    const layered = known.get(own) ?? {
      ...own,
      fill: own.fill ?? under.fill,
      borders: { ...under.borders, ...own.borders },
      font: { ...own.font, bold: bold || under.font?.bold, color: isPlainInk ? (under.font?.color ?? color) : color },
    };
    this.#layered.set(under, known.set(own, layered));
    return layered;
  }

  shown(cell: ViewCell, row: number): Shown {
    let shown = this.#shown.get(cell);
    if (shown) return shown;
    const { font } = this.#styleOf(cell[1], row, cell[0]);
    const said = cellText(cell, this.outline);
    const text = said.text.length > LONGEST_DRAWN ? `${said.text.slice(0, LONGEST_DRAWN)}…` : said.text;
    const runs = cell[3]?.runs ?? [[(said.lead ?? '') + text]];
    const width = this.isLines
      ? 0
      : runs.reduce((sum, [part, own]) => sum + widthIn(own ? runFont(own, font) : font, part), 0);
    this.#shown.set(cell, (shown = { ...said, text, width }));
    return shown;
  }

  commentsAt(row: number, column: number): CellComment[] | undefined {
    return this.#comments.size > 0 ? this.#comments.get(`${row} ${column}`) : undefined;
  }

  indentOf({ indent = 0 }: Style): number {
    return Math.round(indent * 0.62 * pixelsOf(this.#styles[0].font));
  }
}

/** A run's font replaces the cell's, except that a missing name or size is inherited. */
export const runFont = (own: Font, cell: Font): Font => ({
  ...own,
  name: own.name ?? cell.name,
  size: own.size ?? cell.size,
});
