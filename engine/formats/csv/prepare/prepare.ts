// Reads a text file once: into an index if it is regular, and otherwise into a spool.
import { sameButForCase } from '../../../model/column.ts';
import type { Work } from '../../../model/channel.ts';
import { problemOf } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { fileSize } from '../../../store/file-size.ts';
import { withBytes } from '../../../store/with-bytes.ts';
import { withTable, type TextTable } from '../read/table.ts';
import { unpack } from '../read/unpack.ts';
import { cached, fileIdentity } from '../../../store/cache.ts';
import { rememberedEntry } from '../../remembered-entry.ts';
import type { Origin, Prepare, Preparing } from '../../table.ts';
import { keepingColumns, keptColumns, LEAST_STORED_BYTES } from './columns/first-pass.ts';
import { extentOf } from './extent.ts';
import { indexFile, type CellSink } from './indexing.ts';
import { outcomeOf, tableOf, type Outcome } from './outcome.ts';
import type { Marks } from '../../row-index.ts';

const REPORT_EVERY_MS = 250;
const SMALL_BYTES = 2 ** 15;

/** Called often during a pass. `sofar` is asked only when a report is due. */
type Step = (fraction: number, sofar: () => Outcome | undefined) => void;

function stepper(origin: Origin, identity: string, { signal, report }: Work<Preparing>): Step {
  let due = Date.now() + REPORT_EVERY_MS;
  return (fraction, sofar) => {
    signal.throwIfAborted();
    const started = Date.now();
    if (started < due) return;
    // A caller that asks for stored columns needs the whole file, and has no use for its first rows.
    const outcome = origin.keep ? undefined : sofar();
    report({ phase: 'reading', fraction, table: outcome && tableOf(outcome, origin, identity) });
    // The table of thousands of columns takes long to make and send, and must not hold the pass up.
    due = Date.now() + Math.max(REPORT_EVERY_MS, 10 * (Date.now() - started));
  };
}

async function spooled(table: TextTable, folder: string, step: Step): Promise<Outcome> {
  const { spoolTable } = await import('./spooling.ts');
  const spool = await spoolTable(table, folder, (written) =>
    step(table.text.fraction, () => written && outcomeOf(table, written)),
  );
  return outcomeOf(table, spool);
}

async function indexed(origin: Origin, bytes: Bytes, table: TextTable, step: Step): Promise<Outcome | undefined> {
  const extent = await extentOf(bytes, table);
  if (!extent) return undefined;
  const outcome = (marks: Marks, hasMore: boolean) => outcomeOf(table, { ...extent, hasMore, marks });
  const report = (fraction: number, sofar: Marks) =>
    step(fraction, () => outcome({ ...sofar, rows: [...sofar.rows], offsets: [...sofar.offsets] }, true));
  const pass = async (sink?: CellSink) => {
    const marks = await indexFile(origin, table, extent, report, { sink });
    return marks && outcome(marks, extent.hasMore);
  };
  if (!origin.keep?.length || bytes.size < LEAST_STORED_BYTES) return pass();
  return keepingColumns(origin, await fileIdentity(origin), table.findings(), pass);
}

/** `proven` lists the columns whose types were checked. It is left out if all were. */
type Pass = Outcome & { proven?: string[] };

/** Without a `folder` to spool into, only a regular file can be read. */
function readWhole(origin: Origin, step: Step, folder?: string): Promise<Pass | undefined> {
  const { options } = origin;
  return withBytes(origin.path, origin.name, async (bytes) => {
    const content = await unpack(bytes);
    const inPlace = (proven?: string[]): Promise<Pass | undefined> =>
      withTable(content, options, proven, async (table) => {
        // An export that uses a few columns must still read them as the grid does.
        if (table.typing.needsEveryColumn()) return inPlace();
        const outcome = await indexed(origin, bytes, table, step);
        return outcome && (table.typing.needsEveryColumn() ? inPlace() : { ...outcome, proven });
      });
    const regular = content.packed ? undefined : await inPlace(origin.prove);
    if (regular || folder === undefined) return regular;
    return withTable(content, options, undefined, (table) => spooled(table, folder, step));
  });
}

/** The cache holds the first pass, and one that proves every column if a later caller needs more. */
async function readCached(origin: Origin, step: Step): Promise<Pass> {
  const read = async (turn: string, prove?: string[]): Promise<Pass> => {
    // The name is part of the key, since an ending such as `.log` changes how the file is read.
    const keyOf = (options: ReadOptions) => ['text', origin.name, options, turn];
    const entry =
      (await rememberedEntry<Pass>(origin, keyOf, ({ proven, findings }) => (proven ? undefined : findings.learnt))) ??
      (await cached(origin, keyOf(origin.options), (folder) => readWhole({ ...origin, prove }, step, folder)));
    return entry.note as Pass;
  };
  const first = await read('first', origin.prove);
  const { proven, findings } = first;
  const isEnough = (column: string) =>
    findings.names.every((name) => !sameButForCase(name, column) || proven?.includes(name));
  return !proven || origin.prove?.every(isEnough) ? first : read('every column');
}

/** A small regular file is faster to read again than to cache or look up, which adds up over thousands. */
async function readSmall(origin: Origin, step: Step): Promise<Pass | undefined> {
  const size = (await fileSize(origin.path)) ?? Infinity;
  return size <= SMALL_BYTES ? readWhole(origin, step) : undefined;
}

export const prepareText: Prepare = async (origin, work) => {
  const identity = await fileIdentity(origin);
  const step = stepper(origin, identity, work);
  const small = await readSmall(origin, step);
  if (small && (await fileIdentity(origin)) === identity) return tableOf(small, origin, identity);
  const pass = await readCached(origin, step).catch(async (error: unknown) => {
    const { kind } = problemOf(error);
    const uncached = (kind === 'cache-unwritable' || kind === 'cache-full') && (await readWhole(origin, step));
    return uncached || Promise.reject(error);
  });
  const table = tableOf(pass, origin, identity);
  return origin.keep?.length && table.index
    ? { ...table, ...(await keptColumns(origin, identity, pass.findings)) }
    : table;
};
