import { readRows } from '../formats/csv/prepare/rows.ts';
import type { Table } from '../formats/table.ts';
import type { RunJob } from './jobs.ts';
import type { Work } from '../model/channel.ts';
import type { Cell, Column } from '../model/column.ts';
import type { ViewState } from '../model/engine-calls.ts';
import { ProblemError, type Problem } from '../model/problem.ts';
import type { Handle, Recipe } from '../model/recipe.ts';
import { withLabels } from '../model/totals.ts';
import { collectCells } from '../polars/cells.ts';
import { col } from '../polars/expr.ts';
import { select, slice } from '../polars/frame.ts';
import { countRows } from '../polars/run.ts';
import { lacksFiles } from '../run/intact.ts';
import { learntBy } from '../run/query.ts';
import type { Result, StagedQuery } from '../run/runner.ts';
import { columnKeys, columnsOf } from '../run/source-stage.ts';
import type { Totalled } from '../run/totals.ts';
import { totallingIn } from '../steps/totals/following.ts';
import { sweepNowAndThen } from '../store/cache.ts';
import { lacksParts, type ViewContext } from './context.ts';
import type { Computing } from './compute.ts';
import { FIRST_ROWS } from './first-rows.ts';
import { withFewColumns } from './narrow.ts';
import type { Pace } from './pace.ts';
import { retryIfCacheDeleted } from './recover.ts';
import { finalResult } from './results.ts';
import { StagePages } from './stage-pages.ts';
import { standingNotices } from './standing-notices.ts';
import type { ViewQuery } from './view-rows.ts';

export interface Range {
  first: number;
  count: number;
  firstColumn: number;
  columnCount: number;
}

/** The rows that can be paged by now. */
interface Shown {
  columns: Column[];
  rows: number;
  notices: Problem[];
  /** `rows` counts these too. */
  totals?: Totalled;
  /** The range lies within the rows and the columns. */
  read(range: Range): Promise<Cell[][]>;
}

type Report = (state: ViewState) => void;

/** Reports progress while there are no rows yet, but only once a download has begun, since that may take long. */
function beforeRows(report: Report): (phase: ViewState['phase'], fraction?: number) => void {
  let downloads = false;
  return (phase, fraction) => {
    if ((downloads ||= phase === 'downloading'))
      report({ columns: [], rows: 0, phase, fraction: fraction || undefined, edition: 0, notices: [] });
  };
}

async function sourceCells(
  { index, frame, columns }: Table,
  { first, count, firstColumn, columnCount }: Range,
): Promise<Cell[][]> {
  const end = firstColumn + columnCount;
  if (index) return readRows(index, first, count, [...columns.keys()].slice(firstColumn, end));
  const wanted = columns.slice(firstColumn, end).map(({ name }) => col(name));
  return collectCells(select(slice(frame, first, count), wanted));
}

/** One recipe's rows, from the first that are known until it is closed. */
export class View {
  readonly #context: ViewContext;
  readonly #recipe: Recipe<Handle>;
  readonly #life = new AbortController();
  #shown?: Shown;
  #complete?: Promise<ViewState>;
  /** Its `known` is the view's own result, once that has been computed. */
  #query?: StagedQuery;
  #pages?: StagePages;
  #edition = 0;

  constructor(context: ViewContext, recipe: Recipe<Handle>) {
    this.#context = context;
    this.#recipe = recipe;
  }

  #show(shown: Shown, phase: ViewState['phase'], fraction?: number): ViewState {
    if (this.#shown && JSON.stringify(this.#shown.columns) !== JSON.stringify(shown.columns)) this.#edition++;
    else if (this.#shown && this.#shown.totals !== shown.totals) this.#edition++;
    this.#shown = shown;
    return {
      columns: shown.columns,
      rows: shown.rows,
      phase,
      fraction,
      edition: this.#edition,
      notices: shown.notices,
      ...(shown.totals && { totals: shown.totals.rows }),
    };
  }

  readonly #checkUnchanged = () => this.#context.checkUnchanged(this.#recipe.source.files);

  async #followSource(report: Report): Promise<ViewState> {
    const { signal } = this.#life;
    const show = (table: Table, rows: number, phase: ViewState['phase'], fraction?: number): ViewState => {
      const read = async (range: Range) => (
        isInPlace(table) && (await this.#checkUnchanged()),
        sourceCells(table, range)
      );
      return this.#show({ columns: table.columns, notices: table.notices, rows, read }, phase, fraction);
    };
    const early = beforeRows(report);
    const { table } = (this.#query = await this.#context.queryOf(
      this.#recipe,
      signal,
      undefined,
      ({ table, phase, fraction }) => {
        if (table) report(show(table, table.rows ?? 0, phase, fraction || undefined));
        else if (!this.#shown) early(phase, fraction);
      },
    ));
    // The rest of the file may have settled how the early rows read, even where their types stayed.
    if (this.#shown) this.#edition++;
    if (table.rows !== undefined) return show(table, table.rows, 'done');
    const known = await countRows(slice(table.frame, 0, FIRST_ROWS));
    if (known < FIRST_ROWS) return show(table, known, 'done');
    report(show(table, Math.max(known, this.#shown?.rows ?? 0), 'reading'));
    return show(table, await this.#context.runJob.now('count', table.frame, { signal }), 'done');
  }

  async #compute(report: Report): Promise<ViewState> {
    const [{ signal }, { runJob, results }] = [this.#life, this.#context];
    const early = beforeRows(report);
    const query = (this.#query = await this.#context.queryOf(this.#recipe, signal, 'result', ({ phase, fraction }) =>
      early(phase, fraction),
    ));
    this.#pages?.close();
    const pages = (this.#pages = await StagePages.open(query.table, this.#context.reader, this.#checkUnchanged));
    if (signal.aborted) pages.close();
    const shownOf = (result: Omit<Result, 'steps'>, rows: number): Shown => {
      const { stage } = result;
      const inJob = (range: Range) =>
        runJob.now(
          'page',
          { query: { ...query, known: { ...result, steps: query.recipe.steps.length } }, range },
          { signal },
        );
      const notices = [...standingNotices(query, stage), ...result.notices];
      const read = (range: Range) => pages.read(stage, range, inJob);
      return { columns: columnsOf(stage, query.table), rows, notices, read };
    };

    const showAll = async (result: Result, rows: number, totals?: Totalled): Promise<ViewState> => {
      if (!totals) return this.#show(shownOf(result, rows), 'done');
      await pages.hold(totals.stage);
      const shown = shownOf({ ...result, stage: totals.stage }, rows + totals.rows.length);
      const read = async (range: Range) =>
        withLabels(await shown.read(range), totals.rows, range.first, range.firstColumn);
      return this.#show({ ...shown, totals, read }, 'done');
    };

    const known = finalResult(query);
    const totals = known && (await results.totalsOf(query));
    const hasTotals = totals ? await pages.canRead(totals.stage) : !totallingIn(query.recipe.steps);
    if (known?.stage.rows.count !== undefined && hasTotals && (await pages.canRead(known.stage))) {
      await results.keep(query, { lasting: [] }, signal);
      return showAll(known, known.stage.rows.count, totals);
    }
    early('computing');
    const { last, rows, ...learnt } = await withFewColumns(query, async (few, widen) => {
      const show = (first: Computing) =>
        report(this.#show(shownOf(widen(first), first.stage.rows.count ?? 0), 'computing', first.fraction));
      const computed = await runJob.now('compute', few, { signal, report: show });
      return { ...computed, last: widen(computed.last), lasting: computed.lasting.map(widen) };
    });
    this.#query = { ...query, known: last, now: learnt.clock?.now ?? query.now };
    await results.keep(query, learnt, signal);
    await pages.hold(last.stage);
    return showAll(last, rows, learnt.totals);
  }

  readonly #lacksParts = (): boolean =>
    (this.#query !== undefined && lacksParts(this.#query)) ||
    (this.#shown?.totals !== undefined && lacksFiles(this.#shown.totals.stage)) ||
    this.#pages?.isDamaged === true;

  run(report: Report): Promise<ViewState> {
    const unchanged = this.#recipe.steps.every((step) => step.off);
    const attempt = () => (unchanged ? this.#followSource(report) : this.#compute(report));
    return (this.#complete = retryIfCacheDeleted(attempt, this.#lacksParts).then((state) => {
      if (this.#query) void this.#context.sources.fill(this.#query.table).then(() => this.#context.warmUp());
      if (!unchanged) void sweepNowAndThen();
      return { ...state, learnt: this.#query && learntBy(this.#query) };
    }));
  }

  /** Does something with the view's rows. Where the cache has lost them, they are worked out again first. */
  #withRows<T>(work: () => Promise<T>): Promise<T> {
    let tried: Promise<ViewState> | undefined;
    return retryIfCacheDeleted(
      async () => {
        if (tried) await tried.catch(() => {});
        if (tried && tried === this.#complete && this.#lacksParts()) this.run(() => {}).catch(() => {});
        if (tried) await this.#complete;
        tried = this.#complete;
        return work();
      },
      () => this.#lacksParts() || tried !== this.#complete,
    );
  }

  /** The columns as far as they are known by now. */
  get columns(): Column[] {
    return this.#shown?.columns ?? [];
  }

  /** Waits for all the rows, and gives each column a key, which is equal wherever a column has the same values. */
  async columnKeys(): Promise<string[]> {
    await this.#complete;
    return this.#query ? columnKeys(this.#query.table, finalResult(this.#query)?.stage) : [];
  }

  /** Waits for all the rows, and lets `task` run jobs on them, which end with the call or with the view. */
  use<T>(pace: Pace, work: Pick<Work, 'signal'>, task: (view: ViewQuery, run: RunJob) => Promise<T>): Promise<T> {
    const signal = AbortSignal.any([work.signal, this.#life.signal]);
    return this.#withRows(async () => {
      await this.#complete;
      const [query, shown] = [this.#query, this.#shown];
      if (query && isInPlace(query.table)) await this.#checkUnchanged();
      // An idle job waits for the pass that stores the columns, so that the file is not parsed twice.
      if (query && pace === 'idle') await this.#context.sources.fill(query.table);
      if (signal.aborted || !query || !shown) throw new ProblemError({ kind: 'cancelled' });
      const runJob = this.#context.runJob[pace];
      const { rows, totals } = shown;
      return task({ query, rows: rows - (totals?.rows.length ?? 0), totals }, (name, ask, own) =>
        runJob(name, ask, { ...own, signal }),
      );
    });
  }

  /** Whatever part of a range is known by now. */
  read({ first, count, firstColumn, columnCount }: Range): Promise<{ rows: Cell[][]; width: number }> {
    return this.#withRows(async () => {
      const shown = this.#shown;
      const width = this.columns.slice(firstColumn, firstColumn + columnCount).length;
      const length = Math.min(count, (shown?.rows ?? 0) - first);
      if (!shown || length <= 0 || width === 0) return { rows: [], width };
      return { rows: await shown.read({ first, count: length, firstColumn, columnCount: width }), width };
    });
  }

  close(): void {
    this.#life.abort();
    this.#pages?.close();
  }
}

/** Whether the table's pages are read from the user's own files, which may change meanwhile. */
const isInPlace = ({ index, spools }: Table): boolean => index !== undefined || spools.length === 0;
