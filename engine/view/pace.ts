import { ProblemError } from '../model/problem.ts';
import type { RunJob } from './jobs.ts';

/**
 * A job's urgency. `now` has normal priority and the others low priority. The user is waiting for `soon`, but not for
 * `idle`.
 */
export type Pace = 'now' | 'soon' | 'idle';

const AT_ONCE = 2;
/**
 * How long a `now` job keeps `idle` ones from starting. It may run for an hour, so after this they start at their low
 * priority.
 */
const HEAD_START_MS = 1500;

/** Runs `AT_ONCE` jobs at a time, in the order in which they came. */
class JobQueue {
  readonly #waiting = new Set<() => void>();
  #running = 0;
  #holds = 0;

  #admit(): void {
    for (const start of this.#waiting) {
      if (this.#holds > 0 || this.#running >= AT_ONCE) return;
      this.#waiting.delete(start);
      this.#running++;
      start();
    }
  }

  /** Starts nothing until `until` resolves. */
  async hold(until: Promise<unknown>): Promise<void> {
    this.#holds++;
    await until;
    this.#holds--;
    this.#admit();
  }

  async run<T>(job: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    await new Promise<void>((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(start);
        reject(new ProblemError({ kind: 'cancelled' }));
      };
      const start = (): void => {
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      if (signal?.aborted) return leave();
      signal?.addEventListener('abort', leave, { once: true });
      this.#waiting.add(start);
      this.#admit();
    });
    try {
      return await job();
    } finally {
      this.#running--;
      this.#admit();
    }
  }
}

/** A way to run jobs for each pace. */
export function paceJobs(ordinary: RunJob, background: RunJob): Record<Pace, RunJob> {
  const [soon, idle] = [new JobQueue(), new JobQueue()];
  return {
    now(name, ask, work) {
      const reply = ordinary(name, ask, work);
      const headStart = new Promise<void>((over) => {
        const timer = setTimeout(over, HEAD_START_MS);
        const end = (): void => (clearTimeout(timer), over());
        reply.then(end, end);
      });
      void idle.hold(headStart);
      return reply;
    },
    soon: (name, ask, work) => soon.run(() => background(name, ask, work), work?.signal),
    idle: (name, ask, work) => idle.run(() => background(name, ask, work), work?.signal),
  };
}
