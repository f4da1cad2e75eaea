// Several tables as the sheets of one workbook. If any of them fails, nothing is written.
import { writeWorkbook, type AddTable } from '../formats/xlsx/write/write.ts';
import type { Work } from '../model/channel.ts';
import type { Exported, ExportProgress } from '../model/export-options.ts';
import { ProblemError, problemOf, type Problem } from '../model/problem.ts';
import { refuseLostEdits } from '../run/place-edits.ts';
import { filesRead } from '../run/query.ts';
import { withRunner, type StagedQuery } from '../run/runner.ts';
import { missedEditsIn } from '../steps/kinds/missed-edits.ts';
import type { ByteSink } from '../store/byte-sink.ts';
import { FileWatch } from '../store/file-watch.ts';
import { openMeter, type Meter } from '../store/meter.ts';
import { fileName, isUrl } from '../store/remote/address.ts';
import { writeSafely, type Target } from '../store/safe-write.ts';
import { isRead } from './export.ts';
import { layOut, writtenTable } from './layout.ts';

interface NamedQuery {
  name: string;
  from: StagedQuery;
}

export interface WorkbookJob {
  sheets: NamedQuery[];
  target: Target;
}

const inSheet = (name: string, problem: Problem): Problem => ({
  ...problem,
  member: problem.member ?? { file: name, others: 0 },
});

/** Gives the table's notices. */
async function addSheet({ name, from }: NamedQuery, add: AddTable, meter: Meter, signal: AbortSignal) {
  const own = openMeter({ signal, report() {} });
  const notices = await withRunner(from, { signal }, async (runner) => {
    refuseLostEdits(runner.notices());
    const layout = await layOut(runner, { format: 'xlsx' }, null);
    await runner.checkJoins();
    const frame = layout.spell(await runner.space.job.runnable(layout.rows));
    await add({ ...writtenTable(layout, frame), name }, { ...own, add: meter.add });
    return [...runner.notices(), ...missedEditsIn(from.recipe), ...own.notices];
  }).catch((error: unknown) => {
    const isOwn = error instanceof ProblemError && !signal.aborted;
    throw isOwn ? new ProblemError(inSheet(name, problemOf(error))) : error;
  });
  return notices.map((notice) => inSheet(name, notice));
}

/** Runs in a process of its own, as `runExport` does. */
export async function exportWorkbook({ sheets, target }: WorkbookJob, work: Work<ExportProgress>): Promise<Exported> {
  for (const { from } of sheets) {
    if (!(await isRead(target.path, from))) continue;
    const reason = 'one of the sheets is read from it, so choose another name';
    throw new ProblemError({ kind: 'unwritable-target', file: fileName(target.path), reason });
  }
  const sources = new FileWatch(sheets.flatMap(({ from }) => filesRead(from)));
  const [meter, checked] = [openMeter(work), { ...target, lastCheck: sources.check }];
  const notices: Problem[] = [];
  async function writeTo(sink: ByteSink): Promise<void> {
    await writeWorkbook({ sink, meter }, async (add) => {
      for (const sheet of sheets) notices.push(...(await addSheet(sheet, add, meter, work.signal)));
    });
    work.signal.throwIfAborted();
  }
  const upload = async () =>
    writeTo(await (await import('../store/remote/to-store.ts')).uploadSink(checked, work.signal));
  await (isUrl(target.path) ? upload() : writeSafely(checked, writeTo)).catch(sources.explain);
  return { bytes: meter.bytes, rows: meter.rows, notices, replacedSource: false };
}
