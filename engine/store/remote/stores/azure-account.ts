// A storage account, and the signing of requests to it.
import { createHmac } from 'node:crypto';
import { azureToken } from '../credentials/azure.ts';
import { badCredentials, remembered } from '../credentials/lease.ts';
import type { Request } from '../exchange.ts';
import { endpointOf, fromEnvironment, isOn, type StoreSettings } from '../settings.ts';
import { withBearer, withHeaders, type Service } from '../store.ts';

export interface Account {
  name?: string;
  endpoint?: string;
  suffix?: string;
  key?: string;
  sas?: string;
}

/** Azurite's account, whose key Microsoft publishes. */
const EMULATOR = {
  name: 'devstoreaccount1',
  key: 'Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==',
};
/** The headers that a shared key signs, in their order. */
const SIGNED = [
  ...['content-encoding', 'content-language', 'content-length', 'content-md5', 'content-type', 'date'],
  ...['if-modified-since', 'if-match', 'if-none-match', 'if-unmodified-since', 'range'],
];

function emulator(): Account {
  const host = fromEnvironment('AZURITE_BLOB_STORAGE_URL') ?? 'http://127.0.0.1:10000';
  return { ...EMULATOR, endpoint: `${endpointOf(host, 'AZURITE_BLOB_STORAGE_URL')}/${EMULATOR.name}` };
}

function inConnectionString(text = ''): Account {
  const part = (name: string) => new RegExp(`(?:^|;)\\s*${name}=([^;]*)`, 'i').exec(text)?.[1];
  if (isOn(part('UseDevelopmentStorage'))) return emulator();
  return {
    name: part('AccountName'),
    endpoint: part('BlobEndpoint'),
    suffix: part('EndpointSuffix'),
    key: part('AccountKey'),
    sas: part('SharedAccessSignature'),
  };
}

function inEnvironment(): Account {
  const connection = inConnectionString(fromEnvironment('AZURE_STORAGE_CONNECTION_STRING'));
  return {
    ...connection,
    name: fromEnvironment('AZURE_STORAGE_ACCOUNT_NAME', 'AZURE_STORAGE_ACCOUNT') ?? connection.name,
    endpoint: fromEnvironment('AZURE_STORAGE_ENDPOINT') ?? connection.endpoint,
    key:
      fromEnvironment('AZURE_STORAGE_ACCOUNT_KEY', 'AZURE_STORAGE_ACCESS_KEY', 'AZURE_STORAGE_KEY') ?? connection.key,
    sas: fromEnvironment('AZURE_STORAGE_SAS_TOKEN', 'AZURE_STORAGE_SAS_KEY') ?? connection.sas,
  };
}

export function azureAccount(settings: StoreSettings, inUrl: string | undefined): Account {
  const emulated = isOn(settings.use_emulator ?? fromEnvironment('AZURE_STORAGE_USE_EMULATOR'));
  const given = emulated ? emulator() : inConnectionString(settings.connection_string);
  const around = inEnvironment();
  const name = inUrl ?? settings.account_name ?? given.name ?? around.name;
  // The environment's key is used only for the account that the environment names.
  const usual = (around.name ?? name) === name ? around : {};
  const own = { key: settings.account_key ?? given.key, sas: settings.sas_token ?? given.sas };
  const { key, sas } = (own.key ?? own.sas ?? settings.token ?? settings.client_secret) ? own : usual;
  const endpoint = settings.endpoint ?? given.endpoint ?? usual.endpoint;
  return { name, endpoint, suffix: given.suffix ?? usual.suffix, key, sas };
}

function withSharedKey(request: Request, name: string, key: string): Request {
  const { method = 'GET', url, body } = request;
  const headers: NodeJS.Dict<string> = { ...request.headers, 'content-length': String(body?.length || '') };
  const lines = (pairs: [string, string | undefined][]) =>
    pairs.sort(([a], [b]) => (a < b ? -1 : 1)).map(([field, value]) => `${field}:${value}`);
  const text = [
    method,
    ...SIGNED.map((header) => headers[header] ?? ''),
    ...lines(Object.entries(headers).filter(([header]) => header.startsWith('x-ms-'))),
    `/${name}${url.pathname}`,
    ...lines([...url.searchParams]),
  ].join('\n');
  const signature = createHmac('sha256', Buffer.from(key, 'base64')).update(text).digest('base64');
  return withHeaders(request, { authorization: `SharedKey ${name}:${signature}` });
}

export function azureSigner({ name, key, sas }: Account, settings: StoreSettings): Service['sign'] {
  const token = remembered(() => azureToken(settings));
  return async (request) => {
    if (key && !name) throw badCredentials('Azure', 'an account key needs its account_name');
    if (key && name) return withSharedKey(request, name, key);
    if (sas) {
      const url = new URL(request.url);
      url.search = [url.search.slice(1), sas.replace(/^\?/, '')].filter(Boolean).join('&');
      return { ...request, url };
    }
    return withBearer(request, await token());
  };
}
