import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { serve } from '../../engine/model/channel.ts';
import { ProblemError } from '../../engine/model/problem.ts';
import { CrashWatch } from '../../engine/store/crash.ts';
import { JobRunner } from '../../main/jobs.ts';
import { wirePair } from '../engine/model/wires.ts';
import { idle } from '../idle.ts';

const stuck = vi.hoisted(() => ({ now: false }));
const pauses = vi.hoisted(() => [] as boolean[]);
const alive = vi.hoisted(() => new Set<number>());

// Each stand-in for a process answers with its own number, after as many milliseconds as it is asked to.
vi.mock('../../main/child.ts', () => {
  let forks = 0;
  function forkChild() {
    const number = ++forks;
    alive.add(number);
    const { near, far } = wirePair();
    function answer(milliseconds: number) {
      if (milliseconds === -2) throw new ProblemError({ kind: 'unknown-column', name: 'a', span: { from: 0, to: 1 } });
      if (milliseconds < 0) throw new Error('It failed.');
      vi.advanceTimersByTime(milliseconds);
      return number;
    }
    serve(far, {
      peek: answer,
      prepare: answer,
      export: answer,
      llm: answer,
      fill: () => new Promise(() => {}),
      finished: () => (stuck.now ? new Promise(() => {}) : null),
    });
    let exit = () => {};
    const ended = new Promise<void>((done) => (exit = done));
    const pause = (isPaused: boolean) => void pauses.push(isPaused);
    return { wire: near, crash: new CrashWatch(null), ended, pause, end: () => (alive.delete(number), exit(), ended) };
  }
  return { forkChild };
});

let jobs: JobRunner;
const run = (name: string, milliseconds = 0, background = false) =>
  jobs.run(name, milliseconds, idle, background) as Promise<number>;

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
  vi.advanceTimersByTime(15_000);
  expect(alive).not.toContain(first);
});

test('a long job and a failed one end their process', async () => {
  expect(alive).not.toContain(await run('peek', 2001));
  const kept = await run('peek');
  await expect(run('peek', -1)).rejects.toThrow('It failed.');
  await vi.waitFor(() => expect(alive).not.toContain(kept));
});

test('a mistake in a formula leaves its process to the next job', async () => {
  const kept = await run('peek');
  await expect(run('peek', -2)).rejects.toMatchObject({ problem: { kind: 'unknown-column', name: 'a' } });
  await vi.waitFor(() => expect(jobs.runs('peek')).toBe(false));
  expect(await run('peek')).toBe(kept);
});

test.each([false, true])('a cancelled job ends its process only if it works on: %s', async (worksOn) => {
  const [kept, life] = [await run('peek'), new AbortController()];
  stuck.now = worksOn;
  const cancelled = jobs.run('peek', 0, { signal: life.signal, report() {} });
  life.abort();
  await expect(cancelled).rejects.toMatchObject({ problem: { kind: 'cancelled' } });
  await vi.waitFor(() => expect(jobs.runs('peek')).toBe(false));
  stuck.now = false;
  expect(alive.has(kept)).toBe(!worksOn);
});

test.each(['prepare', 'export', 'llm'])('%s ends its process, however quick it is', async (name) => {
  expect(alive).not.toContain(await run(name));
});

test('a process of low priority is kept started after a long job there', async () => {
  const long = await run('peek', 2001, true);
  const started = [...alive];
  expect(started).not.toContain(long);
  expect(started).toContain(await run('peek', 0, true));
});

test('background work is paused for a preview, and resumed after it', async () => {
  void run('fill', 0, true);
  await run('peek');
  expect(pauses.splice(0)).toEqual([true, false]);
});

test('what the user waits for never runs in a process of low priority', async () => {
  const low = await run('peek', 0, true);
  expect(await run('peek')).not.toBe(low);
  expect(await run('peek', 0, true)).toBe(low);
});
