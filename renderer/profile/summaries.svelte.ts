import { SvelteMap } from 'svelte/reactivity';
import { problemOf, type Problem } from '../../engine/model/problem.ts';
import { MOST_SUMMARIES, type Summary } from '../../engine/model/profile.ts';
import { askEngine } from '../link/engine.ts';
import type { View } from '../view/view.svelte.ts';

/** Columns that are only scrolled past are never asked for. */
const SETTLE_MS = 200;
/** A new view's first columns are not being scrolled past, and wait only for its cells to be painted. */
const FIRST_MS = 30;

/** A view's summaries by column index. Only the columns that something shows are worked out. */
export class Summaries {
  readonly known = new SvelteMap<number, Summary>();
  readonly failed = new SvelteMap<number, Problem>();
  readonly #view: View;
  #requests: { index: number }[] = [];
  #running?: { columns: number[]; controller: AbortController };
  #timer?: ReturnType<typeof setTimeout>;
  #atOnce = MOST_SUMMARIES;
  #hasAsked = false;

  constructor(view: View) {
    this.#view = view;
  }

  /** Asks for a column's summary, and gives the function that withdraws the request. */
  want(index: number): () => void {
    const request = { index };
    this.#requests.push(request);
    this.#settle();
    return () => {
      this.#requests = this.#requests.filter((other) => other !== request);
      this.#settle();
    };
  }

  #settle(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#next(), this.#hasAsked ? SETTLE_MS : FIRST_MS);
  }

  async #next(): Promise<void> {
    const wanted = this.#requests
      .map(({ index }) => index)
      .filter((index, at, all) => all.indexOf(index) === at && !this.known.has(index) && !this.failed.has(index));
    if (this.#running) {
      if (!this.#running.columns.some((index) => wanted.includes(index))) this.#running.controller.abort();
      return;
    }
    if (wanted.length === 0 || !this.#view.live) return;
    this.#hasAsked = true;
    const { columns, controller } = (this.#running = {
      columns: wanted.slice(0, this.#atOnce),
      controller: new AbortController(),
    });
    try {
      const summaries = await askEngine('summaries', { view: this.#view.id, columns }, { signal: controller.signal });
      summaries.forEach((summary, at) => this.known.set(columns[at] ?? -1, summary));
    } catch (error) {
      if (!controller.signal.aborted) this.#fail(columns, problemOf(error));
    }
    this.#running = undefined;
    this.#settle();
  }

  /** One column that cannot be summarised must not cost its neighbours their charts. */
  #fail(columns: number[], problem: Problem): void {
    if (columns.length > 1) this.#atOnce = 1;
    else for (const index of columns) this.failed.set(index, problem);
  }
}

const all = new WeakMap<View, Summaries>();

export function summariesOf(view: View): Summaries {
  const summaries = all.get(view) ?? new Summaries(view);
  all.set(view, summaries);
  return summaries;
}
