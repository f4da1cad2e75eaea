// What differs between a web server and each of the stores.
import type { Client } from './client.ts';
import type { Request } from './exchange.ts';
import type { RetryPolicy } from './settings.ts';

export interface ListedObject {
  key: string;
  size: number;
}

export interface UploadPart {
  body: Buffer;
  /** From 0. */
  index: number;
  offset: number;
}

/** Nothing of an upload in parts can be seen until `finish`, which takes the last part. */
export interface Upload {
  put(part: UploadPart): Promise<void>;
  finish(last: UploadPart): Promise<void>;
  /** A DELETE of this URL aborts the upload. */
  undo?: URL;
}

export interface Writer {
  whole(client: Client, key: string, body: Buffer, overwrite: boolean): Promise<void>;
  inParts(client: Client, key: string, overwrite: boolean): Promise<Upload>;
}

export interface Service {
  /** Whose credentials its requests carry, if there are any. A web server gets only those in its URL. */
  credentials?: string;
  /** The URL up to the key, as users write it. */
  root: string;
  /** The object, folder or glob that the address names. */
  key: string;
  urlFor(key: string): URL;
  /** Gives nothing where there are no credentials. It is called only for the service's own origin. */
  sign(request: Request): Promise<Request | undefined>;
  /** Where requests go now. One that failed in another region is worth making again. */
  region?(): string;
  /** Learns the bucket's region from an error. */
  relocate?(headers: NodeJS.Dict<string | string[]>): void;
  list?(client: Client, prefix: string): AsyncIterable<ListedObject>;
  writer?: Writer;
}

export interface ObjectStore {
  service: Service;
  retryPolicy: RetryPolicy;
  /** The address, including its secrets. */
  address: string;
}

const escaped = (text: string): string =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** Escaped as the signatures of all three stores expect. */
export function urlUnder(base: string, key: string, query: Record<string, string | undefined> = {}): URL {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${escaped(value)}`,
  );
  const path = key === '' ? '' : `/${key.split('/').map(escaped).join('/')}`;
  return new URL(base + path + (pairs.length > 0 ? `?${pairs.join('&')}` : ''));
}

export const withHeaders = (request: Request, headers: Record<string, string>): Request => ({
  ...request,
  headers: { ...request.headers, ...headers },
});

/** Gives nothing where there is no token, as `Service.sign` does. */
export const withBearer = (request: Request, token: string | undefined): Request | undefined =>
  token ? withHeaders(request, { authorization: `Bearer ${token}` }) : undefined;
