// One request and its answer. Not `fetch`, which unpacks bodies unasked and cannot time out on silence.
import * as http from 'node:http';
import { ProblemError } from '../../model/problem.ts';
import { routeTo } from '../network/route.ts';
import { certificateFault } from '../network/sockets.ts';

export interface Request {
  method?: 'GET' | 'HEAD' | 'PUT' | 'POST' | 'DELETE';
  url: URL;
  /** In lower case. */
  headers?: Record<string, string>;
  body?: Buffer;
  /** For a service on this machine or its network, which no proxy can reach. */
  direct?: boolean;
}

export interface Reply {
  status: number;
  headers: http.IncomingHttpHeaders;
  site: string;
  /** Fails where the connection drops or falls silent. */
  body: AsyncGenerator<Buffer>;
  close(): void;
}

export interface RequestContext {
  /** The name to use in messages. */
  file: string;
  timeoutMs: number;
  signal?: AbortSignal;
}

const DROPPED = /^(ECONNRESET|EPIPE|ECONNABORTED|ERR_STREAM_PREMATURE_CLOSE)$/;
const REASONS: [RegExp, string][] = [
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'its name is not known; check the spelling and the network'],
  [/^ECONNREFUSED$/, 'nothing accepts connections there'],
  [/^E(HOST|NET)(UNREACH|DOWN)$/, 'there is no route to it'],
  [/^(EPROTO|ERR_SSL)/, 'no secure connection could be agreed'],
  [/^HPE_/, 'it does not answer in HTTP'],
  [/^ERR_INVALID_CHAR$/, 'a key or token holds a character that cannot be sent'],
];

const PROXY_WANTS_PASSWORD = 407;

function proxyRefusal({ host }: URL, status: number): string {
  return status === PROXY_WANTS_PASSWORD
    ? `the proxy ${host} wants a user name and a password; set HTTPS_PROXY and HTTP_PROXY to http://USER:PASSWORD@${host}`
    : `the proxy ${host} did not connect to it (${status})`;
}

export async function exchange(request: Request, { file, timeoutMs, signal }: RequestContext): Promise<Reply> {
  const { url, method = 'GET', body } = request;
  const site = url.host;
  const { agent, proxy } = await routeTo(url, request.direct);
  const unreachable = (reason: string) => new ProblemError({ kind: 'remote-unreachable', site, reason });
  const silence = () => new ProblemError({ kind: 'remote-timeout', file, site, seconds: timeoutMs / 1000 });
  // Only the code of an error is used, since its message may quote the URL.
  function worded(error: unknown, midway = false): ProblemError {
    if (signal?.aborted) return new ProblemError({ kind: 'cancelled' });
    if (error instanceof ProblemError) return error;
    const { code = 'an unknown error', syscall } = error as NodeJS.ErrnoException;
    if (code === 'ETIMEDOUT') return silence();
    if (midway || DROPPED.test(code)) return new ProblemError({ kind: 'remote-dropped', file, site });
    const reason = certificateFault(code) ?? REASONS.find(([codes]) => codes.test(code))?.[1] ?? code;
    // With a proxy, that is the only host that this computer looks up and connects to.
    const isProxyDown = proxy && (syscall === 'getaddrinfo' || /^E(CONNREFUSED|(HOST|NET)UNREACH)$/.test(code));
    return unreachable(isProxyDown ? `the proxy ${proxy.host} does not answer (${reason})` : reason);
  }

  const transport = url.protocol === 'https:' ? await import('node:https') : http;
  const headers = { 'user-agent': 'Skimsheet', ...(body && { 'content-length': body.length }), ...request.headers };
  const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
    const sent = transport.request(url, { method, headers, agent, signal, timeout: timeoutMs });
    const giveUp = (): void => {
      reject(silence());
      sent.destroy();
    };
    // A proxy that never answers gives no socket to time out.
    const waiting = setTimeout(giveUp, timeoutMs).unref();
    sent.on('socket', () => clearTimeout(waiting));
    sent.on('timeout', giveUp).on('error', reject);
    const refusedBy = (by: URL, status: number) => reject(unreachable(proxyRefusal(by, status)));
    // Otherwise the proxy's answer would pass for the server's.
    sent.on('proxyConnect', ({ statusCode }: { statusCode: number }) => {
      if (proxy && statusCode !== 200) refusedBy(proxy, statusCode);
    });
    sent.on('response', (answer) => {
      if (proxy && answer.statusCode === PROXY_WANTS_PASSWORD) {
        refusedBy(proxy, PROXY_WANTS_PASSWORD);
        return void answer.destroy();
      }
      sent.off('timeout', giveUp).setTimeout(0);
      resolve(answer);
    });
    sent.end(body);
  }).catch((error: unknown) => Promise.reject(worded(error)));

  // Timed only while a chunk is wanted, since a slow reader silences the socket too.
  async function* chunks(): AsyncGenerator<Buffer> {
    const watch = () => setTimeout(() => response.destroy(silence()), timeoutMs);
    let timer = watch();
    try {
      for await (const chunk of response) {
        clearTimeout(timer);
        yield chunk as Buffer;
        timer = watch();
      }
      signal?.throwIfAborted();
    } catch (error) {
      // What arrived before the break is good, and need not be fetched again.
      const rest = signal?.aborted ? null : (response.read() as Buffer | null);
      if (rest) yield rest;
      throw worded(error, true);
    } finally {
      clearTimeout(timer);
    }
  }
  const close = (): void => void (response.complete ? response.resume() : response.destroy());
  return { status: response.statusCode ?? 0, headers: response.headers, site, body: chunks(), close };
}

/** A body that is expected to be small. No more than about `most` bytes are taken. */
export async function bodyOf({ body }: Reply, most = 2 ** 26): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    if ((size += chunk.length) > most) break;
  }
  return Buffer.concat(chunks);
}
