import type { Area } from '../../model/areas.ts';
import type { SheetOutline } from '../../model/sheet-view.ts';
import { errorText, Fields, unlessDamaged } from '../workbook/binary/fields.ts';
import { spellFormula, type FormulaContext } from '../workbook/binary/formula.ts';
import { pixelsOfPoints, type SheetFeed } from '../workbook/read/feed.ts';
import type { Part } from '../workbook/xml/part.ts';
import { readRecords, textIn } from './records.ts';

const [ROW, BLANK, RK, ERROR, BOOLEAN, NUMBER, TEXT, SHARED, RICH_TEXT] = [0, 1, 2, 3, 4, 5, 6, 7, 62];
/** From record 8 on, these are the results of formulas. */
const [FORMULAS_FROM, RESULTS] = [8, [TEXT, NUMBER, BOOLEAN, ERROR]];
/** These are the records from `BLANK` to `SHARED` again, with no column: the cell follows the last. */
const [SHORT_FROM, SHORT_TO] = [12, 18];
const [COLUMNS, VIEW, PANE, MERGE, ARRAY, SHARED_FORMULA, USUAL_SIZES] = [60, 137, 151, 176, 426, 427, 485];
const [COMMENT_AUTHOR, COMMENT, COMMENT_TEXT] = [632, 635, 637];
/** The only token of a cell whose formula is stored in a shared or array record. */
const REFERS = 0x01;
const MOST_SHARED = 10_000;

const areaIn = (fields: Fields): Area => ({
  top: fields.u32(),
  bottom: fields.u32(),
  left: fields.u32(),
  right: fields.u32(),
});

function readSetting(outline: SheetOutline, type: number, fields: Fields): void {
  if (type === VIEW) outline.hidesGridLines ??= (fields.u16() & 4) === 0;
  else if (type === PANE) {
    const [columns, rows] = [fields.double(), fields.double()].map((count) =>
      count >= 1 && count < 2 ** 20 ? Math.floor(count) : 0,
    );
    if (fields.skip(12).u8() & 3) outline.frozen ??= { rows: rows ?? 0, columns: columns ?? 0 };
  } else if (type === USUAL_SIZES) {
    const width = fields.u32() / 256;
    outline.columnWidth = width > 0 && width <= 255 ? width : undefined;
    outline.rowHeight = pixelsOfPoints(Math.min(409, fields.skip(2).u16() / 20)) || undefined;
  }
}

/** Feeds a worksheet's records. */
export class SheetReader {
  private row = 0;
  private column = -1;
  private readonly shared = new Map<string, { tokens: Buffer; kind: 'shared' | 'array' }>();

  constructor(
    private readonly feed: SheetFeed,
    private readonly context: FormulaContext,
  ) {
    feed.row(0);
  }

  readonly record = (type: number, fields: Fields): boolean => {
    const { feed } = this;
    if (type === ROW) this.startRow(fields);
    else if (type <= SHORT_TO || type === RICH_TEXT) this.cell(type, fields);
    else if (type === MERGE) feed.merge(areaIn(fields));
    else if (type === COLUMNS) {
      const [first, last, width, style] = [fields.u32(), fields.u32(), fields.u32() / 256, fields.u32()];
      feed.columns({ first, last, width: fields.u8() & 1 ? 0 : width, style });
    } else if (feed.look) {
      const { outline } = feed.look;
      unlessDamaged(() =>
        type === ARRAY || type === SHARED_FORMULA ? this.share(type, fields) : readSetting(outline, type, fields),
      );
    }
    return feed.done;
  };

  private startRow(fields: Fields): void {
    const [row, style, height, flags] = [fields.u32(), fields.u32(), fields.u16(), fields.skip(1).u8()];
    [this.row, this.column] = [row, -1];
    const look = { hidden: (flags & 0x10) !== 0, fixed: (flags & 0x20) !== 0, style: flags & 0x40 ? style : undefined };
    this.feed.row(row, { ...look, height: height > 0 ? pixelsOfPoints(height / 20) : undefined });
  }

  private cell(type: number, fields: Fields): void {
    const { feed } = this;
    const isShort = type >= SHORT_FROM && type <= SHORT_TO;
    const result = RESULTS[type - FORMULAS_FROM];
    const [holds, isFormula] = [isShort ? type - SHORT_FROM + BLANK : (result ?? type), result !== undefined];
    const column = (this.column = isShort ? this.column + 1 : fields.u32());
    const style = fields.u32() & 0xffffff;
    if (holds === RK) feed.number(column, style, fields.rk());
    else if (holds === NUMBER) feed.number(column, style, fields.double(), isFormula);
    else if (holds === SHARED) feed.put(column, style, 'shared', String(fields.u32()));
    else if (holds === BOOLEAN) feed.put(column, style, 'boolean', fields.u8() ? '1' : '0', isFormula);
    else if (holds === ERROR) feed.put(column, style, 'error', errorText(fields.u8()), isFormula);
    else if (holds === BLANK) feed.blank(column, style);
    else feed.put(column, style, 'text', textIn(fields.skip(holds === RICH_TEXT ? 1 : 0)), isFormula);
    if (isFormula && feed.look) unlessDamaged(() => this.formula(fields.skip(2)));
  }

  private formula(fields: Fields): void {
    const tokens = fields.part(fields.u32());
    if (fields.bytes[tokens.at] !== REFERS) return this.spell(tokens);
    const shared = this.shared.get(`${tokens.skip(1).u32()} ${fields.skip(4).u32()}`);
    if (shared) this.spell(new Fields(shared.tokens), shared.kind);
  }

  /** Reads a shared or array formula, whose record follows the first cell that uses it. */
  private share(type: number, fields: Fields): void {
    const kind = type === ARRAY ? 'array' : 'shared';
    const tokens = fields.part(fields.skip(type === ARRAY ? 17 : 16).u32());
    this.shared.set(`${this.row} ${this.column}`, {
      tokens: Buffer.from(fields.bytes.subarray(tokens.at, tokens.end)),
      kind,
    });
    if (this.shared.size > MOST_SHARED) this.shared.delete(this.shared.keys().next().value as string);
    this.spell(tokens, kind);
  }

  private spell(tokens: Fields, kind?: 'shared' | 'array'): void {
    const text = spellFormula(tokens, this.context, { row: this.row, column: this.column }, kind);
    if (text) this.feed.look?.formula(text);
  }
}

export async function feedComments(part: Part, feed: SheetFeed): Promise<void> {
  const authors: string[] = [];
  let [author, area]: [string?, Area?] = [];
  await readRecords(part, (type, fields) =>
    unlessDamaged(() => {
      if (type === COMMENT_AUTHOR && authors.length < MOST_SHARED) authors.push(textIn(fields));
      else if (type === COMMENT) [author, area] = [authors[fields.u32()], areaIn(fields)];
      else if (type === COMMENT_TEXT && area)
        feed.comment({ row: area.top, column: area.left, author, text: textIn(fields.skip(1)) });
    }),
  );
}
