// The columns that the index pass stores in the cache. Whatever goes wrong with the cache only leaves them out.
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { KEEP_NOTE } from '../../../../store/cache-notes.ts';
import { cacheRoom, entriesAs, newEntry, writeNote } from '../../../../store/cache.ts';
import type { Origin, StoredColumns } from '../../../table.ts';
import type { Findings } from '../../read/table.ts';
import type { ColumnSink, WrittenColumn } from './column-sink.ts';
import { MOST_COLUMNS, planFor, type ColumnPlan } from './plans.ts';

type Typed = Pick<Findings, 'names' | 'readings'>;

const LIFE_MS = 24 * 3600_000;
/** Smaller columns are stored again in no time, and are not worth leaving on the disk. */
export const LEAST_STORED_BYTES = 2 ** 20;

const keyOf = ({ name, options }: Origin) => ['text columns', name, options];

const plansFor = ({ names, readings }: Typed): ColumnPlan[] =>
  names.flatMap((name, position) => planFor(name, position, readings) ?? []);

/** Runs `pass` once, with a sink for the columns to keep if the cache can take them. `early` has the sample's types. */
export async function keepingColumns<Outcome extends { findings: Typed }>(
  origin: Origin,
  identity: string,
  early: Typed,
  pass: (sink?: ColumnSink) => Promise<Outcome | undefined>,
): Promise<Outcome | undefined> {
  const plans = plansFor(early).filter(({ name }) => origin.keep?.includes(name));
  if (plans.length === 0 || plans.length > MOST_COLUMNS) return pass();
  const { ColumnSink } = await import('./column-sink.ts');
  let passing: Promise<Outcome | undefined> | undefined;
  const fill = async (folder: string): Promise<WrittenColumn[]> => {
    await writeNote(folder, KEEP_NOTE, LIFE_MS);
    const sink = new ColumnSink(plans, folder, await cacheRoom());
    const outcome = await (passing = pass(sink)).catch(() => undefined);
    const written = await sink.end(outcome?.findings.readings);
    if (written.reduce((sum, { bytes }) => sum + bytes, 0) < LEAST_STORED_BYTES) throw new Error('Too little to keep');
    return written;
  };
  await newEntry(identity, keyOf(origin), fill, [origin]).catch(() => {});
  return passing ?? pass();
}

/** The columns that this or an earlier pass has kept, where they have the values that these readings give. */
export async function keptColumns(
  origin: Origin,
  identity: string,
  typed: Typed,
): Promise<{ stored: StoredColumns[]; spools: string[] }> {
  const entries = await entriesAs<WrittenColumn[]>(identity, keyOf(origin)).catch(() => []);
  const kept = entries.flatMap(({ note }) => note);
  const stored = plansFor(typed).flatMap(({ name, conversion }) => {
    const found = kept.find((column) => column.name === name && isDeepStrictEqual(column.conversion, conversion));
    return found ? [{ path: found.path, columns: [name] }] : [];
  });
  return { stored, spools: [...new Set(stored.map(({ path }) => dirname(path)))] };
}
