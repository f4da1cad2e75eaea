import type { Work } from '../../../model/channel.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { withBytes } from '../../../store/with-bytes.ts';
import { sheetNamed, type ReadWorkbook } from '../read/workbook.ts';
import { cached } from '../../../store/cache.ts';
import { readBefore } from '../../read-before.ts';
import type { Origin, Preparing, Table } from '../../table.ts';
import { sheetFrame } from './frame.ts';
import { otherSheets } from './other-sheets.ts';
import type { Progress, Spooled } from './spool-sheet.ts';

const REPORT_EVERY_MS = 250;
/** Raised whenever the same sheet and options would be spooled otherwise. */
const READER_VERSION = 3;

function tableOf(format: string, spooled: Spooled): Table {
  const { plans, spool, notices, detected, learnt } = spooled;
  return {
    format,
    columns: plans.map(({ column }) => column),
    positions: plans.map(({ position }) => position),
    rows: spool.rows,
    frame: sheetFrame(spool, plans),
    notices,
    detected,
    learnt,
    spools: [spool.folder],
  };
}

/** Reads a sheet into the cache, unless it is there. */
export async function spooledOf(
  format: string,
  readWorkbook: ReadWorkbook,
  origin: Origin,
  progress: Progress = () => {},
): Promise<Spooled> {
  const { path, name, sheet, options } = origin;
  const keyOf = (options: ReadOptions) => ({ reader: format, READER_VERSION, sheet, options });
  // The file is opened inside, so that what is read is what the cache took the identity of.
  const spoolInto = (draft: string): Promise<Spooled> =>
    withBytes(path, name, async (bytes) => {
      const [workbook, { spoolSheet }] = await Promise.all([readWorkbook(bytes), import('./spool-sheet.ts')]);
      const spooled = await spoolSheet(workbook, sheetNamed(workbook, sheet), options, draft, progress);
      if (sheet !== undefined) return spooled;
      const notices = [...(await otherSheets(workbook)), ...spooled.notices];
      return { ...spooled, notices };
    });
  const { folder, note } =
    (await readBefore<Spooled>(origin, keyOf, ({ learnt }) => learnt)) ??
    (await cached(origin, keyOf(options), spoolInto));
  return { ...note, spool: { ...note.spool, folder } };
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
  return tableOf(format, await spooledOf(format, readWorkbook, origin, progress));
}
