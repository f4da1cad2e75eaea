// Finds the table of each sheet. The head and the whole read both start here, so they agree.
import { holdsCell, spellArea } from '../../../model/areas.ts';
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { Footer, noSuchTable } from '../../bounds/footer.ts';
import { KEEP_TITLES } from '../../bounds/titles.ts';
import { excerpt } from '../../types/advice.ts';
import { countSettings, mayBeSettings, textLines } from './header.ts';
import { findLayout, lineOf, LAYOUT_ROWS, type SheetLayout } from './layout.ts';
import { PartError } from './limits.ts';
import { cellsFor } from './range.ts';
import { sampleSheets, type LookUp, type SampleAsk, type SampleLimit, type SheetSample } from './sample.ts';
import type { ValueReader } from './value.ts';
import type { SheetPart, Workbook } from './workbook.ts';

export interface Located {
  part: SheetPart;
  sample: SheetSample;
  layout: SheetLayout;
}

export interface Search {
  workbook: Workbook;
  reader: ValueReader;
  lookUp: LookUp;
  quota: SampleLimit;
}

const MOST_SETTINGS = 2000;
const MOST_PAGE_ROWS = 100_000;
const MOST_OFFERED = 4;

const askOf = (part: SheetPart, { skip_rows = 0 }: ReadOptions, quota: SampleLimit): SampleAsk => ({
  part,
  first: skip_rows + 1,
  ...quota,
});

const sampleOf = async (ask: SampleAsk, { lookUp }: Search) => (await sampleSheets([ask], lookUp))[0] as SheetSample;

async function tableIn(part: SheetPart, options: ReadOptions, search: Search): Promise<Located> {
  const sample = await sampleOf(askOf(part, options, search.quota), search);
  return { part, sample, layout: findLayout(sample, search.reader, options) };
}

const noting = (located: Located, notice: Problem): Located => ({
  ...located,
  layout: { ...located.layout, notices: [notice, ...located.layout.notices] },
});

/** Looks further down for the table, since a list of labels and values may be longer than the sample. */
async function belowSettings(found: Located, options: ReadOptions, search: Search): Promise<Located> {
  const { part, sample, layout } = found;
  const linesOf = ({ rows }: SheetSample) => rows.map((row) => lineOf(row, search.reader));
  const first = linesOf({ ...sample, rows: sample.rows.slice(0, LAYOUT_ROWS.count) });
  if (
    (options.skip_rows ?? options.table_number ?? options.range) !== undefined ||
    options.has_header === false ||
    sample.short ||
    !mayBeSettings(first)
  )
    return found;
  const longer = await sampleOf({ part, first: 1, count: MOST_SETTINGS, wide: LAYOUT_ROWS.wide }, search);
  const lines = linesOf(longer);
  const count = countSettings(lines);
  const header = lines[count];
  if (count === 0 || !header || header.number <= layout.headerRow) return found;
  const fixes = [{ label: 'Start at the first row', options: KEEP_TITLES }];
  const located = await tableIn(part, { join_header: true, ...options, skip_rows: header.number - 1 }, search);
  return noting(located, { kind: 'skipped-titles', count, first: excerpt(located.layout.skipped[0] ?? ''), fixes });
}

/** The row of the next table's header. The sheet is read in ever longer pages. */
async function nextHeader({ part, layout }: Located, search: Search): Promise<number | undefined> {
  const footer = new Footer<undefined>(layout.profile, {});
  for (let [first, count] = [layout.firstRow, 1000]; !footer.ended; count = Math.min(count * 8, MOST_PAGE_ROWS)) {
    const { rows, complete } = await sampleOf({ part, first, count, wide: count / 100 }, search);
    const lines = textLines(
      rows.map((row) => lineOf(row, search.reader)),
      first - 1,
    );
    for (const line of lines) footer.push(undefined, line);
    if (complete || rows.length === 0) footer.end();
    first = (rows.at(-1)?.number ?? 0) + 1;
  }
  return footer.next?.number;
}

async function numbered(part: SheetPart, options: ReadOptions, search: Search): Promise<Located> {
  const { table_number: wanted = 1 } = options;
  let { skip_rows } = options;
  for (let count = 1; count < wanted; count++) {
    const header = await nextHeader(await tableIn(part, { skip_rows, table_number: 1 }, search), search);
    if (header === undefined) throw noSuchTable(search.workbook.file, wanted, count);
    skip_rows = header - 1;
  }
  return tableIn(part, { ...options, skip_rows }, search);
}

/** If the table is an Excel Table, its declaration gives the totals row, and keeps the cells of other Tables out. */
async function declared(found: Located, sheet: number, options: ReadOptions, search: Search): Promise<Located> {
  const { workbook } = search;
  if (options.range !== undefined || (options.skip_totals === false && options.skip_footer === false)) return found;
  // Damage is ignored, since the cells can be read without the declarations.
  const named = await workbook.sheets[sheet]?.named?.().catch((error: unknown) => {
    if (!(error instanceof ProblemError || error instanceof PartError)) throw error;
  });
  const tables = (named ?? []).filter(({ kind }) => kind === 'table');
  const { headerRow, firstRow, left } = found.layout;
  const own = tables.find(({ area }) => [headerRow, firstRow].some((row) => holdsCell(area, row - 1, left)));
  if (!own) return found;
  const others = tables.filter((table) => table !== own).map(({ name }) => name);
  let located = found;
  if (others.length > 0 && options.skip_footer !== false) {
    const { skip_rows = 0, has_header = own.hasHeader } = options;
    const asked = { ...options, range: spellArea(own.area), skip_rows, has_header };
    const cells = await cellsFor(workbook, sheet, asked);
    const fixes = [
      ...others.slice(0, MOST_OFFERED).map((range) => ({ label: `Read “${range}”`, options: { range } })),
      { label: 'Read the whole sheet', options: { skip_footer: false } },
    ];
    located = await tableIn(cells.part, { ...cells.options, skip_totals: options.skip_totals }, search);
    located = noting(located, { kind: 'other-tables', table: own.name, others, fixes });
  }
  return own.totals ? { ...located, layout: { ...located.layout, totalsRow: own.area.bottom + 1 } } : located;
}

/** Asking for several sheets at once lets them share one pass over the strings. */
export async function locateTables(sheets: number[], given: ReadOptions, search: Search): Promise<Located[]> {
  const { workbook, reader, lookUp, quota } = search;
  const cells = await Promise.all(sheets.map((sheet) => cellsFor(workbook, sheet, given)));
  const samples = await sampleSheets(
    cells.map(({ part, options }) => askOf(part, options, quota)),
    lookUp,
  );
  const located: Located[] = [];
  for (const [at, { part, options }] of cells.entries()) {
    const sample = samples[at] as SheetSample;
    if ((options.table_number ?? 1) > 1) located.push(await numbered(part, options, search));
    else {
      const found = await belowSettings({ part, sample, layout: findLayout(sample, reader, options) }, options, search);
      located.push(await declared(found, sheets[at] as number, options, search));
    }
  }
  return located;
}
