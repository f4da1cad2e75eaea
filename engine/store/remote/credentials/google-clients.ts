// Google's own clients, loaded only where a token has to be made or fetched.
import { Compute, gaxios, JWTAccess, UserRefreshClient } from 'google-auth-library';
import * as v from 'valibot';
import { endpointOf } from '../settings.ts';
import { badCredentials, jsonIn } from './lease.ts';
import { askIssuer, signIn } from './sign-in.ts';

const SERVICE = 'Google Cloud';
const SCOPE = 'https://www.googleapis.com/auth/devstorage.read_write';

const accountSchema = v.object({
  client_email: v.string(),
  private_key: v.string(),
  private_key_id: v.optional(v.string()),
});
const userSchema = v.object({
  client_id: v.string(),
  client_secret: v.string(),
  refresh_token: v.string(),
  token_uri: v.optional(v.string()),
});

const transport = (direct: boolean): gaxios.GaxiosOptions => ({
  // Our own client picks the proxy, and tries again after a lost connection.
  noProxy: [/./],
  retryConfig: { noResponseRetries: 0 },
  async fetchImplementation(input, init) {
    const request = new Request(input, init);
    const { method, url, headers } = request;
    const reply = await askIssuer({ method, url: new URL(url), headers, body: await request.text(), direct });
    return new Response(reply.text, reply);
  },
});

/** Cloud Storage takes a token that the account has signed itself, which saves a request. */
function fromAccount({ client_email, private_key, private_key_id }: v.InferOutput<typeof accountSchema>) {
  return signIn(SERVICE, 'the service account’s private key is damaged', async () => {
    const access = new JWTAccess(client_email, private_key, private_key_id);
    return access.getRequestHeaders(undefined, undefined, SCOPE).get('authorization')?.replace('Bearer ', '');
  });
}

function fromLogin({ client_id, client_secret, refresh_token, token_uri }: v.InferOutput<typeof userSchema>) {
  const client = new UserRefreshClient({
    ...{ clientId: client_id, clientSecret: client_secret, refreshToken: refresh_token },
    endpoints: token_uri ? { oauth2TokenUrl: endpointOf(token_uri, 'token_uri') } : {},
    transporterOptions: transport(false),
  });
  const advice = 'the login was not renewed; sign in with “gcloud auth application-default login”';
  return signIn(SERVICE, advice, async () => (await client.getAccessToken()).token);
}

/** Other kinds of key are refused, since one may name a metadata service to ask or a program to run. */
export function fromKey(json: string): Promise<string> {
  const [account, user] = [jsonIn(json, accountSchema), jsonIn(json, userSchema)];
  if (account) return fromAccount(account);
  if (user) return fromLogin(user);
  throw badCredentials(SERVICE, 'the key is neither a service account’s nor a user’s login');
}

/** The library reads the host from `GCE_METADATA_HOST` itself. */
export function fromInstance(host: string): Promise<string> {
  const site = new URL(endpointOf(`http://${host}`, 'GCE_METADATA_HOST')).host;
  // `Compute` takes no transport of its own.
  gaxios.instance.defaults = transport(true);
  const advice = `this machine’s service account was not signed in at ${site}; check that it has one`;
  return signIn(SERVICE, advice, async () => (await new Compute().getAccessToken()).token);
}
