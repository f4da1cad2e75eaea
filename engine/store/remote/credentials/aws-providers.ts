// AWS's own credential providers, loaded only where keys have to be fetched.
import { fromHttp } from '@aws-sdk/credential-provider-http';
import { fromIni, type FromIniInit } from '@aws-sdk/credential-provider-ini';
import { fromWebToken } from '@aws-sdk/credential-provider-web-identity';
import { buildQueryString, HttpResponse, type HttpRequest } from '@smithy/core/protocols';
import { fromInstanceMetadata } from '@smithy/credential-provider-imds';
import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import * as v from 'valibot';
import { endpointOf, fromEnvironment } from '../settings.ts';
import { mayAskInstance, type AwsKeys, type AwsProfile } from './aws-config.ts';
import { badCredentials, jsonIn, tokenInFile } from './lease.ts';
import { askIssuer, signIn, SIGN_IN_TIMEOUT_MS } from './sign-in.ts';

// On Node 20 the library would warn users about its own later versions, which they cannot install anyway.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

async function handle({ method, protocol, hostname, port, path, query, headers, body }: HttpRequest) {
  const url = new URL(`${protocol}//${hostname}${port ? `:${port}` : ''}${path}`);
  url.search = buildQueryString(query);
  const sent = body instanceof Uint8Array ? new TextDecoder().decode(body) : (body as string | undefined);
  const { status, text, ...answer } = await askIssuer({ method, url, headers: Object.entries(headers), body: sent });
  return { response: new HttpResponse({ statusCode: status, headers: answer.headers, body: Buffer.from(text) }) };
}

/** A client asks the metadata service for the region if the user's `defaults_mode` is `auto`, or if it is given none. */
const clientConfig = { requestHandler: { handle }, defaultsMode: 'standard' } as const;
const callerIn = (region: string) => ({ callerClientConfig: { region: async () => region } });

const webIdentityIn =
  (region: string): NonNullable<FromIniInit['roleAssumerWithWebIdentity']> =>
  ({ RoleArn: roleArn, RoleSessionName: roleSessionName, WebIdentityToken: token }) =>
    fromWebToken({ roleArn, roleSessionName, webIdentityToken: token.trim(), clientConfig })(callerIn(region));

/** A profile, and then those that its role is assumed from. */
function chainOf(name: string, profiles: Map<string, AwsProfile>): Map<string, AwsProfile> {
  const chain = new Map<string, AwsProfile>();
  for (let next: string | undefined = name; next && !chain.has(next); next = profiles.get(next)?.source_profile) {
    const profile = profiles.get(next);
    if (!profile) throw badCredentials('AWS', `there is no profile “${next}”, which “${name}” needs`);
    chain.set(next, profile);
  }
  return chain;
}

function adviceFor(name: string, uses: (key: string) => boolean): string {
  const lead = `the profile “${name}” gave no keys`;
  if (uses('sso_session') || uses('sso_start_url')) return `${lead}; sign in with “aws sso login --profile ${name}”`;
  if (uses('login_session')) return `${lead}; sign in with “aws login --profile ${name}”`;
  if (uses('role_arn')) return `${lead}; check its role_arn, and the credentials that assume that role`;
  return `${lead}; check its credential_process`;
}

const exportedSchema = v.object({ AccessKeyId: v.string(), SecretAccessKey: v.string(), SessionToken: v.string() });

/** We cannot ask for a one-time code, and the library does not read the session that the AWS CLI keeps after one. */
function fromCliSession(name: string): Promise<AwsKeys> {
  const advice = `the profile “${name}” needs an MFA code; enter one with “aws sts get-caller-identity --profile ${name}”`;
  const env = {
    ...process.env,
    ...{ AWS_PROFILE: name, AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined },
    AWS_EC2_METADATA_DISABLED: String(!mayAskInstance()),
  };
  return signIn('AWS', advice, async () => {
    const options = { env, timeout: SIGN_IN_TIMEOUT_MS, windowsHide: true };
    const running = promisify(exec)('aws configure export-credentials --format process', options);
    running.child.stdin?.end();
    const keys = jsonIn((await running).stdout, exportedSchema);
    return (
      keys && { accessKeyId: keys.AccessKeyId, secretAccessKey: keys.SecretAccessKey, sessionToken: keys.SessionToken }
    );
  });
}

export function fromProfile(name: string, profiles: Map<string, AwsProfile>, region: string): Promise<AwsKeys> {
  const chain = [...chainOf(name, profiles).values()];
  const uses = (key: string) => chain.some((profile) => profile[key]);
  if (chain.some((profile) => profile.credential_source === 'Ec2InstanceMetadata') && !mayAskInstance()) {
    const way = 'name that in AWS_EC2_METADATA_SERVICE_ENDPOINT, and leave AWS_EC2_METADATA_DISABLED unset';
    throw badCredentials('AWS', `the profile “${name}” needs this machine’s metadata service; ${way}`);
  }
  if (uses('mfa_serial')) return fromCliSession(name);
  // The library's own way to a profile's web identity would drop `clientConfig`.
  const provider = fromIni({ profile: name, clientConfig, roleAssumerWithWebIdentity: webIdentityIn(region) });
  return signIn('AWS', adviceFor(name, uses), () => provider(callerIn(region)));
}

export const fromWebIdentity = (role: string, region: string): Promise<AwsKeys> =>
  signIn('AWS', 'the role in AWS_ROLE_ARN was not assumed', async () =>
    webIdentityIn(region)({
      RoleArn: role,
      RoleSessionName: fromEnvironment('AWS_ROLE_SESSION_NAME') ?? 'skimsheet',
      WebIdentityToken: await tokenInFile('AWS', 'AWS_WEB_IDENTITY_TOKEN_FILE'),
    }),
  );

// The next two are on this machine's own network, so their libraries connect by themselves, past any proxy.

export const fromContainer = (): Promise<AwsKeys> =>
  signIn('AWS', 'the container’s agent, which an AWS_CONTAINER_CREDENTIALS variable names, gave no keys', () =>
    fromHttp()(),
  );

export function fromInstance(): Promise<AwsKeys> {
  const variable = 'AWS_EC2_METADATA_SERVICE_ENDPOINT';
  const { host } = new URL(endpointOf(fromEnvironment(variable) ?? '', variable));
  const advice = `the metadata service at ${host} gave no keys; check that this machine has a role`;
  return signIn('AWS', advice, fromInstanceMetadata({ maxRetries: 2 }));
}
