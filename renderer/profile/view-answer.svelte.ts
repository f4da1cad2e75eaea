import { ProblemError, type Problem } from '../../engine/model/problem.ts';
import { Preview } from '../options/preview.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import type { View } from '../view/view.svelte.ts';

/** The engine's answer to a question about the view on screen, asked again when either changes. */
export class ViewAnswer<Ask, Answer> {
  readonly #preview: Preview<{ view?: View; ask?: Ask; stopped: boolean }, { view: View; ask: Ask; answer: Answer }>;
  #asked = $state.raw<{ view?: View; ask?: Ask }>({});
  #cancelled = $state.raw<object>();

  /** Construct it during a component's initialisation; its effects end with the component. */
  constructor(
    sheet: () => Sheet,
    ask: () => Ask | undefined,
    fetch: (view: View, ask: Ask, signal: AbortSignal) => Promise<Answer>,
  ) {
    $effect.pre(() => void (this.#asked = { view: sheet().viewer.shown, ask: ask() }));
    this.#preview = new Preview(
      () => ({ ...this.#asked, stopped: this.#cancelled === this.#asked }),
      async ({ view, ask, stopped }, signal) => {
        if (stopped) throw new ProblemError({ kind: 'cancelled' });
        // Without a view there is no error: the answer stays pending until there is one.
        if (!view || ask === undefined) return new Promise<never>(() => {});
        return { view, ask, answer: await fetch(view, ask, signal) };
      },
    );
  }

  /** The last answer with its question, which may be an earlier one. */
  get last(): { ask: Ask; answer: Answer } | undefined {
    return this.#preview.answer;
  }

  get current(): Answer | undefined {
    const last = this.#preview.answer;
    return last?.view === this.#asked.view && last?.ask === this.#asked.ask ? last?.answer : undefined;
  }

  get problem(): Problem | undefined {
    return this.#preview.waiting ? undefined : this.#preview.problem;
  }

  readonly cancel = (): void => void (this.#cancelled = this.#asked);
  readonly retry = (): void => void (this.#asked = { ...this.#asked });
}
