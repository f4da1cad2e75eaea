// What an .xls file says before its sheets: their list, the styles and the shared strings.
import { takingTurns } from '../../store/turns.ts';
import { unlessDamaged, type Fields } from '../workbook/binary/fields.ts';
import { sheetPrefix, type FormulaContext } from '../workbook/binary/formula.ts';
import { PartError } from '../workbook/read/limits.ts';
import { listed } from '../workbook/read/part.ts';
import * as R from './records.ts';
import { codePageText, unicodeText, type ReadText } from './text.ts';

export interface Globals {
  stream: Buffer;
  /** 8 from Excel 97 on, 5 for Excel 5 and 95, and otherwise the number of Excel itself. */
  version: number;
  /** The file is one sheet, with these records in it. */
  isOneSheet: boolean;
  /** Where the records end. */
  end: number;
  text: ReadText;
  /** Where the records of these types lie, in order. */
  places(...types: number[]): number[];
  records(...types: number[]): Fields[];
}

export interface Tab {
  name: string;
  hidden: boolean;
  /** 0 for a worksheet. */
  kind: number;
  at: number;
}

const KEPT = new Set([
  ...[R.BOUND_SHEET, R.CODE_PAGE, R.DATE_MODE, R.WINDOW1, R.SST, R.FONT, R.FORMAT, R.XF, R.PALETTE],
  ...[R.OLD.FORMAT, R.OLD.XF3, R.OLD.XF4, R.SUP_BOOK, R.EXTERN_NAME, R.EXTERN_SHEET, R.NAME],
]);
const WORKSHEET = 0x10;
const OWN_BOOK = 0x0401;

function versionOf(stream: Buffer): number {
  const [type, stated] = [R.typeAt(stream, 0), R.typeAt(stream, R.HEADER) >> 8];
  if (type !== 0x809) return { 0x09: 2, 0x209: 3 }[type] ?? 4;
  return stated === 6 ? 8 : stated >= 2 && stated <= 4 ? stated : 5;
}

export async function readGlobals(stream: Buffer): Promise<Globals> {
  if (stream.length < 8 || !R.isBof(R.typeAt(stream, 0))) throw new PartError('it does not start as a workbook does');
  const [kept, turn] = [[] as number[], takingTurns()];
  let end = R.nextAt(stream, 0);
  for (let count = 1; end + R.HEADER <= stream.length; end = R.nextAt(stream, end), count++) {
    const type = R.typeAt(stream, end);
    if (type === R.EOF || R.isBof(type)) break;
    if (KEPT.has(type)) listed(kept, end);
    if (count % 2 ** 14 === 0) await turn();
  }
  const places = (...types: number[]) => kept.filter((at) => types.includes(R.typeAt(stream, at)));
  const records = (...types: number[]) => places(...types).map((at) => R.fieldsAt(stream, at));
  const version = versionOf(stream);
  const text = version === 8 ? unicodeText : await codePageText(records(R.CODE_PAGE)[0]?.u16());
  return { stream, version, isOneSheet: R.typeAt(stream, R.HEADER + 2) === WORKSHEET, end, text, places, records };
}

/** Where each sheet starts, for a file whose list of sheets gives wrong places. */
async function sheetStarts({ stream, end }: Globals): Promise<number[]> {
  const [starts, turn] = [[] as number[], takingTurns()];
  for (let at = end, depth = 0, count = 1; at + R.HEADER <= stream.length; at = R.nextAt(stream, at), count++) {
    const type = R.typeAt(stream, at);
    if (R.isBof(type) && depth++ === 0) listed(starts, at);
    else if (type === R.EOF) depth = Math.max(0, depth - 1);
    if (count % 2 ** 14 === 0) await turn();
  }
  return starts;
}

export async function tabsOf(globals: Globals): Promise<Tab[]> {
  const { stream, text } = globals;
  if (globals.isOneSheet) return [{ name: 'Sheet1', hidden: false, kind: 0, at: 0 }];
  const tabs = globals.records(R.BOUND_SHEET).map((fields, index) => {
    const [at, state, kind] = [fields.u32(), fields.u8(), fields.u8()];
    return {
      at,
      hidden: (state & 3) !== 0,
      kind,
      name: text(fields, fields.u8()).replaceAll('\0', '') || `Sheet${index + 1}`,
    };
  });
  if (tabs.every(({ at, kind }) => kind !== 0 || (at > 0 && R.isBof(R.typeAt(stream, at))))) return tabs;
  const starts = await sheetStarts(globals);
  const isWhole = starts.length === tabs.length;
  return tabs.map((tab, index) => ({ ...tab, at: isWhole ? (starts[index] as number) : tab.at || Infinity }));
}

/** The sheets and names that formulas refer to by number. Only the formulas of Excel 97 and later are spelt. */
export function formulaContext(globals: Globals, tabs: Tab[]): FormulaContext {
  const { stream } = globals;
  const books: { isOwn: boolean; names: string[] }[] = [];
  for (const at of globals.places(R.SUP_BOOK, R.EXTERN_NAME)) {
    const fields = R.fieldsAt(stream, at);
    if (R.typeAt(stream, at) === R.SUP_BOOK)
      books.push({ isOwn: R.typeAt(stream, fields.at + 2) === OWN_BOOK, names: [] });
    else books.at(-1)?.names.push(unlessDamaged(() => unicodeText(fields, fields.skip(6).u8())) ?? '#NAME?');
  }
  const nameIn = (fields: Fields) =>
    unlessDamaged(() => {
      const length = fields.skip(3).u8();
      return unicodeText(fields.skip(10), length);
    });
  const names = globals.records(R.NAME).map((fields) => nameIn(fields) ?? '#NAME?');
  const [sheets, outsideNames]: [FormulaContext['sheets'], (string[] | undefined)[]] = [[], []];
  const [list] = globals.records(R.EXTERN_SHEET);
  for (list?.skip(Math.min(2, list.left)); list && list.left >= 6;) {
    const [book, first, last] = [books[list.u16()], tabs[list.u16()], tabs[list.u16()]];
    sheets.push(book?.isOwn ? sheetPrefix(first?.name, last?.name) : undefined);
    outsideNames.push(book?.isOwn ? names : book?.names);
  }
  return { isWide: false, sheets, names, outsideNames };
}
