// The user's own AWS settings: the files in `~/.aws`, and whether the metadata service may be asked.
import { parseKnownFiles } from '@smithy/core/config';
import { fromEnvironment, isOn } from '../settings.ts';

export interface AwsKeys {
  accessKeyId: string;
  secretAccessKey: string;
  sessionToken?: string;
}

export type AwsProfile = NodeJS.Dict<string>;

/** Read anew, which also renews the copy that AWS's providers keep. Keys are in lower case, as the AWS CLI takes them. */
export async function awsProfiles(): Promise<Map<string, AwsProfile>> {
  const lowered = (profile: AwsProfile): AwsProfile =>
    Object.fromEntries(Object.entries(profile).map(([key, value]) => [key.toLowerCase(), value]));
  const profiles = Object.entries(await parseKnownFiles({ ignoreCache: true }));
  return new Map(profiles.map(([name, profile]) => [name, lowered(profile)]));
}

export const mayAskInstance = (): boolean =>
  !!fromEnvironment('AWS_EC2_METADATA_SERVICE_ENDPOINT') && !isOn(fromEnvironment('AWS_EC2_METADATA_DISABLED'));
