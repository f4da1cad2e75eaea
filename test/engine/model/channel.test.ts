import { expect, test, vi } from 'vitest';
import { checkEngineAsk } from '../../../engine/model/asks.ts';
import { connect, serve } from '../../../engine/model/channel.ts';
import { ProblemError } from '../../../engine/model/problem.ts';
import { wirePair } from './wires.ts';

function served(handlers, check?) {
  const { near, far, cut } = wirePair();
  serve(far, handlers, check);
  return { call: connect(near), cut };
}

const failsWith = (problem: object) => expect.objectContaining({ problem: expect.objectContaining(problem) });

test('progress arrives before the reply', async () => {
  const { call } = served({ double: (n, { report }) => (report('half'), n * 2n) });
  const heard = [];
  expect(await call('double', 2n ** 62n, { report: (news) => heard.push(news) })).toBe(2n ** 63n);
  expect(heard).toEqual(['half']);
});

test('a problem crosses as data', async () => {
  const problem = { kind: 'empty-file', file: 'a.csv', step: 2 } as const;
  const { call } = served({ fail: () => Promise.reject(new ProblemError(problem)) });
  await expect(call('fail', null)).rejects.toEqual(failsWith(problem));
});

test.each([
  ['cancelled', ({ controller }) => controller.abort()],
  ['engine-stopped', ({ cut }) => cut()],
])('both ends stop when a call is %s', async (kind, stop) => {
  let heard: AbortSignal | undefined;
  const { call, cut } = served({ wait: (_ask, { signal }) => new Promise(() => (heard = signal)) });
  const controller = new AbortController();
  const waiting = call('wait', null, { signal: controller.signal });
  await vi.waitUntil(() => heard);
  stop({ controller, cut });
  await expect(waiting).rejects.toEqual(failsWith({ kind }));
  await vi.waitUntil(() => heard!.aborted);
});

test.each([
  ['constructor', null],
  ['check', { recipe: { source: { files: ['/etc/hosts'], options: {} }, steps: [] } }],
  ['check', { recipe: { source: { files: [1], options: {} }, steps: [] }, extra: true }],
])('an ask of the wrong name or shape is refused: %s %j', async (name, ask) => {
  const check = vi.fn();
  await expect(served({ check }, checkEngineAsk).call(name, ask)).rejects.toEqual(
    failsWith({ kind: 'refused-message' }),
  );
  expect(check).not.toHaveBeenCalled();
});
