import { connect, type Work } from '../engine/protocol/channel.ts';
import { forkChild, type Child } from './child.ts';

type AnyCalls = Record<string, { ask: unknown; progress: unknown; reply: unknown }>;

/** Lets a job get going before its successor competes with it. */
const SPARE_AFTER_MS = 300;

/** Gives each job a process of its own. One is kept started, since loading Polars takes longer than most jobs. */
export class JobRunner {
  readonly #children = new Set<Child>();
  readonly #running = new Map<Child, string>();
  readonly #interrupted: () => void;
  #spare?: Child;
  #timer?: NodeJS.Timeout;

  /** `interrupted` hears of a job that is gone without having finished, and may have left files behind. */
  constructor(interrupted: () => void) {
    this.#interrupted = interrupted;
  }

  #fork(): Child {
    const child = forkChild('job.cjs', 'Skimsheet job');
    this.#children.add(child);
    void child.ended.then(() => {
      this.#children.delete(child);
      if (this.#spare === child) this.#spare = undefined;
    });
    return child;
  }

  warm(): void {
    this.#spare ??= this.#fork();
  }

  async run(name: string, ask: unknown, work: Work<unknown>): Promise<unknown> {
    const child = this.#spare ?? this.#fork();
    this.#spare = undefined;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.warm(), SPARE_AFTER_MS);
    this.#running.set(child, name);
    try {
      const reply = await connect<AnyCalls>(child.wire)(name, ask, work);
      void child.end();
      return reply;
    } catch (error) {
      void child.end().then(this.#interrupted);
      throw error;
    } finally {
      this.#running.delete(child);
    }
  }

  runs(name: string): boolean {
    return [...this.#running.values()].includes(name);
  }

  async endAll(): Promise<void> {
    clearTimeout(this.#timer);
    await Promise.all([...this.#children].map((child) => child.end()));
  }
}
