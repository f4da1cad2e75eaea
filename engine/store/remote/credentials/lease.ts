// What the credential chains share. No chain asks a metadata service unless a variable names it.
import { exec } from 'node:child_process';
import * as v from 'valibot';
import { ProblemError } from '../../../model/problem.ts';
import { bodyOf, exchange, type Request } from '../exchange.ts';

/** Shorter than the time for which a service hands out a token that is about to lapse. */
const LEASE_MS = 4 * 60_000;
const TIMEOUT_MS = 30_000;
const COMMAND_TIMEOUT_MS = 120_000;

export const badCredentials = (service: string, reason: string): ProblemError =>
  new ProblemError({ kind: 'bad-credentials', service, reason });

/** Fetches once for all the requests of a few minutes. A failure is not remembered. */
export function remembered<T>(fetch: () => Promise<T>): () => Promise<T> {
  let lease: { value: Promise<T>; ends: number } | undefined;
  return () => {
    if (lease && Date.now() < lease.ends) return lease.value;
    lease = { value: fetch(), ends: Date.now() + LEASE_MS };
    lease.value.catch(() => (lease = undefined));
    return lease.value;
  };
}

/** Gives nothing for text of another shape, since a parser's message would quote it. */
export function jsonIn<Schema extends v.GenericSchema>(
  text: string,
  schema: Schema,
): v.InferOutput<Schema> | undefined {
  try {
    return v.parse(schema, JSON.parse(text));
  } catch {
    return undefined;
  }
}

export const formPost = (url: string, fields: Record<string, string>): Request => ({
  method: 'POST',
  url: new URL(url),
  headers: { 'content-type': 'application/x-www-form-urlencoded' },
  body: Buffer.from(new URLSearchParams(fields).toString()),
});

/** A redirect is not followed, since the request holds a secret. */
export async function askIssuer(service: string, request: Request): Promise<string> {
  const reply = await exchange(request, { file: `${service} credentials`, timeoutMs: TIMEOUT_MS });
  const text = (await bodyOf(reply, 2 ** 20)).toString();
  if (reply.status !== 200) throw badCredentials(service, `${reply.site} issued no token (${reply.status})`);
  return text;
}

export async function accessToken(service: string, request: Request): Promise<string> {
  const token = jsonIn(await askIssuer(service, request), v.object({ access_token: v.string() }));
  if (!token) throw badCredentials(service, `${request.url.host} issued no token`);
  return token.access_token;
}

/** What a command of the user's own prints, or nothing if it fails. */
export const outputOf = (command: string, env: NodeJS.ProcessEnv = {}): Promise<string> =>
  new Promise((done) => {
    const options = { env: { ...process.env, ...env }, timeout: COMMAND_TIMEOUT_MS, windowsHide: true };
    exec(command, options, (error, stdout) => done(error ? '' : stdout)).stdin?.end();
  });
