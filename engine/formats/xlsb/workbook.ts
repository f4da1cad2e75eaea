import type { SheetInfo } from '../../model/head.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../../store/bytes.ts';
import { unlessDamaged } from '../workbook/binary/fields.ts';
import { sheetPrefix, type FormulaContext } from '../workbook/binary/formula.ts';
import { SheetFeed, styledBy } from '../workbook/read/feed.ts';
import { PartError } from '../workbook/read/limits.ts';
import { listed, scannedPart } from '../workbook/read/part.ts';
import type { SheetScan } from '../workbook/read/scan.ts';
import type { StringSink, StringsPart } from '../workbook/read/strings.ts';
import { shownSheet, type SheetPart, type Workbook } from '../workbook/read/workbook.ts';
import { openPackage, type Package } from '../workbook/xml/package.ts';
import type { Part } from '../workbook/xml/part.ts';
import { readTheme } from '../xlsx/read/view/colors.ts';
import { readRecords, textIn } from './records.ts';
import { feedComments, SheetReader } from './sheet.ts';
import { readStyles } from './styles.ts';

const [STRING, NAME, SHEET_END, PROPERTIES, TAB, WINDOW, EXTERN_SHEET] = [19, 39, 130, 153, 156, 158, 362];
/** Each stands for a workbook that formulas refer to. */
const [OTHER_BOOK, OWN_BOOK, SAME_SHEET, ADD_IN] = [355, 357, 358, 667];

async function readOutline(part: Part) {
  const [tabs, books] = [[] as (SheetInfo & { link: string })[], [] as number[]];
  const context: FormulaContext = { isWide: true, sheets: [], names: [] };
  let [date1904, open]: [boolean, number?] = [false];
  await readRecords(part, (type, fields) => {
    if (type === PROPERTIES) date1904 = (fields.u8() & 1) !== 0;
    else if (type === WINDOW) open ??= unlessDamaged(() => fields.skip(24).u32());
    else if (type === TAB)
      listed(tabs, { hidden: fields.u32() !== 0, link: textIn(fields.skip(4)), name: textIn(fields) });
    else if (type === NAME) listed(context.names, unlessDamaged(() => textIn(fields.skip(9))) ?? '#NAME?');
    else if ([OTHER_BOOK, OWN_BOOK, SAME_SHEET, ADD_IN].includes(type)) listed(books, type);
    else if (type === EXTERN_SHEET) {
      for (fields.skip(4); fields.left >= 12;) {
        const [book, first, last] = [books[fields.u32()], tabs[fields.u32()], tabs[fields.u32()]];
        listed(context.sheets, book === OWN_BOOK ? sheetPrefix(first?.name, last?.name) : undefined);
      }
    }
  });
  return { tabs, context, date1904, open };
}

const stringsIn = (part: Part): StringsPart =>
  scannedPart(part, (sink: StringSink, options) =>
    readRecords(
      part,
      (type, fields) => {
        const bytes = type === STRING ? Buffer.from(textIn(fields.skip(1))) : undefined;
        return bytes && sink.add(bytes, 0, bytes.length);
      },
      options,
    ),
  );

const sheetIn = (part: Part, parts: Package, context: FormulaContext): SheetPart =>
  scannedPart(part, async (scan: SheetScan, options) => {
    const feed = new SheetFeed(scan);
    const comments = feed.look && (await parts.links(part.name)).find(({ type }) => type === 'comments')?.part;
    if (comments) await feedComments(comments, feed);
    const [{ record }, seen] = [new SheetReader(feed, context), { end: false }];
    await readRecords(part, (type, fields) => (seen.end = type === SHEET_END || record(type, fields)), options);
    if (!seen.end) throw new PartError('it is cut off before its end');
  });

export async function readXlsb(bytes: Bytes): Promise<Workbook> {
  const [file, parts] = [bytes.name, await openPackage(bytes)];
  const main = parts.part('xl/workbook.bin');
  if (!main) throw new ProblemError({ kind: 'no-worksheet', file });
  const [links, { tabs, context, date1904, open = 0 }] = await Promise.all([parts.links(main.name), readOutline(main)]);
  const byId = new Map(links.map((link) => [link.id, link]));
  const linked = (name: string) => links.find(({ type }) => type === name)?.part ?? parts.part(`xl/${name}.bin`);
  const sheets = tabs.flatMap(({ name, hidden, link: id }, tab) => {
    const { type = '', part } = byId.get(id) ?? {};
    if (id === '' || /(chart|dialog|macro)sheet$/i.test(type)) return [];
    return { name, hidden, tab, part: part && sheetIn(part, parts, context) };
  });
  if (sheets.length === 0) throw new ProblemError({ kind: 'no-worksheet', file });
  const strings = linked('sharedStrings');
  const theme = () => readTheme(linked('theme')).catch(() => readTheme(undefined));
  return {
    file,
    sheets,
    active: shownSheet(sheets, ({ tab }) => tab === open),
    date1904,
    recalculates: false,
    strings: strings && stringsIn(strings),
    ...styledBy(async () => readStyles(linked('styles'), await theme())),
  };
}
