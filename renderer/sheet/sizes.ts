// The heights of a sheet's rows, or the widths of its columns. A size of 0 hides one.
import { indexAt } from '../controls/scroll.ts';

/** Held as runs of one size, so that a million equal rows take no room. */
export class Sizes {
  /** Each run's first index, size and first pixel. The last run has no end. */
  readonly #firsts: number[] = [];
  readonly #sizes: number[] = [];
  readonly #starts: number[] = [];
  readonly #limit: number;

  /** `runs` are pairs of an index and the size from there on, in order. Nothing lies at `limit` or beyond. */
  constructor(runs: number[], limit = Infinity) {
    this.#limit = limit;
    let start = 0;
    for (let at = 0; at < runs.length; at += 2) {
      const [first = 0, size = 0, next = Infinity] = [runs[at], runs[at + 1], runs[at + 2]];
      if (next <= first) continue;
      if (size !== this.#sizes.at(-1)) {
        this.#firsts.push(first);
        this.#sizes.push(size);
        this.#starts.push(start);
      }
      start += (next - first) * size;
    }
    this.#firsts.push(Infinity);
    this.#starts.push(Infinity);
  }

  sizeOf(index: number): number {
    return index < 0 || index >= this.#limit ? 0 : (this.#sizes[indexAt(this.#firsts, index)] ?? 0);
  }

  startOf(index: number): number {
    const run = indexAt(this.#firsts, index);
    return (
      (this.#starts[run] ?? 0) + (Math.min(index, this.#limit) - (this.#firsts[run] ?? 0)) * (this.#sizes[run] ?? 0)
    );
  }

  /** The index of the row or column at a pixel, or of the nearest. */
  indexAt(pixel: number): number {
    const run = indexAt(this.#starts, pixel);
    const within = Math.max(0, pixel - (this.#starts[run] ?? 0)) / (this.#sizes[run] || Infinity);
    return Math.min(this.#limit - 1, (this.#firsts[run] ?? 0) + Math.floor(within));
  }

  /** The first that is not hidden, from `index` on in one direction. */
  shownFrom(index: number, step: 1 | -1): number | undefined {
    if (index < 0) return undefined;
    const run = indexAt(this.#firsts, index);
    const past = step > 0 ? (this.#firsts[run + 1] ?? Infinity) : (this.#firsts[run] ?? 0) - 1;
    const shown = this.#sizes[run] ? index : past;
    return shown >= 0 && shown < this.#limit ? shown : undefined;
  }

  /** Those that are not hidden, from `first` to before `end` and up to a pixel. */
  *shown(first: number, end: number, pixel = Infinity): Generator<number> {
    for (let at = this.shownFrom(first, 1); at !== undefined; at = this.shownFrom(at + 1, 1)) {
      if (at >= end || this.startOf(at) >= pixel) return;
      yield at;
    }
  }
}

/** The runs with the sizes of single indexes changed. `singles` are pairs of an index and a size, in order. */
export function withSizes(runs: number[], singles: number[]): number[] {
  const merged: number[] = [];
  let [at, size] = [0, 0];
  const copyUpTo = (index: number): void => {
    for (; at < runs.length && (runs[at] as number) <= index; at += 2) {
      merged.push(runs[at] as number, (size = runs[at + 1] as number));
    }
  };
  for (let single = 0; single < singles.length; single += 2) {
    const index = singles[single] as number;
    copyUpTo(index);
    merged.push(index, singles[single + 1] as number, index + 1, size);
  }
  copyUpTo(Infinity);
  return merged;
}
