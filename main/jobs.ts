import { connect, type Caller, type Work } from '../engine/model/channel.ts';
import { BACKGROUND_FLAG } from '../engine/model/host-calls.ts';
import { serveKeyring, uploadsTidied } from '../engine/store/remote/keyring.ts';
import { forkChild, type Child } from './child.ts';
import { KeptChild } from './kept-child.ts';

type AnyCalls = Record<string, { ask: unknown; progress: unknown; reply: unknown }>;

/** Most steps are done by then, and need not compete with the start of the next process. */
const SPARE_AFTER_MS = 700;
/** These hold cache entries, drafts or requests, for which the end of the process is the last clean-up. */
const ALONE = new Set(['prepare', 'export', 'llm']);

/** Runs each job alone in a process. One is kept started, since loading Polars takes longer than most jobs. */
export class JobRunner {
  readonly #children = new Map<Child, Caller<AnyCalls>>();
  readonly #running = new Map<Child, { name: string; background: boolean }>();
  readonly #interrupted: () => void;
  readonly #kept = { ordinary: new KeptChild(), background: new KeptChild() };
  #isOpen = true;
  #spare?: Child;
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
      for (const kept of Object.values(this.#kept)) kept.forget(child);
      if (this.#spare === child) this.#spare = undefined;
    });
    return child;
  }

  warm(): void {
    this.#isOpen = true;
    this.#spare ??= this.#fork();
  }

  #takeSpare(): Child {
    const child = this.#spare ?? this.#fork();
    this.#spare = undefined;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.warm(), SPARE_AFTER_MS);
    return child;
  }

  /** A `background` job runs at low priority, and leaves the spare to what the user asks for next. */
  async run(name: string, ask: unknown, work: Work<unknown>, background = false): Promise<unknown> {
    const kept = ALONE.has(name) ? undefined : this.#kept[background ? 'background' : 'ordinary'];
    const child = kept?.take() ?? (background ? this.#fork([BACKGROUND_FLAG]) : this.#takeSpare());
    const call = this.#children.get(child) ?? connect<AnyCalls>(child.wire);
    const began = performance.now();
    this.#running.set(child, { name, background });
    try {
      const reply = await call(name, ask, work);
      if (kept) kept.offer(child, performance.now() - began);
      else void child.end();
      return reply;
    } catch (error) {
      void child.end().then(this.#interrupted);
      throw error;
    } finally {
      this.#running.delete(child);
      // Header charts follow each step, and would wait for a process to start.
      const { background: low } = this.#kept;
      if ((background || name === 'compute') && low.isEmpty && this.#isOpen && !this.#runsInBackground())
        low.offer(this.#fork([BACKGROUND_FLAG]), 0);
    }
  }

  runs(name: string): boolean {
    return [...this.#running.values()].some((job) => job.name === name);
  }

  #runsInBackground(): boolean {
    return [...this.#running.values()].some(({ background }) => background);
  }

  async endAll(): Promise<void> {
    this.#isOpen = false;
    clearTimeout(this.#timer);
    await Promise.all([...this.#children.keys()].map((child) => child.end()));
    await uploadsTidied();
  }
}
