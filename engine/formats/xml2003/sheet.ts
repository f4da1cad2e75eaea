import { columnLetters } from '../../model/areas.ts';
import { LONGEST_FORMULA } from '../../model/formula-cells.ts';
import type { CellStorage } from '../workbook/read/cell.ts';
import { pixelsOfPoints, type SheetFeed } from '../workbook/read/feed.ts';
import { cellTooLarge, MOST_CELL_BYTES, MOST_COLUMNS } from '../workbook/read/limits.ts';
import { parseIso, serialOf } from '../workbook/read/moments.ts';
import type { Tag } from '../workbook/xml/xml-tag.ts';
import type { XmlHandler } from '../workbook/xml/xml.ts';
import type { Styles } from './styles.ts';

const STORED = new Map<string | undefined, CellStorage>([
  ['Number', 'number'],
  ['DateTime', 'iso'],
  ['Boolean', 'boolean'],
  ['Error', 'error'],
]);
const MOST_SPANNED_ROWS = 1000;
const REFERENCE = /"[^"]*"?|'[^']*'?|(?<![\w.])R(\[-?\d{1,7}\]|\d{0,7})C(\[-?\d{1,5}\]|\d{0,5})(?![\w(.])/g;

const countOf = (tag: Tag, attribute: string): number =>
  Math.max(0, Math.min(2 ** 31, Math.floor(tag.number(attribute) ?? 0))) || 0;

/** `R[-1]C2` in row 3 reads `$B2`. */
export const spellFormula = (stored: string, row: number, column: number): string =>
  stored.slice(0, LONGEST_FORMULA).replace(REFERENCE, (whole, down?: string, across?: string) => {
    if (down === undefined || across === undefined) return whole;
    const place = (part: string, own: number): [string, number] =>
      /^\d/.test(part) ? ['$', Number(part) - 1] : ['', own + Number(part.slice(1, -1))];
    const [[rowMark, atRow], [columnMark, atColumn]] = [place(down, row), place(across, column)];
    return atRow < 0 || atColumn < 0 ? '#REF!' : `${columnMark}${columnLetters(atColumn)}${rowMark}${atRow + 1}`;
  });

/** A time of day is written on the last day of 1899, and a longer time runs on into 1900. */
function momentOf(text: string, hasFormat: boolean): [CellStorage, string] {
  if (/^1899-12-3[01]T/.test(text)) return ['iso', text.slice(11)];
  const parsed = hasFormat && text.startsWith('1900-') ? parseIso(text) : undefined;
  return parsed && 'instant' in parsed ? ['number', String(serialOf(parsed.instant, false))] : ['iso', text];
}

interface OpenCell {
  column: number;
  style: number;
  formula: string | undefined;
  stored?: CellStorage;
  text: string;
  comment?: { author: string | undefined; text: string };
}

/** Feeds one of the sheets, which all lie in one file. */
export class SheetScanner implements XmlHandler {
  wantsText = false;
  private isOver = false;
  private row = 0;
  private nextRow = 0;
  private rowStyle: number | undefined;
  private nextColumn = 0;
  private cell: OpenCell | undefined;
  private isInComment = false;
  private readonly columnStyles: (number | undefined)[] = [];

  constructor(
    private readonly feed: SheetFeed,
    private readonly styles: Styles,
    /** How many sheets come before it. It is -1 within the sheet. */
    private before: number,
  ) {}

  get done(): boolean {
    return this.isOver || this.feed.done;
  }

  skips({ name }: Tag): boolean {
    return name === 'Styles' || (name === 'Table' && this.before >= 0);
  }

  open(tag: Tag): void {
    const { cell } = this;
    const { name } = tag;
    if (cell) {
      if (name === 'Comment') [this.isInComment, cell.comment] = [true, { author: tag.text('Author'), text: '' }];
      if (name === 'Data' && !this.isInComment) cell.stored = STORED.get(tag.text('Type')) ?? 'text';
      this.wantsText ||= name === 'Data';
    } else if (name === 'Cell') this.openCell(tag);
    else if (name === 'Row') this.openRow(tag);
    else if (name === 'Column') this.addColumns(tag);
    else if (name === 'Worksheet') this.before--;
  }

  text(text: string): void {
    const into = this.isInComment ? this.cell?.comment : this.cell;
    if (into && (into.text += text).length > MOST_CELL_BYTES) throw cellTooLarge();
  }

  close(name: string): void {
    if (name === 'Data') this.wantsText = false;
    else if (name === 'Comment') this.isInComment = false;
    else if (name === 'Cell' && this.cell) this.closeCell(this.cell);
    else if (name === 'Worksheet') this.isOver = this.before < 0;
  }

  private styleOf(tag: Tag): number | undefined {
    return this.styles.indexes.get(tag.text('StyleID'));
  }

  private addColumns(tag: Tag): void {
    const first = (countOf(tag, 'Index') || this.nextColumn + 1) - 1;
    const [last, style, points] = [first + countOf(tag, 'Span'), this.styleOf(tag), tag.number('Width')];
    for (let column = first; column <= Math.min(last, MOST_COLUMNS); column++) this.columnStyles[column] = style;
    this.feed.columns({
      first,
      last,
      style,
      ...(tag.isTrue('Hidden') ? { width: 0 } : { pixels: points && pixelsOfPoints(points) }),
    });
    this.nextColumn = last + 1;
  }

  private openRow(tag: Tag): void {
    const [row, span, points] = [
      (countOf(tag, 'Index') || this.nextRow + 1) - 1,
      countOf(tag, 'Span'),
      tag.number('Height'),
    ];
    const [style, fixed] = [this.styleOf(tag), tag.text('AutoFitHeight') === '0'];
    const look = {
      style,
      fixed,
      hidden: tag.isTrue('Hidden'),
      height: (points && pixelsOfPoints(points)) || undefined,
    };
    // Only rows that hold nothing are spanned.
    for (let at = row; at <= row + (this.feed.look && tag.empty ? Math.min(span, MOST_SPANNED_ROWS) : 0); at++)
      this.feed.row(at, look);
    [this.row, this.nextRow, this.nextColumn, this.rowStyle] = [row, row + span + 1, 0, style];
  }

  private openCell(tag: Tag): void {
    const { row } = this;
    const column = (countOf(tag, 'Index') || this.nextColumn + 1) - 1;
    const [across, down] = [countOf(tag, 'MergeAcross'), countOf(tag, 'MergeDown')];
    const style = this.styleOf(tag) ?? this.rowStyle ?? this.columnStyles[column] ?? 0;
    this.cell = { column, style, formula: tag.text('Formula') || undefined, text: '' };
    this.nextColumn = column + across + 1;
    if (across > 0 || down > 0) this.feed.merge({ top: row, left: column, bottom: row + down, right: column + across });
  }

  private closeCell({ column, style, formula, comment, ...value }: OpenCell): void {
    const { feed, row } = this;
    const isMissing = formula !== undefined && value.text === '' && value.stored !== 'text';
    const hasFormat = this.styles.list[style]?.format !== undefined;
    const [stored, text] =
      value.stored === 'iso' ? momentOf(value.text.trim(), hasFormat) : [value.stored ?? 'text', value.text];
    feed.put(column, style, isMissing ? 'uncomputed' : stored, text, formula !== undefined);
    if (formula) feed.look?.formula(spellFormula(formula, row, column));
    if (comment) feed.comment({ row, column, ...comment });
    [this.cell, this.wantsText, this.isInComment] = [undefined, false, false];
  }
}
