import { LONGEST_FORMULA } from '../../model/formula-cells.ts';
import type { CellStorage } from '../workbook/read/cell.ts';
import { cellTooLarge, MOST_CELL_BYTES } from '../workbook/read/limits.ts';
import { clockText, DAY_MS, parseIso } from '../workbook/read/moments.ts';
import type { Tag } from '../workbook/xml/xml-tag.ts';

const ERROR = /^(#[A-Z/0]+[!?]|#N\/A|Err:\d{3})$/;
const SPACES = new Map([
  ['s', ' '],
  ['tab', '\t'],
  ['line-break', '\n'],
]);

export const repeats = (tag: Tag, attribute: string): number =>
  Math.max(1, Math.floor(tag.number(attribute) ?? 1)) || 1;

/** A time of day is stored as the time since midnight. */
function timeText(text: string): string {
  const parsed = parseIso(text.replace(',', '.'));
  return parsed && 'span' in parsed && parsed.span >= 0 && parsed.span < DAY_MS ? clockText(parsed.span) : text;
}

function valueOf(tag: Tag): [CellStorage, string | undefined] {
  const type = tag.text('value-type');
  if (type === undefined || type === 'string')
    return [type ? 'text' : 'uncomputed', tag.text('string-value') || undefined];
  if (type === 'date') return ['iso', tag.text('date-value')];
  if (type === 'time') return ['iso', timeText(tag.text('time-value') ?? '') || undefined];
  return type === 'boolean' ? [type, tag.text('boolean-value')] : ['number', tag.text('value')];
}

/** `of:=SUM([.A1:.A3];[$Costs.B1])` reads `=SUM(A1:A3,Costs!B1)`. */
export const spellFormula = (stored: string): string =>
  stored
    .slice(0, LONGEST_FORMULA)
    .replace(/^\w+:(?==)/, '')
    .replace(/"[^"]*"?|\[((?:'[^']*'|[^\]'[])*)\]|;|COM\.MICROSOFT\./g, (whole, reference?: string) => {
      if (reference === undefined) return whole === ';' ? ',' : whole.startsWith('"') ? whole : '';
      return reference.replace(
        /(^|:)\$?('[^']*'|[^.:']*)\./g,
        (_, colon: string, sheet: string) => colon + (sheet && `${sheet}!`),
      );
    });

/** Text in paragraphs, as a cell and a comment have it. */
class Paragraphs {
  text: string | undefined;
  /** How many elements deep the reader is inside a paragraph. */
  depth = 0;

  open(tag: Tag): void {
    if (this.depth++ === 0) this.text = this.text === undefined ? '' : `${this.text}\n`;
    else this.add(SPACES.get(tag.name)?.repeat(Math.min(MOST_CELL_BYTES + 1, repeats(tag, 'c'))) ?? '');
  }

  add(text: string): void {
    if ((this.text += text).length > MOST_CELL_BYTES) throw cellTooLarge();
  }
}

/** One cell, from its opening tag to its end. */
export class OdsCell {
  readonly formula: string | undefined;
  readonly count: number;
  private readonly stored: CellStorage;
  private readonly stated: string | undefined;
  private readonly shown = new Paragraphs();
  private comment: Paragraphs | undefined;
  /** The elements that are open in the cell, outside any paragraph. */
  private readonly within: string[] = [];

  constructor(
    tag: Tag,
    readonly column: number,
    readonly style: number | undefined,
  ) {
    this.formula = tag.text('formula');
    this.count = repeats(tag, 'number-columns-repeated');
    [this.stored, this.stated] = valueOf(tag);
  }

  private get paragraphs(): Paragraphs | undefined {
    return this.within.length === 0
      ? this.shown
      : this.within.length === 1 && this.within[0] === 'annotation'
        ? (this.comment ??= new Paragraphs())
        : undefined;
  }

  get wantsText(): boolean {
    return (this.paragraphs?.depth ?? 0) > 0;
  }

  get note(): string | undefined {
    return this.comment?.text;
  }

  open(tag: Tag): void {
    const { paragraphs } = this;
    if (paragraphs && (paragraphs.depth > 0 || tag.name === 'p' || tag.name === 'h')) paragraphs.open(tag);
    else this.within.push(tag.name);
  }

  text(text: string): void {
    this.paragraphs?.add(text);
  }

  /** True where it is the cell itself that ends. */
  close(): boolean {
    const { paragraphs } = this;
    if (!paragraphs?.depth) return this.within.pop() === undefined;
    paragraphs.depth--;
    return false;
  }

  value(): [CellStorage, string] {
    const { stored, stated, formula } = this;
    const { text } = this.shown;
    if (formula !== undefined && ERROR.test(text ?? '')) return ['error', text ?? ''];
    if (stated !== undefined) return [stored === 'uncomputed' ? 'text' : stored, stated];
    if (text !== undefined || stored === 'text') return ['text', text ?? ''];
    return [formula === undefined ? 'number' : 'uncomputed', ''];
  }
}
