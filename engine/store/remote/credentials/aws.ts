import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { endpointOf, fromEnvironment, isOn, type StoreSettings } from '../settings.ts';
import { parseXml } from '../xml.ts';
import { askIssuer, badCredentials, formPost, jsonIn, outputOf } from './lease.ts';

export interface AwsKeys {
  accessKeyId: string;
  secretAccessKey: string;
  sessionToken?: string;
}

export interface AwsProfile {
  name: string;
  /** It was asked for by name, so it must exist. */
  chosen: boolean;
  values: Map<string, string>;
}

/** Where ECS serves the path in `AWS_CONTAINER_CREDENTIALS_RELATIVE_URI`. */
const CONTAINER_AGENT = 'http://169.254.170.2';

const bad = (reason: string) => badCredentials('AWS', reason);

const issuedSchema = v.object({
  AccessKeyId: v.string(),
  SecretAccessKey: v.string(),
  SessionToken: v.nullish(v.string()),
  Token: v.nullish(v.string()),
});

function issuedKeys(text: string, otherwise: string): AwsKeys {
  const issued = jsonIn(text, issuedSchema);
  if (!issued) throw bad(otherwise);
  const { AccessKeyId: accessKeyId, SecretAccessKey: secretAccessKey, SessionToken, Token } = issued;
  return { accessKeyId, secretAccessKey, sessionToken: SessionToken ?? Token ?? undefined };
}

function pairOf(accessKeyId?: string, secretAccessKey?: string, sessionToken?: string): AwsKeys | undefined {
  if (accessKeyId && secretAccessKey) return { accessKeyId, secretAccessKey, sessionToken };
  if (accessKeyId || secretAccessKey) throw bad('an access key id and a secret access key are both needed');
  return undefined;
}

async function sectionOf(variable: string, file: string, titles: string[]): Promise<[string, string][]> {
  const text = await readFile(fromEnvironment(variable) ?? join(homedir(), '.aws', file), 'utf8').catch(() => '');
  const pairs: [string, string][] = [];
  let [inside, nested] = [false, false];
  for (const line of text.split(/\r?\n/)) {
    const title = /^\s*\[\s*(.*?)\s*\]/.exec(line)?.[1];
    if (title !== undefined) [inside, nested] = [titles.includes(title.replace(/\s+/, ' ')), false];
    const [, indent, key, value = ''] = /^(\s*)(\w+)\s*=\s*(.*?)\s*$/.exec(line) ?? [];
    // The indented lines after `s3 =` are that service's own.
    if (!inside || !key || (nested && indent)) continue;
    nested = value === '';
    if (value) pairs.push([key.toLowerCase(), value]);
  }
  return pairs;
}

export async function awsProfile(settings: StoreSettings): Promise<AwsProfile> {
  const chosen = settings.profile ?? fromEnvironment('AWS_PROFILE', 'AWS_DEFAULT_PROFILE');
  const name = chosen ?? 'default';
  const config = await sectionOf('AWS_CONFIG_FILE', 'config', [`profile ${name}`, name]);
  const secrets = await sectionOf('AWS_SHARED_CREDENTIALS_FILE', 'credentials', [name]);
  return { name, chosen: chosen !== undefined, values: new Map([...config, ...secrets]) };
}

async function fromProfile({ name, chosen, values }: AwsProfile): Promise<AwsKeys | undefined> {
  if (chosen && values.size === 0) throw bad(`there is no profile “${name}”`);
  if (['role_arn', 'sso_session', 'sso_start_url', 'login_session'].some((key) => values.has(key))) {
    // The AWS CLI would go on to the metadata service, which only `credential_source` asks for.
    const env = { AWS_PROFILE: name, AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined };
    const guard = values.has('credential_source') ? {} : { AWS_EC2_METADATA_DISABLED: 'true' };
    const printed = await outputOf('aws configure export-credentials --format process', { ...env, ...guard });
    return issuedKeys(printed, `the profile “${name}” needs the AWS CLI, installed and signed in`);
  }
  const keys = pairOf(...['aws_access_key_id', 'aws_secret_access_key', 'aws_session_token'].map((k) => values.get(k)));
  const command = values.get('credential_process');
  if (keys || !command) return keys;
  return issuedKeys(await outputOf(command), `the credential_process of the profile “${name}” gave none`);
}

const tokenIn = (path: string): Promise<string> =>
  readFile(path, 'utf8').then(
    (text) => text.trim(),
    () => Promise.reject(bad('the token file that the environment names cannot be read')),
  );

async function fromWebIdentity(region: string): Promise<AwsKeys | undefined> {
  const [file, role] = [fromEnvironment('AWS_WEB_IDENTITY_TOKEN_FILE'), fromEnvironment('AWS_ROLE_ARN')];
  if (!file || !role) return undefined;
  const sts = fromEnvironment('AWS_ENDPOINT_URL_STS', 'AWS_ENDPOINT_URL') ?? `https://sts.${region}.amazonaws.com`;
  const request = formPost(endpointOf(sts, 'AWS_ENDPOINT_URL_STS'), {
    Action: 'AssumeRoleWithWebIdentity',
    Version: '2011-06-15',
    RoleArn: role,
    RoleSessionName: fromEnvironment('AWS_ROLE_SESSION_NAME') ?? 'skimsheet',
    WebIdentityToken: await tokenIn(file),
  });
  const xml = await parseXml(await askIssuer('AWS', request));
  return pairOf(xml.textOf('AccessKeyId'), xml.textOf('SecretAccessKey'), xml.textOf('SessionToken'));
}

async function fromContainer(): Promise<AwsKeys | undefined> {
  const path = fromEnvironment('AWS_CONTAINER_CREDENTIALS_RELATIVE_URI');
  const url = path ? CONTAINER_AGENT + path : fromEnvironment('AWS_CONTAINER_CREDENTIALS_FULL_URI');
  if (!url) return undefined;
  const file = fromEnvironment('AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE');
  const authorization = file ? await tokenIn(file) : fromEnvironment('AWS_CONTAINER_AUTHORIZATION_TOKEN');
  const request = { url: new URL(url), headers: { ...(authorization && { authorization }) }, direct: true };
  return issuedKeys(await askIssuer('AWS', request), 'the container’s agent gave none');
}

async function fromInstance(): Promise<AwsKeys | undefined> {
  const named = fromEnvironment('AWS_EC2_METADATA_SERVICE_ENDPOINT');
  if (!named || isOn(fromEnvironment('AWS_EC2_METADATA_DISABLED'))) return undefined;
  const base = endpointOf(named, 'AWS_EC2_METADATA_SERVICE_ENDPOINT');
  const ask = (path: string, headers: Record<string, string>, method: 'GET' | 'PUT' = 'GET') =>
    askIssuer('AWS', { method, url: new URL(`${base}/latest/${path}`), headers, direct: true });
  const token = await ask('api/token', { 'x-aws-ec2-metadata-token-ttl-seconds': '60' }, 'PUT');
  const read = (role: string) =>
    ask(`meta-data/iam/security-credentials/${role}`, { 'x-aws-ec2-metadata-token': token });
  return issuedKeys(await read((await read('')).trim()), 'the instance has no role');
}

/** Gives nothing where there are none, and the request then goes unsigned. */
export async function awsKeys(
  settings: StoreSettings,
  profile: AwsProfile,
  region: string,
): Promise<AwsKeys | undefined> {
  const { AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN } = process.env;
  return (
    pairOf(settings.access_key_id, settings.secret_access_key, settings.session_token) ??
    (settings.profile ? undefined : pairOf(AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN || undefined)) ??
    (await fromProfile(profile)) ??
    (await fromWebIdentity(region)) ??
    (await fromContainer()) ??
    fromInstance()
  );
}
