import { createVerify, generateKeyPairSync } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../../../scratch.ts';
import { startCompany } from '../../network/company.ts';
import { setEnvironment } from '../reaching.ts';
import { cloud, json } from './cloud.ts';

const TOKEN = json({ access_token: 'issued', expires_in: 3600 }, 200, { 'metadata-flavor': 'Google' });
const login = (token_uri: string) =>
  JSON.stringify({ client_id: 'a', client_secret: 'b', refresh_token: 'hunter2', token_uri });

/** Google's library takes the metadata service's address from `GCE_METADATA_IP` too, which is no opt-in of ours. */
async function google() {
  const mocks = await cloud('gs');
  setEnvironment({ GCE_METADATA_IP: mocks.metadata.host });
  return mocks;
}

test('a service account signs its own token, and asks nobody', async () => {
  const { metadata, authorization, failure } = await google();
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const account = { client_email: 'a@example.com', private_key: privateKey.export({ type: 'pkcs8', format: 'pem' }) };
  setEnvironment({ GOOGLE_APPLICATION_CREDENTIALS: scratch().write('key.json', JSON.stringify(account)) });
  const [head, claims, signature] = (await authorization())!.slice('Bearer '.length).split('.');
  expect(createVerify('RSA-SHA256').update(`${head}.${claims}`).verify(publicKey, signature!, 'base64url')).toBe(true);
  expect(JSON.parse(`${Buffer.from(claims!, 'base64url')}`)).toMatchObject({
    iss: account.client_email,
    scope: 'https://www.googleapis.com/auth/devstorage.read_write',
  });
  const failureWith = (key: object) => failure({ service_account_key: JSON.stringify(key) });
  expect(await failureWith({ ...account, private_key: 'hunter2' })).toContain('private key is damaged');
  const external = { type: 'external_account', credential_source: { url: metadata.origin } };
  expect(await failureWith(external)).toContain('neither a service account’s nor a user’s login');
  expect(await failure({ service_account: scratch().path('gone.json') })).toContain('the key file cannot be read');
  expect(metadata.seen).toEqual([]);
});

test('gcloud’s login is renewed, and says how to sign in once it has lapsed', async () => {
  const { issuer, metadata, authorizationOfCli, failure } = await google();
  setEnvironment({ CLOUDSDK_CONFIG: scratch({ 'application_default_credentials.json': login(issuer.origin) }).folder });
  issuer.handler = TOKEN;
  expect(await authorizationOfCli()).toBe('Bearer issued');
  expect(issuer.seen[0]?.headers['content-type']).toContain('application/x-www-form-urlencoded');
  expect(Object.fromEntries(new URLSearchParams(`${issuer.seen[0]?.body}`))).toEqual({
    ...{ grant_type: 'refresh_token', client_id: 'a', client_secret: 'b', refresh_token: 'hunter2' },
  });
  issuer.handler = json({ error: 'invalid_grant', error_description: 'hunter2' }, 400);
  expect(await failure()).toBe(
    `The Google Cloud credentials cannot be used: ${issuer.host} issued no token (400 invalid_grant), so the login ` +
      'was not renewed; sign in with “gcloud auth application-default login”.',
  );
  expect(metadata.seen).toEqual([]);
});

test('a sign-in goes through the company’s proxy and its certificate authority, and follows no redirect', async () => {
  const { issuer, store, authorization, failure } = await google();
  const company = await startCompany(scratch().folder, { 'issuer.invalid': issuer.origin });
  onTestFinished(company.stop);
  setEnvironment({
    https_proxy: `http://${company.proxy}`,
    GOOGLE_SERVICE_ACCOUNT_KEY: login('https://issuer.invalid/token'),
  });
  expect(await failure()).toContain('issuer.invalid cannot be reached: its certificate comes from an authority');
  setEnvironment({ SSL_CERT_FILE: company.authority });
  issuer.handler = json({}, 307, { location: store.origin });
  expect([await failure(), store.seen]).toEqual([expect.stringContaining('issued no token (307)'), []]);
  issuer.handler = TOKEN;
  expect(await authorization()).toBe('Bearer issued');
});

test('the metadata service is asked only once the variable names it', async () => {
  const { metadata, authorization, failure } = await google();
  expect([await authorization(), metadata.seen]).toEqual([undefined, []]);
  setEnvironment({ GCE_METADATA_IP: undefined, GCE_METADATA_HOST: metadata.host });
  expect(await failure()).toContain(`${metadata.host} issued no token (404)`);
  metadata.handler = TOKEN;
  expect(await authorization()).toBe('Bearer issued');
  expect(new Set(metadata.seen.map(({ path }) => path))).toEqual(
    new Set(['computeMetadata/v1/instance/service-accounts/default/token']),
  );
});
