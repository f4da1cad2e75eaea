import { untrack } from 'svelte';
import { problemOf, type Problem } from '../../engine/model/problem.ts';
import { afterPause } from '../controls/debounce.ts';

const PAUSE_MS = 150;

/**
 * Fetches again whenever the state that `ask` reads changes. The last good answer stays while the next is fetched, and
 * if that fails.
 */
export class Preview<Ask, Answer> {
  answer = $state.raw<Answer>();
  problem = $state.raw<Problem>();
  waiting = $state(true);

  /** Construct it during a component's initialisation; its effects end with the component. */
  constructor(ask: () => Ask, fetch: (ask: Ask, signal: AbortSignal) => Promise<Answer>) {
    $effect(() => {
      const asked = ask();
      const pause = untrack(() => (this.answer ? PAUSE_MS : 0));
      this.waiting = true;
      return afterPause(pause, (signal) => this.#take(fetch(asked, signal), signal));
    });
  }

  async #take(coming: Promise<Answer>, signal: AbortSignal): Promise<void> {
    const [outcome] = await Promise.allSettled([coming]);
    if (signal.aborted) return;
    if (outcome.status === 'fulfilled') this.answer = outcome.value;
    this.problem = outcome.status === 'rejected' ? problemOf(outcome.reason) : undefined;
    this.waiting = false;
  }
}
