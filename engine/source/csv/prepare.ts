// Reads a text file once: into an index if it is regular, and otherwise into a spool.
import type { Work } from '../../protocol/channel.ts';
import { openBytes, type Bytes } from '../../read/bytes.ts';
import { withTable, type TextTable } from '../../read/csv/table.ts';
import { unpack } from '../../read/csv/unpack.ts';
import { cached, fileIdentity } from '../cache.ts';
import type { Origin, Prepare, Preparing } from '../table.ts';
import { extentOf, type Extent } from './extent.ts';
import { indexFile } from './indexing.ts';
import { outcomeOf, tableOf, type Outcome } from './outcome.ts';
import type { Marks } from './rows.ts';

const REPORT_EVERY_MS = 250;

/** Called often during a pass. `sofar` is asked only when a report is due. */
type Step = (fraction: number, sofar: () => Outcome | undefined) => void;

function stepper(origin: Origin, identity: string, { signal, report }: Work<Preparing>): Step {
  let last = Date.now();
  return (fraction, sofar) => {
    signal.throwIfAborted();
    if (Date.now() - last < REPORT_EVERY_MS) return;
    const outcome = sofar();
    report({ phase: 'reading', fraction, table: outcome && tableOf(outcome, origin, identity) });
    last = Date.now();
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
  const marks = await indexFile(origin, table, extent, (fraction, sofar) =>
    step(fraction, () => outcome(structuredClone(sofar), true)),
  );
  return marks && outcome(marks, extent.hasMore);
}

/** `proven` is left out where every column is. */
type Pass = Outcome & { proven?: string[] };

async function readWhole(origin: Origin, folder: string, step: Step): Promise<Pass> {
  const { options } = origin;
  const bytes = await openBytes(origin.path, origin.name);
  try {
    const content = await unpack(bytes);
    const inPlace = (proven?: string[]): Promise<Pass | undefined> =>
      withTable(content, options, proven, async (table) => {
        // An export that uses a few columns must still read them as the grid does.
        if (table.typing.needsEveryColumn()) return inPlace();
        const outcome = await indexed(origin, bytes, table, step);
        return outcome && (table.typing.needsEveryColumn() ? inPlace() : { ...outcome, proven });
      });
    const regular = content.packed ? undefined : await inPlace(origin.prove);
    return regular ?? (await withTable(content, options, undefined, (table) => spooled(table, folder, step)));
  } finally {
    await bytes.close();
  }
}

export const prepareText: Prepare = async (origin, work) => {
  const { name, options, prove } = origin;
  const identity = await fileIdentity(origin);
  const step = stepper(origin, identity, work);
  // The name is part of the key, since it can tell a log.
  const read = async (turn: string, proving?: string[]): Promise<Pass> =>
    (
      await cached(origin, ['text', name, options, turn], (folder) =>
        readWhole({ ...origin, prove: proving }, folder, step),
      )
    ).note;
  const first = await read('first', prove);
  const { proven } = first;
  const enough = !proven || prove?.every((column) => proven.includes(column));
  return tableOf(enough ? first : await read('every column'), origin, identity);
};
