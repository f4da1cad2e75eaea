// Reads a text file once: into an index if it is regular, and otherwise into a spool.
import type { Work } from '../../protocol/channel.ts';
import { openBytes } from '../../read/bytes.ts';
import { withTable, type TextTable } from '../../read/csv/table.ts';
import { unpack } from '../../read/csv/unpack.ts';
import { cached, fileIdentity } from '../cache.ts';
import type { Origin, Prepare, Preparing } from '../table.ts';
import { outcomeOf, tableOf, type Outcome } from './outcome.ts';

const REPORT_EVERY_MS = 250;

/** Called often during a pass. `sofar` is asked only when a report is due. */
export type Step = (fraction: number, sofar: () => Outcome | undefined) => void;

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
    step(table.text.fraction, () => written && outcomeOf(table, table.findings(), written)),
  );
  return outcomeOf(table, table.findings(), spool);
}

async function readWhole(origin: Origin, folder: string, step: Step): Promise<Outcome> {
  const bytes = await openBytes(origin.path, origin.name);
  try {
    const content = await unpack(bytes);
    return await withTable(content, origin.options, undefined, (table) => spooled(table, folder, step));
  } finally {
    await bytes.close();
  }
}

export const prepareText: Prepare = async (origin, work) => {
  const identity = await fileIdentity(origin);
  const step = stepper(origin, identity, work);
  const { note } = await cached(origin, ['text', origin.options], (folder) => readWhole(origin, folder, step));
  return tableOf(note, origin, identity);
};
