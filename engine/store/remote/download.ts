// A whole object into a file. It resolves only if every byte of one version has arrived.
import { createWriteStream, type WriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Client } from './client.ts';
import * as content from './content.ts';
import type { Reply } from './exchange.ts';
import type { RemoteObject } from './object.ts';

export interface Downloaded {
  version: content.Version;
  /** Set where the server marked no end, so that a dropped connection would have looked the same. */
  unsureAt?: string;
}

export interface Download {
  /** The version of a copy that is at hand. */
  have?: content.Version;
  path: string;
  signal?: AbortSignal;
  progress(bytes: number, of?: number): void;
}

const BUFFER_BYTES = 2 ** 21;
/** A file of a web server may be rewritten under a download that takes this long. An object of a store cannot be. */
const LONG_MS = 50;

/** If the chunks fail, those so far are still written, since the next try goes on from the file's end. */
async function save(chunks: AsyncIterable<Buffer>, file: WriteStream): Promise<void> {
  const failures: unknown[] = [];
  async function* untilFailure(): AsyncGenerator<Buffer> {
    try {
      yield* chunks;
    } catch (error) {
      failures.push(error);
    }
  }
  await pipeline(untilFailure(), file);
  if (failures.length > 0) throw failures[0];
}

const marksEnd = (reply: Reply): boolean =>
  content.lengthOf(reply) !== undefined ||
  content.isPacked(reply) ||
  /chunked/i.test(reply.headers['transfer-encoding'] ?? '');

function conditionOn({ etag, modified }: content.Version = {}): Record<string, string> {
  if (etag) return { 'if-none-match': etag };
  return modified ? { 'if-modified-since': modified } : {};
}

/** The version and size as they are now. Both are unknown for a link that works only once. */
async function lookAgain(client: Client, object: RemoteObject): Promise<content.Version & { size?: number }> {
  const reply = await client.send(content.get(object, { range: 'bytes=0-0' })).catch(() => undefined);
  reply?.close();
  client.signal?.throwIfAborted();
  if (!reply || content.isPacked(reply)) return {};
  const size = reply.status === content.PARTIAL ? content.rangeOf(reply)?.size : content.lengthOf(reply);
  return { ...content.versionOf(reply), size };
}

/** Gives nothing where the copy at hand is current. */
export function download(
  object: RemoteObject,
  { have, path, signal, progress }: Download,
): Promise<Downloaded | undefined> {
  const client = new Client(object.store, object.name, signal);
  /** The reply from which the first saved bytes came. */
  let first: Reply | undefined;
  let [arrived, furthest, resumed] = [0, 0, false];

  async function ask(): Promise<{ reply: Reply; from: number }> {
    const began = first && content.versionOf(first);
    const canResume = first && !content.isPacked(first) && began && (began.etag ?? began.modified);
    const from = canResume ? (await stat(path)).size : 0;
    const request = content.get(object, from > 0 ? { range: `bytes=${from}-` } : conditionOn(first ? {} : have));
    const reply = await client.send(request, from > 0 ? [content.BEYOND_END] : have ? [content.NOT_MODIFIED] : []);
    const range = content.rangeOf(reply);
    const whole = first && canResume ? content.lengthOf(first) : undefined;
    const resized = whole !== undefined && range?.size !== undefined && range.size !== whole;
    const same = began && content.isSameVersion(began, content.versionOf(reply));
    if (same === false || resized) {
      reply.close();
      throw content.changed(client);
    }
    if (reply.status !== content.PARTIAL && reply.status !== content.BEYOND_END) return { reply, from: 0 };
    if (range?.start === from && range.size !== undefined && (from === 0 || (same && !content.isPacked(reply))))
      return { reply, from };
    reply.close();
    if (from === 0) throw client.garbled(reply.site, 'it gave a part where the whole was asked for');
    // What it offers cannot be joined to what is saved.
    first = undefined;
    return ask();
  }

  async function attempt(): Promise<Downloaded | undefined> {
    const started = Date.now();
    const { reply, from } = await ask();
    const version = content.versionOf(reply);
    if (reply.status === content.NOT_MODIFIED || (have?.etag && have.etag === version.etag)) return void reply.close();
    resumed = from > 0;
    if (!resumed) first = reply;
    const size = content.rangeOf(reply)?.size ?? content.lengthOf(reply);
    arrived = from;
    try {
      const file = createWriteStream(path, { flags: resumed ? 'a' : 'w', mode: 0o600, highWaterMark: BUFFER_BYTES });
      const chunks = content.unpacked(client, reply, (bytes) => progress((arrived += bytes), size));
      await save(chunks, file);
    } finally {
      reply.close();
    }
    if (size !== undefined && arrived !== size) throw content.dropped(client, reply);
    const sure = size !== undefined || marksEnd(reply);
    const mayDiffer =
      !object.store.service.list && (version.etag ?? version.modified) && Date.now() - started > LONG_MS;
    if (sure && (!mayDiffer || content.isPacked(reply))) return { version };
    const now = await lookAgain(client, object);
    // A page that is made anew for each request has a new date each time.
    const isFile = version.etag !== undefined || reply.headers['accept-ranges'] === 'bytes';
    if (isFile && content.isSameVersion(version, now) === false) throw content.changed(client);
    if (!sure && now.size !== undefined && now.size !== arrived) throw content.dropped(client, reply);
    return { version, unsureAt: sure || now.size !== undefined ? undefined : reply.site };
  }

  return client.retrying(attempt, () => {
    const further = resumed && arrived > furthest;
    furthest = Math.max(furthest, arrived);
    return further;
  });
}
