// For a reader that serves a table and the Sheet view from the same pass over a sheet.
import { spellArea, type Area } from '../../../model/areas.ts';
import type { CellComment, CellStyle, ColumnSpan, Drawing } from '../../../model/sheet-view.ts';
import { addColumns, addComment, addDrawing } from '../../sheet-view/outline.ts';
import { SheetCell, type CellStorage } from './cell.ts';
import { MOST_COLUMNS } from './limits.ts';
import { numberFormat, withCode, type NumberFormat } from './number-formats.ts';
import type { LookSink, RowLook, SheetScan } from './scan.ts';

const SHORT_TEXT = 2 ** 14;
const [SHORT_BYTES, ASCII_END, FEW_CHARACTERS] = [Buffer.allocUnsafe(SHORT_TEXT * 3), 128, 24];

/**
 * The cell's bytes are valid until the next call. For a few characters, a loop takes a fraction of the time of a call
 * into Node.
 */
function setText(cell: SheetCell, text: string): void {
  if (text.length > SHORT_TEXT) return cell.setBytes(Buffer.from(text));
  let at = 0;
  if (text.length <= FEW_CHARACTERS) {
    for (let code; (code = text.charCodeAt(at)) < ASCII_END; at++) SHORT_BYTES[at] = code;
  }
  cell.setBytes(SHORT_BYTES, 0, at === text.length ? at : SHORT_BYTES.write(text));
}

/** Takes a sheet row by row. Rows count from 0 here, as columns do. */
export class SheetFeed {
  /** Set only for the Sheet view. Otherwise a reader need not find formulas' text, comments or blank cells. */
  readonly look: LookSink | undefined;
  private readonly cell = new SheetCell();
  private hidden = false;

  constructor(private readonly scan: SheetScan) {
    this.look = scan.look;
  }

  get done(): boolean {
    return this.scan.done;
  }

  /** Must precede the row's cells. */
  row(row: number, look: RowLook = {}): void {
    this.cell.row = row + 1;
    this.hidden = look.hidden === true;
    if (this.look && !this.scan.done) this.scan.done = this.look.row(row, look);
  }

  put(column: number, style: number, stored: CellStorage, text: string, isFormula = false): void {
    const { cell, scan } = this;
    if (scan.done) return;
    cell.column = column;
    cell.style = style;
    cell.stored = stored;
    cell.formula = isFormula;
    setText(cell, text);
    scan.cell(cell, this.hidden);
    if (text === '' && stored !== 'uncomputed' && column < MOST_COLUMNS) this.look?.blank(cell);
  }

  /** A cell with only a style. */
  blank(column: number, style: number): void {
    this.put(column, style, 'number', '');
  }

  number(column: number, style: number, value: number, isFormula = false): void {
    if (Number.isFinite(value)) this.put(column, style, 'number', String(value), isFormula);
    else this.put(column, style, 'error', '#NUM!', isFormula);
  }

  columns(span: ColumnSpan): void {
    if (span.width === 0) this.scan.hiddenColumns.fill(1, span.first, span.last + 1);
    if (this.look) addColumns(this.look.outline, span);
  }

  merge(area: Area): void {
    const { top, left, bottom, right } = area;
    if (bottom >= top && right >= left && right < MOST_COLUMNS && (bottom > top || right > left))
      this.scan.merge(spellArea(area));
  }

  comment(comment: CellComment): void {
    if (this.look) addComment(this.look.outline, comment);
  }

  drawing(drawing: Drawing): void {
    if (this.look) addDrawing(this.look.outline, drawing);
  }
}

/** The members of a `Workbook` that follow from its cell styles. */
export function styledBy(read: () => Promise<CellStyle[]>) {
  let [styles, formats]: [Promise<CellStyle[]>?, Promise<NumberFormat[]>?] = [];
  async function formatsOf(): Promise<NumberFormat[]> {
    const written = (await (styles ??= read())).map(({ format = 0 }) => format);
    const found = new Map<string | number, NumberFormat>();
    for (const each of new Set(written))
      found.set(each, await withCode(typeof each === 'number' ? numberFormat(each, undefined) : numberFormat(0, each)));
    return written.map((each) => found.get(each) as NumberFormat);
  }
  return { styles: () => (styles ??= read()), formats: () => (formats ??= formatsOf()) };
}

/** Excel's own limit. A longer code is taken for General. */
export const formatOrGeneral = (code: string): string | undefined =>
  code !== '' && code.length <= 255 ? code : undefined;

export const pixelsOfPoints = (points: number): number => Math.ceil((points * 4) / 3 - 0.01);
