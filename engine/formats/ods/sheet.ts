import { numeral } from '../../model/problems/wording.ts';
import { pointsOf } from '../sheet-view/css.ts';
import type { CellStorage } from '../workbook/read/cell.ts';
import { pixelsOfPoints, type SheetFeed } from '../workbook/read/feed.ts';
import { MOST_CELL_BYTES, MOST_COLUMNS, PastLimit } from '../workbook/read/limits.ts';
import type { RowLook } from '../workbook/read/scan.ts';
import type { Tag } from '../workbook/xml/xml-tag.ts';
import type { XmlHandler } from '../workbook/xml/xml.ts';
import { OdsCell, repeats, spellFormula } from './cell.ts';
import type { Styles } from './styles.ts';

/** A few bytes can ask for billions of copies of a cell. A long text counts as several. */
const MOST_COPIES = 2 ** 23;
/** A run of this many blank rows or cells is only padding up to the sheet's edge. */
const [FILLER_ROWS, FILLER_CELLS] = [1000, 200];

interface Run {
  column: number;
  count: number;
  style: number | undefined;
  stored: CellStorage;
  text: string;
  formula: string | undefined;
}

const isFilled = ({ stored, text }: Run): boolean => text !== '' || stored === 'uncomputed';
const isHidden = (tag: Tag): boolean => (tag.text('visibility') ?? 'visible') !== 'visible';

/** Finds the sheets in the content. `visit` is called for each, and gives true to enter it. */
export abstract class SheetFinder implements XmlHandler {
  protected isInSheet = false;
  private isInBody = false;

  protected abstract visit(tag: Tag): boolean;

  open(tag: Tag): void {
    if (tag.name === 'spreadsheet') this.isInBody = true;
    else if (tag.name === 'table' && this.isInBody) this.isInSheet = this.visit(tag);
  }

  skips({ name }: Tag): boolean {
    return this.isInSheet ? name === 'shapes' : name === 'table' || name === 'automatic-styles' || name === 'dde-links';
  }
}

/** Feeds one of the sheets, which all lie in one part. */
export class SheetScanner extends SheetFinder {
  private isOver = false;
  private row = 0;
  private rows = { count: 1, look: {} as RowLook };
  private column = 0;
  private runs: Run[] = [];
  private cell: OdsCell | undefined;
  private copies = 0;
  private readonly columnStyles: number[] = [];
  private readonly heights = new Map<string | undefined, RowLook>();

  constructor(
    private readonly feed: SheetFeed,
    private readonly styles: Styles,
    /** How many tables come before it. */
    private before: number,
  ) {
    super();
  }

  get done(): boolean {
    return this.isOver || this.feed.done;
  }

  get wantsText(): boolean {
    return this.cell?.wantsText ?? false;
  }

  protected visit(): boolean {
    return this.before-- === 0;
  }

  override open(tag: Tag): void {
    const { name } = tag;
    if (this.cell) this.cell.open(tag);
    else if (!this.isInSheet) super.open(tag);
    else if (name === 'table-cell' || name === 'covered-table-cell') this.openCell(tag);
    else if (name === 'table-row') this.openRow(tag);
    else if (name === 'table-column') this.addColumns(tag);
  }

  text(text: string): void {
    this.cell?.text(text);
  }

  close(name: string): void {
    if (this.cell) {
      if (this.cell.close()) this.closeCell(this.cell);
    } else if (name === 'table-row') this.closeRow();
    else if (name === 'table') this.isOver = this.isInSheet;
  }

  private addColumns(tag: Tag): void {
    const { columnStyles, styles } = this;
    const first = columnStyles.length;
    const style = styles.indexOf(tag.text('default-cell-style-name')) ?? 0;
    columnStyles.length = Math.min(MOST_COLUMNS, first + repeats(tag, 'number-columns-repeated'));
    columnStyles.fill(style, first);
    const points = pointsOf(styles.of('table-column', tag.text('style-name'))['column-width']);
    this.feed.columns({
      first,
      last: columnStyles.length - 1,
      style,
      ...(isHidden(tag) || points === 0 ? { width: 0 } : { pixels: points && pixelsOfPoints(points) }),
    });
  }

  private heightOf(style: string | undefined): RowLook {
    let look = this.heights.get(style);
    if (look) return look;
    const { 'row-height': height, 'use-optimal-row-height': grows } = this.styles.of('table-row', style);
    const points = pointsOf(height);
    look = { height: points && pixelsOfPoints(points), fixed: points !== undefined && grows !== 'true' };
    if (height) this.heights.set(style, look);
    return look;
  }

  private openRow(tag: Tag): void {
    const size = this.feed.look && this.heightOf(tag.text('style-name'));
    const look = { ...size, hidden: isHidden(tag), style: this.styles.indexOf(tag.text('default-cell-style-name')) };
    this.rows = { count: repeats(tag, 'number-rows-repeated'), look };
    [this.column, this.runs] = [0, []];
  }

  private openCell(tag: Tag): void {
    const { row, column } = this;
    this.cell = new OdsCell(tag, column, this.styles.indexOf(tag.text('style-name')) ?? this.rows.look.style);
    if (tag.text('number-columns-spanned') === undefined && tag.text('number-rows-spanned') === undefined) return;
    const [down, across] = [repeats(tag, 'number-rows-spanned'), repeats(tag, 'number-columns-spanned')];
    this.feed.merge({ top: row, left: column, bottom: row + down - 1, right: column + across - 1 });
  }

  private closeCell(cell: OdsCell): void {
    const { column, count, style, formula, note } = cell;
    const [stored, text] = cell.value();
    const run = { column, count, style, stored, text, formula };
    const isShown = this.feed.look && column < MOST_COLUMNS && count < FILLER_CELLS && (style ?? formula) !== undefined;
    if (isFilled(run) && column + count > MOST_COLUMNS)
      throw new PastLimit(`more than ${numeral(MOST_COLUMNS)} columns`);
    if (isFilled(run) || isShown) this.runs.push(run);
    else if (stored === 'text' && !this.feed.look) this.feed.put(column, 0, stored, '');
    if (note) this.feed.comment({ row: this.row, column, text: note });
    [this.cell, this.column] = [undefined, column + count];
  }

  private closeRow(): void {
    const { feed, runs, row } = this;
    const { count, look } = this.rows;
    const filled = runs.filter(isFilled);
    this.row += count;
    for (const run of filled)
      this.copies += (run.count * count - 1) * Math.ceil((run.text.length + 1) / (MOST_CELL_BYTES >> 16));
    if (this.copies > MOST_COPIES) throw new PastLimit(`more than ${numeral(MOST_COPIES)} repeated cells`);
    if (filled.length === 0 && (!feed.look || count >= FILLER_ROWS)) return;
    for (let at = row; at < row + count && !feed.done; at++) {
      feed.row(at, look);
      for (const run of runs) this.put(run);
    }
  }

  private put({ column: first, count, style, stored, text, formula }: Run): void {
    for (let column = first; column < first + count; column++) {
      this.feed.put(column, style ?? this.columnStyles[column] ?? 0, stored, text, formula !== undefined);
      if (formula) this.feed.look?.formula(spellFormula(formula));
    }
  }
}
