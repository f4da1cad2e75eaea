// The calls and jobs behind the header charts, the profile and the chart. Their code loads in the job that needs it.
import { withinMemory } from '../../run/memory.ts';
import { col } from '../../polars/expr.ts';
import { select } from '../../polars/frame.ts';
import type { Handlers } from '../../model/channel.ts';
import type { Chart, ChartData } from '../../model/chart.ts';
import type { EngineCalls, ViewId } from '../../model/engine-calls.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Profile, Summary } from '../../model/profile.ts';
import type { View, ViewRows } from '../view.ts';

export interface ProfileJobs {
  summaries: { ask: ViewRows; reply: Summary[] };
  profile: { ask: ViewRows; reply: Profile[] };
  chart: { ask: { rows: ViewRows; chart: Chart }; reply: ChartData };
}

export const PROFILE_JOBS: Handlers<ProfileJobs> = {
  summaries: (rows) => withinMemory(undefined, async () => (await import('./summaries.ts')).summarise(rows)),
  profile: ({ frame }) => withinMemory(undefined, async () => (await import('./describe.ts')).describeFrame(frame)),
  chart: ({ rows, chart }) =>
    withinMemory(undefined, async () => (await import('../chart/chart.ts')).chartOf(rows, chart)),
};

function narrowed({ frame, rows, columns }: ViewRows, indexes: number[]): ViewRows {
  const chosen = indexes.flatMap((index) => columns[index] ?? []);
  if (new Set(chosen).size < indexes.length)
    throw new ProblemError({ kind: 'refused-message', detail: 'no such columns' });
  return {
    frame: select(
      frame,
      chosen.map(({ name }) => col(name)),
    ),
    rows,
    columns: chosen,
  };
}

export const profileCalls = (viewOf: (id: ViewId) => View): Pick<Handlers<EngineCalls>, keyof ProfileJobs> => ({
  summaries: ({ view, columns }, work) =>
    viewOf(view).use('idle', work, (rows, run) => run('summaries', narrowed(rows, columns))),
  profile: ({ view, columns }, work) =>
    viewOf(view).use('soon', work, (rows, run) => run('profile', narrowed(rows, columns))),
  chart: ({ view, chart }, work) => viewOf(view).use('soon', work, (rows, run) => run('chart', { rows, chart })),
});
