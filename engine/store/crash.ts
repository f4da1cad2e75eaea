// Tells whether a child process has died for lack of memory, from what it last said and from the system's own count.
import { readFileSync } from 'node:fs';
import { finished } from 'node:stream/promises';
import { ProblemError, problemOf } from '../model/problem.ts';

/** What Rust, V8 and C++ print when they are refused memory. */
const REFUSED_MEMORY = /^memory allocation of \d+ bytes failed|JavaScript heap out of memory|std::bad_alloc/m;
const KEPT_CHARACTERS = 2 ** 14;
const LAST_WORDS_MS = 500;

/** How many processes Linux has ended to free memory. Other systems do not say. */
function killsForMemory(): number {
  try {
    return Number(/^oom_kill (\d+)/m.exec(readFileSync('/proc/vmstat', 'latin1'))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

export class CrashWatch {
  readonly #stderr: NodeJS.ReadableStream | null;
  #said = '';

  /** A child's standard error carries only panics, which are no message for a user. */
  constructor(stderr: NodeJS.ReadableStream | null) {
    this.#stderr = stderr;
    stderr?.on('data', (chunk: Buffer) => {
      if (process.env.SKIMSHEET_DEBUG) process.stderr.write(chunk);
      this.#said = (this.#said + chunk.toString()).slice(-KEPT_CHARACTERS);
    });
  }

  /** Waits for a call to the child, and names the cause if it dies of a lack of memory. */
  async during<T>(call: Promise<T>): Promise<T> {
    const kills = killsForMemory();
    try {
      return await call;
    } catch (error) {
      if (problemOf(error).kind !== 'engine-stopped') throw error;
      if (this.#stderr) await finished(this.#stderr, { signal: AbortSignal.timeout(LAST_WORDS_MS) }).catch(() => {});
      const lackedMemory = REFUSED_MEMORY.test(this.#said) || killsForMemory() > kills;
      throw lackedMemory ? new ProblemError({ kind: 'engine-stopped', lackedMemory }) : error;
    }
  }
}
