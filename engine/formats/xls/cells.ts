import { errorText, unlessDamaged, type Fields } from '../workbook/binary/fields.ts';
import { spellFormula, type FormulaContext } from '../workbook/binary/formula.ts';
import { pixelsOfPoints, type SheetFeed } from '../workbook/read/feed.ts';
import type { RowLook } from '../workbook/read/scan.ts';
import type { Globals } from './globals.ts';
import * as R from './records.ts';
import type { SheetIndex } from './sheet-index.ts';

const [HIDDEN, FIXED, STYLED] = [0x20, 0x40, 0x80];
/** The last two bytes of a formula's result, where that is no number. */
const NO_NUMBER = 0xffff;
const [TEXT, BOOLEAN, ERROR] = [0, 1, 2];
/** The only token of a cell whose formula is stored in a shared or array record. */
const REFERS = 0x01;
/** The records that may lie between a formula and its text: a shared formula, an array or a table. */
const BEFORE_TEXT = new Set([R.SHARED_FORMULA, R.ARRAY, R.CONTINUE, 0x21, 0x36, 0x37, 0x236]);

const isBlank = (type: number): boolean => type === R.BLANK || type === R.MUL_BLANK || type === R.OLD.BLANK;

function rowLook(fields: Fields): RowLook {
  const [height, flags, style] = [fields.skip(6).u16(), fields.skip(4).u16(), fields.u16() & 0xfff];
  // Some writers state a height for every row, which counts only where the author chose it.
  const fixed = (flags & FIXED) !== 0;
  const isStated = height < 0x8000 && (fixed || height > 0xff);
  return {
    hidden: (flags & HIDDEN) !== 0,
    fixed,
    height: isStated ? pixelsOfPoints(height / 20) : undefined,
    style: flags & STYLED ? style : undefined,
  };
}

/** Feeds the records of one row after another. */
export class RowReader {
  constructor(
    private readonly globals: Globals,
    private readonly index: SheetIndex,
    private readonly feed: SheetFeed,
    /** Given where the formulas' text is wanted. */
    private readonly context: FormulaContext | undefined,
  ) {}

  /** Of two records for a cell the later counts, unless it is blank. */
  read(row: number, records: number[]): void {
    const { stream } = this.globals;
    const cells = new Map<number, number>();
    let [look, last, isSorted]: [RowLook | undefined, number, boolean] = [undefined, -1, true];
    for (const at of records) {
      const [type, fields] = [R.typeAt(stream, at), R.fieldsAt(stream, at)];
      if (type === R.ROW) look = unlessDamaged(() => rowLook(fields));
      if (type === R.ROW || (isBlank(type) && !this.feed.look)) continue;
      const first = fields.skip(2).u16();
      const count = type === R.MUL_RK ? Math.floor(fields.left / 6) : type === R.MUL_BLANK ? (fields.left >> 1) - 1 : 1;
      for (let column = first; column < first + count; column++)
        if (!isBlank(type) || !cells.has(column)) cells.set(column, at);
      isSorted &&= first > last;
      last = first + count - 1;
    }
    this.feed.row(row, look);
    for (const [column, at] of isSorted ? cells : [...cells].sort(([a], [b]) => a - b)) this.cell(row, column, at);
  }

  private cell(row: number, column: number, at: number): void {
    const { feed, globals } = this;
    const [type, fields] = [R.typeAt(globals.stream, at), R.fieldsAt(globals.stream, at)];
    const before = column - fields.skip(2).u16();
    fields.skip(before * (type === R.MUL_RK ? 6 : 2));
    const isOld = type <= R.OLD.BOOL_ERROR || (globals.version === 2 && R.isFormula(type));
    const style = isOld ? (fields.bytes[fields.take(3) + 1] as number) & 0x3f : fields.u16();
    switch (type) {
      case R.RK:
      case R.MUL_RK:
        return feed.number(column, style, fields.rk());
      case R.NUMBER:
      case R.OLD.NUMBER:
        return feed.number(column, style, fields.double());
      case R.OLD.INTEGER:
        return feed.number(column, style, fields.u16());
      case R.LABEL_SST:
        return feed.put(column, style, 'shared', String(fields.u32()));
      case R.LABEL:
      case R.RICH_LABEL:
      case R.OLD.LABEL:
        return feed.put(column, style, 'text', globals.text(fields, isOld ? fields.u8() : fields.u16()));
      case R.BOOL_ERROR:
      case R.OLD.BOOL_ERROR: {
        const [value, isError] = [fields.u8(), fields.u8() !== 0];
        return feed.put(column, style, isError ? 'error' : 'boolean', isError ? errorText(value) : value ? '1' : '0');
      }
    }
    if (isBlank(type)) return feed.blank(column, style);
    this.result(column, style, fields.part(8), at);
    const text = this.context && unlessDamaged(() => this.formula(fields, row, column));
    if (text) feed.look?.formula(text);
  }

  private result(column: number, style: number, result: Fields, at: number): void {
    const { feed } = this;
    if (R.typeAt(result.bytes, result.at + 6) !== NO_NUMBER) return feed.number(column, style, result.double(), true);
    const [kind, value] = [result.u8(), result.skip(1).u8()];
    if (kind === BOOLEAN) return feed.put(column, style, 'boolean', value ? '1' : '0', true);
    if (kind === ERROR) return feed.put(column, style, 'error', errorText(value), true);
    const text = kind === TEXT ? this.textAfter(at) : '';
    feed.put(column, style, text === undefined ? 'uncomputed' : 'text', text ?? '', true);
  }

  private textAfter(formula: number): string | undefined {
    const { stream, text } = this.globals;
    let at = R.nextAt(stream, formula);
    while (BEFORE_TEXT.has(R.typeAt(stream, at))) at = R.nextAt(stream, at);
    const [type, fields] = [R.typeAt(stream, at), R.fieldsAt(stream, at)];
    return type === R.STRING
      ? text(fields, fields.u16())
      : type === R.OLD.STRING
        ? text(fields, fields.u8())
        : undefined;
  }

  private formula(fields: Fields, row: number, column: number): string | undefined {
    const [{ stream }, context] = [this.globals, this.context as FormulaContext];
    const tokens = fields.part(fields.skip(6).u16());
    if (stream[tokens.at] !== REFERS) return spellFormula(tokens, context, { row, column });
    const at = this.index.shared.get(tokens.skip(1).u32());
    if (at === undefined) return undefined;
    const isArray = R.typeAt(stream, at) === R.ARRAY;
    const shared = R.fieldsAt(stream, at).skip(isArray ? 12 : 8);
    return spellFormula(shared.part(shared.u16()), context, { row, column }, isArray ? 'array' : 'shared');
  }
}
