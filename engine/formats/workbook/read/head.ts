import type { Head } from '../../../model/head.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { MOST_HELD } from '../../bounds/footer.ts';
import { cellConverter, type RowSink } from './column.ts';
import { MOST_TITLES } from './header.ts';
import { LAYOUT_ROWS, type SheetLayout } from './layout.ts';
import { locateTables } from './locate.ts';
import { sampleSheets, type SheetSample } from './sample.ts';
import { hasStandIns } from './stand-ins.ts';
import { pickStrings } from './strings.ts';
import { SheetTable } from './table.ts';
import { ValueReader } from './value.ts';
import type { Workbook } from './workbook.ts';

/** Group names, column names, and a row that shows whether there are more. */
const HEADER_ROWS = 3;

class RowList implements RowSink {
  readonly rows: Map<number, string>[] = [];
  private row = new Map<number, string>();

  constructor(private readonly most: number) {}

  putBytes(column: number, bytes: Buffer, start: number, end: number): void {
    this.putText(column, bytes.toString('utf8', start, end));
  }

  putText(column: number, text: string): void {
    this.row.set(column, text);
  }

  endRow(): void {
    if (this.rows.length < this.most) this.rows.push(this.row);
    this.row = new Map();
  }
}

function headOf(
  workbook: Workbook,
  layout: SheetLayout,
  sample: SheetSample,
  reader: ValueReader,
  count: number,
): Head {
  const list = new RowList(count);
  const table = new SheetTable(workbook, layout, reader, list, hasStandIns(workbook, sample));
  sample.rows.some(({ cells, hidden }) => cells.some((cell) => table.cell(cell, hidden)));
  if (!table.cut && !table.footer.ended) for (const range of sample.merges) table.merge(range);
  table.end(sample.complete);
  const whole = table.footer.ended || table.cut;
  const { plans, notices } = table.settle(sample.hiddenColumns, whole);
  if (sample.short && !table.cut && table.rows < count) notices.push({ kind: 'short-head', rows: table.rows });
  const converters = plans.map((plan) => [plan.position, cellConverter(plan)] as const);
  return {
    columns: plans.map(({ column }) => column),
    rows: list.rows.map((row) => converters.map(([position, convert]) => convert(row.get(position)))),
    complete: whole && table.rows <= count,
    notices,
    detected: table.detected(),
    skipped: layout.skipped,
  };
}

export async function readHeads(
  workbook: Workbook,
  sheets: number[],
  rows: number,
  options: ReadOptions,
): Promise<Head[]> {
  const lookUp = (indexes: Set<number>) => pickStrings(workbook.strings, indexes);
  const reader = new ValueReader(await workbook.formats(), workbook);
  const wanted = Math.min(rows, options.n_rows ?? rows) + HEADER_ROWS;
  const quota = { count: Math.max(LAYOUT_ROWS.count, wanted + MOST_TITLES), wide: Math.max(LAYOUT_ROWS.wide, wanted) };
  const located = await locateTables(sheets, options, { workbook, reader, lookUp, quota });
  const heads: Head[] = [];
  for (const { part, sample, layout } of located) {
    let head = headOf(workbook, layout, sample, reader, rows);
    // Skipped rows, or rows that are held back as a possible footer, have used up the sample.
    if (!head.complete && !sample.short && head.rows.length < Math.min(rows, options.n_rows ?? rows)) {
      const ask = {
        part,
        first: layout.firstRow,
        count: quota.count + MOST_HELD * 2,
        wide: quota.wide + MOST_HELD * 2,
      };
      const [longer] = await sampleSheets([ask], lookUp);
      head = headOf(workbook, layout, longer as SheetSample, reader, rows);
    }
    heads.push(head);
  }
  return heads;
}
