import { cellTooLarge, MOST_CELL_BYTES, PartError } from '../../workbook/read/limits.ts';
import type { SheetScan } from '../../workbook/read/scan.ts';
import { addressOf, parseAddress, SheetCell, type CellStorage } from '../../workbook/read/cell.ts';
import { plainSpelling, readPlainCell, readPlainRow } from './plain-cells.ts';
import { RichText } from './rich-text.ts';
import type { Tag } from '../../workbook/xml/xml-tag.ts';
import { unescapeExcel } from './xml-text.ts';
import type { XmlHandler } from '../../workbook/xml/xml.ts';

export const STORED = new Map<string | undefined, CellStorage>([
  ['s', 'shared'],
  ['str', 'text'],
  ['inlineStr', 'text'],
  ['b', 'boolean'],
  ['e', 'error'],
  ['d', 'iso'],
]);

/**
 * Hands a worksheet's cells to a scan. It ignores the declared dimension. A cell with no address follows the one
 * before.
 */
export class SheetScanner implements XmlHandler {
  wantsText = false;
  private inData = false;
  private inCell = false;
  private inValue = false;
  private spelling = plainSpelling('');
  private readonly cell = new SheetCell();
  private readonly inline = new RichText();
  private value: string | undefined;
  private row = 0;
  private column = -1;
  private hidden = false;

  constructor(private readonly scan: SheetScan) {}

  get done(): boolean {
    return this.scan.done;
  }

  open(tag: Tag): void {
    const { name } = tag;
    if (this.inCell) this.openInCell(name);
    else if (this.inData && name === 'c') this.openCell(tag);
    else if (this.inData && name === 'row') this.startRow(tag.number('r'), tag.isTrue('hidden'));
    else if (name === 'sheetData') {
      this.inData = true;
      this.spelling = plainSpelling(tag.prefix());
    } else if (name === 'col' && tag.isTrue('hidden')) {
      const first = tag.number('min') || 1;
      this.scan.hiddenColumns.fill(1, first - 1, tag.number('max') ?? first);
    } else if (name === 'mergeCell') this.scan.merge(tag.text('ref') ?? '');
  }

  text(text: string): void {
    if (!this.inValue) this.inline.add(text);
    else if ((this.value += text).length > MOST_CELL_BYTES) throw cellTooLarge();
  }

  close(name: string): void {
    if (name === 'sheetData') this.inData = false;
    if (!this.inCell) return;
    this.inline.close(name);
    this.inValue = this.wantsText = false;
    if (name === 'c') this.closeCell();
  }

  shortcut(bytes: Buffer, from: number): number {
    let at = from;
    if (!this.inData || this.inCell) return at;
    const { cell, spelling, scan } = this;
    for (let next; !scan.done; at = next) {
      if ((next = readPlainCell(bytes, at, spelling, cell)) >= 0) this.place();
      else if ((next = readPlainRow(bytes, at, spelling, cell)) >= 0) this.startRow(cell.row, false);
      else break;
    }
    return at;
  }

  private startRow(number: number | undefined, hidden: boolean): void {
    this.row = number || this.row + 1;
    this.column = -1;
    this.hidden = hidden;
  }

  private openCell(tag: Tag): void {
    const { cell } = this;
    const address = parseAddress(tag.text('r') ?? '');
    if (!address) throw new PartError(`a cell in row ${this.row} has no valid address`);
    cell.row = address.row;
    cell.column = address.column;
    cell.style = tag.number('s') || 0;
    cell.stored = STORED.get(tag.text('t')) ?? 'number';
    cell.formula = false;
    this.value = undefined;
    this.inCell = true;
  }

  private openInCell(name: string): void {
    this.inline.open(name);
    this.inValue = name === 'v';
    if (this.inValue) this.value = '';
    if (name === 'f') this.cell.formula = true;
    this.wantsText = this.inValue || this.inline.inside;
  }

  private closeCell(): void {
    const { cell, value } = this;
    const inline = this.inline.take();
    if (inline && value !== undefined) this.scan.doubleCell ??= addressOf(cell);
    if (inline) cell.stored = 'text';
    // Empty text is a result, but an empty number is not.
    else if (cell.formula && !value && (value === undefined || cell.stored !== 'text')) cell.stored = 'uncomputed';
    cell.setBytes(Buffer.from(inline || unescapeExcel(value ?? '')));
    this.inCell = false;
    this.place();
  }

  private place(): void {
    const { cell } = this;
    this.row = cell.row ||= this.row || 1;
    this.column = cell.column = cell.column < 0 ? this.column + 1 : cell.column;
    this.scan.cell(cell, this.hidden);
  }
}
