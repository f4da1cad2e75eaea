import { constants } from 'node:os';
import { ProblemError } from '../engine/model/problem.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** For work that has something to clean up: Ctrl+C aborts `signal` and sets the exit status, in place of exiting. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const interrupted = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => {
    process.exitCode = 128 + constants.signals[signal];
    interrupted.abort();
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(interrupted.signal);
  } catch (error) {
    throw interrupted.signal.aborted ? new ProblemError({ kind: 'cancelled' }) : error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
