import { expect, test } from 'vitest';
import { JOBS } from '../../../../engine/jobs.ts';
import { viewing } from '../viewing.ts';

test('summaries, profiles and charts run at low priority, hold up no page, and end with their view', async () => {
  const running = [];
  const endless = (_ask, work) => new Promise<never>(() => running.push(work));
  const jobs = { ...JOBS, summaries: endless, profile: endless, chart: endless };
  const { ask } = await viewing('n\n1\n2\n', [], 'in.csv', jobs);
  const asked = Promise.allSettled([
    ask('summaries', { columns: [0] }),
    ask('profile', { columns: [0] }),
    ask('chart', { chart: { mark: 'histogram', x: 'n', y: [], aggregate: 'sum' } }),
  ]);
  await expect.poll(() => running.map(({ background }) => background), { timeout: 20_000 }).toEqual([true, true, true]);
  expect(await ask('cell', { row: 1, column: 0 })).toBe('2');

  await ask('close', {});
  expect(await asked).toMatchObject(Array(3).fill({ reason: { problem: { kind: 'cancelled' } } }));
  await expect.poll(() => running.every(({ signal }) => signal.aborted), { timeout: 20_000 }).toBe(true);
});
