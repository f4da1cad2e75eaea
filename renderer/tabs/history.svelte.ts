/** A value with undo and redo. */
export class History<Value> {
  #past = $state.raw<Value[]>([]);
  #future = $state.raw<Value[]>([]);
  now: Value;

  constructor(first: Value) {
    this.now = $state.raw(first);
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Every value that undo and redo can reach. */
  get all(): Value[] {
    return [...this.#past, this.now, ...this.#future];
  }

  /** Changes every value alike, which is not itself undone. */
  rewrite(change: (value: Value) => Value): void {
    this.#past = this.#past.map(change);
    this.#future = this.#future.map(change);
    this.now = change(this.now);
  }

  /** Nothing before it can be undone or redone. */
  protected reset(first: Value): void {
    [this.#past, this.#future, this.now] = [[], [], first];
  }

  push(next: Value): void {
    this.#past = [...this.#past, this.now];
    this.#future = [];
    this.now = next;
  }

  undo(): void {
    [this.#past, this.#future] = this.#move(this.#past, this.#future);
  }

  redo(): void {
    [this.#future, this.#past] = this.#move(this.#future, this.#past);
  }

  #move(from: Value[], to: Value[]): [Value[], Value[]] {
    const next = from.at(-1);
    if (next === undefined) return [from, to];
    const left = this.now;
    this.now = next;
    return [from.slice(0, -1), [...to, left]];
  }
}
