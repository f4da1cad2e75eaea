import type { Work } from '../model/channel.ts';
import type { Cell } from '../model/column.ts';
import type { Peek, Peeked } from '../model/peek.ts';
import { withLabels } from '../model/totals.ts';
import { CellReader } from '../run/arrow/read.ts';
import { readCells } from '../run/cells.ts';
import { learntBy } from '../run/query.ts';
import { withRunner, type Runner, type StagedQuery } from '../run/runner.ts';
import { columnsOf } from '../run/source-stage.ts';
import { countOf, valuesOf, type Stage, type StageColumn } from '../run/stage.ts';
import type { Stretch } from '../run/stage-frame.ts';
import { totalled, type Totalled } from '../run/totals.ts';
import { shortened } from './page.ts';
import type { Range } from './view.ts';

/** Some cells of a stage, whatever it takes to compute them. */
async function cellsOf(
  { places, space }: Runner,
  stage: Stage,
  columns: StageColumn[],
  stretch: Stretch,
): Promise<Cell[][]> {
  const sources = { ...places, reader: new CellReader(), resolve: space.job.runnable };
  return readCells(stage, valuesOf(columns), stretch, sources);
}

const asAsked = (rows: Cell[][], { shorten }: Peek): Cell[][] =>
  shorten ? rows.map((row) => row.map((cell) => cell && shortened(cell))) : rows;

async function firstWithTotals(runner: Runner, { stage, rows: totals }: Totalled, ask: Peek): Promise<Peeked> {
  const all = stage.rows.count ?? (await runner.count()) + totals.length;
  const cells = await cellsOf(runner, stage, stage.columns, { first: 0, count: Math.min(all, ask.rows) });
  return {
    columns: columnsOf(stage, runner.query.table),
    rows: asAsked(withLabels(cells, totals, 0, 0), ask),
    totals: totals.map(({ row }) => row).filter((row) => row < ask.rows),
    count: all - totals.length,
    notices: runner.notices(),
  };
}

async function firstRows(runner: Runner, ask: Peek, work: Work<Peeked>): Promise<Peeked> {
  const totals = ask.totals ? await totalled(runner) : undefined;
  if (totals) return firstWithTotals(runner, totals, ask);
  const whole = await runner.stageOf({ stores: false });
  // One row more tells whether the table ends here.
  const head = ask.rows > 0 ? await runner.head(ask.rows + 1) : undefined;
  const found = head && (await cellsOf(runner, head, head.columns, { first: 0, count: ask.rows + 1 }));
  const rows = asAsked(found?.slice(0, ask.rows) ?? [], ask);
  const first = { columns: columnsOf(whole, runner.query.table), rows, notices: runner.notices() };
  if (found && found.length <= ask.rows) return { ...first, count: found.length };
  if (!ask.count) return first;
  if (countOf(whole.rows) === undefined) work.report(first);
  return { ...first, count: await runner.count(), notices: runner.notices() };
}

/** A query's first rows, which are reported before the rest is counted. A preview has no need to check its joins. */
export async function peek(
  query: StagedQuery,
  ask: Peek,
  work: Work<Peeked>,
  { checksJoins = false } = {},
): Promise<Peeked> {
  const peeked = await withRunner(query, { signal: work.signal }, async (runner) => {
    if (checksJoins) await runner.checkJoins();
    return firstRows(runner, ask, work);
  });
  return ask.learns ? { ...peeked, learnt: learntBy(query) } : peeked;
}

/** A page of a view whose columns are not stored. */
export const pageOf = (query: StagedQuery, range: Range, { signal }: Work): Promise<Cell[][]> =>
  withRunner(query, { signal }, async (runner) => {
    const stage = await runner.stageOf({ stores: false });
    return cellsOf(runner, stage, stage.columns.slice(range.firstColumn, range.firstColumn + range.columnCount), range);
  });
