// Typed columns in the cache, written by a pass of the scanner. Whatever goes wrong with the cache only leaves them out.
import { isDeepStrictEqual } from 'node:util';
import { dirname } from 'node:path';
import { cacheRoom, entriesAs, newEntry } from '../../../../store/cache.ts';
import type { Origin, StoredColumns } from '../../../table.ts';
import type { Findings } from '../../read/table.ts';
import type { Attempt, ColumnSink } from './column-sink.ts';
import type { ColumnPlan } from './column-writer.ts';
import { conversionFor } from './conversion.ts';

type Typed = Pick<Findings, 'names' | 'readings'>;

/** Each has an open file and two buffers. */
const MOST_COLUMNS = 64;

const keyOf = ({ name, options }: Origin) => ['text columns', name, options];

/** The columns of one file that are stored, and the means to store more. */
export class ColumnStore {
  private constructor(
    private readonly origin: Origin,
    private readonly identity: string,
    private readonly attempts: Attempt[],
  ) {}

  static async open(origin: Origin, identity: string): Promise<ColumnStore> {
    const entries = await entriesAs<Attempt[]>(identity, keyOf(origin)).catch(() => []);
    return new ColumnStore(
      origin,
      identity,
      entries.flatMap(({ note }) => note),
    );
  }

  stored(typed: Typed): { stored: StoredColumns[]; folders: string[] } {
    const stored = this.plansFor(typed).flatMap((plan) => {
      const path = this.attemptsAt(plan).find((attempt) => attempt.path)?.path;
      return path ? [{ path, columns: [plan.name] }] : [];
    });
    return { stored, folders: [...new Set(stored.map(({ path }) => dirname(path)))] };
  }

  /** The columns to keep that have not been tried under these readings. */
  missing(typed: Typed): ColumnPlan[] {
    const keep = new Set(this.origin.keep);
    const plans = this.plansFor(typed).filter((plan) => keep.has(plan.name) && this.attemptsAt(plan).length === 0);
    return plans.slice(0, MOST_COLUMNS);
  }

  /** Runs `pass` once, with a sink for these columns if the cache can take them. `final` gives the readings after it. */
  async during<T>(
    plans: ColumnPlan[],
    pass: (sink?: ColumnSink) => Promise<T>,
    final: (result: T) => Typed | undefined,
  ): Promise<T> {
    if (plans.length === 0) return pass();
    const { ColumnSink } = await import('./column-sink.ts');
    let passing: Promise<T> | undefined;
    const fill = async (folder: string): Promise<Attempt[]> => {
      const sink = new ColumnSink(plans, folder, await cacheRoom());
      const typed = await (passing = pass(sink)).then(final, () => undefined);
      const attempts = await sink.end(typed?.readings);
      // A column that had no room is not tried again by this process.
      if (typed) this.attempts.push(...plans.map(({ name, conversion }) => ({ name, conversion })));
      if (attempts.length === 0) throw new Error('There is nothing to keep');
      return attempts;
    };
    const entry = await newEntry(this.identity, keyOf(this.origin), fill).catch(() => undefined);
    this.attempts.push(...(entry?.note ?? []));
    return passing ?? pass();
  }

  private plansFor({ names, readings }: Typed): ColumnPlan[] {
    return readings.flatMap((reading, position) => {
      const conversion = conversionFor(reading);
      return conversion ? [{ name: names[position] as string, position, reading, conversion }] : [];
    });
  }

  private attemptsAt({ name, conversion }: ColumnPlan): Attempt[] {
    return this.attempts.filter(
      (attempt) => attempt.name === name && isDeepStrictEqual(attempt.conversion, conversion),
    );
  }
}
