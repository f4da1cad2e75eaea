// Writes a recipe's edits into its own text file. Only the changed cells are spelt, and every other byte is copied.
import { withTable } from '../../formats/csv/read/table.ts';
import { unpack } from '../../formats/csv/read/unpack.ts';
import { isReshaped } from '../../formats/shape-table.ts';
import { planShaping, readerOptions } from '../../formats/shaping.ts';
import type { Work } from '../../model/channel.ts';
import { columnOf } from '../../model/column.ts';
import type { ExportProgress, SavedChanges } from '../../model/export-options.ts';
import { isNumberedEdit } from '../../model/numbered-edits.ts';
import { withRunner, type StagedQuery } from '../../run/runner.ts';
import { namesRecords } from '../../steps/kinds/index.ts';
import { writeChunks } from '../../store/byte-sink.ts';
import type { Bytes } from '../../store/bytes.ts';
import { FileWatch } from '../../store/file-watch.ts';
import { openMeter } from '../../store/meter.ts';
import { checkTarget, writeSafely, type Target } from '../../store/safe-write.ts';
import { noteSaved } from '../../store/receipts.ts';
import type { Chunks } from '../../store/stream-written.ts';
import { withBytes } from '../../store/with-bytes.ts';
import { canEncode, codecOf } from '../encode.ts';
import { changesOf } from './changes.ts';
import { indexedLines, readLines } from './find-lines.ts';
import { notSaved, patchesOf, rowsNeededFor, type Patch } from './patches.ts';

export interface SaveJob {
  query: StagedQuery;
  target: Target;
}

const CHUNK_BYTES = 2 ** 20;
const EXPORT_INSTEAD = 'Export the table to a new file instead';

async function* patched(bytes: Bytes, patches: Patch[]): Chunks {
  let done = 0;
  for (const { from, to, text } of [...patches, { from: bytes.size, to: bytes.size, text: Buffer.alloc(0) }]) {
    for (; done < from; done += CHUNK_BYTES) yield await bytes.read(done, Math.min(CHUNK_BYTES, from - done));
    if (text.length > 0) yield text;
    done = to;
  }
}

async function save({ query, target }: SaveJob, bytes: Bytes, work: Work<ExportProgress>): Promise<SavedChanges> {
  const [{ table, recipe }, { signal }, { name }] = [query, work, bytes];
  const { written, readings: [readings] = [], rows: count } = table;
  if (table.format !== 'csv' || !written || !readings || count === undefined)
    throw notSaved(name, `only CSV and other delimited text can be written back. ${EXPORT_INSTEAD}`);
  const [content, options] = [await unpack(bytes), readerOptions(recipe.source.options)];
  if (content.packed) throw notSaved(name, `it is compressed. ${EXPORT_INSTEAD}`);
  const { text, body } = await withTable(content, options, [], async (opened) => opened);
  if (text.dialect.drawing) throw notSaved(name, `its columns are laid out with spaces or lines. ${EXPORT_INSTEAD}`);
  if (!(await canEncode(written.encoding)))
    throw notSaved(name, `${written.encoding} cannot be written. ${EXPORT_INSTEAD}`);
  if (recipe.steps.some(isNumberedEdit))
    throw notSaved(name, 'a step edits its cells by row number. Delete that step, and make its edits again');

  const own = body.names.map((column) => columnOf({ name: column, dtype: 'String' }));
  const kept = isReshaped(recipe.source.options)
    ? planShaping(own, recipe.source.options).kept
    : table.columns.slice(0, readings.length).map(({ name }, at) => ({ name, at }));
  const positions = new Map(kept.map(({ name, at }) => [name, at]));
  // Steps after the last edit do not matter. No known result is reused, since the stage of each earlier step is needed.
  const steps = recipe.steps.slice(0, recipe.steps.findLastIndex((step) => !step.off && namesRecords(step)) + 1);
  const edits = { ...query, recipe: { ...recipe, steps }, known: undefined, earlier: undefined };
  const changes = await withRunner(edits, { signal, counts: true, isForView: true }, (runner) =>
    changesOf(runner, [...positions.keys()]),
  );
  const { cells, inserted, deleted, left } = changes;
  const edited = [...cells].reduce((sum, [row, { size }]) => (typeof row === 'number' ? sum + size : sum), 0);
  const saved = { cells: edited, inserted: inserted.length, deleted: deleted.size, left };
  if (edited + inserted.length + deleted.size === 0) return saved;

  const [codec, rows] = [await codecOf(written.encoding), rowsNeededFor(changes, count)];
  const lines = table.index
    ? await indexedLines(table.index, bytes, rows)
    : await readLines({ bytes, content, options }, text, codec, rows, signal);
  const file = { bytes, codec, dialect: text.dialect, written, readings, positions, lines, count, table };
  const patches = await patchesOf(changes, file);
  const meter = openMeter({
    signal,
    report: ({ bytes: done }) => work.report({ bytes: done, fraction: Math.min(1, done / bytes.size) }),
  });
  const onComplete = (draft: string) => noteSaved(draft, recipe.steps, left);
  await writeSafely({ ...target, onComplete }, (draft) => writeChunks(patched(bytes, patches), draft, meter));
  return saved;
}

/** Runs in a process of its own, as an export does. */
export async function saveChanges({ query, target }: SaveJob, work: Work<ExportProgress>): Promise<SavedChanges> {
  const { files = [], copies } = query.table;
  const [file, second] = files;
  if (!file || second || copies || query.recipe.source.files.join() !== target.path)
    throw notSaved(file?.name ?? 'The table', `the table is not one file on this computer. ${EXPORT_INSTEAD}`);
  const watch = new FileWatch(files);
  watch.check();
  await checkTarget(target, 'file');
  const job = { query, target: { ...target, lastCheck: watch.check } };
  return withBytes(target.path, file.name, (bytes) => save(job, bytes, work)).catch(watch.explain);
}
