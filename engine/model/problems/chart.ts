import type { Wording } from './wording.ts';

export type ChartProblem = { kind: 'cannot-chart'; column: string; needs: string };

export const chartWording: Wording<ChartProblem> = {
  'cannot-chart': ({ column, needs }) => `This chart needs a column of ${needs}, which “${column}” is not.`,
};
