import type { Cell, Column } from '../../engine/model/column.ts';
import type { ViewState } from '../../engine/model/engine-calls.ts';
import { problemOf, type Problem } from '../../engine/model/problem.ts';
import type { Handle, Recipe } from '../../engine/model/recipe.ts';
import { editsRecords } from '../../engine/steps/kinds/index.ts';
import { askEngine } from '../link/engine.ts';
import { fetchBlock, fetchPage, loadArrow } from './fetch-cells.ts';
import { learn } from './learnt.svelte.ts';
import { PageCache } from './page-cache.ts';
import { PAGE_COLUMNS, PAGE_ROWS, pageKey, pagesOver } from './pages.ts';
import { byRow, type Block, type Rows } from './rows.ts';

const cache = new PageCache(48 * 2 ** 20);
const READ_AHEAD_ROWS = PAGE_ROWS / 2;
let lastId = 0;

const totalsIn = (state?: ViewState) => new Set(state?.totals?.map(({ row }) => row));

export interface ViewEvents {
  /** The watched block can be painted. */
  ready(view: View): void;
  failed(problem: Problem): void;
}

/** A recipe running in the engine, and the pages of it that have arrived. */
export class View implements Rows {
  reported = $state.raw<ViewState>();
  /** Trails `reported` until the watched pages of a new edition are here, so that the grid never blinks. */
  state = $state.raw<ViewState>();
  edited = $state.raw<Rows['edited']>();
  readonly totals: ReadonlySet<number> = $derived(totalsIn(this.state));
  readonly recipe: Recipe<Handle>;
  readonly id = ++lastId;
  readonly #events: ViewEvents;
  #arrivals = $state(0);
  #watched: () => Block;
  #fetching = false;
  readonly #controller = new AbortController();

  /** `watched` gives the block to have ready, until the grid takes over through `watch`. */
  constructor(recipe: Recipe<Handle>, watched: () => Block, events: ViewEvents) {
    this.recipe = recipe;
    this.#watched = watched;
    this.#events = events;
    const report = (state: ViewState): void => this.#receive(state);
    askEngine('view', { view: this.id, recipe }, { report }).then(
      (state) => (report(state), this.#fetchEdited()),
      (error) => this.#fail(error),
    );
    void loadArrow();
  }

  get columns(): Column[] {
    return this.state?.columns ?? [];
  }

  get count(): number {
    return this.state?.rows ?? 0;
  }

  get complete(): boolean {
    return this.state?.phase === 'done';
  }

  get notices(): Problem[] {
    return this.state?.notices ?? [];
  }

  get live(): boolean {
    return !this.#controller.signal.aborted;
  }

  peek(row: number, column: number): Cell | undefined {
    if (this.#arrivals === 0 || !this.state) return undefined;
    const page = cache.peek(pageKey(this.id, this.state.edition, row, column));
    return page?.cells[column % PAGE_COLUMNS]?.[row % PAGE_ROWS];
  }

  watch(block: Block): void {
    this.#watched = () => block;
    void this.#fetchWatched();
  }

  read(block: Block, signal?: AbortSignal): Promise<Cell[][]> {
    return fetchBlock(this.id, block, signal);
  }

  /** For a view that the engine no longer has. Its pages stay on screen. */
  abandon(): void {
    this.#controller.abort();
  }

  /** Ends the engine's work, and leaves the pages on screen. */
  stop(): void {
    // An engine that cannot answer holds nothing to free.
    if (this.live) askEngine('close', { view: this.id }).catch(() => {});
    this.abandon();
  }

  close(): void {
    this.stop();
    cache.dropView(this.id);
  }

  #receive(state: ViewState): void {
    if (!this.live) return;
    this.reported = state;
    if (state.learnt) learn(this.recipe, state.learnt);
    if (state.edition === this.state?.edition) this.state = state;
    void this.#fetchWatched();
  }

  async #fetchEdited(): Promise<void> {
    if (!this.live || !editsRecords(this.recipe)) return;
    // The rows are right without their marks, and any fault in the steps has been reported with them.
    const marks = await askEngine('editMarks', { recipe: this.recipe }, { signal: this.#controller.signal }).catch(
      () => {},
    );
    if (this.live) this.edited = marks ? byRow(marks) : undefined;
  }

  #fail(error: unknown): void {
    if (this.live) this.#events.failed(problemOf(error));
  }

  #missingPage({ rows, columns, edition }: ViewState, margin: number): Block | undefined {
    const watched = this.#watched();
    const { first, count } = watched;
    const top = Math.max(0, Math.min(first, rows - count) - margin);
    return pagesOver({ ...watched, first: top, count: count + 2 * margin }, rows, columns.length).find(
      (page) => (cache.use(pageKey(this.id, edition, page.first, page.firstColumn))?.count ?? 0) < page.count,
    );
  }

  /** One page at a time, chosen anew each time, so that a thumb drag leaves no queue behind it. */
  async #fetchWatched(): Promise<void> {
    if (this.#fetching) return;
    this.#fetching = true;
    try {
      while (this.live && this.reported) {
        const state = this.reported;
        // A new view is not shown until it reaches the rows on screen, or the grid would jump back to its last row.
        if (!this.state && state.phase !== 'done' && state.rows <= this.#watched().first) break;
        const onScreen = this.#missingPage(state, 0);
        if (!onScreen) this.#show(state);
        const block = onScreen ?? this.#missingPage(state, READ_AHEAD_ROWS);
        if (!block) break;
        const page = await fetchPage(this.id, block);
        if (this.live) cache.put(pageKey(this.id, state.edition, block.first, block.firstColumn), page);
        this.#arrivals++;
      }
    } catch (error) {
      this.#fail(error);
    } finally {
      this.#fetching = false;
    }
  }

  #show(state: ViewState): void {
    const first = !this.state;
    this.state = state;
    if (first) this.#events.ready(this);
  }
}
