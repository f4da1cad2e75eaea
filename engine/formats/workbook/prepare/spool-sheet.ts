import type { ReadOptions } from '../../../model/read-options.ts';
import { findLayout, LAYOUT_ROWS, type SheetLayout } from '../read/layout.ts';
import { partError, WHOLE_PART } from '../read/part.ts';
import { cellsFor } from '../read/range.ts';
import { missingString, sampleSheets, stringIndex, type SheetSample } from '../read/sample.ts';
import { SheetScan } from '../read/scan.ts';
import { hasStandIns, isComputed } from '../read/stand-ins.ts';
import { SheetTable, type FinalColumns } from '../read/table.ts';
import { ValueReader } from '../read/value.ts';
import type { SheetPart, Workbook } from '../read/workbook.ts';
import { SpoolWriter, type Spool } from '../../spool/spool.ts';
import { StringTable } from './strings.ts';

/** All that the cache keeps of a sheet. */
export interface Spooled extends FinalColumns {
  spool: Spool;
  detected: ReadOptions;
  /** No sheet was named, and the one that was read is not the first. */
  laterSheet?: boolean;
}

/** Hears the share that has been read. `soFar` gives the rows that can be shown already. It may throw to stop. */
export type Progress = (fraction: number, soFar?: () => Spooled | undefined) => void;

interface OpenSheet {
  workbook: Workbook;
  part: SheetPart;
  strings: StringTable;
  reader: ValueReader;
  layout: SheetLayout;
}

/** Starts over if a late formula proves that the zeros which it took for `standIns` are results. */
async function spoolRows(sheet: OpenSheet, standIns: boolean, folder: string, progress: Progress): Promise<Spooled> {
  const { workbook, part, strings, reader, layout } = sheet;
  const writer = new SpoolWriter(folder);
  const table = new SheetTable(workbook, layout, reader, writer, standIns);
  const seen = { computed: false };
  const scanner = new SheetScan({
    cell(cell, hidden) {
      if (standIns && isComputed(cell)) return (seen.computed = true);
      if (cell.stored === 'shared' && !strings.fill(cell, stringIndex(cell))) throw missingString(cell);
      return table.cell(cell, hidden);
    },
    merge: (range) => table.merge(range),
  });
  const spooled = (spool: Spool, whole: boolean) => ({
    ...table.settle(scanner.hiddenColumns, whole),
    spool,
    detected: layout.detected,
  });
  const soFar = () => {
    const spool = writer.written();
    return spool && spooled(spool, false);
  };
  try {
    await part.scan(scanner, { ...WHOLE_PART, onProgress: (fraction) => progress(fraction, soFar) });
    table.endRow();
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
  given: ReadOptions,
  folder: string,
  progress: Progress,
): Promise<Spooled> {
  const { part, options } = await cellsFor(workbook, sheet, given);
  const stringBytes = workbook.strings?.size ?? 0;
  const share = stringBytes / (stringBytes + part.size || 1);
  const strings = new StringTable(folder);
  try {
    if (workbook.strings) {
      const onProgress = (fraction: number) => progress(fraction * share);
      await workbook.strings.scan(strings, { ...WHOLE_PART, onProgress });
      strings.seal();
    }
    const reader = new ValueReader(await workbook.formats(), workbook.date1904);
    const ask = { part, first: (options.skip_rows ?? 0) + 1, ...LAYOUT_ROWS };
    const [sample] = await sampleSheets([ask], async (indexes) => strings.pick(indexes));
    const layout = findLayout(sample as SheetSample, reader, options);
    const sheetProgress: Progress = (fraction, soFar) => progress(share + fraction * (1 - share), soFar);
    const opened = { workbook, part, strings, reader, layout };
    const standIns = hasStandIns(workbook, sample as SheetSample);
    return await spoolRows(opened, standIns, folder, sheetProgress);
  } catch (error) {
    throw partError(error, part);
  } finally {
    strings.remove();
  }
}
