import { SvelteMap } from 'svelte/reactivity';
import type { Work } from '../../engine/model/channel.ts';
import { bandRowsOf, type BandCounts } from '../../engine/model/grid-calls.ts';
import { problemOf, ProblemError, type Problem } from '../../engine/model/problem.ts';
import type { CellPosition } from '../cells/selection.ts';

/** One search of one view in the engine. When the view becomes complete, the search starts again. */
export interface Searched {
  readonly rows: number;
  readonly columns: number;
  readonly complete: boolean;
  matches(band: number, signal: AbortSignal): Promise<number[]>;
  count(band: number, work: Work<BandCounts>): Promise<unknown>;
}

export interface Found {
  position: CellPosition;
  wrapped: boolean;
}

/**
 * Find Next reads this many bands itself, in milliseconds each. Beyond them it waits for the counts, to skip bands
 * without a match.
 */
const NEAR_BANDS = 4;
const KEPT_BANDS = 64;

/** What is known of a search: how many cells match in each band of rows, and which in the bands that were visited. */
export class Matches {
  total = $state(0);
  /** The share of the bands that `total` covers. */
  fraction = $state(0);
  counting = $state(false);
  problem = $state.raw<Problem>();
  readonly #searched: Searched;
  readonly #bandRows: number;
  readonly #counts: (number | undefined)[] = [];
  readonly #cells = new SvelteMap<number, number[]>();
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is painted from it
  readonly #loading = new Map<number, Promise<number[]>>();
  readonly #controller = new AbortController();
  #counter?: AbortController;
  #counted = 0;
  #update = deferred();

  constructor(searched: Searched) {
    this.#searched = searched;
    this.#bandRows = bandRowsOf(searched.columns);
  }

  get #bands(): number {
    return Math.ceil(this.#searched.rows / this.#bandRows);
  }

  get allCounted(): boolean {
    return this.#searched.complete && (this.fraction === 1 || this.#bands === 0);
  }

  /** The matching columns of a row, once `show` has fetched them. */
  inRow(row: number): number[] | undefined {
    const { columns } = this.#searched;
    const start = (row % this.#bandRows) * columns;
    const cells = this.#cells.get(this.#bandOf(row));
    return cells?.slice(countBelow(cells, start), countBelow(cells, start + columns)).map((cell) => cell - start);
  }

  /** Which match a cell is, from 1, if it is one and those before it have been counted. */
  rankOf(position: CellPosition): number | undefined {
    const band = this.#bandOf(position.row);
    const at = this.#cells.get(band)?.indexOf(this.#cellOf(position)) ?? -1;
    if (at < 0 || !this.allCounted) return undefined;
    return this.#counts.slice(0, band).reduce((sum: number, count = 0) => sum + count, at + 1);
  }

  /** Fetches the matches in these rows, unless `signal` says that they have left the screen. */
  async show(first: number, count: number, signal: AbortSignal): Promise<void> {
    const last = Math.min(this.#bands - 1, this.#bandOf(first + count));
    for (let band = this.#bandOf(first); band <= last && !signal.aborted; band++) {
      if (this.#counts[band] !== 0) await this.#load(band).catch((error: unknown) => this.#fail(error));
    }
  }

  /** Counts the whole view, from this row on. */
  async count(row: number): Promise<void> {
    if (this.counting || this.allCounted || this.problem || !this.#searched.complete) return;
    this.counting = true;
    this.#counter = new AbortController();
    const signal = AbortSignal.any([this.#controller.signal, this.#counter.signal]);
    const report = ({ first, counts }: BandCounts): void => counts.forEach((n, at) => this.#setCount(first + at, n));
    try {
      const band = Math.min(this.#bandOf(row), this.#bands - 1);
      await this.#load(band);
      // A small table needs no job.
      for (let next = 0; this.#bands <= NEAR_BANDS && next < this.#bands; next++) await this.#load(next);
      if (!this.allCounted) await this.#searched.count(band, { signal, report });
    } catch (error) {
      this.#fail(error);
    } finally {
      this.counting = false;
      this.#notify();
    }
  }

  /** The next or previous match, wrapping around the ends. With `includesCursor`, the cell itself can match. */
  async step(from: CellPosition, by: 1 | -1, includesCursor: boolean, signal: AbortSignal): Promise<Found | undefined> {
    while (!this.#searched.complete && from.row >= this.#searched.rows) await this.#nextUpdate(signal);
    const [start, bands] = [this.#bandOf(from.row), this.#bands];
    const edge = this.#cellOf(from) + (includesCursor ? 0 : by);
    for (let moved = 0; moved <= bands && bands > 0; moved++) {
      const unwrapped = start + by * moved;
      const band = (unwrapped + bands) % bands;
      const wrapped = band !== unwrapped;
      // The search does not wrap around until the whole table has been read.
      while (!this.#searched.complete && wrapped) await this.#nextUpdate(signal);
      while (moved >= NEAR_BANDS && this.#counts[band] === undefined) {
        void this.count(band * this.#bandRows);
        await this.#nextUpdate(signal);
      }
      if (this.#counts[band] === 0) continue;
      const cells = await this.#load(band);
      signal.throwIfAborted();
      const beyond = (cell: number): boolean => moved > 0 || by * cell >= by * edge;
      const cell = by > 0 ? cells.find(beyond) : cells.findLast(beyond);
      if (cell === undefined) continue;
      const { columns } = this.#searched;
      return { position: { row: band * this.#bandRows + Math.floor(cell / columns), column: cell % columns }, wrapped };
    }
    return undefined;
  }

  stopCounting(): void {
    this.#counter?.abort();
  }

  close(): void {
    this.#controller.abort();
    this.#notify();
  }

  #bandOf(row: number): number {
    return Math.floor(row / this.#bandRows);
  }

  #cellOf({ row, column }: CellPosition): number {
    return (row % this.#bandRows) * this.#searched.columns + column;
  }

  #load(band: number): Promise<number[]> {
    const loading = this.#loading.get(band) ?? this.#fetch(band);
    this.#loading.set(band, loading);
    return loading;
  }

  async #fetch(band: number): Promise<number[]> {
    const cells = await this.#searched.matches(band, this.#controller.signal);
    const [oldest = band] = this.#cells.keys();
    if (this.#cells.size >= KEPT_BANDS) [this.#cells, this.#loading].forEach((kept) => kept.delete(oldest));
    this.#cells.set(band, cells);
    this.#setCount(band, cells.length);
    return cells;
  }

  #setCount(band: number, count: number): void {
    if (this.#counts[band] !== undefined) return;
    this.#counts[band] = count;
    this.total += count;
    this.fraction = ++this.#counted / this.#bands;
    this.#notify();
  }

  #fail(error: unknown): void {
    const problem = problemOf(error);
    if (problem.kind !== 'cancelled') this.problem = problem;
    else if (!this.#counter?.signal.aborted) this.close();
  }

  #notify(): void {
    this.#update.resolve();
    this.#update = deferred();
  }

  async #nextUpdate(signal: AbortSignal): Promise<void> {
    const check = (): void => {
      if (this.problem) throw new ProblemError(this.problem);
      signal.throwIfAborted();
      this.#controller.signal.throwIfAborted();
    };
    check();
    await this.#update.promise;
    check();
  }
}

function deferred(): { promise: Promise<void>; resolve: () => void } {
  let resolve = (): void => {};
  return { promise: new Promise<void>((settle) => (resolve = settle)), resolve };
}

/** How many of the sorted numbers are less than `limit`. */
function countBelow(sorted: number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? 0) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
