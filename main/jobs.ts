import { connect, type Caller, type Work } from '../engine/model/channel.ts';
import { BACKGROUND_FLAG, FINISHED } from '../engine/model/host-calls.ts';
import { problemOf } from '../engine/model/problem.ts';
import { serveKeyring, uploadsTidied } from '../engine/store/remote/keyring.ts';
import { forkChild, type Child } from './child.ts';
import { ProcessPool } from './process-pool.ts';

type AnyCalls = Record<string, { ask: unknown; progress: unknown; reply: unknown }>;

/** A spare process starts this long into a job. Most steps are done by then, and so do not compete with its start. */
const SPARE_AFTER_MS = 700;
/** A job that took longer may hold much memory, which only the end of its process returns. */
const QUICK_MS = 2000;
/** Polars cannot be interrupted, but a cancelled job that ends this soon costs less than a new process. */
const GRACE_MS = { ordinary: 300, background: 1000 };
/** The longest that background jobs are paused. A step may take an hour, so after this they go on at low priority. */
const PAUSE_MS = 1500;
/**
 * The process of these jobs is never reused, since its end releases any cache entries, drafts or requests that are
 * left.
 */
const NEVER_REUSED = new Set([
  'prepare',
  'prepareNeeded',
  'storeSheet',
  'export',
  'exportWorkbook',
  'saveChanges',
  'llm',
]);

/** The user is waiting for these jobs, so background jobs are paused for them. */
const AWAITED = new Set(['compute', 'peek', 'figures']);

type Priority = keyof typeof GRACE_MS;

/**
 * Whether a failed job's process can be reused. After any failure but a cancel or a mistake in the user's code, Polars
 * may still be working, or broken.
 */
function leavesProcessSound(error: unknown): boolean {
  const { kind, span } = problemOf(error);
  return kind === 'cancelled' || (span !== undefined && kind !== 'out-of-memory');
}

/** Runs each job alone in a process, which then waits for the next unless it has been long at work. */
export class JobRunner {
  readonly #children = new Map<Child, Caller<AnyCalls>>();
  readonly #running = new Map<Child, { name: string; priority: Priority }>();
  readonly #interrupted: () => void;
  readonly #pools = {
    ordinary: new ProcessPool(() => this.#fork(), true),
    background: new ProcessPool(() => this.#fork([BACKGROUND_FLAG]), false),
  };
  #isOpen = true;
  #timer?: NodeJS.Timeout;

  /** `interrupted` hears of a job that is gone without having finished, and may have left files behind. */
  constructor(interrupted: () => void) {
    this.#interrupted = interrupted;
  }

  #fork(args: string[] = []): Child {
    const child = forkChild('job.cjs', 'Skimsheet job', args);
    this.#children.set(child, connect<AnyCalls>(child.wire));
    serveKeyring(child.wire, child.ended);
    void child.ended.then(() => {
      this.#children.delete(child);
      for (const pool of Object.values(this.#pools)) pool.forget(child);
    });
    return child;
  }

  warm(): void {
    this.#isOpen = true;
    this.#pools.ordinary.refill();
  }

  #refill(priority: Priority): void {
    const isInUse = [...this.#running.values()].some((job) => job.priority === priority);
    if (this.#isOpen && !(priority === 'background' && isInUse)) this.#pools[priority].refill();
  }

  /** Pauses the background's jobs for a while, since even at low priority they slow a step. Gives the way to resume them. */
  #pauseBackground(): () => void {
    const paused = [...this.#running].flatMap(([child, { priority }]) => (priority === 'background' ? child : []));
    for (const child of paused) child.pause(true);
    const resume = (): void => {
      clearTimeout(timer);
      for (const child of paused.splice(0)) child.pause(false);
    };
    const timer = setTimeout(resume, PAUSE_MS);
    return resume;
  }

  /** Keeps the process for the next job if it `isReusable`, and otherwise ends it. */
  async #release(child: Child, priority: Priority, isReusable: boolean): Promise<void> {
    this.#running.delete(child);
    const isKept = isReusable && this.#isOpen && this.#children.has(child);
    if (isKept) this.#pools[priority].offer(child);
    const ended = isKept ? undefined : child.end();
    this.#refill(priority);
    await ended;
  }

  /** A `background` job runs at low priority, and never in a process that the user's next action could have. */
  async run(name: string, ask: unknown, work: Work<unknown>, background = false): Promise<unknown> {
    const priority = background ? 'background' : 'ordinary';
    const [child, began] = [this.#pools[priority].take(), performance.now()];
    const call = this.#children.get(child) ?? connect<AnyCalls>(child.wire);
    const isReusable = () => !NEVER_REUSED.has(name) && performance.now() - began <= QUICK_MS;
    this.#running.set(child, { name, priority });
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#refill('ordinary'), SPARE_AFTER_MS);
    const resume = !background && AWAITED.has(name) ? this.#pauseBackground() : undefined;
    try {
      const reply = await child.crash.during(call(name, ask, work)).finally(resume);
      void this.#release(child, priority, isReusable());
      // Header charts follow each step.
      if (name === 'compute') this.#refill('background');
      return reply;
    } catch (error) {
      const wait = () =>
        call(FINISHED, null, { signal: AbortSignal.timeout(GRACE_MS[priority]) }).then(isReusable, () => false);
      void (isReusable() && leavesProcessSound(error) ? wait() : Promise.resolve(false)).then(async (isKept) => {
        await this.#release(child, priority, isKept);
        if (!isKept) this.#interrupted();
      });
      throw error;
    }
  }

  runs(name: string): boolean {
    return [...this.#running.values()].some((job) => job.name === name);
  }

  async endAll(): Promise<void> {
    this.#isOpen = false;
    clearTimeout(this.#timer);
    await Promise.all([...this.#children.keys()].map((child) => child.end()));
    await uploadsTidied();
  }
}
