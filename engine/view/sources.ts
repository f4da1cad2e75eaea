import { existsSync } from 'node:fs';
import type { Preparing, Table } from '../formats/table.ts';
import type { RunJob } from './jobs.ts';
import { ProblemError } from '../model/problem.ts';
import type { Recipe, Source } from '../model/recipe.ts';
import { holdSpools, sweepNowAndThen } from '../store/cache.ts';
import { passesFor } from './fill.ts';
import type { Pace } from './pace.ts';

interface Shared {
  /** Null if a part of the source was asked for, and the whole of it must be read. */
  table: Promise<Table | null>;
  ready?: Table | null;
  latest?: Preparing;
  users: Set<{ report?: (progress: Preparing) => void }>;
  stop: AbortController;
  /** The first pass that stores its columns, and the entries that have been filled. */
  filling?: { started: Promise<void>; entries: string[] };
}

/** With `lead`, the table need hold only the rows and columns that those steps read. */
interface Wanted {
  source: Source;
  lead?: Recipe;
}

const keyOf = ({ source, lead }: Wanted, stamps: string[]): string =>
  JSON.stringify([source.files, source.inline, source.sheet, source.options, stamps, lead?.steps, lead?.functions]);

const allExist = (paths: string[]): boolean => paths.every((path) => existsSync(path));

function holdUntil(signal: AbortSignal, entries: string[]): void {
  if (!signal.aborted) signal.addEventListener('abort', holdSpools(entries));
}

/** Prepares each source once for all the views and exports on it, and lets it go with the last. */
export class SharedSources {
  readonly #runJob: Record<Pace, RunJob>;
  readonly #shared = new Map<string, Shared>();

  constructor(runJob: Record<Pace, RunJob>) {
    this.#runJob = runJob;
  }

  #prepare({ source, lead }: Wanted, key: string): Shared {
    const stop = new AbortController();
    const report = (progress: Preparing): void => {
      entry.latest = { ...progress, table: progress.table ?? entry.latest?.table };
      for (const user of entry.users) user.report?.(entry.latest);
    };
    const [{ now }, work] = [this.#runJob, { signal: stop.signal, report }];
    const table = (lead ? now('prepareNeeded', lead, work) : now('prepare', source, work)).then((ready) => {
      Object.assign(entry, { ready, latest: undefined });
      holdUntil(stop.signal, ready?.spools ?? []);
      return ready;
    });
    const entry: Shared = { table, users: new Set(), stop };
    // A failure is not remembered, so that the next view tries again.
    const forget = (): void => void (this.#shared.get(key) === entry && this.#shared.delete(key));
    table.catch(forget);
    stop.signal.addEventListener('abort', forget);
    this.#shared.set(key, entry);
    return entry;
  }

  /** Gives a source's table, which stays ready until `signal` aborts. `stamps` tell a changed file from its old self. */
  async use(
    wanted: Wanted,
    stamps: string[],
    signal: AbortSignal,
    report?: (progress: Preparing) => void,
  ): Promise<Table> {
    const whole = { source: wanted.source };
    const isAtHand = this.#shared.get(keyOf(whole, stamps))?.ready;
    const part = wanted.lead && !isAtHand ? await this.#join(wanted, stamps, signal, report) : null;
    return part ?? ((await this.#join(whole, stamps, signal, report)) as Table);
  }

  #join(
    wanted: Wanted,
    stamps: string[],
    signal: AbortSignal,
    report?: (progress: Preparing) => void,
  ): Promise<Table | null> {
    return new Promise((resolve, reject) => {
      const cancelled = new ProblemError({ kind: 'cancelled' });
      if (signal.aborted) throw cancelled;
      const key = keyOf(wanted, stamps);
      const found = this.#shared.get(key);
      const entry = found && allExist(found.ready?.spools ?? []) ? found : this.#prepare(wanted, key);
      const user = { report };
      entry.users.add(user);
      signal.addEventListener('abort', () => {
        reject(cancelled);
        entry.users.delete(user);
        if (entry.users.size > 0) return;
        entry.stop.abort();
        // The source's file may have been deleted meanwhile, and then its cache entries must go too.
        void sweepNowAndThen();
      });
      if (entry.latest) report?.(entry.latest);
      entry.table.then(resolve, reject);
    });
  }

  /** Stores a table's columns in the background, unless that has been done, and resolves once the first are there. */
  async fill(table: Table): Promise<void> {
    const entry = [...this.#shared.values()].find(({ ready }) => ready === table);
    if (!entry) return;
    if (entry.filling && allExist(entry.filling.entries)) return entry.filling.started;
    const [{ signal }, entries] = [entry.stop, [] as string[]];
    const [first, ...later] = passesFor(table).map((pass) => async () => {
      // Whatever is not stored now is stored by the step that needs it, which also reports any fault.
      const filled = await this.#runJob.idle('fill', pass, { signal }).catch(() => []);
      holdUntil(signal, filled);
      entries.push(...filled);
    });
    entry.filling = { started: first?.() ?? Promise.resolve(), entries };
    void later.reduce((before, pass) => before.then(pass), entry.filling.started);
    return entry.filling.started;
  }
}
