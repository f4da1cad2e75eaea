// What differs between a web server and each of the stores.
import type { Client } from './client.ts';
import type { Request } from './exchange.ts';
import { unsealed } from './keyring.ts';
import {
  badUrl,
  isOn,
  retryPolicyOf,
  providerOf,
  settingsOf,
  type RetryPolicy,
  type StoreSettings,
} from './settings.ts';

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
  /** A DELETE of this gives it up. */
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
  /** Learns from an error where the bucket is. True means that the request is worth making again. */
  relocate?(headers: NodeJS.Dict<string | string[]>): boolean;
  list?(client: Client, prefix: string): AsyncIterable<ListedObject>;
  writer?: Writer;
}

export interface ObjectStore {
  service: Service;
  patience: RetryPolicy;
  /** With its secrets. */
  address: string;
}

type Opener = (address: string, settings: StoreSettings) => Service | Promise<Service>;

const SERVICES: Record<ReturnType<typeof providerOf>, () => Promise<Opener>> = {
  web: async () => (await import('./stores/web.ts')).openWeb,
  s3: async () => (await import('./stores/s3.ts')).openS3,
  gcs: async () => (await import('./stores/google.ts')).openGoogle,
  azure: async () => (await import('./stores/azure.ts')).openAzure,
  hf: async () => (await import('./stores/hugging-face.ts')).openHuggingFace,
};

/** Makes no request. Credentials are looked for only when the first one is signed. */
export async function openStore(sealed: string): Promise<ObjectStore> {
  const address = await unsealed(sealed);
  const settings = settingsOf(address);
  const service = await (await SERVICES[providerOf(address)]())(address, settings);
  if (settings.allow_http && !isOn(settings.allow_http) && service.urlFor(service.key).protocol === 'http:')
    throw badUrl('it leads to an http:// address, and allow_http is off');
  return { service, patience: retryPolicyOf(settings), address };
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
