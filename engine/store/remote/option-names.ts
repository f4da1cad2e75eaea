// The keys of `storage_options`, as Polars spells them. The first of each list is the name that the code uses.
export type StoreProvider = 'web' | 's3' | 'gcs' | 'azure' | 'hf';

const EVERYWHERE = [
  ['max_retries', 'retries'],
  ['retry_init_backoff_ms'],
  ['retry_max_backoff_ms'],
  ['retry_base_multiplier'],
  ['file_cache_ttl'],
  ['timeout', 'read_timeout'],
  ['allow_http'],
] as const;

const OWN = {
  web: [],
  s3: [
    ['access_key_id'],
    ['secret_access_key'],
    ['session_token', 'token'],
    ['region', 'default_region'],
    ['endpoint', 'endpoint_url'],
    ['profile'],
    ['virtual_hosted_style_request'],
    ['request_payer'],
    ['server_side_encryption'],
    ['sse_kms_key_id'],
    ['conditional_put'],
    ['skip_signature'],
  ],
  gcs: [
    ['service_account', 'service_account_path', 'application_credentials'],
    ['service_account_key'],
    ['token', 'bearer_token'],
    ['endpoint', 'base_url'],
    ['skip_signature'],
  ],
  azure: [
    ['account_name'],
    ['account_key', 'access_key', 'master_key'],
    ['sas_token', 'sas_key'],
    ['token', 'bearer_token'],
    ['connection_string'],
    ['client_id'],
    ['client_secret'],
    ['tenant_id', 'authority_id'],
    ['authority_host'],
    ['use_azure_cli'],
    ['endpoint'],
    ['use_emulator'],
    ['skip_signature'],
  ],
  hf: [['token']],
} as const satisfies Record<StoreProvider, readonly (readonly string[])[]>;

const PREFIXES: Record<StoreProvider, RegExp> = {
  web: /^$/,
  s3: /^aws_/,
  gcs: /^google_/,
  azure: /^azure_(storage_)?/,
  hf: /^hf_/,
};

/** These options are accepted and ignored. They tune Polars' own client, and change nothing in what is read or written. */
const NEEDLESS =
  /^(aws_|azure_|google_)?(connect_timeout|retry_timeout_ms|pool_\w+|http[12]_\w+|user_agent|unsigned_payload|disable_tagging|checksum_algorithm)$/;

export type OptionName = (typeof EVERYWHERE | (typeof OWN)[StoreProvider])[number][0];

export function optionName(provider: StoreProvider, key: string): OptionName | undefined {
  const bare = key.toLowerCase().replace(PREFIXES[provider], '');
  return [...EVERYWHERE, ...OWN[provider]].find((names) => names.some((name) => name === bare))?.[0];
}

/** One set of options may serve a source in one store and a target in another. */
export const isKnownOption = (key: string): boolean =>
  NEEDLESS.test(key.toLowerCase()) || Object.keys(OWN).some((provider) => optionName(provider as StoreProvider, key));
