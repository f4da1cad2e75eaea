import type { Child } from './child.ts';

/** One for a preview that is being cancelled, and one for the step that follows it. */
const MOST_WAITING = 2;
/** A process that has worked may hold memory, which only its end returns. */
const WAIT_MS = 15_000;

/** Started processes that wait for a job, since loading Polars takes longer than most jobs. */
export class ProcessPool {
  readonly #fork: () => Child;
  /** The most recently used process comes last. A spare that has not worked yet has no timer. */
  readonly #waiting = new Map<Child, NodeJS.Timeout | undefined>();
  readonly #keepsSpare: boolean;

  /** With `keepsSpare`, a new process takes the place of the last one that has waited too long. */
  constructor(fork: () => Child, keepsSpare: boolean) {
    this.#fork = fork;
    this.#keepsSpare = keepsSpare;
  }

  /** Starts a process unless one is waiting. */
  refill(): void {
    if (this.#waiting.size > 0) return;
    if (this.#keepsSpare) this.#waiting.set(this.#fork(), undefined);
    else this.offer(this.#fork());
  }

  take(): Child {
    const child = [...this.#waiting.keys()].at(-1) ?? this.#fork();
    this.forget(child);
    return child;
  }

  offer(child: Child): void {
    if (this.#waiting.size >= MOST_WAITING) return void child.end();
    const retire = (): void => {
      this.forget(child);
      void child.end();
      if (this.#keepsSpare) this.refill();
    };
    this.#waiting.set(child, setTimeout(retire, WAIT_MS));
  }

  forget(child: Child): void {
    clearTimeout(this.#waiting.get(child));
    this.#waiting.delete(child);
  }
}
