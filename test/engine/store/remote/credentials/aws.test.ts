import { createHash, generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { scratch } from '../../../../scratch.ts';
import { setEnvironment } from '../reaching.ts';
import { status } from '../server.ts';
import { cloud, fakeCommand, inAnHour, json } from './cloud.ts';

const ISSUED = /Credential=issued\//;
const ROLE = 'role_arn = arn:aws:iam::123456789012:role/reader';
const BASE = '[profile base]\naws_access_key_id = base\naws_secret_access_key = hunter2';
const KEYS = { AccessKeyId: 'issued', SecretAccessKey: 'dummy', Expiration: inAnHour().toISOString() };
const INSTANCE = [status(200, {}, 'dummy'), status(200, {}, 'reader\n'), json({ ...KEYS, Token: 'dummy' })];

function assumed(action: string, AccessKeyId = 'issued') {
  const fields = Object.entries({ ...KEYS, AccessKeyId, SessionToken: 'session' });
  const credentials = `<Credentials>${fields.map(([name, text]) => `<${name}>${text}</${name}>`).join('')}</Credentials>`;
  return status(200, {}, `<${action}Response><${action}Result>${credentials}</${action}Result></${action}Response>`);
}

/** AWS's library takes the metadata service's address from the default profile, which is no opt-in of ours. */
async function aws(config = '', files: Record<string, string> = {}) {
  const mocks = await cloud('s3');
  const { folder, write } = scratch(files);
  const usual = `[default]\nec2_metadata_service_endpoint = ${mocks.metadata.origin}`;
  write('.aws/config', `${usual}\n${config}\n`);
  setEnvironment({ HOME: folder, USERPROFILE: folder, AWS_ENDPOINT_URL: mocks.issuer.origin });
  return { ...mocks, optIn: () => setEnvironment({ AWS_EC2_METADATA_SERVICE_ENDPOINT: mocks.metadata.origin }) };
}

test('keys come from the options, then the environment, then the files', async () => {
  const saved = '[default]\nAWS_ACCESS_KEY_ID = saved\nAWS_SECRET_ACCESS_KEY = dummy';
  const { authorization, failure } = await aws(`${BASE}\nregion = eu-north-1`, { '.aws/credentials': saved });
  expect(await authorization()).toMatch(/Credential=saved\/\d+\/us-east-1/);
  setEnvironment({ AWS_ACCESS_KEY_ID: 'set', AWS_SECRET_ACCESS_KEY: 'dummy' });
  expect(await authorization()).toContain('Credential=set/');
  expect(await authorization({ profile: 'base' })).toMatch(/Credential=base\/\d+\/eu-north-1/);
  expect(await authorization({ access_key_id: 'typed', secret_access_key: 'dummy' })).toContain('Credential=typed/');
  expect(await failure({ access_key_id: 'typed' })).toContain('a secret access key are both needed');
  expect(await failure({ profile: 'gone' })).toContain('there is no profile “gone”');
});

test('a role is assumed with the keys of another profile, and a refusal is named', async () => {
  const { issuer, store, optIn, authorizationOfCli, failure } = await aws(
    `${BASE}\n[profile work]\n${ROLE}\nsource_profile = base\n[profile lost]\n${ROLE}\nsource_profile = gone`,
  );
  optIn();
  setEnvironment({ AWS_PROFILE: 'work' });
  issuer.next.push(assumed('AssumeRole'));
  expect(await authorizationOfCli()).toMatch(ISSUED);
  expect(store.seen[0]?.headers['x-amz-security-token']).toBe('session');
  expect(issuer.seen[0]?.headers.authorization).toContain('Credential=base/');
  expect(`${issuer.seen[0]?.body}`).toMatch(/Action=AssumeRole&.*role%2Freader/);

  const denial = '<ErrorResponse><Error><Code>AccessDenied</Code><Message>hunter2</Message></Error></ErrorResponse>';
  issuer.handler = status(403, {}, denial);
  expect(await failure()).toBe(
    `The AWS credentials cannot be used: ${issuer.host} issued no token (403 AccessDenied), so the profile “work” ` +
      'gave no keys; check its role_arn, and the credentials that assume that role.',
  );
  expect(await failure({ profile: 'lost' })).toContain('there is no profile “gone”, which “lost” needs');
  issuer.stop();
  expect(await failure({ max_retries: '0' })).toContain(issuer.host);
});

test('a single sign-on is renewed and used, and says how to sign in once it has lapsed', async () => {
  const session = (
    name: string,
  ) => `[profile ${name}]\nsso_session = ${name}\nsso_account_id = 1\nsso_role_name = reader
[sso-session ${name}]\nsso_region = eu-west-1\nsso_start_url = https://start.invalid`;
  const lapsed = { accessToken: 'old', expiresAt: new Date(0), clientId: 'a', clientSecret: 'b', refreshToken: 'c' };
  const { issuer, authorization, failure } = await aws(`${session('work')}\n${session('never')}`, {
    [`.aws/sso/cache/${createHash('sha1').update('work').digest('hex')}.json`]: JSON.stringify(lapsed),
  });
  const roleCredentials = { accessKeyId: 'issued', secretAccessKey: 'a', sessionToken: 'b', expiration: +inAnHour() };
  issuer.next.push(json({ accessToken: 'renewed', expiresIn: 3600 }), json({ roleCredentials }));
  expect(await authorization({ profile: 'work' })).toMatch(ISSUED);
  expect(issuer.seen[1]?.headers['x-amz-sso_bearer_token']).toBe('renewed');
  expect(issuer.seen[1]?.url.searchParams.get('role_name')).toBe('reader');
  expect(await failure({ profile: 'never' })).toContain('sign in with “aws sso login --profile never”');
});

test('a console login is renewed, and the metadata service is not asked for its region', async () => {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'prime256v1' });
  const accessToken = { accessKeyId: 'old', secretAccessKey: 'a', sessionToken: 'b', accountId: '1' };
  const dpopKey = privateKey.export({ type: 'sec1', format: 'pem' });
  const login = { accessToken: { ...accessToken, expiresAt: new Date(0) }, clientId: 'c', refreshToken: 'd', dpopKey };
  const { issuer, metadata, optIn, authorization } = await aws('login_session = me', {
    [`.aws/login/cache/${createHash('sha256').update('me').digest('hex')}.json`]: JSON.stringify(login),
  });
  optIn();
  issuer.next.push(json({ accessToken: { ...accessToken, accessKeyId: 'issued' }, refreshToken: 'e', expiresIn: 900 }));
  expect(await authorization()).toMatch(ISSUED);
  expect(metadata.seen).toEqual([]);
});

test('a profile’s command gives keys, and what a failing one prints is not shown', async () => {
  const { authorization, failure } = await aws('credential_process = print-keys');
  fakeCommand('print-keys', { Version: 1, ...KEYS });
  expect(await authorization()).toMatch(ISSUED);
  fakeCommand('print-keys', { secret: 'hunter2' }, 1);
  expect(await failure()).toBe(
    'The AWS credentials cannot be used: the profile “default” gave no keys; check its credential_process.',
  );
});

test('a role that needs an MFA code takes the AWS CLI’s session', async () => {
  const { authorization, failure } = await aws(`${ROLE}\nsource_profile = base\nmfa_serial = 1\n${BASE}`);
  fakeCommand('aws', { Version: 1, ...KEYS, SessionToken: 'dummy' });
  expect(await authorization()).toMatch(ISSUED);
  fakeCommand('aws', {}, 255);
  expect(await failure()).toContain('needs an MFA code');
});

test('a web identity comes from a profile or the environment, and no region is asked for', async () => {
  const token = scratch().write('token', 'proof\n');
  const { issuer, metadata, optIn, authorization, failure } = await aws(
    `[profile pod]\n${ROLE}\nweb_identity_token_file = ${token}`,
  );
  optIn();
  issuer.handler = assumed('AssumeRoleWithWebIdentity');
  setEnvironment({ AWS_DEFAULTS_MODE: 'auto' });
  expect(await authorization({ profile: 'pod' })).toMatch(ISSUED);
  setEnvironment({ AWS_ROLE_ARN: 'role', AWS_WEB_IDENTITY_TOKEN_FILE: token });
  expect(await authorization()).toMatch(ISSUED);
  const proofs = issuer.seen.map(({ body }) => new URLSearchParams(`${body}`).get('WebIdentityToken'));
  expect([new Set(proofs), metadata.seen]).toEqual([new Set(['proof']), []]);
  setEnvironment({ AWS_WEB_IDENTITY_TOKEN_FILE: `${token}.gone` });
  expect(await failure()).toContain('the file that AWS_WEB_IDENTITY_TOKEN_FILE names cannot be read');
});

test('a container’s agent is asked with its token', async () => {
  const { issuer, authorization } = await aws();
  issuer.handler = json({ ...KEYS, Token: 'dummy' });
  setEnvironment({
    AWS_CONTAINER_CREDENTIALS_FULL_URI: `${issuer.origin}/keys`,
    AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE: scratch().write('token', 'proof'),
  });
  expect(await authorization()).toMatch(ISSUED);
  expect(issuer.seen[0]).toMatchObject({ path: 'keys', headers: { authorization: 'proof' } });
});

test('the metadata service is asked only once the variable names it', async () => {
  const { issuer, metadata, optIn, authorization, failure } = await aws(
    `[profile vm]\n${ROLE}\ncredential_source = Ec2InstanceMetadata\n[profile far]\n${ROLE}\nsource_profile = vm`,
  );
  async function asksNothing() {
    expect(await authorization()).toBeUndefined();
    for (const profile of ['vm', 'far'])
      expect(await failure({ profile })).toContain('AWS_EC2_METADATA_SERVICE_ENDPOINT');
    expect(metadata.seen).toEqual([]);
  }
  await asksNothing();
  optIn();
  setEnvironment({ AWS_EC2_METADATA_DISABLED: 'true' });
  await asksNothing();

  setEnvironment({ AWS_EC2_METADATA_DISABLED: undefined });
  metadata.next.push(...INSTANCE, ...INSTANCE);
  expect(await authorization()).toMatch(ISSUED);
  expect(metadata.seen.at(-1)?.path).toBe('latest/meta-data/iam/security-credentials/reader');
  issuer.next.push(assumed('AssumeRole', 'assumed'));
  expect(await authorization({ profile: 'vm' })).toContain('Credential=assumed/');
  expect(await failure()).toContain(`the metadata service at ${metadata.host} gave no keys`);
});
