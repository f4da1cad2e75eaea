import { parseArea } from '../../../../model/areas.ts';
import { LONGEST_FORMULA } from '../../../../model/formula-cells.ts';
import { USUAL_HEIGHT, type ViewCell, type ViewRow } from '../../../../model/sheet-view.ts';
import { addDrawing, addMerge } from '../../../sheet-view/outline.ts';
import type { SheetSink } from '../../../sheet-view/sink.ts';
import { parseAddress, SheetCell } from '../../../workbook/read/cell.ts';
import { cellTooLarge, MOST_CELL_BYTES, MOST_COLUMNS, MOST_ROWS, PartError } from '../../../workbook/read/limits.ts';
import { holdsZero, isComputed } from '../../../workbook/read/stand-ins.ts';
import type { ShareString } from '../../../workbook/read/workbook.ts';
import { viewCell } from '../../../workbook/view/cells.ts';
import type { Tag } from '../../../workbook/xml/xml-tag.ts';
import type { XmlHandler } from '../../../workbook/xml/xml.ts';
import { plainSpelling, readPlainCell } from '../plain-cells.ts';
import { STORED } from '../sheet.ts';
import { unescapeExcel } from '../xml-text.ts';
import type { Palette } from './colors.ts';
import { pictureIn } from './drawings.ts';
import { Formulas } from './formulas.ts';
import { putRuns, Runs } from './runs.ts';
import { readSetting, pixelsOf } from './settings.ts';

export interface ScanSettings {
  palette: Palette;
  share: ShareString;
  /** The workbook asks for every formula to be computed on opening. */
  recalculates: boolean;
  /** It holds pictures that are the values of cells. */
  hasCellPictures: boolean;
}

/** Hands a worksheet's rows to a sink, with their styles, heights and formulas, and its settings to the outline. */
export class ViewScanner implements XmlHandler {
  wantsText = false;
  private place: 'outside' | 'data' | 'cell' | 'value' | 'formula' = 'outside';
  private spelling = plainSpelling('');
  private readonly cell = new SheetCell();
  private readonly runs: Runs;
  private readonly formulas = new Formulas();
  private row: ViewRow = { row: -1, cells: [] };
  private height = USUAL_HEIGHT;
  private column = -1;
  private value?: string;
  private formula?: { text: string; kind?: string; id?: number };
  private isPicture = false;
  private computed = false;
  /** Excel lists further views of the sheet after the first, for other windows and users. */
  private views = 0;

  constructor(
    private readonly sink: SheetSink,
    private readonly settings: ScanSettings,
  ) {
    this.runs = new Runs(settings.palette);
  }

  get done(): boolean {
    return this.sink.done;
  }

  open(tag: Tag): void {
    const { name } = tag;
    if (this.place === 'data') {
      if (name === 'c') this.openCell(tag);
      else if (name === 'row') this.openRow(tag);
    } else if (this.place !== 'outside') this.openInCell(tag);
    else if (name === 'sheetData') [this.place, this.spelling] = ['data', plainSpelling(tag.prefix())];
    else if (name === 'mergeCell') addMerge(this.sink.outline, parseArea(tag.text('ref') ?? ''));
    else {
      if (name === 'sheetView' || name === 'customSheetView') this.views++;
      if (this.views <= 1 || (name !== 'sheetView' && name !== 'pane')) readSetting(this.sink.outline, tag);
    }
  }

  text(text: string): void {
    if (this.place === 'formula' && this.formula) {
      if (this.formula.text.length < LONGEST_FORMULA) this.formula.text += text;
    } else if (this.place !== 'value') this.runs.text(text);
    else if ((this.value += text).length > MOST_CELL_BYTES) throw cellTooLarge();
  }

  close(name: string): void {
    if (this.place === 'outside') return;
    if (this.place !== 'data') {
      this.runs.close(name);
      [this.place, this.wantsText] = [name === 'c' ? 'data' : 'cell', false];
      if (name === 'c') this.closeCell();
    } else if (name === 'sheetData') {
      this.startRow(Infinity);
      this.place = 'outside';
    }
  }

  shortcut(bytes: Buffer, from: number): number {
    let at = from;
    while (this.place === 'data' && !this.done) {
      const next = readPlainCell(bytes, at, this.spelling, this.cell);
      if (next < 0 || this.cell.formula) break;
      this.add();
      at = next;
    }
    return at;
  }

  private startRow(row: number): void {
    if (row === this.row.row) return;
    if (this.row.row >= 0) this.sink.row(this.row, this.height);
    [this.row, this.height, this.column] = [{ row, cells: [] }, USUAL_HEIGHT, -1];
  }

  private moveTo(number: number): void {
    if (!(Number.isInteger(number) && number >= 1 && number <= MOST_ROWS))
      throw new PartError('a row has no valid number');
    this.startRow(number - 1);
  }

  private openRow(tag: Tag): void {
    this.moveTo(tag.number('r') || this.row.row + 2);
    const points = tag.number('ht');
    this.height = tag.isTrue('hidden') ? 0 : (pixelsOf(points) ?? USUAL_HEIGHT);
    if (points !== undefined && tag.isTrue('customHeight')) this.row.fixed = true;
    if (tag.isTrue('customFormat')) this.row.style = tag.number('s') || 0;
  }

  private openCell(tag: Tag): void {
    const { cell } = this;
    const address = parseAddress(tag.text('r') ?? '');
    if (!address) throw new PartError(`a cell in row ${this.row.row + 1} has no valid address`);
    [cell.row, cell.column, cell.style] = [address.row, address.column, tag.number('s') || 0];
    cell.stored = STORED.get(tag.text('t')) ?? 'number';
    this.isPicture = this.settings.hasCellPictures && cell.stored === 'error' && tag.text('vm') !== undefined;
    this.value = this.formula = undefined;
    this.place = 'cell';
  }

  private openInCell(tag: Tag): void {
    this.runs.open(tag);
    this.place = tag.name === 'v' ? 'value' : tag.name === 'f' ? 'formula' : 'cell';
    if (tag.name === 'v') this.value = '';
    if (tag.name === 'f') this.formula = { text: '', kind: tag.text('t'), id: tag.number('si') };
    this.wantsText = this.place !== 'cell' || this.runs.wantsText;
  }

  private closeCell(): void {
    const { cell, value, formula } = this;
    const { outline } = this.sink;
    const runs = this.runs.take();
    cell.formula = formula !== undefined;
    if (runs.length > 0) cell.stored = 'text';
    else if (formula && !value && (value === undefined || cell.stored !== 'text')) cell.stored = 'uncomputed';
    cell.setBytes(Buffer.from(this.isPicture ? '' : unescapeExcel(value ?? '')));
    const added = this.add();
    if (!added) return;
    const [{ row }, [column]] = [this.row, added];
    if (runs.length > 0) putRuns(added, runs);
    if (this.isPicture) addDrawing(outline, pictureIn(row, column));
    if (!formula) return;
    const text = this.formulas.spell(formula.text, formula, row, column);
    if (text) added[3] = { ...added[3], formula: text };
    // A formula's empty text is a result.
    if (cell.stored === 'text') added[2] ??= '';
    this.computed ||= isComputed(cell);
    outline.uncomputed = this.settings.recalculates && !this.computed && (outline.uncomputed || holdsZero(cell));
  }

  private add(): ViewCell | undefined {
    const { cell } = this;
    this.moveTo(cell.row || Math.max(1, this.row.row + 1));
    this.column = cell.column = cell.column < 0 ? this.column + 1 : cell.column;
    if (cell.column >= MOST_COLUMNS) return undefined;
    if (this.row.cells.length >= MOST_COLUMNS)
      throw new PartError(`a cell of row ${this.row.row + 1} is written twice`);
    const added = viewCell(cell, this.sink.outline, this.settings.share);
    this.row.cells.push(added);
    return added;
  }
}
