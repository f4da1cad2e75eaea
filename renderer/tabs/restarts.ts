const MOST_IN_A_ROW = 2;
const CALM_MS = 30_000;

/** Decides whether to restart the engine unasked, so that a step that kills it cannot do so for ever. */
export class Restarts {
  #inARow = 0;
  #last = 0;

  /**
   * A quiet spell resets the count, unless the engine died while `busy`: a slow step that kills it must still count.
   */
  allows(now: number, busy: boolean): boolean {
    if (!busy && now - this.#last > CALM_MS) this.forget();
    this.#last = now;
    return ++this.#inARow <= MOST_IN_A_ROW;
  }

  forget(): void {
    this.#inARow = 0;
  }
}
