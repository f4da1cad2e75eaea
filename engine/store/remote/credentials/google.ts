import { createSign } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { endpointOf, fromEnvironment, type StoreSettings } from '../settings.ts';
import { accessToken, badCredentials, formPost, jsonIn } from './lease.ts';

const SERVICE = 'Google Cloud';
const SCOPE = 'https://www.googleapis.com/auth/devstorage.read_write';
const TOKEN_LIFE_S = 3600;
const LARGEST_KEY_FILE = 2 ** 20;

const accountSchema = v.object({
  client_email: v.string(),
  private_key: v.string(),
  private_key_id: v.optional(v.string()),
});
const userSchema = v.object({
  client_id: v.string(),
  client_secret: v.string(),
  refresh_token: v.string(),
  token_uri: v.optional(v.string(), 'https://oauth2.googleapis.com/token'),
});

function gcloudLogin(): string | undefined {
  const config = process.platform === 'win32' ? (process.env.APPDATA ?? '') : join(homedir(), '.config');
  const folder = fromEnvironment('CLOUDSDK_CONFIG') ?? join(config, 'gcloud');
  const path = join(folder, 'application_default_credentials.json');
  return existsSync(path) ? path : undefined;
}

async function readKeyFile(path: string): Promise<string> {
  const stats = await stat(path).catch(() => undefined);
  const text = stats?.isFile() && stats.size < LARGEST_KEY_FILE && (await readFile(path, 'utf8').catch(() => ''));
  if (!text) throw badCredentials(SERVICE, 'the key file cannot be read');
  return text;
}

/** The JSON of a service account or of a user's login. */
export async function googleKeyFile({
  service_account,
  service_account_key,
}: StoreSettings): Promise<string | undefined> {
  const inline = service_account_key ?? (service_account ? undefined : fromEnvironment('GOOGLE_SERVICE_ACCOUNT_KEY'));
  const path =
    service_account ??
    fromEnvironment('GOOGLE_SERVICE_ACCOUNT', 'GOOGLE_SERVICE_ACCOUNT_PATH', 'GOOGLE_APPLICATION_CREDENTIALS') ??
    gcloudLogin();
  return inline ?? (path && readKeyFile(path));
}

/** Cloud Storage takes a token that the account has signed itself, which saves a request. */
function selfSigned({ client_email, private_key, private_key_id }: v.InferOutput<typeof accountSchema>): string {
  const now = Math.floor(Date.now() / 1000);
  const signed = [
    { alg: 'RS256', typ: 'JWT', kid: private_key_id },
    { iss: client_email, sub: client_email, scope: SCOPE, iat: now, exp: now + TOKEN_LIFE_S },
  ]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  try {
    return `${signed}.${createSign('RSA-SHA256').update(signed).sign(private_key, 'base64url')}`;
  } catch {
    throw badCredentials(SERVICE, 'the service account’s private key is damaged');
  }
}

async function fromInstance(): Promise<string | undefined> {
  const host = fromEnvironment('GCE_METADATA_HOST');
  if (!host) return undefined;
  const base = endpointOf(`http://${host}`, 'GCE_METADATA_HOST');
  const url = new URL(`${base}/computeMetadata/v1/instance/service-accounts/default/token`);
  return accessToken(SERVICE, { url, headers: { 'metadata-flavor': 'Google' }, direct: true });
}

export async function googleToken(settings: StoreSettings, keyFile: string | undefined): Promise<string | undefined> {
  if (settings.token) return settings.token;
  if (!keyFile) return fromEnvironment('GOOGLE_OAUTH_ACCESS_TOKEN') ?? fromInstance();
  const account = jsonIn(keyFile, accountSchema);
  if (account) return selfSigned(account);
  const user = jsonIn(keyFile, userSchema);
  if (!user) throw badCredentials(SERVICE, 'the key is neither a service account’s nor a user’s login');
  const { token_uri, ...fields } = user;
  return accessToken(SERVICE, formPost(endpointOf(token_uri, 'token_uri'), { grant_type: 'refresh_token', ...fields }));
}
