// The SDK's way to the network. Not `fetch`, which knows no proxy and gives up on any server after five minutes.
import { hostOf } from '../../../model/llm.ts';
import { describe, ProblemError } from '../../../model/problem.ts';
import { bodyOf, exchange } from '../../../store/remote/exchange.ts';
import { Failure } from './failure.ts';
import type { LlmSettings } from '../../../language/vocabulary/llm/question.ts';
import { isRecord } from '../../../language/vocabulary/llm/shape.ts';

const KEY_HEADERS = ['authorization', 'x-api-key', 'x-goog-api-key'];
/** Thousands of vectors may come in one reply. */
const LARGEST_REPLY = 2 ** 28;
/** The caller times the whole request, and must be the first to give up. */
const GRACE_MS = 5000;

/** Dicts are merged at every depth, so that an addition to Gemini's `generationConfig` keeps the schema in it. */
function laidOver(under: unknown, over: unknown): unknown {
  if (!isRecord(under) || !isRecord(over)) return over;
  const merged = Object.entries(over).map(([name, part]) => [name, laidOver(under[name], part)]);
  return { ...under, ...Object.fromEntries(merged) };
}

function failureOf(error: unknown, host: string): unknown {
  if (!(error instanceof ProblemError)) return error;
  return error.problem.kind === 'remote-unreachable'
    ? new Failure(describe(error.problem), { transient: true, general: true })
    : new Failure(`The connection to ${host} dropped.`, { transient: true });
}

export const fetchFor =
  ({ question: { address, extraBody = {} }, timeoutMs }: LlmSettings, secret?: string): typeof fetch =>
  async (url, request = {}) => {
    const [host, headers] = [hostOf(address), new Headers(request.headers)];
    if (secret === undefined) for (const name of KEY_HEADERS) headers.delete(name);
    const body = Buffer.from(JSON.stringify(laidOver(JSON.parse(request.body as string), extraBody)));
    try {
      const reply = await exchange(
        { method: 'POST', url: new URL(String(url)), headers: Object.fromEntries(headers), body },
        { file: host, timeoutMs: timeoutMs + GRACE_MS, signal: request.signal ?? undefined },
      );
      const [{ status }, text] = [reply, (await bodyOf(reply, LARGEST_REPLY)).toString()];
      // Neither the key nor the rows were cleared for the place that a redirect names.
      if (status >= 300 && status < 400)
        throw new Failure(`${host} answered with a redirect, which is never followed.`, { general: true });
      const fields = Object.entries(reply.headers).map(([name, value]): [string, string] => [name, String(value)]);
      return new Response(text, { status, headers: fields });
    } catch (error) {
      throw failureOf(error, host);
    }
  };
