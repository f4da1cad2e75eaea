// What a session's views share: sources, results, and the running of jobs.
import { existsSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import type { Preparing } from '../formats/table.ts';
import type { RunJob } from './jobs.ts';
import type { Caller, Work } from '../model/channel.ts';
import type { HostCalls } from '../model/host-calls.ts';
import type { Summary } from '../model/profile.ts';
import { filesOf, mapFiles } from '../model/recipe-files.ts';
import type { Handle, Recipe } from '../model/recipe.ts';
import { CellReader } from '../run/arrow/read.ts';
import { lacksFiles } from '../run/intact.ts';
import type { Asked } from '../run/needed.ts';
import { prepareQuery } from '../run/query.ts';
import type { StagedQuery } from '../run/runner.ts';
import { withoutIdleTables } from '../steps/kinds/index.ts';
import { paceJobs, type Pace } from './pace.ts';
import { retryIfCacheDeleted } from './recover.ts';
import { Results } from './results.ts';
import { SharedSources } from './sources.ts';
import { warmUp } from './warm-up.ts';

/** Polars loads this long after a view is ready, when its first pages have been served. */
const WARM_AFTER_MS = 500;

export const lacksParts = ({ table, known, others }: StagedQuery): boolean =>
  !table.spools.every((spool) => existsSync(spool)) ||
  (known !== undefined && lacksFiles(known.stage)) ||
  [...others.values()].some(lacksParts);

export class ViewContext {
  readonly results = new Results();
  readonly reader = new CellReader();
  /** Header charts by `View.columnKeys`, since a sort or a new column changes none. */
  readonly summaries = new Map<string, Summary>();
  readonly sources: SharedSources;
  readonly runJob: Record<Pace, RunJob>;
  #isWarm = false;
  readonly #host: Caller<HostCalls>;

  constructor(host: Caller<HostCalls>) {
    const inHost =
      (background: boolean): RunJob =>
      (name, ask, work) =>
        host('job', { name, ask, background }, work as Work<unknown>) as Promise<never>;
    this.#host = host;
    this.runJob = paceJobs(inHost(false), inHost(true));
    this.sources = new SharedSources(this.runJob);
  }

  /** Loads Polars ahead of the first formula. A failure is ignored here, since that formula would report it. */
  warmUp(): void {
    if (this.#isWarm) return;
    this.#isWarm = true;
    pause(WARM_AFTER_MS, undefined, { ref: false })
      .then(warmUp)
      .catch(() => {});
  }

  checkUnchanged(files: Handle[]): Promise<unknown> {
    return this.#host('locate', { files });
  }

  /**
   * The query's sources stay ready until `signal` aborts. `report` gets the progress of the recipe's own source.
   * `asked` is as for `prepareQuery`.
   */
  async queryOf(
    recipe: Recipe<Handle>,
    signal: AbortSignal,
    asked?: Asked,
    report?: (progress: Preparing) => void,
  ): Promise<StagedQuery> {
    const files = filesOf(withoutIdleTables(recipe));
    const located = await this.#host('locate', { files });
    const paths = new Map(located.map(({ path }, at) => [files[at], path]));
    const stamps = new Map(located.map(({ path, stamp }) => [path, stamp]));
    const onDisk = mapFiles(recipe, (file) => paths.get(file) ?? '');
    const query = await prepareQuery(
      onDisk,
      (source, lead) => {
        const stamped = source.files.map((path) => stamps.get(path) ?? '');
        return this.sources.use({ source, lead }, stamped, signal, source === onDisk.source ? report : undefined);
      },
      asked,
    );
    return this.results.staged(query);
  }

  /** Keeps a recipe's sources ready for as long as one call needs them. */
  async withQuery<T>(
    recipe: Recipe<Handle>,
    signal: AbortSignal,
    use: (query: StagedQuery) => Promise<T>,
    asked?: Asked,
  ): Promise<T> {
    const done = new AbortController();
    let query: StagedQuery | undefined;
    const attempt = async () =>
      use((query = await this.queryOf(recipe, AbortSignal.any([signal, done.signal]), asked)));
    return retryIfCacheDeleted(attempt, () => query !== undefined && lacksParts(query)).finally(() => done.abort());
  }
}
