// The job behind a view with steps: it stores each step's row ids, and leaves the last stage ready to be paged.
import type { Work } from '../model/channel.ts';
import type { Problem } from '../model/problem.ts';
import { batchCallsIn } from '../polars/markers/marker.ts';
import type { BatchProgress } from '../run/batch/function.ts';
import { waysTo } from '../run/cells.ts';
import { copyCostlyFormulas, copyIfRoom, copySourceColumns } from '../run/copies.ts';
import { withRunner, type Result, type Runner, type StagedQuery } from '../run/runner.ts';
import { distinct, valuesOf, type Stage } from '../run/stage.ts';
import { withStoredRows } from '../run/store-result.ts';
import { totalled, type Totalled } from '../run/totals.ts';
import { firstRows, remainderOf } from './first-rows.ts';
import { withPendingColumns } from './pending.ts';

/** The first rows, and an estimate of how far the rest has come. */
export interface Computing {
  stage: Stage;
  notices: Problem[];
  fraction?: number;
}

export interface Computed {
  last: Result;
  totals?: Totalled;
  /** The number of rows. It is counted separately if there was no room to store the last stage. */
  rows: number;
  /** The results that a later recipe may start from. Those after a model's call go out of date with its answers. */
  lasting: Result[];
  /** The job's current time, and the number of steps up to and including the first that read it. */
  clock?: { now: number; steps: number };
}

/** Stores whatever a page could otherwise get only by a long query. */
async function makePageable(stage: Stage, { space, places }: Runner): Promise<void> {
  const { rows, order } = stage;
  if (rows.count === undefined) return;
  const all = distinct(valuesOf(stage.columns));
  await copySourceColumns(
    rows,
    all.filter(({ kind }) => kind === 'formula'),
    space,
  );
  await copyCostlyFormulas(stage, all, space);
  if (rows.kind === 'base' && !order) return;
  const { query: slow } = await waysTo(rows, all, places);
  if (slow.length > 0) await copyIfRoom(rows, slow, space);
}

async function compute(runner: Runner, show: (first: Computing) => void): Promise<Computed> {
  const { space, evaluator } = runner;
  const stepsCalled = () => new Set(space.job.notices().map(({ step }) => step));
  const lasting: Result[] = [];
  let [{ stage, frame: done }, isShown, isRead] = [runner.start, false, false];

  async function showFirstRows(): Promise<void> {
    const first = isShown ? undefined : await firstRows(runner, done, stage);
    if (first?.rows.count === undefined) return;
    isShown = true;
    const whole = await runner.stageOf({ stores: false });
    show({ stage: first, notices: withPendingColumns(runner.notices(), whole, new Set()) });
  }

  let called = stepsCalled();
  let described = stage;
  for (const { index, frame } of runner.steps) {
    const { operations, opaque } = await remainderOf(runner, frame);
    if (operations.length > 0 || opaque) {
      await showFirstRows();
      if (!isRead) await runner.copyColumnsRead();
      isRead = true;
    }
    described = await runner.stageOf({ stores: true }, frame);
    stage = await withStoredRows(described, space);
    if (operations.some(({ rows }) => rows !== 'same')) called = stepsCalled();
    evaluator.register((done = frame), stage);
    if (!batchCallsIn(frame).some(({ name }) => name === 'llm')) lasting.push({ steps: index + 1, stage, notices: [] });
  }
  await showFirstRows();
  await makePageable(stage, runner);
  await runner.checkJoins();

  const rows = stage.rows.count ?? (await runner.count());
  const notices = withPendingColumns(runner.notices(), described, called);
  const timed = runner.steps.find(({ isTimed }) => isTimed);
  return {
    clock: timed && { now: space.job.now.getTime(), steps: timed.index + 1 },
    last: { steps: runner.query.recipe.steps.length, stage, notices },
    totals: await totalled(runner),
    rows,
    lasting: lasting.map((result) => ({ ...result, notices: runner.notices(result.steps - 1) })),
  };
}

export function computeView(query: StagedQuery, work: Work<Computing>): Promise<Computed> {
  let shown: Computing | undefined;
  const report = ({ done, rows }: BatchProgress) =>
    shown && work.report({ ...shown, fraction: Math.min(0.99, done / rows) });
  return withRunner(query, { signal: work.signal, report, counts: true, isForView: true }, (runner) =>
    compute(runner, (first) => work.report((shown = first))),
  );
}
