// What every store's credentials share.
import { readFile } from 'node:fs/promises';
import * as v from 'valibot';
import { ProblemError } from '../../../model/problem.ts';

/** How long credentials are reused. A service renews a token before less than this is left of it. */
const LEASE_MS = 4 * 60_000;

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

/** The token in the file that `variable` names. */
export const tokenInFile = (service: string, variable: string): Promise<string> =>
  readFile(process.env[variable] ?? '', 'utf8').then(
    (text) => text.trim(),
    () => Promise.reject(badCredentials(service, `the file that ${variable} names cannot be read`)),
  );
