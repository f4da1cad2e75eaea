// The calls and jobs behind the header charts, the profile and the chart. Their code loads in the job that needs it.
import type { Handlers, Work } from '../model/channel.ts';
import type { Chart, ChartData } from '../model/chart.ts';
import type { EngineCalls, ViewId } from '../model/engine-calls.ts';
import { ProblemError } from '../model/problem.ts';
import type { Profile, Summary } from '../model/profile.ts';
import { columnsOf } from '../run/source-stage.ts';
import type { Stage } from '../run/stage.ts';
import type { View } from './view.ts';
import { rereadable, withStage, type ViewQuery } from './view-rows.ts';

interface ColumnsJob {
  view: ViewQuery;
  columns: number[];
}

export interface ProfileJobs {
  summaries: { ask: ColumnsJob; reply: Summary[] };
  profile: { ask: ColumnsJob; reply: Profile[] };
  chart: { ask: { view: ViewQuery; chart: Chart }; reply: ChartData };
}

const narrowed = (stage: Stage, indexes: number[]): Stage => ({
  ...stage,
  columns: indexes.flatMap((at) => stage.columns[at] ?? []),
});

export const PROFILE_JOBS: Handlers<ProfileJobs> = {
  summaries: ({ view, columns }, work) =>
    withStage(view, work, async (stage, runner) =>
      (await import('./profile/of-stage.ts')).summariseStage(narrowed(stage, columns), runner, view.rows),
    ),
  profile: ({ view, columns }, work) =>
    withStage(view, work, async (stage, runner) =>
      (await import('./profile/of-stage.ts')).describeStage(narrowed(stage, columns), runner),
    ),
  chart: ({ view, chart }, work) =>
    withStage(view, work, async (whole, runner) => {
      const drawn = new Set([chart.x, ...chart.y, chart.colour]);
      const stage = { ...whole, columns: whole.columns.filter(({ name }) => drawn.has(name)) };
      const [frame, columns] = [await rereadable(stage, runner, true), columnsOf(stage, view.query.table)];
      return (await import('./chart/chart.ts')).chartOf({ frame, columns, rows: view.rows }, chart);
    }),
};

function checked(indexes: number[], { columns }: View): number[] {
  if (new Set(indexes.flatMap((index) => columns[index] ?? [])).size === indexes.length) return indexes;
  throw new ProblemError({ kind: 'refused-message', detail: 'no such columns' });
}

const MOST_KEPT_SUMMARIES = 5000;

async function summariesOf(view: View, columns: number[], kept: Map<string, Summary>, work: Work): Promise<Summary[]> {
  const keys = await view.columnKeys();
  const found = new Map(checked(columns, view).map((column) => [column, kept.get(keys[column] as string)]));
  const missing = columns.filter((column) => !found.get(column));
  const made =
    missing.length > 0 ? await view.use('idle', work, (view, run) => run('summaries', { view, columns: missing })) : [];
  if (kept.size > MOST_KEPT_SUMMARIES) kept.clear();
  for (const [at, column] of missing.entries()) kept.set(keys[column] as string, made[at] as Summary);
  return columns.map((column) => found.get(column) ?? (made[missing.indexOf(column)] as Summary));
}

export const profileCalls = (
  viewOf: (id: ViewId) => View,
  kept: Map<string, Summary>,
): Pick<Handlers<EngineCalls>, keyof ProfileJobs> => ({
  summaries: ({ view, columns }, work) => summariesOf(viewOf(view), columns, kept, work),
  profile: ({ view: id, columns }, work) =>
    viewOf(id).use('soon', work, (view, run) => run('profile', { view, columns: checked(columns, viewOf(id)) })),
  chart: ({ view: id, chart }, work) => viewOf(id).use('soon', work, (view, run) => run('chart', { view, chart })),
});
