// Which of Google's clients to ask. Its own search, `GoogleAuth`, is not used, since that probes the metadata service.
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fromEnvironment, type StoreSettings } from '../settings.ts';
import { badCredentials } from './lease.ts';

const LARGEST_KEY_FILE = 2 ** 20;

const clients = () => import('./google-clients.ts');

function gcloudLogin(): string | undefined {
  const config = process.platform === 'win32' ? (process.env.APPDATA ?? '') : join(homedir(), '.config');
  const folder = fromEnvironment('CLOUDSDK_CONFIG') ?? join(config, 'gcloud');
  const path = join(folder, 'application_default_credentials.json');
  return existsSync(path) ? path : undefined;
}

async function readKeyFile(path: string): Promise<string> {
  const stats = await stat(path).catch(() => undefined);
  const text = stats?.isFile() && stats.size < LARGEST_KEY_FILE && (await readFile(path, 'utf8').catch(() => ''));
  if (!text) throw badCredentials('Google Cloud', 'the key file cannot be read');
  return text;
}

/** The JSON of a service account or of a user's login. */
async function keyOf({ service_account, service_account_key }: StoreSettings): Promise<string | undefined> {
  const inline = service_account_key ?? (service_account ? undefined : fromEnvironment('GOOGLE_SERVICE_ACCOUNT_KEY'));
  const path =
    service_account ??
    fromEnvironment('GOOGLE_SERVICE_ACCOUNT', 'GOOGLE_SERVICE_ACCOUNT_PATH', 'GOOGLE_APPLICATION_CREDENTIALS') ??
    gcloudLogin();
  return inline ?? (path && readKeyFile(path));
}

export async function googleToken(settings: StoreSettings): Promise<string | undefined> {
  if (settings.token) return settings.token;
  const key = await keyOf(settings);
  if (key) return (await clients()).fromKey(key);
  const metadataHost = fromEnvironment('GCE_METADATA_HOST');
  return fromEnvironment('GOOGLE_OAUTH_ACCESS_TOKEN') ?? (metadataHost && (await clients()).fromInstance(metadataHost));
}
