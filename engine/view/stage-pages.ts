// A view's pages, read from its stage in the engine wherever that is quick.
import type { Table } from '../formats/table.ts';
import type { Cell } from '../model/column.ts';
import type { CellReader } from '../run/arrow/read.ts';
import { readCells, wayTo, type CellSources, type Way } from '../run/cells.ts';
import { ColumnStore } from '../run/column-store.ts';
import { holdIfIntact } from '../run/intact.ts';
import { indexedSource, type IndexedSource } from '../run/source-stage.ts';
import { valuesOf, type Stage, type Values } from '../run/stage.ts';
import { ingredientsOf } from '../run/stage-frame.ts';
import type { Range } from './view.ts';

export class StagePages {
  readonly #sources: CellSources;
  readonly #checkUnchanged: () => Promise<unknown>;

  constructor(indexed: IndexedSource | undefined, reader: CellReader, checkUnchanged: () => Promise<unknown>) {
    this.#sources = { store: new ColumnStore(), reader, indexed };
    this.#checkUnchanged = checkUnchanged;
  }

  /** `checkUnchanged` is awaited before the source's own files are read. */
  static async open(table: Table, reader: CellReader, checkUnchanged: () => Promise<unknown>): Promise<StagePages> {
    return new StagePages(await indexedSource(table), reader, checkUnchanged);
  }

  get indexed(): IndexedSource | undefined {
    return this.#sources.indexed;
  }

  get isDamaged(): boolean {
    return this.#sources.store.isDamaged;
  }

  async #waysTo({ rows }: Stage, wanted: Values[]): Promise<Set<Way>> {
    return new Set(await Promise.all(wanted.map((values) => wayTo(rows, values, this.#sources))));
  }

  /** Keeps the stage's parts in the cache until `close`. False if some are gone already. */
  async hold(stage: Stage): Promise<boolean> {
    this.#sources.store.refresh();
    const isIntact = await holdIfIntact(stage, this.#sources.store);
    await this.#waysTo(stage, valuesOf(stage.columns));
    return isIntact;
  }

  /** Whether a stage that was made earlier can be shown with no further work. */
  async canRead(stage: Stage): Promise<boolean> {
    if (!(await this.hold(stage))) return false;
    const all = valuesOf(stage.columns);
    const { formulas } = await ingredientsOf(stage.rows, all, this.#sources.store);
    return formulas.every(({ formula }) => formula.simple) && !(await this.#waysTo(stage, all)).has('query');
  }

  /** A page that takes a query over the source is left to `inJob`. */
  async read(stage: Stage, range: Range, inJob: (range: Range) => Promise<Cell[][]>): Promise<Cell[][]> {
    const wanted = valuesOf(stage.columns.slice(range.firstColumn, range.firstColumn + range.columnCount));
    const isUnstored = (ways: Set<Way>) => ways.has('index') || ways.has('query');
    // The store may have been filled since the last look.
    if (isUnstored(await this.#waysTo(stage, wanted))) this.#sources.store.refresh();
    const ways = await this.#waysTo(stage, wanted);
    if (isUnstored(ways)) await this.#checkUnchanged();
    return ways.has('query') ? inJob(range) : readCells(stage, wanted, range, this.#sources);
  }

  close(): void {
    this.#sources.store.close();
  }
}
