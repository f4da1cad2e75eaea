import { expect, test } from 'vitest';
import { scratch } from '../../../../scratch.ts';
import { setEnvironment } from '../reaching.ts';
import type { Server } from '../server.ts';
import { cloud, fakeCommand, inAnHour, json } from './cloud.ts';

const expires_on = String(Math.floor(+inAnHour() / 1000));
const TOKEN = json({ access_token: 'issued', token_type: 'Bearer', expires_in: 3600, expires_on });

/** Azure's library takes the metadata service's address from this variable, which is no opt-in of ours. */
async function azure() {
  const mocks = await cloud('az');
  setEnvironment({
    AZURE_POD_IDENTITY_AUTHORITY_HOST: mocks.metadata.origin,
    AZURE_AUTHORITY_HOST: mocks.issuer.origin,
  });
  return mocks;
}

function actAsAuthority(issuer: Server, answer = TOKEN, tokenOrigin = issuer.origin) {
  const base = `https://${issuer.host}/tenant`;
  const configuration = json({
    issuer: `${base}/v2.0`,
    authorization_endpoint: `${base}/oauth2/v2.0/authorize`,
    token_endpoint: `${tokenOrigin}/tenant/oauth2/v2.0/token`,
    jwks_uri: `${base}/discovery/v2.0/keys`,
  });
  issuer.handler = (seen, response) => (seen.method === 'GET' ? configuration : answer)(seen, response);
}

const lastForm = ({ seen }: Server) => Object.fromEntries(new URLSearchParams(`${seen.at(-1)?.body}`));

test('an application signs in with a secret or a federated token', async () => {
  const { issuer, metadata, authorization, authorizationOfCli } = await azure();
  actAsAuthority(issuer);
  setEnvironment({ AZURE_TENANT_ID: 'tenant', AZURE_CLIENT_ID: 'app', AZURE_CLIENT_SECRET: 'hunter2' });
  expect(await authorizationOfCli()).toBe('Bearer issued');
  const form = { grant_type: 'client_credentials', client_id: 'app', scope: 'https://storage.azure.com/.default' };
  expect(lastForm(issuer)).toMatchObject({ ...form, client_secret: 'hunter2' });
  setEnvironment({ AZURE_CLIENT_SECRET: undefined, AZURE_FEDERATED_TOKEN_FILE: scratch().write('token', 'proof\n') });
  expect(await authorization()).toBe('Bearer issued');
  expect(lastForm(issuer)).toMatchObject({ ...form, client_assertion: 'proof' });
  expect(metadata.seen).toEqual([]);
});

test('a wrong secret is named, and a secret goes to no other unencrypted host', async () => {
  const { issuer, metadata, failure } = await azure();
  const options = { tenant_id: 'tenant', client_id: 'app', client_secret: 'hunter2' };
  actAsAuthority(issuer, json({ error: 'invalid_client', error_description: 'hunter2' }, 401));
  expect(await failure(options)).toBe(
    `The Azure credentials cannot be used: ${issuer.host} issued no token (401 invalid_client), so the application ` +
      'was not signed in; check tenant_id, client_id and client_secret.',
  );
  actAsAuthority(issuer, TOKEN, metadata.origin);
  expect([await failure(options), metadata.seen]).toEqual([expect.stringContaining('credentials cannot be used'), []]);
});

test('the Azure CLI is asked only on request', async () => {
  const { authorization, failure } = await azure();
  fakeCommand('az', { accessToken: 'issued', expires_on });
  expect(await authorization()).toBeUndefined();
  expect(await authorization({ use_azure_cli: 'true' })).toBe('Bearer issued');
  fakeCommand('az', {}, 1);
  expect(await failure({ use_azure_cli: 'true' })).toContain('installed and signed in with “az login”');
});

test('a managed identity is asked for only at the address that the variable names', async () => {
  const { issuer, metadata, authorization, authorizationOfCli } = await azure();
  setEnvironment({ AZURE_CLIENT_ID: 'app' });
  expect(await authorization()).toBeUndefined();
  issuer.handler = TOKEN;
  setEnvironment({ IDENTITY_ENDPOINT: `${issuer.origin}/msi/token` });
  expect(await authorization()).toBe('Bearer issued');
  expect(issuer.seen[0]).toMatchObject({ path: 'msi/token', headers: { metadata: 'true' } });
  setEnvironment({ IDENTITY_HEADER: 'proof' });
  expect(await authorizationOfCli()).toBe('Bearer issued');
  expect(issuer.seen.at(-1)).toMatchObject({ path: 'msi/token', headers: { 'x-identity-header': 'proof' } });
  expect(issuer.seen.at(-1)?.url.search).toMatch(/resource=https%3A%2F%2Fstorage\.azure\.com.*client_id=app/);
  expect(metadata.seen).toEqual([]);
});
