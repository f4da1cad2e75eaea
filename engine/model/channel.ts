// Typed, cancellable calls over any message port. Both ends of a wire may serve and call at once.
import { ProblemError, problemOf, type Problem } from './problem.ts';

export type Message =
  | { type: 'ask'; id: number; name: string; value: unknown }
  | { type: 'cancel'; id: number }
  | { type: 'progress' | 'reply'; id: number; value: unknown }
  | { type: 'problem'; id: number; problem: Problem };

export interface Wire {
  send(message: Message): void;
  /** May be called more than once: every listener hears every message. */
  listen(receive: (message: Message) => void, closed: () => void): void;
}

export type Contract<Calls> = { [K in keyof Calls]: { ask: unknown; reply: unknown } };
export type ProgressOf<Call> = Call extends { progress: infer Progress } ? Progress : never;

/** What a long call is given, so that it can be cancelled and can report progress. */
export interface Work<Progress = never> {
  signal: AbortSignal;
  report: (progress: Progress) => void;
}

export type Handlers<Calls extends Contract<Calls>> = {
  [K in keyof Calls]: (
    ask: Calls[K]['ask'],
    work: Work<ProgressOf<Calls[K]>>,
  ) => Calls[K]['reply'] | Promise<Calls[K]['reply']>;
};

/** Rejects with a `ProblemError`: `cancelled` after an abort, `engine-stopped` once the wire has closed. */
export type Caller<Calls extends Contract<Calls>> = <K extends keyof Calls & string>(
  name: K,
  ask: Calls[K]['ask'],
  work?: Partial<Work<ProgressOf<Calls[K]>>>,
) => Promise<Calls[K]['reply']>;

/** Answers the asks on a wire. `check` vets each one first, where the other end is not trusted. */
export function serve<Calls extends Contract<Calls>>(
  wire: Wire,
  handlers: Handlers<Calls>,
  check: (name: keyof Calls, ask: unknown) => unknown = (_name, ask) => ask,
): void {
  const running = new Map<number, AbortController>();

  async function answer(id: number, name: string, ask: unknown): Promise<void> {
    const controller = new AbortController();
    running.set(id, controller);
    try {
      if (!Object.hasOwn(handlers, name)) throw new ProblemError({ kind: 'refused-message', detail: 'unknown call' });
      const handler = handlers[name as keyof Calls] as (ask: unknown, work: Work<unknown>) => unknown;
      const report = (value: unknown): void => wire.send({ type: 'progress', id, value });
      const value = await handler(check(name as keyof Calls, ask), { signal: controller.signal, report });
      wire.send({ type: 'reply', id, value });
    } catch (error) {
      wire.send({ type: 'problem', id, problem: problemOf(error) });
    } finally {
      running.delete(id);
    }
  }

  wire.listen(
    (message: Message | undefined) => {
      if (message?.type === 'ask') void answer(message.id, message.name, message.value);
      else if (message?.type === 'cancel') running.get(message.id)?.abort();
    },
    () => running.forEach((controller) => controller.abort()),
  );
}

interface Waiting {
  resolve: (value: unknown) => void;
  fail: (problem: Problem) => void;
  report?: (progress: never) => void;
}

export function connect<Calls extends Contract<Calls>>(wire: Wire): Caller<Calls> {
  const waiting = new Map<number, Waiting>();
  let lastId = 0;
  let open = true;

  wire.listen(
    (message: Message | undefined) => {
      if (message?.type === 'progress') waiting.get(message.id)?.report?.(message.value as never);
      else if (message?.type === 'reply') waiting.get(message.id)?.resolve(message.value);
      else if (message?.type === 'problem') waiting.get(message.id)?.fail(message.problem);
    },
    () => {
      open = false;
      waiting.forEach(({ fail }) => fail({ kind: 'engine-stopped' }));
    },
  );

  return async (name, value, { signal, report } = {}) => {
    if (signal?.aborted) throw new ProblemError({ kind: 'cancelled' });
    if (!open) throw new ProblemError({ kind: 'engine-stopped' });
    const id = ++lastId;
    const cancel = (): void => {
      wire.send({ type: 'cancel', id });
      waiting.get(id)?.fail({ kind: 'cancelled' });
    };
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise<unknown>((resolve, reject) => {
        waiting.set(id, { resolve, fail: (problem) => reject(new ProblemError(problem)), report });
        wire.send({ type: 'ask', id, name, value });
      });
    } finally {
      waiting.delete(id);
      signal?.removeEventListener('abort', cancel);
    }
  };
}
