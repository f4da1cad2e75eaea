import { isDeepStrictEqual } from 'node:util';
import { collectCells } from '../polars/cells.ts';
import { col } from '../polars/expr.ts';
import { select, slice } from '../polars/frame.ts';
import { countRows } from '../polars/run.ts';
import type { Work } from '../model/channel.ts';
import type { Cell, Column } from '../model/column.ts';
import type { ViewState } from '../model/engine-calls.ts';
import { ProblemError } from '../model/problem.ts';
import type { Handle, Recipe } from '../model/recipe.ts';
import { scratchFolder } from '../store/cache.ts';
import { readRows } from '../formats/csv/prepare/rows.ts';
import type { Preparing, Table } from '../formats/table.ts';
import type { RunJob } from '../jobs.ts';
import { FIRST_ROWS, type Materialised, type Materialising } from './materialise.ts';
import type { Pace } from './pace.ts';
import type { Saved } from './peek.ts';
import { noticesOf, type Query } from '../run/query.ts';

export interface Range {
  first: number;
  count: number;
  firstColumn: number;
  columnCount: number;
}

export interface Backing {
  runJob: RunJob;
  runJobAt(pace: Pace): RunJob;
  /** The query stays ready until `signal` aborts. `report` hears of the recipe's own source. */
  queryOf(recipe: Recipe<Handle>, signal: AbortSignal, report?: (progress: Preparing) => void): Promise<Query>;
  checkUnchanged(files: Handle[]): Promise<unknown>;
}

/** All of a view's rows, as plain data for a job. */
export type ViewRows = Pick<Materialised, 'frame' | 'columns' | 'rows'>;

type Rows = Materialised & Pick<Table, 'index'>;

/** A download may take long before there is a row to show, so it is reported without any, as is what follows it. */
function beforeRows(report: (state: ViewState) => void): (phase: ViewState['phase'], fraction?: number) => void {
  let downloads = false;
  return (phase, fraction) => {
    if ((downloads ||= phase === 'downloading'))
      report({ columns: [], rows: 0, phase, fraction: fraction || undefined, edition: 0, notices: [] });
  };
}

/** One recipe's rows, from the first that are known until it is closed. */
export class View {
  readonly #backing: Backing;
  readonly #recipe: Recipe<Handle>;
  readonly #life = new AbortController();
  #rows?: Rows;
  #complete?: Promise<ViewState>;
  #edition = 0;
  #done = false;
  /** Its pages come from the user's own files, which may change under it. */
  #inPlace = false;
  #scratch?: ReturnType<typeof scratchFolder>;

  constructor(backing: Backing, recipe: Recipe<Handle>) {
    this.#backing = backing;
    this.#recipe = recipe;
  }

  #show(rows: Rows, phase: ViewState['phase'], fraction?: number): ViewState {
    if (this.#rows && JSON.stringify(this.#rows.columns) !== JSON.stringify(rows.columns)) this.#edition++;
    this.#rows = rows;
    this.#done = phase === 'done';
    return { columns: rows.columns, rows: rows.rows, phase, fraction, edition: this.#edition, notices: rows.notices };
  }

  async #followSource(report: (state: ViewState) => void): Promise<ViewState> {
    const { signal } = this.#life;
    const show = (table: Table, rows: number, phase: ViewState['phase'], fraction?: number): ViewState => {
      this.#inPlace = table.index !== undefined || table.spools.length === 0;
      return this.#show({ ...table, rows }, phase, fraction);
    };
    const early = beforeRows(report);
    const { table } = await this.#backing.queryOf(this.#recipe, signal, ({ table, phase, fraction }) => {
      if (table) report(show(table, table.rows ?? 0, phase, fraction || undefined));
      else if (!this.#rows) early(phase, fraction);
    });
    // The rest of the file may have settled how the early rows read, even where their types stayed.
    if (this.#rows) this.#edition++;
    if (table.rows !== undefined) return show(table, table.rows, 'done');
    const known = await countRows(slice(table.frame, 0, FIRST_ROWS));
    if (known < FIRST_ROWS) return show(table, known, 'done');
    report(show(table, Math.max(known, this.#rows?.rows ?? 0), 'reading'));
    return show(table, await this.#backing.runJob('count', table.frame, { signal }), 'done');
  }

  async #compute(report: (state: ViewState) => void): Promise<ViewState> {
    const { signal } = this.#life;
    const early = beforeRows(report);
    const query = await this.#backing.queryOf(this.#recipe, signal, ({ phase, fraction }) => early(phase, fraction));
    early('computing');
    signal.throwIfAborted();
    const { path: folder } = await (this.#scratch = scratchFolder());
    const show = (rows: Materialising, phase: ViewState['phase']): ViewState =>
      this.#show({ ...rows, notices: [...noticesOf(query), ...rows.notices] }, phase, rows.fraction);
    const work = { signal, report: (first: Materialising) => report(show(first, 'computing')) };
    // The job has no use for the index, which takes a while to send.
    const light = { ...query, table: { ...query.table, index: undefined } };
    return show(await this.#backing.runJob('materialise', { query: light, folder }, work), 'done');
  }

  /** How many rows a recipe gives, if it is this view's and they have all been counted. */
  rowsOf(recipe: Recipe<Handle>): number | undefined {
    return this.#done && isDeepStrictEqual(recipe, this.#recipe) ? this.#rows?.rows : undefined;
  }

  run(report: (state: ViewState) => void): Promise<ViewState> {
    const unchanged = this.#recipe.steps.every((step) => step.off);
    return (this.#complete = unchanged ? this.#followSource(report) : this.#compute(report));
  }

  /** As far as they are known by now. */
  get columns(): Column[] {
    return this.#rows?.columns ?? [];
  }

  get recipe(): Recipe<Handle> {
    return this.#recipe;
  }

  /** Its rows, once all of them are saved, and until it is closed. */
  get saved(): Saved | undefined {
    const ready = this.#done && this.#scratch && !this.#life.signal.aborted;
    return ready && this.#rows ? { recipe: this.#recipe, rows: this.#rows } : undefined;
  }

  /** Waits for all the rows, and lets `task` run jobs on them, which end with the call or with the view. */
  async use<T>(
    pace: Pace,
    work: Pick<Work, 'signal'>,
    task: (rows: ViewRows, run: RunJob, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const signal = AbortSignal.any([work.signal, this.#life.signal]);
    await this.#complete;
    if (this.#inPlace) await this.#backing.checkUnchanged(this.#recipe.source.files);
    if (signal.aborted || !this.#rows) throw new ProblemError({ kind: 'cancelled' });
    const { frame, columns, rows } = this.#rows;
    const runJob = this.#backing.runJobAt(pace);
    return task({ frame, columns, rows }, (name, ask, own) => runJob(name, ask, { ...own, signal }), signal);
  }

  /** Whatever part of a range is known by now. */
  async read({ first, count, firstColumn, columnCount }: Range): Promise<{ rows: Cell[][]; width: number }> {
    if (this.#inPlace) await this.#backing.checkUnchanged(this.#recipe.source.files);
    const { columns = [], rows = 0, frame, index } = this.#rows ?? {};
    const names = columns.slice(firstColumn, firstColumn + columnCount).map(({ name }) => name);
    const length = Math.min(count, rows - first);
    if (!frame || length <= 0 || names.length === 0) return { rows: [], width: names.length };
    const cells = index
      ? (await readRows(index, first, length)).map((row) => row.slice(firstColumn, firstColumn + names.length))
      : await collectCells(select(slice(frame, first, length), names.map(col)));
    return { rows: cells, width: names.length };
  }

  async close(): Promise<void> {
    this.#life.abort();
    await (await this.#scratch?.catch(() => undefined))?.remove();
  }
}
