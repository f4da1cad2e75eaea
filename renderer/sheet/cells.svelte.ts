import { problemOf, type Problem } from '../../engine/model/problem.ts';
import type { Handle, Source } from '../../engine/model/recipe.ts';
import type { RowBlock, SheetExtent, SheetOutline, SheetProgress, ViewRow } from '../../engine/model/sheet-view.ts';
import { askEngine } from '../link/engine.ts';
import { askMain } from '../link/main.ts';
import { afterPaint } from '../link/paint.ts';

/** How many blocks are cached, besides the head and those on screen. A block has about 256 kB at most. */
const BLOCKS_KEPT = 16;

export interface Block extends RowBlock {
  byRow: Map<number, ViewRow>;
}

const indexed = (block: RowBlock): Block => ({ ...block, byRow: new Map(block.rows.map((row) => [row.row, row])) });
const holds = ({ first, end }: RowBlock, row: number): boolean => first <= row && row < end;

let lastView = 0;

/** A sheet's rows for the Sheet view: its head at once, and the rest from the engine as they are wanted. */
export class SheetCells {
  outline = $state.raw<SheetOutline>();
  extent = $state.raw<SheetExtent>({ rows: 0, columns: 0, heights: [] });
  complete = $state(false);
  fraction = $state<number>();
  problem = $state.raw<Problem>();
  #head = $state.raw<Block>();
  /** The latest first. */
  #fetched = $state.raw<Block[]>([]);
  #wanted: number[] = [];
  #fetching = false;
  readonly #view = ++lastView;
  readonly #controller = new AbortController();
  #inEngine = false;

  constructor(source: Source<Handle>) {
    this.#read(source).catch((error: unknown) => this.#fail(error));
  }

  get busy(): boolean {
    return !this.complete && !this.problem;
  }

  get blocks(): Block[] {
    return this.#head ? [this.#head, ...this.#fetched] : this.#fetched;
  }

  /** Never fetches. Null is a row that holds nothing, and undefined one that has not arrived. */
  peek(row: number): ViewRow | null | undefined {
    const block = this.#blockOf(row);
    return block ? (block.byRow.get(row) ?? null) : row >= this.extent.rows ? null : undefined;
  }

  /** Says which rows are on screen, so that they are fetched. */
  watch(rows: number[]): void {
    this.#wanted = rows;
    if (!this.#fetching) void this.#fetchWanted();
  }

  /** The block that holds a row. One that is fetched for this is not kept. */
  async blockAt(row: number, signal: AbortSignal): Promise<Block> {
    signal.throwIfAborted();
    return (
      this.#blockOf(row) ??
      (row < this.extent.rows ? this.#fetch(row, signal) : indexed({ first: row, end: Infinity, rows: [] }))
    );
  }

  /** Ends the work in the engine, and leaves the rows that are here. */
  close(): void {
    this.#controller.abort();
    if (this.#inEngine) askEngine('closeSheet', { view: this.#view }).catch(() => {});
    this.#inEngine = false;
    if (this.busy) this.problem = { kind: 'cancelled' };
  }

  #blockOf(row: number): Block | undefined {
    return this.#head && holds(this.#head, row) ? this.#head : this.#fetched.find((block) => holds(block, row));
  }

  async #read(source: Source<Handle>): Promise<void> {
    const { signal } = this.#controller;
    const head = await askMain('sheetHead', { source }, { signal });
    if (head) {
      [this.outline, this.extent, this.complete] = [head.outline, head, head.complete];
      this.#head = indexed(head.block);
      if (head.complete) return;
      await afterPaint();
    }
    signal.throwIfAborted();
    this.#inEngine = true;
    const report = (progress: SheetProgress): void => {
      this.fraction = progress.fraction;
      if (progress.rows >= this.extent.rows) this.#take(progress);
    };
    this.#take(await askEngine('sheetView', { view: this.#view, source }, { signal, report }));
    this.complete = true;
  }

  #take({ outline, ...extent }: SheetProgress): void {
    this.outline = outline ?? this.outline;
    this.extent = extent;
  }

  async #fetch(row: number, signal: AbortSignal): Promise<Block> {
    return indexed(
      await askEngine(
        'sheetRows',
        { view: this.#view, row },
        { signal: AbortSignal.any([signal, this.#controller.signal]) },
      ),
    );
  }

  async #fetchWanted(): Promise<void> {
    this.#fetching = true;
    try {
      for (let row; !this.problem && (row = this.#wanted.find((one) => this.peek(one) === undefined)) !== undefined;) {
        const block = await this.#fetch(row, this.#controller.signal);
        const onScreen = (kept: Block): boolean => this.#wanted.some((one) => holds(kept, one));
        this.#fetched = [block, ...this.#fetched.filter((kept, age) => age < BLOCKS_KEPT || onScreen(kept))];
      }
    } catch (error) {
      this.#fail(error);
    }
    this.#fetching = false;
  }

  #fail(error: unknown): void {
    if (this.#controller.signal.aborted) return;
    const problem = problemOf(error);
    // An engine that has been restarted does not know the view.
    this.problem = problem.kind === 'cancelled' ? { kind: 'engine-stopped' } : problem;
  }
}
