import { ProblemError } from '../model/problem.ts';
import type { Source } from '../model/recipe.ts';
import { holdSpools } from '../store/cache.ts';
import type { Preparing, Table } from '../formats/table.ts';
import type { RunJob } from '../jobs.ts';

interface Shared {
  table: Promise<Table>;
  latest?: Preparing;
  users: Set<{ report?: (progress: Preparing) => void }>;
  stop: AbortController;
}

/** Gives a source's table, which stays ready until `signal` aborts. `stamps` tell a changed file from its old self. */
export type UseSource = (
  source: Source,
  stamps: string[],
  signal: AbortSignal,
  report?: (progress: Preparing) => void,
) => Promise<Table>;

/** Prepares each source once for all the views and exports on it, and lets it go with the last. */
export function shareSources(runJob: RunJob): UseSource {
  const shared = new Map<string, Shared>();

  function prepare(source: Source, key: string): Shared {
    const stop = new AbortController();
    const report = (progress: Preparing): void => {
      entry.latest = { ...progress, table: progress.table ?? entry.latest?.table };
      for (const user of entry.users) user.report?.(entry.latest);
    };
    const table = runJob('prepare', source, { signal: stop.signal, report }).then((ready) => {
      entry.latest = undefined;
      if (!stop.signal.aborted) stop.signal.addEventListener('abort', holdSpools(ready.spools));
      return ready;
    });
    const entry: Shared = { table, users: new Set(), stop };
    // A failure is not remembered, so that the next view tries again.
    const forget = (): void => void (shared.get(key) === entry && shared.delete(key));
    table.catch(forget);
    stop.signal.addEventListener('abort', forget);
    shared.set(key, entry);
    return entry;
  }

  return (source, stamps, signal, report) =>
    new Promise((resolve, reject) => {
      const cancelled = new ProblemError({ kind: 'cancelled' });
      if (signal.aborted) throw cancelled;
      const key = JSON.stringify([source.files, source.inline, source.sheet, source.options, stamps]);
      const entry = shared.get(key) ?? prepare(source, key);
      const user = { report };
      entry.users.add(user);
      signal.addEventListener('abort', () => {
        reject(cancelled);
        entry.users.delete(user);
        if (entry.users.size === 0) entry.stop.abort();
      });
      if (entry.latest) report?.(entry.latest);
      entry.table.then(resolve, reject);
    });
}
