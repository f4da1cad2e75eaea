import type { Peek, Peeked } from '../../engine/model/peek.ts';
import { problemOf, type Problem } from '../../engine/model/problem.ts';
import type { Handle, Recipe } from '../../engine/model/recipe.ts';
import { afterPause } from '../controls/debounce.ts';
import { askEngine } from '../link/engine.ts';

/** Each peek takes a job process, so it waits for a pause in the typing. */
const PAUSE_MS = 250;

/** Peeks at a recipe whenever it changes. The last rows stay while the next are computed, and if those fail. */
export class Peeking {
  answer = $state.raw<Peeked>();
  problem = $state.raw<Problem>();
  /** `answer` is not that of the recipe as it stands. */
  stale = $state(true);
  busy = $state(false);
  #cancel?: () => void;

  /**
   * Construct it during a component's initialisation; its effects end with the component. Without a recipe it rests.
   */
  constructor(recipe: () => Recipe<Handle> | undefined, peek: Peek) {
    // Goes through JSON, so that an equal recipe is not asked for again, and no Svelte proxy is posted.
    const asked = $derived(JSON.stringify(recipe() ?? null));
    let pause = 0;
    $effect(() => {
      const recipe = JSON.parse(asked) as Recipe<Handle> | null;
      this.stale = true;
      this.problem = undefined;
      this.busy = recipe !== null;
      this.#cancel = recipe ? afterPause(pause, (signal) => this.#look({ ...peek, recipe }, signal)) : undefined;
      pause = PAUSE_MS;
      return this.#cancel;
    });
  }

  stop(): void {
    this.#cancel?.();
    this.busy = false;
  }

  async #look(ask: Peek & { recipe: Recipe<Handle> }, signal: AbortSignal): Promise<void> {
    const report = (answer: Peeked): void => {
      this.answer = answer;
      this.stale = false;
    };
    try {
      report(await askEngine('peek', ask, { signal, report }));
    } catch (error) {
      if (!signal.aborted) this.problem = problemOf(error);
    }
    if (!signal.aborted) this.busy = false;
  }
}
