// Requests about one object: signed, redirected and retried, with each failure in a user's words.
import { setTimeout as pause } from 'node:timers/promises';
import { ProblemError, type Problem } from '../../model/problem.ts';
import { bodyOf, exchange, type Reply, type Request } from './exchange.ts';
import { Cookies, isSignInUrl, redirectTarget } from './redirects.ts';
import { isSharingService } from './share-links.ts';
import type { ObjectStore } from './store.ts';
import { parseXml } from './xml.ts';

const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
/** With any other 2xx, the body of a read is at best a note about the object. */
const CARRY_OBJECT = [200, 203, 206];
const ACCEPTED = 202;
const BUSY = [408, 429, 500, 502, 503, 504];
const LONGEST_WAIT_MS = 60_000;
const REFUSALS = /^(ExpiredToken|InvalidToken|AuthenticationRequired|AuthorizationHeaderMalformed)$/;

/** Whether a failure is temporary, and worth another try. */
const isPassing = (problem: Problem): boolean =>
  ['remote-dropped', 'remote-timeout', 'remote-unreachable'].includes(problem.kind) ||
  (problem.kind === 'remote-withheld' && problem.status === ACCEPTED) ||
  (problem.kind === 'remote-failed' && BUSY.includes(problem.status));

const isWebPage = ({ headers }: Reply): boolean =>
  /^text\/html/i.test(headers['content-type'] ?? '') && !/^attachment/i.test(headers['content-disposition'] ?? '');

export const statusOf = (error: unknown): number | undefined =>
  error instanceof ProblemError && 'status' in error.problem ? Number(error.problem.status) : undefined;

export class Client {
  readonly store: ObjectStore;
  /** The name to use in messages. */
  readonly file: string;
  readonly signal?: AbortSignal;
  readonly #cookies = new Cookies();
  #askedWaitMs = 0;

  constructor(store: ObjectStore, file: string, signal?: AbortSignal) {
    this.store = store;
    this.file = file;
    this.signal = signal;
  }

  garbled(site: string, reason: string): ProblemError {
    return new ProblemError({ kind: 'remote-garbled', file: this.file, site, reason });
  }

  #advice(signed: boolean): string {
    const { credentials } = this.store.service;
    if (signed) return 'Check that the credentials are right, current and allowed to do this.';
    if (credentials) return `No ${credentials} credentials were sent; set them in the environment or storage options.`;
    return 'If it needs a password or a signed link, open a current URL that holds it; these are never saved.';
  }

  async #failure(reply: Reply, signed: boolean): Promise<ProblemError> {
    const { status, site, headers } = reply;
    const text = (await bodyOf(reply, 2 ** 14).catch(() => '')).toString();
    const stated = headers['x-ms-error-code'] ?? headers['x-error-code'];
    const named = String(stated ?? (await parseXml(text)).textOf('Code') ?? '');
    const answer = { file: this.file, site, status, code: /^[A-Za-z]{1,60}$/.test(named) ? named : undefined };
    const after = headers['retry-after'] ?? '';
    this.#askedWaitMs = (/^\d+$/.test(after) ? 1000 * Number(after) : Date.parse(after) - Date.now()) || 0;
    if (status < 300) return new ProblemError({ kind: 'remote-withheld', ...answer });
    if ([401, 403].includes(status) || REFUSALS.test(named))
      return new ProblemError({ kind: 'remote-refused', ...answer, advice: this.#advice(signed) });
    return new ProblemError({ kind: status === 404 || status === 410 ? 'remote-missing' : 'remote-failed', ...answer });
  }

  /** Refuses a web page that stands in for the file, at `url`. */
  #refuseStandIn(reply: Reply, url: URL, wasRedirected: boolean): void {
    if (!isWebPage(reply) || !(CARRY_OBJECT.includes(reply.status) || [401, 403].includes(reply.status))) return;
    const [{ file }, { service }] = [this, this.store];
    const asked = service.urlFor(service.key);
    const isShared = isSharingService(asked);
    if (!isShared && !(wasRedirected && isSignInUrl(url))) return;
    reply.close();
    throw new ProblemError(
      isShared ? { kind: 'remote-not-shared', file, site: asked.host } : { kind: 'sign-in-page', file },
    );
  }

  #redirected(reply: Reply, from: URL): URL {
    const to = redirectTarget(reply, from);
    if (to?.protocol === 'https:' || to?.protocol === from.protocol) return to;
    throw this.garbled(reply.site, `it redirects to ${to?.protocol === 'http:' ? 'an unencrypted' : 'no web'} address`);
  }

  /** One try. `make` is called anew if the bucket turns out to be elsewhere. It fails unless the status is a success or in `also`. */
  async send(make: () => Request, also: number[] = []): Promise<Reply> {
    const { service, retryPolicy } = this.store;
    let request = make();
    let atHome = true;
    for (let hops = 0; ; hops++) {
      // Once a redirect has left the service, no credentials go along, even if another leads back.
      atHome &&= request.url.origin === service.urlFor(service.key).origin;
      // Noted before the request, since another one may learn the bucket's region meanwhile.
      const region = service.region?.();
      const signed = atHome ? await service.sign(request) : undefined;
      const circumstances = { file: this.file, timeoutMs: retryPolicy.timeoutMs, signal: this.signal };
      const reply = await exchange(await this.#cookies.addTo(signed ?? request), circumstances);
      const { status, headers, site } = reply;
      const reads = !request.method || request.method === 'GET' || request.method === 'HEAD';
      this.#refuseStandIn(reply, request.url, hops > 0);
      if ((reads ? CARRY_OBJECT.includes(status) : status >= 200 && status < 300) || also.includes(status))
        return reply;
      if (atHome) service.relocate?.(headers);
      const moved = atHome && service.region?.() !== region;
      if (!moved && !(reads && REDIRECTS.includes(status) && headers.location))
        throw await this.#failure(reply, signed !== undefined);
      reply.close();
      await this.#cookies.keep(reply, request.url);
      if (hops === MOST_REDIRECTS) throw this.garbled(site, 'it redirects in a circle');
      request = moved ? make() : { ...request, url: this.#redirected(reply, request.url) };
    }
  }

  /** `advanced` tells that the last try got further than any before it, which earns a fresh set of tries. */
  async retrying<T>(attempt: () => Promise<T>, advanced = () => false): Promise<T> {
    const { retries, pauseMs } = this.store.retryPolicy;
    for (let failures = 0; ; failures++) {
      try {
        return await attempt();
      } catch (error) {
        if (advanced()) failures = 0;
        if (!(error instanceof ProblemError) || !isPassing(error.problem) || failures >= retries) throw error;
        const wait = Math.max(pauseMs(failures), Math.min(this.#askedWaitMs, LONGEST_WAIT_MS));
        this.#askedWaitMs = 0;
        await pause(wait, undefined, { signal: this.signal });
      }
    }
  }

  /** For a request with a small answer. */
  call(make: () => Request, also?: number[]): Promise<Reply & { text: string }> {
    return this.retrying(async () => {
      const reply = await this.send(make, also);
      return { ...reply, text: (await bodyOf(reply)).toString() };
    });
  }
}
