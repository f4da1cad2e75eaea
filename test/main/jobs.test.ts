import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { serve } from '../../engine/model/channel.ts';
import { JobRunner } from '../../main/jobs.ts';
import { wirePair } from '../engine/model/wires.ts';

const alive = vi.hoisted(() => new Set<number>());

// Each stand-in for a process answers with its own number, after as many milliseconds as it is asked to.
vi.mock('../../main/child.ts', () => {
  let forks = 0;
  function forkChild() {
    const number = ++forks;
    alive.add(number);
    const { near, far } = wirePair();
    function answer(milliseconds: number) {
      if (milliseconds < 0) throw new Error('It failed.');
      vi.advanceTimersByTime(milliseconds);
      return number;
    }
    serve(far, { peek: answer, prepare: answer, export: answer, llm: answer });
    let exit = () => {};
    const ended = new Promise<void>((done) => (exit = done));
    return { wire: near, ended, end: () => (alive.delete(number), exit(), ended) };
  }
  return { forkChild };
});

let jobs: JobRunner;
const run = (name: string, milliseconds = 0, background = false) =>
  jobs.run(name, milliseconds, { signal: new AbortController().signal, report() {} }, background) as Promise<number>;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  jobs = new JobRunner(() => {});
});

afterEach(async () => {
  await jobs.endAll();
  vi.useRealTimers();
  expect(alive.size).toBe(0);
});

test('quick jobs share a process, which ends when it has waited long', async () => {
  const first = await run('peek');
  expect(await run('peek')).toBe(first);
  vi.advanceTimersByTime(30_000);
  expect(alive).not.toContain(first);
});

test('a long job and a failed one end their process', async () => {
  expect(alive).not.toContain(await run('peek', 2001));
  const kept = await run('peek');
  await expect(run('peek', -1)).rejects.toThrow();
  expect(alive).not.toContain(kept);
});

test.each(['prepare', 'export', 'llm'])('%s has a process to itself, however quick it is', async (name) => {
  const kept = await run('peek');
  const own = await run(name);
  expect([alive.has(kept), alive.has(own)]).toEqual([true, false]);
});

test('a process of low priority is kept started after a long job there', async () => {
  const long = await run('peek', 2001, true);
  const started = [...alive];
  expect(started).not.toContain(long);
  expect(started).toContain(await run('peek', 0, true));
});

test('what the user waits for never runs in a process of low priority', async () => {
  const low = await run('peek', 0, true);
  expect(await run('peek')).not.toBe(low);
  expect(await run('peek', 0, true)).toBe(low);
});
