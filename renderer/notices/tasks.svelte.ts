import { ProblemError } from '../../engine/model/problem.ts';

/** Quicker work shows nothing, since a bar that only flashes is noise. */
const QUIET_MS = 300;

export class Task {
  readonly label: string;
  readonly controller = new AbortController();
  fraction = $state<number>();

  constructor(label: string) {
    this.label = label;
  }
}

/** Work that the user asked for and waits for, and that has no place of its own to show its progress. */
class Tasks {
  slow = $state.raw<Task[]>([]);

  /** Rejects with `cancelled` as soon as the user cancels, whether or not `work` heeds its signal. */
  async run<T>(label: string, work: (signal: AbortSignal, report: (fraction: number) => void) => Promise<T>) {
    const task = new Task(label);
    const { signal } = task.controller;
    const timer = setTimeout(() => (this.slow = [...this.slow, task]), QUIET_MS);
    const cancelled = new Promise<never>((_, reject) => {
      signal.addEventListener('abort', () => reject(new ProblemError({ kind: 'cancelled' })));
    });
    try {
      return await Promise.race([work(signal, (fraction) => (task.fraction = fraction)), cancelled]);
    } finally {
      clearTimeout(timer);
      this.slow = this.slow.filter((other) => other !== task);
    }
  }
}

export const tasks = new Tasks();
