// Which of AWS's providers to ask. Its default chain is not used, since that ends at the metadata service unasked.
import { fromEnvironment, type StoreSettings } from '../settings.ts';
import { awsProfiles, mayAskInstance, type AwsKeys, type AwsProfile } from './aws-config.ts';
import { badCredentials } from './lease.ts';

/** With one of these, a profile gets its keys from elsewhere, even if it holds some. */
const SIGN_INS = ['role_arn', 'sso_session', 'sso_start_url', 'login_session'];

const providers = () => import('./aws-providers.ts');

function pairOf(accessKeyId?: string, secretAccessKey?: string, sessionToken?: string): AwsKeys | undefined {
  if (accessKeyId && secretAccessKey) return { accessKeyId, secretAccessKey, sessionToken };
  if (accessKeyId || secretAccessKey)
    throw badCredentials('AWS', 'an access key id and a secret access key are both needed');
  return undefined;
}

const chosenName = (settings: StoreSettings) =>
  settings.profile ?? fromEnvironment('AWS_PROFILE', 'AWS_DEFAULT_PROFILE');

export const awsProfile = async (settings: StoreSettings): Promise<AwsProfile> =>
  (await awsProfiles()).get(chosenName(settings) ?? 'default') ?? {};

async function keysOfProfile(chosen: string | undefined, region: string): Promise<AwsKeys | undefined> {
  const [name, profiles] = [chosen ?? 'default', await awsProfiles()];
  const profile = profiles.get(name);
  if (!profile && chosen) throw badCredentials('AWS', `there is no profile “${name}”`);
  if (!profile) return undefined;
  if (!SIGN_INS.some((key) => profile[key])) {
    const keys = pairOf(profile.aws_access_key_id, profile.aws_secret_access_key, profile.aws_session_token);
    if (keys || !profile.credential_process) return keys;
  }
  return (await providers()).fromProfile(name, profiles, region);
}

async function keysOfPlatform(region: string): Promise<AwsKeys | undefined> {
  const role = fromEnvironment('AWS_ROLE_ARN');
  if (role && fromEnvironment('AWS_WEB_IDENTITY_TOKEN_FILE')) return (await providers()).fromWebIdentity(role, region);
  if (fromEnvironment('AWS_CONTAINER_CREDENTIALS_RELATIVE_URI', 'AWS_CONTAINER_CREDENTIALS_FULL_URI'))
    return (await providers()).fromContainer();
  return mayAskInstance() ? (await providers()).fromInstance() : undefined;
}

/** Gives nothing where there are none, and the request then goes unsigned. */
export async function awsKeys(settings: StoreSettings, region: string): Promise<AwsKeys | undefined> {
  const { AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN } = process.env;
  return (
    pairOf(settings.access_key_id, settings.secret_access_key, settings.session_token) ??
    (settings.profile ? undefined : pairOf(AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN || undefined)) ??
    (await keysOfProfile(chosenName(settings), region)) ??
    keysOfPlatform(region)
  );
}
