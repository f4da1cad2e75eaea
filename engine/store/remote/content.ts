// What an answer says about the bytes that it carries.
import { pipeline, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { ProblemError } from '../../model/problem.ts';
import { FREE_INFLATION, MOST_INFLATION } from '../inflation.ts';
import type { Client } from './client.ts';
import type { Reply, Request } from './exchange.ts';
import type { RemoteObject } from './object.ts';

/** What tells one state of an object from the next. */
export interface Version {
  etag?: string;
  modified?: string;
}

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

export const PARTIAL = 206;
export const NOT_MODIFIED = 304;
export const BEYOND_END = 416;

/** Ranges count the bytes as they are sent, so they are asked for unpacked. */
export const get =
  ({ store, key }: RemoteObject, headers: Request['headers'] = {}) =>
  (): Request => ({ url: store.service.urlFor(key), headers: { 'accept-encoding': 'identity', ...headers } });

export const versionOf = ({ headers }: Reply): Version => ({ etag: headers.etag, modified: headers['last-modified'] });

/** Gives nothing where there is nothing to compare. */
export function isSameVersion(a: Version, b: Version): boolean | undefined {
  if (a.etag && b.etag) return a.etag.replace(/^W\//, '') === b.etag.replace(/^W\//, '');
  return a.modified && b.modified ? a.modified === b.modified : undefined;
}

export const changed = ({ file }: Client): ProblemError => new ProblemError({ kind: 'remote-changed', file });

export const dropped = ({ file }: Client, { site }: Reply): ProblemError =>
  new ProblemError({ kind: 'remote-dropped', file, site });

const encodingOf = ({ headers }: Reply): string => headers['content-encoding']?.trim().toLowerCase() ?? '';

/** Other values, such as `utf-8`, are common mistakes of whoever uploaded the object. */
export const isPacked = (reply: Reply): boolean => DECODERS.has(encodingOf(reply));

export function lengthOf({ headers }: Reply): number | undefined {
  const length = headers['content-length'];
  return length === undefined ? undefined : Number(length);
}

/** `end` is past the last byte. */
export function rangeOf({ status, headers }: Reply): { start: number; end: number; size?: number } | undefined {
  const [, start, last, size] = /^bytes (\d+)-(\d+)\/(\d+|\*)$/i.exec(headers['content-range'] ?? '') ?? [];
  if (status !== PARTIAL || start === undefined) return undefined;
  return { start: Number(start), end: Number(last) + 1, size: size === '*' ? undefined : Number(size) };
}

/** The object's own bytes. `arrived` is called with each chunk's size on the wire. */
export async function* unpacked(
  client: Client,
  reply: Reply,
  arrived = (_bytes: number) => {},
): AsyncGenerator<Buffer> {
  let [sent, made] = [0, 0];
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of reply.body) {
      sent += chunk.length;
      arrived(chunk.length);
      yield chunk;
    }
  }
  const decoder = DECODERS.get(encodingOf(reply));
  if (!decoder) return yield* counted();
  try {
    for await (const chunk of pipeline(counted(), decoder(), () => {}) as AsyncIterable<Buffer>) {
      if ((made += chunk.length) > Math.max(FREE_INFLATION, sent * MOST_INFLATION))
        throw client.garbled(reply.site, `it unpacks to more than ${MOST_INFLATION} times its size`);
      yield chunk;
    }
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    if ((error as NodeJS.ErrnoException).code === 'Z_BUF_ERROR') throw dropped(client, reply);
    throw client.garbled(reply.site, 'its compression is damaged');
  }
}
