import { constants } from 'node:fs';
import { copyFile, readdir, stat, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Frame } from '../polars/frame.ts';
import { scannedPaths } from '../polars/plan-tree.ts';
import type { Work } from '../model/channel.ts';
import { isSplit, type Exported, type ExportOptions, type ExportProgress } from '../model/export-options.ts';
import { ProblemError, badOption } from '../model/problem.ts';
import type { BatchProgress } from '../run/batch/function.ts';
import { fileName, isUrl, urlOf } from '../store/remote/address.ts';
import { refuseLostEdits } from '../run/place-edits.ts';
import { filesRead } from '../run/query.ts';
import { Runner, withRunner, type StagedQuery } from '../run/runner.ts';
import { missedEditsIn } from '../steps/kinds/missed-edits.ts';
import { withWorkspace } from '../run/workspace.ts';
import { checkColumns, readExisting } from './append.ts';
import { isText, resolveFormat, writerOf } from './format.ts';
import { layOut, writtenTable, type Exportable, type ExportPlan } from './layout.ts';
import { headerInPlace, keptLines } from './margins.ts';
import { withinMemory } from '../run/memory.ts';
import { openMeter, type Meter } from '../store/meter.ts';
import type { ByteSink } from '../store/byte-sink.ts';
import { FileWatch, statesOf } from '../store/file-watch.ts';
import { realPath } from '../store/real-path.ts';
import { checkReplaced, checkTarget, writeFolderSafely, writeSafely, type Target } from '../store/safe-write.ts';
import { onePiece } from '../run/spill/spill.ts';
import type { Spiller } from '../run/spill/spiller.ts';
import { splitUp } from './split.ts';
import { isPipeClosed } from '../store/closed-pipe.ts';
import { writeError } from '../store/write-error.ts';
import { writeText, type TextLayout } from './write-text.ts';

export interface ExportJob {
  /** A recipe, or a script's frame with its calls resolved. */
  from: StagedQuery | Frame;
  /** Null is this process's standard output. */
  target: Target | null;
  options: ExportOptions;
}

interface Writing {
  layout: ExportPlan & TextLayout;
  spiller: Spiller;
  meter: Meter;
}

/** Writes a frame whose cells are spelt, and which fits the memory budget. */
async function writeFrame(frame: Frame, sink: ByteSink, { layout, meter }: Writing): Promise<void> {
  const { format } = layout.options;
  if (isText(format)) return writeText(onePiece(frame), layout, sink, meter);
  return writerOf(format)({ ...writtenTable(layout, frame), sink, meter });
}

async function writeRows(sink: ByteSink, writing: Writing): Promise<void> {
  const { layout, spiller, meter } = writing;
  if (layout.copy) return writeText([], layout, sink, meter);
  if (!isText(layout.options.format))
    return writeFrame(layout.spell(await spiller.inBudget(layout.rows)), sink, writing);
  const pieces = (await spiller.inPieces(layout.rows)).map((piece) => ({ ...piece, frame: layout.spell(piece.frame) }));
  return writeText(pieces, layout, sink, meter);
}

async function toStandardOutput(writing: Writing): Promise<void> {
  const { options } = writing.layout;
  const file = 'Standard output';
  if (isSplit(options)) {
    throw badOption(
      options.partition_by === undefined ? 'max_rows_per_file' : 'partition_by',
      'needs a folder to write to',
    );
  }
  if (options.append) throw badOption('append', 'needs a file to write to');
  if (process.stdout.isTTY && (options.gzip || !isText(options.format))) {
    throw new ProblemError({
      kind: 'unwritable-target',
      file,
      reason: 'it is a terminal, and this format is not text',
    });
  }
  await writeRows(null, writing);
}

/** Fills the draft `folder`. Which files in `replacing` are to be replaced is known only once the rows have been split. */
async function writeParts(folder: string, writing: Writing, replacing?: string): Promise<number> {
  const parts = await splitUp(writing.layout, writing.spiller);
  if (replacing) for (const { name } of parts) await checkReplaced(join(replacing, name));
  for (const { name, frame } of parts) {
    await writeFile(join(folder, name), '', { flag: 'wx' });
    await writeFrame(frame, join(folder, name), writing);
  }
  return parts.length;
}

async function toStore(target: Target, writing: Writing, signal: AbortSignal): Promise<void> {
  const { uploadSink, writeFolderToStore } = await import('../store/remote/to-store.ts');
  if (isSplit(writing.layout.options)) await writeFolderToStore(target, (draft) => writeParts(draft, writing));
  else await writeRows(await uploadSink(target, signal), writing);
}

async function toFolder(target: Target, writing: Writing): Promise<void> {
  const files = await writeFolderSafely(target, (draft) => writeParts(draft, writing, target.path));
  const others = (await readdir(target.path)).length - files;
  if (others > 0) writing.meter.warn({ kind: 'other-files-kept', folder: basename(target.path), files: others });
}

/**
 * Whether `path` is one of the source's files. A joined table's file does not count, or the tab would drop its steps as
 * if its own file now held their result.
 */
export async function isRead(path: string, from: StagedQuery | Frame): Promise<boolean> {
  if (isUrl(path)) return !('plan' in from) && from.recipe.source.files.map(urlOf).includes(urlOf(path));
  const read = 'plan' in from ? scannedPaths(from) : (from.table.files ?? []).map((file) => file.path);
  const real = (file: string) => realPath(file).catch(() => null);
  const target = await real(path);
  return target !== null && (await Promise.all(read.map(real))).includes(target);
}

/** The layout, and for rows that are added to a file, its path. */
async function prepare(
  { target, options }: ExportJob,
  from: Exportable,
): Promise<Writing['layout'] & { after?: string }> {
  const path = target?.path ?? null;
  const settled = resolveFormat(options, path);
  if (options.append && isUrl(path ?? '')) throw badOption('append', 'cannot add to an object in a store');
  const old = target && options.append ? await checkTarget({ ...target, overwrite: true }, 'file') : undefined;
  const existing = target && old?.isFile() ? await readExisting(target.path, settled) : undefined;
  const layout = await layOut(from, { ...options, ...existing?.options }, path);
  if (from instanceof Runner) await from.checkJoins();
  if (!target || !existing) return layout;
  checkColumns(existing, layout);
  const dialect = layout.dialect && { ...layout.dialect, include_header: false };
  return { ...layout, dialect, lead: existing.lead, after: target.path };
}

/**
 * A closed pipe is no error, since a reader such as `head` may stop early. For a file, the same error codes mean a lost
 * network disk.
 */
async function unlessPipeClosed(error: unknown, target: Target | null): Promise<void> {
  if (!isPipeClosed(error)) throw target ? error : writeError(error, 'Standard output');
  if (!target) return;
  const there = await stat(target.path).catch(() => undefined);
  if (there?.isFIFO() || there?.isSocket()) return;
  const reason = 'the connection to its disk was lost';
  throw new ProblemError({ kind: 'unwritable-target', file: fileName(target.path), reason });
}

async function write(
  job: ExportJob,
  exportable: Exportable,
  sources: FileWatch,
  work: Work<ExportProgress>,
): Promise<Exported> {
  const { from } = job;
  const target = job.target && { ...job.target, lastCheck: sources.check };
  const replacedSource = target !== null && !isSplit(job.options) && (await isRead(target.path, from));
  // Formulas are not escaped in a file that replaces its source, since they were there before.
  const options = replacedSource ? { escape_formulas: false, ...job.options } : job.options;
  // Rows that another program added to the target meanwhile would be lost.
  if (target && options.append) sources.add(statesOf([target.path]));
  const laid = await prepare({ ...job, options }, exportable);
  const meter = openMeter(work, laid.count ?? options.rows?.reduce((sum, { count }) => sum + count, 0));
  const { spiller, job: calls } = exportable.space;
  const inPlace = replacedSource && !options.append && exportable instanceof Runner;
  const kept = inPlace ? await keptLines(target.path, exportable, laid.stage, laid.dialect) : [];
  const header = inPlace ? headerInPlace(laid.header, exportable) : laid.header;
  const layout = { ...laid, kept, header, rows: await calls.resolve(laid.rows) };
  const writing = { layout, spiller, meter };
  try {
    if (!target) await sources.during(toStandardOutput(writing));
    else if (isUrl(target.path)) await toStore(target, writing, work.signal);
    else if (isSplit(options)) await toFolder(target, writing);
    else {
      await writeSafely({ ...target, overwrite: target.overwrite || !!options.append }, async (draft) => {
        if (layout.after) await copyFile(layout.after, draft, constants.COPYFILE_FICLONE);
        await writeRows(draft, writing);
        // A replaced file is flushed next, which can take a while.
        meter.tell();
        work.signal.throwIfAborted();
      });
    }
  } catch (error) {
    await unlessPipeClosed(error, target);
  }
  const rows = meter.rows > 0 || isText(layout.options.format) ? meter.rows : undefined;
  const ofSteps =
    exportable instanceof Runner ? [...exportable.notices(), ...missedEditsIn(exportable.query.recipe)] : [];
  const notices = [...ofSteps, ...meter.notices];
  return { bytes: meter.bytes, rows, notices, replacedSource };
}

/** Fails as the export would for its options or for what is at the target now, before any rows are read. */
export async function checkExport({ target, options }: Omit<ExportJob, 'from'>): Promise<void> {
  resolveFormat(options, target?.path ?? null);
  if (!target || isUrl(target.path)) return;
  const overwrite = target.overwrite || !!options.append;
  await checkTarget({ ...target, overwrite }, isSplit(options) ? 'folder' : 'file');
}

/** Runs in a process of its own, which the caller ends to cancel, or after a failure, and then calls `sweepDrafts`. */
export async function runExport(job: ExportJob, work: Work<ExportProgress>): Promise<Exported> {
  const [{ from }, { signal }] = [job, work];
  const sources = new FileWatch('plan' in from ? statesOf(scannedPaths(from)) : filesRead(from));
  await checkExport(job);
  const report = ({ done, rows }: BatchProgress) =>
    work.report({ bytes: 0, rows: done, fraction: done / rows, computing: true });
  const writing =
    'plan' in from
      ? withWorkspace({ signal }, (space) => withinMemory(() => write(job, { frame: from, space }, sources, work)))
      : withRunner(from, { signal, report }, (runner) => {
          refuseLostEdits(runner.notices());
          return write(job, runner, sources, work);
        });
  return writing.catch(sources.explain);
}
