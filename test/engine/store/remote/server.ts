// A web server on loopback that notes each request, and counts the bytes of the files that it sends.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface Seen {
  method: string;
  url: URL;
  /** Decoded, without its first slash. */
  path: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export type Handler = (seen: Seen, response: ServerResponse) => unknown;

export const etagOf = (file: Buffer) => `"${createHash('md5').update(file).digest('hex')}"`;

export class Server {
  readonly files = new Map<string, Buffer>();
  readonly seen: Seen[] = [];
  /** Each answers one request, before `handler` is asked again. */
  readonly next: Handler[] = [];
  handler: Handler = (seen, response) => this.answer(seen, response);
  sent = 0;
  origin = '';
  readonly #etags = new WeakMap<Buffer, string>();
  readonly #server = createServer(async (request, response) => {
    const { method = '', headers } = request;
    const url = new URL(request.url!, this.origin);
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const seen = { method, url, path: decodeURIComponent(url.pathname.slice(1)), headers, body };
    this.seen.push(seen);
    await (this.next.shift() ?? this.handler)(seen, response);
  });

  get host() {
    return new URL(this.origin).host;
  }

  async start(files: Record<string, string | Buffer> = {}) {
    for (const [path, content] of Object.entries(files)) this.files.set(path, Buffer.from(content));
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.origin = `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
    return this;
  }

  stop() {
    this.#server.close().closeAllConnections();
  }

  answer(seen: Seen, response: ServerResponse) {
    const file = this.files.get(seen.path);
    return file ? this.send(file, seen, response) : response.writeHead(404).end();
  }

  /** With ranges and conditions. The connection drops after `dropAfter` bytes. */
  send(file: Buffer, { method, headers }: Seen, response: ServerResponse, dropAfter = Infinity) {
    const etag = this.#etags.get(file) ?? etagOf(file);
    this.#etags.set(file, etag);
    if (headers['if-none-match'] === etag) return response.writeHead(304, { etag }).end();
    const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(headers.range ?? '') ?? [];
    const [start, end] = [Number(first ?? 0), Math.min(last ? Number(last) + 1 : Infinity, file.length)];
    if (first && start >= file.length)
      return response.writeHead(416, { 'content-range': `bytes */${file.length}` }).end();
    response.writeHead(first ? 206 : 200, {
      ...{ etag, 'accept-ranges': 'bytes', 'content-length': end - start },
      ...(first && { 'content-range': `bytes ${start}-${end - 1}/${file.length}` }),
    });
    if (method === 'HEAD') return response.end();
    const part = file.subarray(start, Math.min(end, start + dropAfter));
    this.sent += part.length;
    return part.length < end - start ? response.write(part, () => response.socket?.end()) : response.end(part);
  }
}

export const status =
  (code: number, headers = {}, body = ''): Handler =>
  (_seen, response) =>
    response.writeHead(code, headers).end(body);

/** Variables that would give a client real credentials, or a host other than a test's own. */
export const AMBIENT =
  /^(AWS_|AZUR(E|ITE)_|GOOGLE_|GCE_|CLOUDSDK_|STORAGE_EMULATOR|IDENTITY_|IMDS_|MSI_|MSAL_|HF_|HUGGING_|POLARS_FILE_CACHE|XDG_CACHE|APPDATA)|_proxy$/i;
