import { createHmac } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import * as v from 'valibot';
import type { Request } from '../exchange.ts';
import { endpointOf, fromEnvironment, isOn, plainName, type StoreSettings } from '../settings.ts';
import { withBearer, withHeaders, type Service } from '../store.ts';
import { accessToken, badCredentials, formPost, jsonIn, outputOf, remembered } from './lease.ts';

export interface Account {
  name?: string;
  endpoint?: string;
  suffix?: string;
  key?: string;
  sas?: string;
}

const RESOURCE = 'https://storage.azure.com';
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
  // The key of one account is not offered to another.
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

async function proofOfApplication(settings: StoreSettings): Promise<Record<string, string> | undefined> {
  const client_secret = settings.client_secret ?? fromEnvironment('AZURE_STORAGE_CLIENT_SECRET', 'AZURE_CLIENT_SECRET');
  const file = fromEnvironment('AZURE_FEDERATED_TOKEN_FILE');
  if (client_secret || !file) return client_secret ? { client_secret } : undefined;
  const token = await readFile(file, 'utf8').catch(() => {
    throw badCredentials('Azure', 'the token file that the environment names cannot be read');
  });
  const client_assertion_type = 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer';
  return { client_assertion_type, client_assertion: token.trim() };
}

async function bearerToken(settings: StoreSettings): Promise<string | undefined> {
  const given = settings.token ?? fromEnvironment('AZURE_STORAGE_TOKEN');
  if (given) return given;
  const client_id = settings.client_id ?? fromEnvironment('AZURE_STORAGE_CLIENT_ID', 'AZURE_CLIENT_ID');
  const tenant = settings.tenant_id ?? fromEnvironment('AZURE_STORAGE_TENANT_ID', 'AZURE_TENANT_ID');
  const proof = client_id && tenant && (await proofOfApplication(settings));
  if (proof) {
    const host = settings.authority_host ?? fromEnvironment('AZURE_AUTHORITY_HOST');
    const authority = endpointOf(host ?? 'https://login.microsoftonline.com', 'authority_host');
    const fields = { grant_type: 'client_credentials', scope: `${RESOURCE}/.default`, client_id, ...proof };
    return accessToken('Azure', formPost(`${authority}/${plainName(tenant, 'tenant')}/oauth2/v2.0/token`, fields));
  }
  if (isOn(settings.use_azure_cli ?? fromEnvironment('AZURE_USE_AZURE_CLI'))) {
    const printed = await outputOf(`az account get-access-token --output json --resource ${RESOURCE}`);
    const token = jsonIn(printed, v.object({ accessToken: v.string() }));
    if (!token) throw badCredentials('Azure', 'use_azure_cli needs the Azure CLI, installed and signed in');
    return token.accessToken;
  }
  const identity = fromEnvironment('IDENTITY_ENDPOINT');
  if (!identity) return undefined;
  const url = new URL(endpointOf(identity, 'IDENTITY_ENDPOINT'));
  const query = { 'api-version': '2019-08-01', resource: RESOURCE, ...(client_id && { client_id }) };
  url.search = new URLSearchParams(query).toString();
  const headers = { metadata: 'true', 'x-identity-header': fromEnvironment('IDENTITY_HEADER') ?? '' };
  return accessToken('Azure', { url, headers, direct: true });
}

export function azureSigner({ name, key, sas }: Account, settings: StoreSettings): Service['sign'] {
  const token = remembered(() => bearerToken(settings));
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
