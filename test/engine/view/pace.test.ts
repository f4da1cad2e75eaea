import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { paceJobs } from '../../../engine/view/pace.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function jobs() {
  const running = new Map<string, () => void>();
  const start = (name: string) => new Promise<void>((end) => running.set(name, () => (running.delete(name), end())));
  const started = async (ms = 0) => (await vi.advanceTimersByTimeAsync(ms), [...running.keys()]);
  return { ...paceJobs(start, start), started, end: (name: string) => running.get(name)() };
}

test('idle jobs run two at a time, keep nobody waiting, and leave the queue when cancelled', async () => {
  const { idle, soon, started, end } = jobs();
  const closing = new AbortController();
  void Promise.all([idle('a'), idle('b')]);
  const dropped = expect(idle('c', null, { signal: closing.signal })).rejects.toMatchObject({
    problem: { kind: 'cancelled' },
  });
  void Promise.all([idle('d'), soon('find')]);
  expect(await started()).toEqual(['a', 'b', 'find']);
  closing.abort();
  await dropped;
  end('a');
  expect(await started()).toEqual(['b', 'find', 'd']);
});

test('an ordinary job gets a head start, but a long one does not starve the idle ones', async () => {
  const { now, idle, started, end } = jobs();
  void Promise.all([now('view'), idle('a')]);
  expect(await started(100)).toEqual(['view']);
  end('view');
  expect(await started()).toEqual(['a']);
  void Promise.all([now('export'), idle('b')]);
  expect(await started(100)).toEqual(['a', 'export']);
  expect(await started(5000)).toEqual(['a', 'export', 'b']);
});
