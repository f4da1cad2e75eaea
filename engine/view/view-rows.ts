// A finished view's rows as a frame, for the jobs that sum, search, profile and chart them.
import type { Work } from '../model/channel.ts';
import type { Column } from '../model/column.ts';
import type { Frame } from '../polars/frame.ts';
import { copyCostlyFormulas, copySourceColumns } from '../run/copies.ts';
import { withRunner, type Runner, type StagedQuery } from '../run/runner.ts';
import { valuesOf, type Stage } from '../run/stage.ts';
import { tableOf } from '../run/stage-frame.ts';
import type { Totalled } from '../run/totals.ts';

/** A view as plain data for a job, which works its stage out again if the cache has lost it. */
export interface ViewQuery {
  query: StagedQuery;
  /** Without the totals. */
  rows: number;
  totals?: Totalled;
}

export interface ViewRows {
  frame: Frame;
  columns: Column[];
  rows: number;
}

export const withStage = <T>(
  { query, rows }: ViewQuery,
  { signal }: Pick<Work, 'signal'>,
  use: (stage: Stage, runner: Runner) => Promise<T>,
): Promise<T> => {
  const counted = query.recipe.steps.every(({ off }) => off) ? { ...query, table: { ...query.table, rows } } : query;
  return withRunner(counted, { signal, counts: true }, async (runner) =>
    use(await runner.stageOf({ stores: true }), runner),
  );
};

/** A frame to read more than once, which is cheap where the cache has room. Unless it is `inOrder`, its rows come as they are stored. */
export async function rereadable(stage: Stage, { space }: Runner, inOrder = false): Promise<Frame> {
  const { store, job, spiller } = space;
  await copySourceColumns(stage.rows, valuesOf(stage.columns), space);
  await copyCostlyFormulas(stage, valuesOf(stage.columns), space);
  const ordered = inOrder ? stage : { ...stage, order: undefined };
  const frame = await job.resolve(await tableOf(ordered, store));
  return ordered.order ? spiller.save(frame) : spiller.inBudget(frame);
}
