import type { ReadOptions } from '../../../model/read-options.ts';
import { LAYOUT_ROWS, type SheetLayout } from '../read/layout.ts';
import { MOST_COLUMNS } from '../read/limits.ts';
import { partError, WHOLE_PART } from '../read/part.ts';
import { locateTables, type Located } from '../read/locate.ts';
import { missingString, stringIndex } from '../read/sample.ts';
import { SheetScan } from '../read/scan.ts';
import { hasStandIns, isComputed } from '../read/stand-ins.ts';
import { SheetTable, type FinalColumns } from '../read/table.ts';
import { ValueReader } from '../read/value.ts';
import { partOf, type SheetPart, type Workbook } from '../read/workbook.ts';
import { SpoolWriter, type Spool } from '../../spool/spool.ts';
import { StringTable } from './strings.ts';

/** All that the cache keeps of a sheet. */
export interface Spooled extends FinalColumns {
  spool: Spool;
  detected: ReadOptions;
  place: SheetPlace;
}

/** Where the table lies and what lies around it, for a script that reads it. Rows count from 1, and columns from 0. */
export interface SheetPlace {
  sheet: string;
  /** Only where the header has every column's name as it is, and the data follows it. */
  namesRow?: number;
  firstRow: number;
  /** The leftmost column with any cell from `firstRow` on, be that in the table or not. */
  leftmost: number;
  hasEmptyText: boolean;
  footerLines: number;
  /** The columns in which the footer has something that is not a number. */
  footerTexts: number[];
  date1904: boolean;
  doubleCell?: string;
}

/** Called with the fraction that has been read. `soFar` gives the rows that can be shown already. It may throw to stop. */
export type Progress = (fraction: number, soFar?: () => Spooled | undefined) => void;

interface OpenSheet {
  workbook: Workbook;
  name: string;
  part: SheetPart;
  strings: StringTable;
  reader: ValueReader;
  layout: SheetLayout;
}

/**
 * With `standIns`, a formula's 0 is taken for a missing result. If a later formula proves to be computed, this starts
 * over without it.
 */
async function spoolRows(sheet: OpenSheet, standIns: boolean, folder: string, progress: Progress): Promise<Spooled> {
  const { workbook, part, strings, reader, layout } = sheet;
  const writer = new SpoolWriter(folder);
  const table = new SheetTable(workbook, layout, reader, writer, standIns);
  const seen = { computed: false, leftmost: MOST_COLUMNS, emptyText: false };
  const scanner = new SheetScan({
    cell(cell, hidden) {
      if (standIns && isComputed(cell)) return (seen.computed = true);
      if (cell.stored === 'shared' && !strings.fill(cell, stringIndex(cell))) throw missingString(cell);
      if (cell.row >= layout.firstRow && cell.stored !== 'uncomputed') {
        if (cell.column < seen.leftmost) seen.leftmost = cell.column;
        if (cell.start === cell.end) seen.emptyText = true;
      }
      return table.cell(cell, hidden);
    },
    merge: (range) => table.merge(range),
  });
  const spooled = (spool: Spool, whole: boolean): Spooled => {
    const settled = table.settle(scanner.hiddenColumns, whole);
    const isNamed = layout.isPlainHeader && settled.plans.length === layout.names.size;
    const place = {
      sheet: sheet.name,
      namesRow: isNamed && !layout.detected.skip_rows_after_header ? layout.headerRow : undefined,
      firstRow: layout.lines[0]?.number ?? layout.firstRow,
      leftmost: Math.min(seen.leftmost, scanner.emptyTextFrom),
      hasEmptyText: seen.emptyText || scanner.emptyTextFrom < MOST_COLUMNS,
      footerLines: table.footer.lines,
      footerTexts: table.footer.leftOut.flatMap(({ item }) =>
        item.cells.flatMap((cell) =>
          cell.stored === 'number' && layout.profile.looks[cell.column] === 'number' ? [] : cell.column,
        ),
      ),
      date1904: workbook.date1904,
      doubleCell: scanner.doubleCell,
    };
    return { ...settled, spool, detected: table.detected(), place };
  };
  const soFar = () => {
    const spool = writer.written();
    return spool && spooled(spool, false);
  };
  try {
    await part.scan(scanner, { ...WHOLE_PART, onProgress: (fraction) => progress(fraction, soFar) });
    table.end(true);
    if (!seen.computed) return spooled(writer.finish(), true);
  } finally {
    writer.close();
  }
  return spoolRows(sheet, false, folder, progress);
}

/** Reads the shared strings and then the sheet, once each, into a folder of the cache. */
export async function spoolSheet(
  workbook: Workbook,
  sheet: number,
  options: ReadOptions,
  folder: string,
  progress: Progress,
): Promise<Spooled> {
  const whole = partOf(workbook, sheet);
  const stringBytes = workbook.strings?.size ?? 0;
  const share = stringBytes / (stringBytes + whole.size || 1);
  const strings = new StringTable(folder);
  try {
    if (workbook.strings) {
      const onProgress = (fraction: number) => progress(fraction * share);
      await workbook.strings.scan(strings, { ...WHOLE_PART, onProgress });
      strings.seal();
    }
    const reader = new ValueReader(await workbook.formats(), workbook);
    const lookUp = async (indexes: Set<number>) => strings.pick(indexes);
    const search = { workbook, reader, lookUp, quota: LAYOUT_ROWS };
    const [{ part, sample, layout }] = (await locateTables([sheet], options, search)) as [Located];
    const sheetProgress: Progress = (fraction, soFar) => progress(share + fraction * (1 - share), soFar);
    const opened = { workbook, name: workbook.sheets[sheet]?.name ?? '', part, strings, reader, layout };
    const standIns = hasStandIns(workbook, sample);
    return await spoolRows(opened, standIns, folder, sheetProgress);
  } catch (error) {
    throw partError(error, whole);
  } finally {
    strings.remove();
  }
}
