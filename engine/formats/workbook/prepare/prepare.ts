import type { Work } from '../../../model/channel.ts';
import { withBytes } from '../../../store/with-bytes.ts';
import { sheetNamed, type ReadWorkbook } from '../read/workbook.ts';
import { cached } from '../../../store/cache.ts';
import type { Origin, Preparing, Table } from '../../table.ts';
import { sheetFrame } from './frame.ts';
import { otherSheets } from './other-sheets.ts';
import type { Progress, Spooled } from './spool-sheet.ts';
import { unlikePython } from './unlike-python.ts';

const REPORT_EVERY_MS = 250;
/** Raised whenever the same sheet and options would be spooled otherwise. */
const READER_VERSION = 2;

function tableOf(format: string, spooled: Spooled): Table {
  const { plans, spool, notices, detected } = spooled;
  return {
    format,
    columns: plans.map(({ column }) => column),
    rows: spool.rows,
    frame: sheetFrame(spool, plans),
    notices,
    detected,
    spools: [spool.folder],
    unlikePython: unlikePython(spooled),
  };
}

export async function prepareSheet(
  format: string,
  readWorkbook: ReadWorkbook,
  origin: Origin,
  { signal, report }: Work<Preparing>,
): Promise<Table> {
  let reported = 0;
  const progress: Progress = (fraction, soFar) => {
    signal.throwIfAborted();
    if (Date.now() - reported < REPORT_EVERY_MS) return;
    const spooled = soFar?.();
    report({ phase: 'reading', fraction, table: spooled && tableOf(format, spooled) });
    reported = Date.now();
  };
  const { path, name, sheet, options } = origin;
  // The file is opened inside, so that what is read is what the cache took the identity of.
  const { folder, note } = await cached(origin, { reader: format, READER_VERSION, sheet, options }, (draft) =>
    withBytes(path, name, async (bytes) => {
      const [workbook, { spoolSheet }] = await Promise.all([readWorkbook(bytes), import('./spool-sheet.ts')]);
      const spooled = await spoolSheet(workbook, sheetNamed(workbook, sheet), options, draft, progress);
      if (sheet !== undefined) return spooled;
      const notices = [...(await otherSheets(workbook)), ...spooled.notices];
      return { ...spooled, notices, laterSheet: workbook.active > 0 };
    }),
  );
  return tableOf(format, { ...note, spool: { ...note.spool, folder } });
}
