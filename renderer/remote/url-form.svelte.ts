import { isDatabaseUrl, type TypedUrl } from '../../engine/model/typed-url.ts';

/** The options that are asked for most, to offer as a key is typed. Any of Polars' keys may be given. */
const USUAL_KEYS: [scheme: RegExp, keys: string[]][] = [
  [
    /^s3a?:/i,
    [
      'aws_profile',
      'aws_region',
      'aws_endpoint_url',
      'aws_access_key_id',
      'aws_secret_access_key',
      'aws_session_token',
      'aws_skip_signature',
    ],
  ],
  [/^gc?s:/i, ['google_service_account', 'google_bearer_token', 'google_skip_signature']],
  [
    /^(az|azure|abfss?):/i,
    ['account_name', 'account_key', 'sas_token', 'use_azure_cli', 'tenant_id', 'client_id', 'client_secret'],
  ],
  [/^hf:/i, ['token']],
  [/^/, ['max_retries', 'timeout', 'file_cache_ttl']],
];

/** A URL and its storage options while they are being typed. */
export class UrlForm {
  url = $state('');
  query = $state('');
  options = $state<{ key: string; value: string }[]>([]);

  get isFilled(): boolean {
    return this.url.trim() !== '';
  }

  get isDatabase(): boolean {
    return isDatabaseUrl(this.url.trim());
  }

  get usualKeys(): string[] {
    return USUAL_KEYS.flatMap(([scheme, keys]) => (scheme.test(this.url.trim()) ? keys : []));
  }

  get typed(): TypedUrl {
    if (this.isDatabase) return { url: this.url, options: [], query: this.query.trim() || undefined };
    const given = this.options.filter(({ key, value }) => key.trim() !== '' || value !== '');
    return { url: this.url, options: given.map(({ key, value }) => [key.trim(), value.trim()]) };
  }
}
