// The results of the steps that have been worked out, so that undo, redo and the next step find theirs.
import type { Table } from '../formats/table.ts';
import type { Query } from '../run/query.ts';
import type { Result, StagedQuery } from '../run/runner.ts';
import { sourceKey } from '../run/source-stage.ts';
import { keyOf } from '../run/stage.ts';
import type { Totalled } from '../run/totals.ts';
import { editsRecords } from '../steps/kinds/index.ts';
import { totallingIn } from '../steps/totals/following.ts';
import type { Computed } from './compute.ts';

/** A result may hold the time of day, so one that no view uses is soon forgotten. Its stored parts stay in the cache. */
const LIFE_MS = 10 * 60_000;

interface Kept {
  /** Left out for a step that is kept only for its `now`. */
  result?: Result;
  /** The result with its totals, where it has been shown with them. */
  totals?: Totalled;
  /** The current time as this step saw it. Running the step again, as for an export, must use the same time. */
  now?: number;
  /** The keys of the further tables that the steps had. */
  others: Map<string, string>;
  users: number;
  lastUsed: number;
}

export class Results {
  readonly #kept = new Map<string, Kept>();
  readonly #sourceKeys = new WeakMap<Table, Promise<string>>();

  /** For each step that is on, in order, the key of the result after it. */
  async #keysOf({ recipe, table }: Query): Promise<string[]> {
    const source = this.#sourceKeys.get(table) ?? sourceKey(table);
    this.#sourceKeys.set(table, source);
    let key = keyOf(await source, recipe.functions);
    return [
      key,
      ...recipe.steps.flatMap((step, index) => (step.off ? [] : (key = keyOf(key, index, { ...step, off: false })))),
    ];
  }

  async #othersOf({ others }: Query): Promise<Map<string, string>> {
    const keys = new Map<string, string>();
    for (const [name, other] of others)
      keys.set(name, keyOf((await this.#keysOf(other)).at(-1), [...(await this.#othersOf(other))]));
    return keys;
  }

  async #along(query: Query): Promise<Kept[]> {
    const others = await this.#othersOf(query);
    const found = (await this.#keysOf(query)).flatMap((key) => this.#kept.get(key) ?? []);
    return found.filter((kept) => [...kept.others].every(([name, key]) => others.get(name) === key));
  }

  /** The query, with the last result that is known for it and for each of its further tables. */
  async staged(query: Query): Promise<StagedQuery> {
    for (const [key, { users, lastUsed }] of this.#kept)
      if (users === 0 && Date.now() - lastUsed > LIFE_MS) this.#kept.delete(key);
    const others = new Map<string, StagedQuery>();
    for (const [name, other] of query.others) others.set(name, await this.staged(other));
    const along = await this.#along(query);
    const last = along.findLast(({ result }) => result);
    if (last) last.lastUsed = Date.now();
    const staged = { ...query, others, known: last?.result, now: along.find(({ now }) => now)?.now };
    return editsRecords(query.recipe) || totallingIn(query.recipe.steps) ? this.withEarlier(staged) : staged;
  }

  async withEarlier(query: StagedQuery): Promise<StagedQuery> {
    return { ...query, earlier: (await this.#along(query)).flatMap(({ result }) => result ?? []) };
  }

  /** The totals of the query's `known` result. */
  async totalsOf(query: StagedQuery): Promise<Totalled | undefined> {
    return (await this.#along(query)).find(({ result }) => result === query.known)?.totals;
  }

  /** Notes new results of a query's steps, and keeps all of its results until `signal` aborts. */
  async keep(
    query: Query,
    { lasting, clock, totals }: Pick<Computed, 'lasting' | 'clock' | 'totals'>,
    signal: AbortSignal,
  ): Promise<void> {
    const [keys, others] = [await this.#keysOf(query), await this.#othersOf(query)];
    const note = (steps: number, news: Pick<Kept, 'result' | 'now'>) => {
      const key = keys[query.recipe.steps.slice(0, steps).filter(({ off }) => !off).length] as string;
      this.#kept.set(key, { ...news, others, users: 0, lastUsed: Date.now() });
    };
    if (clock) note(clock.steps, { now: clock.now });
    for (const result of lasting)
      note(result.steps, { result, now: result.steps === clock?.steps ? clock.now : undefined });
    const last = this.#kept.get(keys.at(-1) as string);
    if (totals && last?.result) last.totals = totals;
    const used = await this.#along(query);
    if (signal.aborted) return;
    const count = (change: number) => {
      for (const kept of used) Object.assign(kept, { users: kept.users + change, lastUsed: Date.now() });
    };
    count(1);
    signal.addEventListener('abort', () => count(-1));
  }
}

/** The known result, if it is that of all the query's steps. */
export const finalResult = ({ recipe, known }: StagedQuery): Result | undefined =>
  recipe.steps.slice(known?.steps).every(({ off }) => off) ? known : undefined;
