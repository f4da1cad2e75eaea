// Follows a page's tables as a browser lays them out. A table within a cell is a table of its own.
import { numeral } from '../../model/problems/wording.ts';
import { cellTooLarge, MOST_CELL_BYTES, MOST_COLUMNS, MOST_DEPTH, PastLimit } from '../workbook/read/limits.ts';
import { NESTED, UNSHOWN, type Attributes, type PageReader } from './page.ts';

/** HTML's own limits. */
const [MOST_ACROSS, MOST_DOWN] = [1000, 65_534];
const NEW_LINE = /^(p|div|li|h\d|dt|dd|hr)$/;

export interface PageCell {
  row: number;
  column: number;
  across: number;
  down: number;
  text: string;
  attributes: Attributes;
  rowAttributes: Attributes;
  isBold: boolean;
}

export interface TableReader {
  /** It has had enough cells. */
  isFull: boolean;
  cell(cell: PageCell): void;
  caption?(text: string): void;
  end(at: number): void;
}

const spanOf = (text: string | undefined, most: number): number =>
  Math.max(1, Math.min(most, parseInt(text ?? '', 10) || 1));

/** Runs of spaces are one space, and only a tag breaks a line. */
const tidied = (text: string): string =>
  text
    .replace(/ +/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .replaceAll('\u00a0', ' ')
    .trim();

class Table {
  private row = -1;
  private rowAttributes: Attributes | undefined;
  private column = 0;
  /** By column, the first row that no cell from above covers. */
  private freeFrom: number[] = [];
  private cell: PageCell | undefined;
  private caption: string | undefined;

  constructor(readonly reader: TableReader) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'td' || name === 'th') this.openCell(attributes, name === 'th');
    else if (name === 'tr') this.openRow(attributes);
    else if (name === 'thead' || name === 'tbody' || name === 'tfoot') {
      this.closeCell();
      [this.rowAttributes, this.freeFrom] = [undefined, []];
    } else if (name === 'caption') this.caption = '';
    else if (!this.cell) return;
    else if (name === 'br' || (NEW_LINE.test(name) && !/\n ?$/.test(this.cell.text.slice(-2)))) this.cell.text += '\n';
    else if (name === 'b' || name === 'strong') this.cell.isBold ||= this.cell.text.length < 2;
  }

  text(text: string): void {
    const spaced = text.replace(/[ \t\r\n\f]+/g, ' ');
    if (this.cell && (this.cell.text += spaced).length > MOST_CELL_BYTES) throw cellTooLarge();
    if (this.caption !== undefined) this.caption = (this.caption + spaced).slice(0, 1000);
  }

  closeCaption(): void {
    if (this.caption !== undefined) this.reader.caption?.(tidied(this.caption));
    this.caption = undefined;
  }

  closeCell(): void {
    const { cell } = this;
    this.closeCaption();
    this.cell = undefined;
    if (cell) this.reader.cell(Object.assign(cell, { text: tidied(cell.text) }));
  }

  closeRow(): void {
    this.closeCell();
    this.rowAttributes = undefined;
  }

  private openRow(attributes: Attributes): Attributes {
    this.closeCell();
    [this.row, this.column] = [this.row + 1, 0];
    return (this.rowAttributes = attributes);
  }

  private openCell(attributes: Attributes, isBold: boolean): void {
    this.closeCell();
    const rowAttributes = this.rowAttributes ?? this.openRow({});
    const { row, freeFrom } = this;
    const [across, down] = [spanOf(attributes.colspan, MOST_ACROSS), spanOf(attributes.rowspan, MOST_DOWN)];
    while ((freeFrom[this.column] ?? 0) > row) this.column++;
    const { column } = this;
    if (column >= MOST_COLUMNS) throw new PastLimit(`more than ${numeral(MOST_COLUMNS)} columns`);
    this.column += across;
    for (let at = column; down > 1 && at < this.column; at++) freeFrom[at] = row + down;
    this.cell = { row, column, across, down, text: '', attributes, rowAttributes, isBold };
  }
}

export class Tables implements PageReader {
  done = false;
  /** The open tables, outermost first. A table that is not wanted is undefined. */
  private readonly within: (Table | undefined)[] = [];
  private unshown = 0;
  private depth = 0;
  private count = 0;

  /** `readerFor` is called for each table, in the order of their starts. */
  constructor(private readonly readerFor: (index: number, at: number) => TableReader | undefined) {}

  get skipsRows(): boolean {
    return this.within.at(-1)?.reader.isFull ?? true;
  }

  open(name: string, attributes: Attributes, at: number): void {
    if (UNSHOWN.has(name)) this.unshown++;
    else if (name === 'table') {
      const reader = this.readerFor(this.count++, at);
      this.within.push(reader && new Table(reader));
    } else if (this.unshown === 0) this.within.at(-1)?.open(name, attributes);
    if (NESTED.has(name) && ++this.depth > MOST_DEPTH) throw new PastLimit(`tags nested more than ${MOST_DEPTH} deep`);
  }

  text(text: string): void {
    if (this.unshown === 0) this.within.at(-1)?.text(text);
  }

  close(name: string, at: number): void {
    this.depth--;
    if (UNSHOWN.has(name)) this.unshown--;
    else if (name === 'td' || name === 'th') this.within.at(-1)?.closeCell();
    else if (name === 'tr') this.within.at(-1)?.closeRow();
    else if (name === 'caption') this.within.at(-1)?.closeCaption();
    else if (name === 'table') {
      const table = this.within.pop();
      table?.closeCell();
      table?.reader.end(at);
    }
  }
}
