import type { Child } from './child.ts';

/** A job that took longer may hold much memory, which only the end of its process returns. */
const QUICK_MS = 2000;
const KEPT_MS = 30_000;

/** Keeps the process of a quick job for the next one, since they come in runs, as when scrolling or in a dialog. */
export class KeptChild {
  #child?: Child;
  #timer?: NodeJS.Timeout;

  take(): Child | undefined {
    const child = this.#child;
    this.#child = undefined;
    clearTimeout(this.#timer);
    return child;
  }

  get isEmpty(): boolean {
    return !this.#child;
  }

  /** Keeps or ends a process whose job took `elapsed` milliseconds. */
  offer(child: Child, elapsed: number): void {
    if (this.#child || elapsed > QUICK_MS) return void child.end();
    this.#child = child;
    this.#timer = setTimeout(() => void this.take()?.end(), KEPT_MS);
  }

  forget(child: Child): void {
    if (this.#child === child) this.take();
  }
}
