// Blob Storage. A Data Lake account is reached through its blob endpoint.
import { randomBytes } from 'node:crypto';
import { percentDecoded } from '../address.ts';
import type { Client } from '../client.ts';
import type { Request } from '../exchange.ts';
import {
  badUrl,
  endpointOf,
  fromEnvironment,
  isOn,
  plainName,
  splitStoreUrl,
  type StoreSettings,
} from '../settings.ts';
import { urlUnder, withHeaders, type ListedObject, type UploadPart, type Service, type Writer } from '../store.ts';
import { parseXml } from '../xml.ts';
import { azureAccount, azureSigner } from './azure-account.ts';

const VERSION = '2023-11-03';
const HOST =
  /^([a-z\d]+)\.(?:dfs|blob)\.(core\.(?:windows\.net|chinacloudapi\.cn|usgovcloudapi\.net)|fabric\.microsoft\.com)$/i;

const condition = (overwrite: boolean): Request['headers'] => (overwrite ? {} : { 'if-none-match': '*' });

const writerFor = (base: string): Writer => ({
  async whole(client, key, body, overwrite) {
    const headers = { 'x-ms-blob-type': 'BlockBlob', ...condition(overwrite) };
    await client.call(() => ({ method: 'PUT', url: urlUnder(base, key), headers, body }));
  },
  // Blocks that are never committed cannot be removed. They are no part of the blob, and lapse after a week.
  async inParts(client, key, overwrite) {
    const blocks: string[] = [];
    async function put({ body, index }: UploadPart): Promise<void> {
      const blockid = (blocks[index] = randomBytes(18).toString('base64'));
      await client.call(() => ({ method: 'PUT', url: urlUnder(base, key, { comp: 'block', blockid }), body }));
    }
    async function commit(): Promise<void> {
      const list = blocks.map((id) => `<Latest>${id}</Latest>`).join('');
      const body = Buffer.from(`<?xml version="1.0" encoding="utf-8"?><BlockList>${list}</BlockList>`);
      const url = urlUnder(base, key, { comp: 'blocklist' });
      await client.call(() => ({ method: 'PUT', url, headers: condition(overwrite), body }));
    }
    return { put, finish: (last) => put(last).then(commit) };
  },
});

async function* listContainer(client: Client, base: string, prefix: string): AsyncGenerator<ListedObject> {
  let marker: string | undefined;
  do {
    const query = { restype: 'container', comp: 'list', prefix: prefix || undefined, marker };
    const { text, site } = await client.call(() => ({ url: urlUnder(base, '', query) }));
    const [page] = (await parseXml(text)).all('EnumerationResults');
    if (!page) throw client.garbled(site, 'it is not a list of blobs');
    for (const blob of page.all('Blob')) {
      if (blob.textOf('ResourceType') === 'directory') continue;
      const [name] = blob.all('Name');
      const key = name?.attributes.Encoded === 'true' ? percentDecoded(name.text) : (name?.text ?? '');
      yield { key, size: Number(blob.textOf('Content-Length')) };
    }
    marker = page.textOf('NextMarker');
    if (marker && marker === query.marker) throw client.garbled(site, 'its list of blobs breaks off');
  } while (marker);
}

export function openAzure(address: string, settings: StoreSettings): Service {
  const { root, authority, key } = splitStoreUrl(address);
  const [container = '', host] = authority.split('@');
  const [, inUrl, suffix] = HOST.exec(host ?? '') ?? [];
  if (host !== undefined && !inUrl) throw badUrl('its host must be like ACCOUNT.dfs.core.windows.net');
  const account = azureAccount(settings, inUrl?.toLowerCase());
  const usual = () => {
    if (!account.name) throw badUrl('it names no storage account; set account_name or AZURE_STORAGE_ACCOUNT_NAME');
    return `https://${plainName(account.name, 'account')}.blob.${suffix ?? account.suffix ?? 'core.windows.net'}`;
  };
  const base = `${endpointOf(account.endpoint ?? usual(), 'endpoint')}/${plainName(container, 'container')}`;
  const anonymous = isOn(settings.skip_signature ?? fromEnvironment('AZURE_SKIP_SIGNATURE'));
  const sign = azureSigner(account, settings);
  return {
    credentials: anonymous ? undefined : 'Azure',
    root,
    key,
    urlFor: (name) => urlUnder(base, name),
    sign: async (request) =>
      anonymous
        ? undefined
        : sign(withHeaders(request, { 'x-ms-version': VERSION, 'x-ms-date': new Date().toUTCString() })),
    list: (client, prefix) => listContainer(client, base, prefix),
    writer: writerFor(base),
  };
}
