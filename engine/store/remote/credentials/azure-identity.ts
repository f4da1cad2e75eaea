// Azure's own credentials, loaded only where a token has to be fetched.
import { createHttpHeaders, type HttpClient } from '@azure/core-rest-pipeline';
import {
  AzureAuthorityHosts,
  AzureCliCredential,
  ClientAssertionCredential,
  ClientSecretCredential,
  ManagedIdentityCredential,
  type TokenCredential,
} from '@azure/identity';
import { endpointOf, fromEnvironment, plainName } from '../settings.ts';
import { badCredentials, tokenInFile } from './lease.ts';
import { askIssuer, signIn, SIGN_IN_TIMEOUT_MS, type IssuerRequest } from './sign-in.ts';

const SCOPE = 'https://storage.azure.com/.default';

/** `route` says where a request for a URL really goes. */
const transport = (route: (url: URL) => Pick<IssuerRequest, 'url' | 'direct'>): HttpClient => ({
  async sendRequest(request) {
    const { method, url, headers, body } = request;
    const sent = typeof body === 'string' ? body : undefined;
    const reply = await askIssuer({ method, headers, body: sent, ...route(new URL(url)) });
    return { request, status: reply.status, headers: createHttpHeaders(reply.headers), bodyAsText: reply.text };
  },
});

const tokenOf = (advice: string, credential: () => TokenCredential): Promise<string> =>
  signIn('Azure', advice, async () => (await credential().getToken(SCOPE))?.token);

interface Application {
  clientId: string;
  tenant: string;
  /** Without one, the token in `AZURE_FEDERATED_TOKEN_FILE` is the proof. */
  secret?: string;
  authority?: string;
}

export async function fromApplication({ clientId, tenant, secret, authority }: Application): Promise<string> {
  const named = endpointOf(authority ?? AzureAuthorityHosts.AzurePublicCloud, 'authority_host');
  const { host, protocol } = new URL(named);
  const httpClient = transport((url) => {
    // The library takes only an https:// authority, and an emulator may have none.
    if (url.host === host) url.protocol = protocol;
    // This also keeps it from asking the metadata service for the region, as `MSAL_FORCE_REGION` can have it do.
    else if (url.protocol !== 'https:') throw badCredentials('Azure', `${url.host} is not the authority`);
    return { url };
  });
  // Discovery would ask Microsoft's public cloud about an authority that the user has named.
  const options = { authorityHost: named.replace(/^http:/, 'https:'), disableInstanceDiscovery: true, httpClient };
  const tenantId = plainName(tenant, 'tenant');
  const proof = secret ?? (await tokenInFile('Azure', 'AZURE_FEDERATED_TOKEN_FILE'));
  const advice = `the application was not signed in; check tenant_id, client_id and ${secret ? 'client_secret' : 'the token file'}`;
  return tokenOf(advice, () =>
    secret
      ? new ClientSecretCredential(tenantId, clientId, proof, options)
      : new ClientAssertionCredential(tenantId, clientId, async () => proof, options),
  );
}

export const fromCli = (): Promise<string> =>
  tokenOf(
    'use_azure_cli needs the Azure CLI, installed and signed in with “az login”',
    () => new AzureCliCredential({ processTimeoutInMs: SIGN_IN_TIMEOUT_MS }),
  );

const identityEndpoint = () => new URL(endpointOf(fromEnvironment('IDENTITY_ENDPOINT') ?? '', 'IDENTITY_ENDPOINT'));

export function fromManagedIdentity(clientId: string | undefined): Promise<string> {
  // Without `IDENTITY_HEADER` the library turns to a virtual machine's usual address. Only the named one is asked.
  const httpClient = transport(({ search }) => ({ url: new URL(search, identityEndpoint()), direct: true }));
  // No authority is asked, but the library would refuse an emulator's in `AZURE_AUTHORITY_HOST`.
  const authorityHost = AzureAuthorityHosts.AzurePublicCloud;
  return tokenOf(
    `the managed identity at ${identityEndpoint().host} was not signed in; check IDENTITY_ENDPOINT and IDENTITY_HEADER`,
    () => new ManagedIdentityCredential({ clientId, authorityHost, httpClient, retryOptions: { maxRetries: 1 } }),
  );
}
