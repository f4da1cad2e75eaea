import type { SheetInfo } from '../../../model/head.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { Bytes } from '../../../store/bytes.ts';
import type { NumberFormat } from '../../workbook/read/number-formats.ts';
import { isOle, oleProblem, zipFormat } from './other-formats.ts';
import { openPackage } from '../../workbook/xml/package.ts';
import { listed, readPart, type Part } from '../../workbook/xml/part.ts';
import { readStyles } from './styles.ts';
import { unescapeExcel } from './xml-text.ts';

export interface Worksheet extends SheetInfo {
  /** Missing from a damaged workbook, whose other sheets can still be read. */
  part: Part | undefined;
}

export interface Workbook {
  file: string;
  /** Without chart, dialog and macro sheets, which hold no table. */
  sheets: Worksheet[];
  active: number;
  date1904: boolean;
  /** Its producer asks for every formula to be computed on opening. */
  recalculates: boolean;
  strings: Part | undefined;
  formats(): Promise<NumberFormat[]>;
}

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
  if (await isOle(bytes)) throw new ProblemError(await oleProblem(bytes));
  const parts = await openPackage(bytes);
  const format = await zipFormat(parts);
  if (format) throw new ProblemError({ kind: 'other-format', file, format });
  const main =
    (await parts.links('')).find(({ type }) => type === 'officeDocument')?.part ?? parts.part('xl/workbook.xml');
  if (!main) throw new ProblemError({ kind: 'no-worksheet', file });

  const [links, { tabs, activeTab = 0, ...settings }] = await Promise.all([
    parts.links(main.entry.name),
    readOutline(main),
  ]);
  const byId = new Map(links.map((link) => [link.id, link]));
  const linked = (name: string) => links.find(({ type }) => type === name)?.part ?? parts.part(`xl/${name}.xml`);
  const sheets = tabs.flatMap(({ name, hidden, link: id = '' }, tab) => {
    const link = byId.get(id);
    // Excel keeps a tab without a link for each module of a converted macro.
    if (link ? /(chart|dialog|macro)sheet$/i.test(link.type) : (hidden || id === '') && links.length > 0) return [];
    return { name, hidden, tab, part: links.length > 0 ? link?.part : parts.part(`xl/worksheets/sheet${tab + 1}.xml`) };
  });
  if (sheets.length === 0) throw new ProblemError({ kind: 'no-worksheet', file });

  const shown = sheets.find(({ tab, hidden }) => tab === activeTab && !hidden) ?? sheets.find(({ hidden }) => !hidden);
  let formats: Promise<NumberFormat[]> | undefined;
  return {
    file,
    sheets,
    active: shown ? sheets.indexOf(shown) : 0,
    ...settings,
    strings: linked('sharedStrings'),
    formats: () => (formats ??= readStyles(linked('styles'))),
  };
}

export function partOf({ file, sheets }: Workbook, sheet: number): Part {
  const { name = String(sheet + 1), part } = sheets[sheet] ?? {};
  if (part && part.entry.size > 0) return part;
  throw new ProblemError({ kind: 'damaged-zip', file, reason: `the sheet “${name}” is missing from it` });
}
