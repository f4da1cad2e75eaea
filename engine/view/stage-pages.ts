// A view's pages, read from its stage in the engine wherever that is quick.
import type { Table } from '../formats/table.ts';
import type { Cell } from '../model/column.ts';
import type { CellReader } from '../run/arrow/read.ts';
import { readCells, waysTo, type CellSources, type Ways } from '../run/cells.ts';
import { ColumnStore } from '../run/column-store.ts';
import { holdIfIntact } from '../run/intact.ts';
import { indexedSource, type IndexedSource } from '../run/source-stage.ts';
import { ancestryOf, valuesOf, type Stage } from '../run/stage.ts';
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

  get isDamaged(): boolean {
    return this.#sources.store.isDamaged;
  }

  /** Keeps the stage's parts in the cache until `close`. False if some are gone already. */
  async hold(stage: Stage): Promise<boolean> {
    this.#sources.store.refresh();
    const isIntact = await holdIfIntact(stage, this.#sources.store);
    // `copyOf` holds all the stored copies of these rows, whichever key it is asked for.
    for (const rows of ancestryOf(stage.rows)) await this.#sources.store.copyOf(rows, '');
    return isIntact;
  }

  /** Whether a stage that was made earlier can be shown with no further work. */
  async canRead(stage: Stage): Promise<boolean> {
    if (!(await this.hold(stage))) return false;
    const all = valuesOf(stage.columns);
    const { formulas } = await ingredientsOf(stage.rows, all, this.#sources.store);
    const { query } = await waysTo(stage.rows, all, this.#sources);
    return formulas.every(({ formula }) => formula.simple) && query.length === 0;
  }

  /** A page that takes a query over the source is left to `inJob`. */
  async read(stage: Stage, range: Range, inJob: (range: Range) => Promise<Cell[][]>): Promise<Cell[][]> {
    const wanted = valuesOf(stage.columns.slice(range.firstColumn, range.firstColumn + range.columnCount));
    const isUnstored = ({ index, parent, query }: Ways) => index.length + parent.length + query.length > 0;
    let ways = await waysTo(stage.rows, wanted, this.#sources);
    if (isUnstored(ways)) {
      // The store may have been filled since the last look.
      this.#sources.store.refresh();
      ways = await waysTo(stage.rows, wanted, this.#sources);
    }
    if (isUnstored(ways)) await this.#checkUnchanged();
    return ways.query.length > 0 ? inJob(range) : readCells(stage, wanted, range, this.#sources);
  }

  close(): void {
    this.#sources.store.close();
  }
}
