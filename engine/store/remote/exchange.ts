// One request and its answer. Not `fetch`, which unpacks bodies unasked and cannot time out on silence.
import * as http from 'node:http';
import { ProblemError } from '../../model/problem.ts';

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

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const DROPPED = /^(ECONNRESET|EPIPE|ECONNABORTED|ERR_STREAM_PREMATURE_CLOSE)$/;
const REASONS: [RegExp, string][] = [
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'its name is not known; check the spelling and the network'],
  [/^ECONNREFUSED$/, 'nothing accepts connections there'],
  [/^E(HOST|NET)(UNREACH|DOWN)$/, 'there is no route to it'],
  [/CERT|UNABLE_TO_(VERIFY|GET)/, 'its certificate is not trusted'],
  [/^(EPROTO|ERR_SSL)/, 'no secure connection could be agreed'],
  [/^HPE_/, 'it does not answer in HTTP'],
  [/^ERR_INVALID_CHAR$/, 'a key or token holds a character that cannot be sent'],
];

const proxies = new Map<string, http.Agent>();

async function proxyFor({ url, direct }: Request): Promise<http.Agent | undefined> {
  if (direct || LOOPBACK.test(url.hostname)) return undefined;
  const proxy = (await import('proxy-from-env')).getProxyForUrl(url.origin);
  if (!proxy) return undefined;
  if (!URL.canParse(proxy))
    throw new ProblemError({ kind: 'remote-unreachable', site: url.host, reason: 'the proxy’s address is malformed' });
  const agent =
    proxies.get(url.protocol + proxy) ??
    (url.protocol === 'https:'
      ? new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, { keepAlive: true })
      : new (await import('http-proxy-agent')).HttpProxyAgent(proxy, { keepAlive: true }));
  proxies.set(url.protocol + proxy, agent);
  return agent;
}

export async function exchange(request: Request, { file, timeoutMs, signal }: RequestContext): Promise<Reply> {
  const { url, method = 'GET', body } = request;
  const site = url.host;
  const silence = () => new ProblemError({ kind: 'remote-timeout', file, site, seconds: timeoutMs / 1000 });
  // Only the code of an error is used, since its message may quote the URL.
  function worded(error: unknown, midway = false): ProblemError {
    if (signal?.aborted) return new ProblemError({ kind: 'cancelled' });
    if (error instanceof ProblemError) return error;
    const { code = 'an unknown error' } = error as NodeJS.ErrnoException;
    if (code === 'ETIMEDOUT') return silence();
    if (midway || DROPPED.test(code)) return new ProblemError({ kind: 'remote-dropped', file, site });
    const reason = REASONS.find(([codes]) => codes.test(code))?.[1] ?? code;
    return new ProblemError({ kind: 'remote-unreachable', site, reason });
  }

  const transport = url.protocol === 'https:' ? await import('node:https') : http;
  const headers = { 'user-agent': 'Skimsheet', ...(body && { 'content-length': body.length }), ...request.headers };
  const agent = await proxyFor(request);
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
    sent.on('response', (answer) => {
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
