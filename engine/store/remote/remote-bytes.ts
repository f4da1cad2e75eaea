// An object as the readers see a file. Only the blocks that they ask for are fetched.
import type { Bytes } from '../bytes.ts';
import { Client } from './client.ts';
import * as content from './content.ts';
import { bodyOf } from './exchange.ts';
import type { RemoteObject } from './object.ts';
import { streamedBytes } from './streamed-bytes.ts';

export interface ObjectState {
  version: content.Version;
  size: number;
}

export interface RemoteBytes extends Bytes {
  /** Set where the server gives ranges, so that reading the end does not cost the whole. */
  state?: ObjectState;
}

const BLOCK = 2 ** 16;
/** A reader that keeps going on gets longer ranges, since each request costs a round trip. */
const MOST_BLOCKS_AHEAD = 64;
const MOST_BLOCKS_KEPT = 512;

/** Fails unless the object is still in that state. */
export async function fetchRange(
  client: Client,
  object: RemoteObject,
  { version, size }: ObjectState,
  from: number,
  end: number,
): Promise<Buffer> {
  const parts: Buffer[] = [];
  // A server may give less than it was asked for.
  for (let at = from; at < end; at += parts.at(-1)?.length ?? 0) {
    const part = await client.retrying(async () => {
      const request = content.get(object, { range: `bytes=${at}-${end - 1}` });
      const reply = await client.send(request, [content.BEYOND_END]);
      const range = content.rangeOf(reply);
      const same = content.isSameVersion(version, content.versionOf(reply)) ?? true;
      if (!same || range?.size !== size || range.start !== at || range.end <= at || content.isPacked(reply)) {
        reply.close();
        if (!same || reply.status === content.BEYOND_END || (range && range.size !== size))
          throw content.changed(client);
        throw client.garbled(reply.site, 'it gave another range than was asked for');
      }
      const body = await bodyOf(reply, end - at);
      if (body.length < Math.min(range.end, end) - at) throw content.dropped(client, reply);
      return body.subarray(0, Math.min(range.end, end) - at);
    });
    parts.push(part);
  }
  return Buffer.concat(parts);
}

function rangedBytes(client: Client, object: RemoteObject, state: ObjectState, start: Buffer): RemoteBytes {
  const { size } = state;
  const blocks = new Map([[0, Promise.resolve(start)]]);
  /** The length of each run of sequential reads, keyed by the block that would come next. */
  const runs = new Map([[1, 1]]);

  function fetchBlocks(from: number, needed: number): void {
    const run = runs.get(from) ?? 0;
    const most = Math.min(Math.max(needed, from + Math.min(run >> 1, MOST_BLOCKS_AHEAD)), Math.ceil(size / BLOCK));
    let to = from + 1;
    while (to < most && !blocks.has(to)) to++;
    runs.delete(from);
    runs.set(to, run + to - from);
    const range = fetchRange(client, object, state, from * BLOCK, Math.min(to * BLOCK, size));
    for (let at = 0; at < to - from; at++) {
      const block = range.then((bytes) => bytes.subarray(at * BLOCK, (at + 1) * BLOCK));
      // One that was fetched ahead may never be waited for.
      block.catch(() => {});
      blocks.set(from + at, block);
    }
  }

  async function read(position: number, length: number): Promise<Buffer> {
    const end = Math.min(position + length, size);
    if (end <= position) return Buffer.alloc(0);
    const [from, to] = [Math.floor(position / BLOCK), Math.ceil(end / BLOCK)];
    const wanted: Promise<Buffer>[] = [];
    for (let at = from; at < to; at++) {
      if (!blocks.has(at)) fetchBlocks(at, to);
      wanted.push(blocks.get(at) as Promise<Buffer>);
    }
    for (const oldest of blocks.keys()) if (blocks.size > MOST_BLOCKS_KEPT) blocks.delete(oldest);
    return Buffer.concat(await Promise.all(wanted)).subarray(position - from * BLOCK, end - from * BLOCK);
  }

  return { name: object.name, size, read, close: async () => {}, state };
}

/** It starts with a GET, since a signed link allows no HEAD. */
async function openRemoteBytes(object: RemoteObject, signal?: AbortSignal): Promise<RemoteBytes> {
  const closed = new AbortController();
  const client = new Client(object.store, object.name, AbortSignal.any([closed.signal, ...(signal ? [signal] : [])]));
  const bytes = await client.retrying(async () => {
    let reply = await client.send(content.get(object, { range: `bytes=0-${BLOCK - 1}` }), [content.BEYOND_END]);
    const { start, end = 0, size } = content.rangeOf(reply) ?? {};
    if (start === 0 && size !== undefined && end === Math.min(BLOCK, size) && !content.isPacked(reply)) {
      const body = await bodyOf(reply, end);
      if (body.length !== end) throw content.dropped(client, reply);
      return rangedBytes(client, object, { version: content.versionOf(reply), size }, body);
    }
    if (reply.status === content.PARTIAL || reply.status === content.BEYOND_END) {
      reply.close();
      reply = await client.send(content.get(object));
    }
    return streamedBytes(client, reply);
  });
  const { close } = bytes;
  // Closing also cancels the read-ahead.
  return Object.assign(bytes, { close: () => close().finally(() => closed.abort()) });
}

export async function withRemoteBytes<T>(
  object: RemoteObject,
  signal: AbortSignal | undefined,
  use: (bytes: RemoteBytes) => Promise<T>,
): Promise<T> {
  const bytes = await openRemoteBytes(object, signal);
  try {
    return await use(bytes);
  } finally {
    await bytes.close();
  }
}
