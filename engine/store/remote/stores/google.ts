// Cloud Storage, through its XML API.
import type { Client } from '../client.ts';
import { googleToken } from '../credentials/google.ts';
import { remembered } from '../credentials/lease.ts';
import type { Request } from '../exchange.ts';
import { endpointOf, fromEnvironment, isOn, plainName, splitStoreUrl, type StoreSettings } from '../settings.ts';
import { urlUnder, withBearer, type UploadPart, type Service, type Writer } from '../store.ts';
import { listBucket } from './bucket-listing.ts';

const INCOMPLETE = 308;

const condition = (overwrite: boolean): Request['headers'] => (overwrite ? {} : { 'x-goog-if-generation-match': '0' });

/** The store may keep less of a part than it was sent, and says how much. */
async function sendPart(client: Client, url: URL, { body, offset }: UploadPart, isLast: boolean): Promise<void> {
  const end = offset + body.length;
  for (let from = offset; ;) {
    const headers = { 'content-range': `bytes ${from}-${end - 1}/${isLast ? end : '*'}` };
    const rest = body.subarray(from - offset);
    const reply = await client.call(() => ({ method: 'PUT', url, headers, body: rest }), [INCOMPLETE]);
    if (reply.status !== INCOMPLETE && isLast) return;
    const kept = Number(/-(\d+)$/.exec(reply.headers.range ?? '')?.[1] ?? -1) + 1;
    if (kept === end && !isLast) return;
    if (kept <= from || kept >= end) throw client.garbled(reply.site, 'it did not keep a part of the upload');
    from = kept;
  }
}

// Resumable, since this API's multipart upload cannot refuse to replace an object.
const writerFor = (base: string): Writer => ({
  async whole(client, key, body, overwrite) {
    await client.call(() => ({ method: 'PUT', url: urlUnder(base, key), headers: condition(overwrite), body }));
  },
  async inParts(client, key, overwrite) {
    const url = urlUnder(base, key);
    const headers = { 'x-goog-resumable': 'start', ...condition(overwrite) };
    const started = await client.call(() => ({ method: 'POST', url, headers, body: Buffer.alloc(0) }));
    const { location = '' } = started.headers;
    const session = URL.canParse(location) ? new URL(location) : undefined;
    if (session?.origin !== url.origin) throw client.garbled(started.site, 'it names no upload of its own');
    return {
      put: (part) => sendPart(client, session, part, false),
      finish: (last) => sendPart(client, session, last, true),
      undo: session,
    };
  },
});

export function openGoogle(address: string, settings: StoreSettings): Service {
  const { root, authority, key } = splitStoreUrl(address);
  const emulator = fromEnvironment('STORAGE_EMULATOR_HOST')?.replace(/^(?!https?:)/, 'http://');
  const given = settings.endpoint ?? fromEnvironment('GOOGLE_BASE_URL') ?? emulator;
  const base = `${endpointOf(given ?? 'https://storage.googleapis.com', 'google_base_url')}/${plainName(authority, 'bucket')}`;
  const anonymous = isOn(settings.skip_signature ?? fromEnvironment('GOOGLE_SKIP_SIGNATURE'));
  const token = remembered(() => googleToken(settings));
  return {
    credentials: anonymous ? undefined : 'Google Cloud',
    root,
    key,
    urlFor: (name) => urlUnder(base, name),
    async sign(request) {
      return withBearer(request, anonymous ? undefined : await token());
    },
    list: (client, prefix) => listBucket(client, () => base, prefix),
    writer: writerFor(base),
  };
}
