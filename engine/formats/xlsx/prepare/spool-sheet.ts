import type { ReadOptions } from '../../../model/read-options.ts';
import { findLayout, LAYOUT_ROWS } from '../read/layout.ts';
import { partError, readPart, WHOLE_PART } from '../read/part.ts';
import { missingString, sampleSheets, stringIndex, type SheetSample } from '../read/sample.ts';
import { SheetScanner } from '../read/sheet.ts';
import { StringScanner } from '../read/strings.ts';
import { SheetTable, type FinalColumns } from '../read/table.ts';
import { ValueReader } from '../read/value.ts';
import { partOf, type Workbook } from '../read/workbook.ts';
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

/** Reads the shared strings and then the sheet, once each, into a folder of the cache. */
export async function spoolSheet(
  workbook: Workbook,
  sheet: number,
  options: ReadOptions,
  folder: string,
  progress: Progress,
): Promise<Spooled> {
  const part = partOf(workbook, sheet);
  const stringBytes = workbook.strings?.entry.size ?? 0;
  const share = stringBytes / (stringBytes + part.entry.size || 1);
  const strings = new StringTable(folder);
  const writer = new SpoolWriter(folder);
  try {
    if (workbook.strings) {
      const onProgress = (fraction: number) => progress(fraction * share);
      await readPart(workbook.strings, new StringScanner(strings), { ...WHOLE_PART, onProgress });
      strings.seal();
    }
    const reader = new ValueReader(await workbook.formats(), workbook.date1904);
    const ask = { part, first: (options.skip_rows ?? 0) + 1, ...LAYOUT_ROWS };
    const [sample] = await sampleSheets([ask], async (indexes) => strings.pick(indexes));
    const layout = findLayout(sample as SheetSample, reader, options);
    const table = new SheetTable(workbook, layout, reader, writer);
    const scanner = new SheetScanner({
      cell(cell, hidden) {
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
    const onProgress = (fraction: number) => progress(share + fraction * (1 - share), soFar);
    await readPart(part, scanner, { ...WHOLE_PART, onProgress });
    table.endRow();
    return spooled(writer.finish(), true);
  } catch (error) {
    throw partError(error, part);
  } finally {
    writer.close();
    strings.remove();
  }
}
