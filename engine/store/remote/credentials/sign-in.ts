// The vendors' libraries send their requests through our own client, which knows the proxy and the certificates.
import { AsyncLocalStorage } from 'node:async_hooks';
import * as v from 'valibot';
import { ProblemError } from '../../../model/problem.ts';
import { bodyOf, exchange, type Request } from '../exchange.ts';
import { parseXml } from '../xml.ts';
import { badCredentials, jsonIn } from './lease.ts';

const REQUEST_TIMEOUT_MS = 30_000;
/** A command of the user's own may be waiting for them to sign in. */
export const SIGN_IN_TIMEOUT_MS = 120_000;

interface Attempt {
  service: string;
  /** Why the last request got no answer. */
  failure?: unknown;
  /** Who refused the last request, and how. */
  refusal?: string;
}

const attempts = new AsyncLocalStorage<Attempt>();

/**
 * Words the failure of a library's call. Its own message is never shown, since that may quote a secret or a server.
 * `advice` says what failed and what to do about it.
 */
export async function signIn<T>(
  service: string,
  advice: string,
  call: () => Promise<T | null | undefined>,
): Promise<T> {
  const attempt: Attempt = { service };
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((done) => (timer = setTimeout(() => done(undefined), SIGN_IN_TIMEOUT_MS)));
  const called = attempts.run(attempt, async () => call());
  const issued = await Promise.race([called, late]).catch((error: unknown) => {
    if (error instanceof ProblemError) attempt.failure = error;
  });
  clearTimeout(timer);
  if (issued) return issued;
  throw attempt.failure ?? badCredentials(service, [attempt.refusal, advice].filter(Boolean).join(', so '));
}

async function statedError(status: number, text: string): Promise<string> {
  const code = jsonIn(text, v.object({ error: v.string() }))?.error ?? (await parseXml(text)).textOf('Code') ?? '';
  return /^[A-Za-z_]{1,60}$/.test(code) ? `${status} ${code}` : String(status);
}

export interface IssuerRequest {
  method: string;
  url: URL;
  headers: Iterable<[string, string]>;
  body?: string;
  direct?: boolean;
}

/** For a library that is called within `signIn`. A redirect is not followed, since the request holds a secret. */
export async function askIssuer({ method, url, headers, body, direct }: IssuerRequest) {
  const attempt = attempts.getStore() ?? { service: 'Cloud' };
  attempt.failure = attempt.refusal = undefined;
  const request: Request = {
    method: method as Request['method'],
    url,
    headers: Object.fromEntries(Array.from(headers, ([name, value]) => [name.toLowerCase(), value])),
    body: body ? Buffer.from(body) : undefined,
    direct,
  };
  // The answer is not unpacked.
  delete request.headers?.['accept-encoding'];
  try {
    const reply = await exchange(request, { file: `${attempt.service} credentials`, timeoutMs: REQUEST_TIMEOUT_MS });
    const { status, site } = reply;
    const text = (await bodyOf(reply, 2 ** 20)).toString();
    if (status >= 300) attempt.refusal = `${site} issued no token (${await statedError(status, text)})`;
    const answered = Object.entries(reply.headers).map(([name, value]) => [name, String(value)] as const);
    return { status, headers: Object.fromEntries(answered), text };
  } catch (error) {
    throw (attempt.failure = error);
  }
}
