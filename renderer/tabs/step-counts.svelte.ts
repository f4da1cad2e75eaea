import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { problemOf, type Problem } from '../../engine/model/problem.ts';
import type { Handle, Recipe } from '../../engine/model/recipe.ts';
import { llmHostsOf } from '../../engine/steps/kinds/index.ts';
import { askEngine } from '../link/engine.ts';
import { countWithoutTotals } from '../view/rows.ts';
import type { Sheet } from './sheet.svelte.ts';
import { recipeUpTo, countKeysOf } from './count-keys.ts';

const MOST_KEPT = 300;

/** By stage, for all sheets. A key holds handles, which a reload renews, so no count outlives its file. */
const known = new SvelteMap<string, { rows: number; asksLlm: boolean }>();

function remember(key: string, recipe: Recipe<Handle>, rows: number): void {
  const [oldest] = known.keys();
  if (oldest !== undefined && known.size >= MOST_KEPT && !known.has(key)) known.delete(oldest);
  known.set(key, { rows, asksLlm: llmHostsOf(recipe) !== undefined });
}

/** New answers change what these steps give, though the steps are the same. */
export function forgetLlmCounts(): void {
  for (const [key, { asksLlm }] of [...known]) if (asksLlm) known.delete(key);
}

/** The row count at each stage of a sheet's steps: 0 is the source. Those not seen on screen are counted one by one. */
export class Counts {
  readonly #sheet: () => Sheet;
  readonly #keys = $derived.by(() => countKeysOf(this.#sheet().whole));
  /** A failed count. It applies only to the recipe that failed, so any edit tries again. */
  #failure = $state.raw<{ steps: unknown; upTo: number; problem: Problem }>();

  /** Construct it during a component's initialisation; its effects end with the component. */
  constructor(sheet: () => Sheet) {
    this.#sheet = sheet;

    $effect(() => {
      const { shown } = sheet().viewer;
      const last = shown?.complete ? countKeysOf(shown.recipe).at(-1) : undefined;
      if (shown && last) untrack(() => remember(last.key, shown.recipe, countWithoutTotals(shown)));
    });

    // By its key, so that a count under way survives an edit of a later step.
    const wanted = $derived(this.#next?.key);
    $effect(() => {
      if (wanted === undefined) return;
      const controller = new AbortController();
      untrack(() => void this.#count(controller.signal));
      return () => controller.abort();
    });
  }

  /** What broke a step, on screen or in a count past it. */
  get problem(): Problem | undefined {
    return this.#sheet().viewer.problem ?? this.#failed?.problem;
  }

  get #failed() {
    return this.#failure?.steps === this.#sheet().whole ? this.#failure : undefined;
  }

  /** The last stage that can have a count. */
  get #reach(): number {
    const { viewer, whole } = this.#sheet();
    if (viewer.problem) return viewer.problem.step ?? -1;
    return this.#failed ? (this.#failed.problem.step ?? this.#failed.upTo - 1) : whole.steps.length;
  }

  get #next() {
    const { viewer, asleep, steps } = this.#sheet();
    if (asleep || !viewer.shown?.live) return undefined;
    // A busy view reports its own count, and no other count starts until it has finished.
    const next = this.#keys.find(({ key, upTo }) => upTo <= this.#reach && !known.has(key));
    const coming = viewer.busy && (next?.key === this.#keys[steps.length]?.key || next?.key !== this.#counting);
    return coming ? undefined : next;
  }

  #counting?: string;

  async #count(signal: AbortSignal): Promise<void> {
    const stage = this.#next;
    if (!stage) return;
    this.#counting = stage.key;
    try {
      const recipe = recipeUpTo(this.#sheet().whole, stage.upTo);
      remember(stage.key, recipe, await askEngine('count', { recipe }, { signal }));
    } catch (error) {
      if (!signal.aborted) this.#failure = { steps: this.#sheet().whole, upTo: stage.upTo, problem: problemOf(error) };
    } finally {
      if (this.#counting === stage.key) this.#counting = undefined;
    }
  }

  /** Undefined where there will be none, as after a broken step. */
  at(stage: number): number | 'coming' | undefined {
    const rows = known.get(this.#keys[stage]?.key ?? '')?.rows;
    if (stage > (this.problem?.step ?? Infinity)) return undefined;
    return rows ?? (stage <= this.#reach ? 'coming' : undefined);
  }
}
