import { setTimeout as sleep } from 'node:timers/promises';
import { isSecret, secretFor } from '../../../model/llm-keys.ts';
import { PROVIDERS, type Permit } from '../../../model/llm.ts';
import { ProblemError } from '../../../model/problem.ts';
import { Failure } from './failure.ts';
import type { Answer, LlmSettings, Prompt } from '../../../language/vocabulary/llm/question.ts';

/** A server that asks for more than this is out of quota, and the run is better resumed later. */
const LONGEST_WAIT_MS = 600_000;
/** After this many requests in a row have failed for a reason that all rows share, the rest are not sent. */
const GIVE_UP_AFTER = 20;

/** Makes the requests of one expression: with retries, and with one pause for all when the server asks for it. */
export class Asker {
  readonly #secret?: string;
  #notBefore = 0;
  #failedAlike = 0;
  #refusedAlone = 0;
  #hasAnswers = false;

  constructor(
    readonly settings: LlmSettings,
    { keys }: Permit,
    readonly signal: AbortSignal,
  ) {
    const { provider, address } = settings.question;
    this.#secret = secretFor(keys[provider], address);
    if (this.#secret === undefined && address === PROVIDERS[provider].address)
      throw new ProblemError({ kind: 'llm-no-key', provider });
    if (this.#secret !== undefined && !isSecret(this.#secret))
      throw new ProblemError({ kind: 'llm-bad-key', provider });
  }

  async #waitUntil(time: number): Promise<void> {
    const left = () => Math.max(time, this.#notBefore) - Date.now();
    while (left() > 0) await sleep(left(), undefined, { signal: this.signal });
  }

  /**
   * An answer for each prompt, which may be a failure. Undefined if the request was refused, and should be retried with
   * fewer prompts.
   */
  async ask(prompts: Prompt[]): Promise<Answer[] | undefined> {
    const { request } = await import('./client.ts');
    const { retries, backoffMs } = this.settings;
    await this.#waitUntil(0);
    const started = performance.now();
    const elapsed = () => Math.round((performance.now() - started) * 1000) / 1000;
    for (let retried = 0; ; retried++) {
      try {
        const { contents, dropped } = await request(prompts, this.settings, this.signal, this.#secret);
        this.#failedAlike = 0;
        this.#hasAnswers = true;
        return contents.map((content) => ({ content, ms: elapsed(), ...(dropped.length > 0 && { dropped }) }));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        const { transient, general, refused, waitMs = 0 } = error.traits;
        if (waitMs > LONGEST_WAIT_MS) {
          const detail = `${error.message} It asks for a wait of ${Math.ceil(waitMs / 60_000)} minutes.`;
          throw new ProblemError({ kind: 'llm-error', detail });
        }
        this.#notBefore = Math.max(this.#notBefore, Date.now() + waitMs);
        if (transient && retried < retries) {
          await this.#waitUntil(Date.now() + Math.min(backoffMs * 2 ** Math.min(retried, 30), LONGEST_WAIT_MS));
          continue;
        }
        if (refused && prompts.length === 1) this.#refusedAlone++;
        // A server that takes no text at all objects to something else, such as a setting.
        else if (refused && (this.#hasAnswers || this.#refusedAlone < GIVE_UP_AFTER)) return undefined;
        this.#failedAlike = general ? this.#failedAlike + 1 : 0;
        if (this.#failedAlike >= GIVE_UP_AFTER) throw new ProblemError({ kind: 'llm-given-up', detail: error.message });
        return prompts.map(() => ({ error: error.message, at: Date.now(), ms: elapsed() }));
      }
    }
  }
}

/** Works through items, several at a time. After an error it starts no more, but lets paid work finish. */
export async function inParallel<T>(items: T[], most: number, work: (item: T) => Promise<void>): Promise<void> {
  const errors: unknown[] = [];
  let next = 0;
  async function worker(): Promise<void> {
    while (errors.length === 0 && next < items.length)
      await work(items[next++] as T).catch((error: unknown) => errors.push(error));
  }
  await Promise.all(Array.from({ length: Math.min(most, items.length) }, worker));
  if (errors.length > 0) throw errors[0];
}
