import type { SheetInfo } from '../../../model/head.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { Bytes } from '../../../store/bytes.ts';
import type { NumberFormat } from '../../workbook/read/number-formats.ts';
import { openPackage } from '../../workbook/xml/package.ts';
import { listed } from '../../workbook/read/part.ts';
import type { SheetScan } from '../../workbook/read/scan.ts';
import { shownSheet, type Workbook, type Worksheet } from '../../workbook/read/workbook.ts';
import { readPart, scanned, type Part } from '../../workbook/xml/part.ts';
import { SheetScanner } from './sheet.ts';
import { StringScanner } from './strings.ts';
import { readStyles } from './styles.ts';
import { unescapeExcel } from './xml-text.ts';

interface Outline {
  tabs: (SheetInfo & { link: string | undefined })[];
  activeTab?: number;
  date1904: boolean;
  recalculates: boolean;
}

async function readOutline(part: Part): Promise<Outline> {
  const outline: Outline = { tabs: [], date1904: false, recalculates: false };
  await readPart(part, {
    open(tag) {
      // An extension list has a `workbookPr` of its own, without the date system.
      if (tag.name === 'workbookPr') outline.date1904 ||= tag.isTrue('date1904');
      else if (tag.name === 'calcPr') outline.recalculates = tag.isTrue('fullCalcOnLoad');
      else if (tag.name === 'workbookView') outline.activeTab ??= tag.number('activeTab') ?? 0;
      else if (tag.name === 'sheet') {
        const name = unescapeExcel(tag.text('name') || `Sheet${outline.tabs.length + 1}`);
        listed(outline.tabs, { name, hidden: /hidden/i.test(tag.text('state') ?? ''), link: tag.text('id') });
      }
    },
  });
  return outline;
}

/** Reads the list of sheets, and nothing of their content. */
export async function readWorkbook(bytes: Bytes): Promise<Workbook> {
  const file = bytes.name;
  const parts = await openPackage(bytes);
  const main =
    (await parts.links('')).find(({ type }) => type === 'officeDocument')?.part ?? parts.part('xl/workbook.xml');
  if (!main) throw new ProblemError({ kind: 'no-worksheet', file });

  const [links, { tabs, activeTab = 0, ...settings }] = await Promise.all([parts.links(main.name), readOutline(main)]);
  const byId = new Map(links.map((link) => [link.id, link]));
  const linked = (name: string) => links.find(({ type }) => type === name)?.part ?? parts.part(`xl/${name}.xml`);
  const sheets = tabs.flatMap(({ name, hidden, link: id = '' }, tab): (Worksheet & { tab: number }) | [] => {
    const link = byId.get(id);
    // Excel keeps a tab without a link for each module of a converted macro.
    if (link ? /(chart|dialog|macro)sheet$/i.test(link.type) : (hidden || id === '') && links.length > 0) return [];
    const part = links.length > 0 ? link?.part : parts.part(`xl/worksheets/sheet${tab + 1}.xml`);
    if (!part) return { name, hidden, tab, part };
    const own = { parts, main, linked, name, part, ...settings };
    return {
      name,
      hidden,
      tab,
      part: scanned(part, (scan: SheetScan) => new SheetScanner(scan)),
      look: async () => (await import('./view/view.ts')).lookOf(own),
      named: async () => (await import('./view/view.ts')).namedAreas(own),
    };
  });
  if (sheets.length === 0) throw new ProblemError({ kind: 'no-worksheet', file });

  const strings = linked('sharedStrings');
  let formats: Promise<NumberFormat[]> | undefined;
  return {
    file,
    sheets,
    active: shownSheet(sheets, ({ tab }) => tab === activeTab),
    ...settings,
    strings: strings && scanned(strings, (sink) => new StringScanner(sink)),
    formats: () => (formats ??= readStyles(linked('styles'))),
  };
}
