import type { Work } from '../../../model/channel.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { withBytes } from '../../../store/with-bytes.ts';
import { sheetNamed } from '../../book.ts';
import { type WorkbookReader } from '../read/workbook.ts';
import { cached } from '../../../store/cache.ts';
import { noteLease } from '../../../store/leases.ts';
import { rememberedEntry } from '../../remembered-entry.ts';
import type { Origin, Preparing, Table } from '../../table.ts';
import { sheetFrame } from './frame.ts';
import { otherSheets } from './other-sheets.ts';
import type { Progress, Spooled } from './spool-sheet.ts';

const REPORT_EVERY_MS = 250;
/** Increase this whenever the same sheet and options would give a different spool. */
const READER_VERSION = 5;

function tableOf(format: string, spooled: Spooled): Table {
  const { plans, spool, notices, detected, learnt } = spooled;
  return {
    format,
    columns: plans.map(({ column }) => column),
    sheet: spooled.place.sheet,
    positions: plans.map(({ position }) => position),
    rows: spool.rows,
    frame: sheetFrame(spool, plans),
    notices,
    detected,
    learnt,
    spools: [spool.folder],
  };
}

/** An encrypted workbook needs its key even where its sheet is in the cache. */
async function leaseFor({ lockOf }: WorkbookReader, origin: Origin): Promise<string | undefined> {
  const lock = lockOf && (await withBytes(origin.path, origin.name, lockOf));
  const lease = lock ? await (await import('../../../store/locks/keys.ts')).leaseOf(lock) : null;
  noteLease(origin, lease);
  return lease ?? undefined;
}

/** Reads a sheet into the cache, unless it is there. */
export async function spooledOf(
  reader: WorkbookReader,
  origin: Origin,
  progress: Progress = () => {},
): Promise<Spooled> {
  const { path, name, sheet, options } = origin;
  const lease = await leaseFor(reader, origin);
  const keyOf = (options: ReadOptions) => ({ reader: reader.name, READER_VERSION, sheet, options, lease });
  // The file is opened inside, so that what is read is what the cache took the identity of.
  const spoolInto = (draft: string): Promise<Spooled> =>
    withBytes(path, name, async (bytes) => {
      const [workbook, { spoolSheet }] = await Promise.all([reader.read(bytes, options), import('./spool-sheet.ts')]);
      const spooled = await spoolSheet(workbook, sheetNamed(workbook, sheet), options, draft, progress);
      if (sheet !== undefined) return spooled;
      const notices = [...(await otherSheets(workbook)), ...spooled.notices];
      return { ...spooled, notices };
    });
  const { folder, note } =
    (await rememberedEntry<Spooled>(origin, keyOf, ({ learnt }) => learnt)) ??
    (await cached(origin, keyOf(options), spoolInto));
  return { ...note, spool: { ...note.spool, folder } };
}

export async function prepareSheet(
  reader: WorkbookReader,
  origin: Origin,
  { signal, report }: Work<Preparing>,
): Promise<Table> {
  let reported = 0;
  const progress: Progress = (fraction, soFar) => {
    signal.throwIfAborted();
    if (Date.now() - reported < REPORT_EVERY_MS) return;
    const spooled = soFar?.();
    report({ phase: 'reading', fraction, table: spooled && tableOf(reader.name, spooled) });
    reported = Date.now();
  };
  return tableOf(reader.name, await spooledOf(reader, origin, progress));
}
