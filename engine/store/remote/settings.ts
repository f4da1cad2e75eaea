// An address, taken apart and checked.
import { ProblemError, badOption } from '../../model/problem.ts';
import { isDatabaseUrl } from '../../model/typed-url.ts';
import { optionsOf, urlOf } from './address.ts';
import { optionName, type OptionName, type StoreProvider } from './option-names.ts';

export type StoreSettings = Partial<Record<OptionName, string>>;

const PROVIDERS = new Map<string, StoreProvider>([
  ['https', 'web'],
  ['http', 'web'],
  ['s3', 's3'],
  ['s3a', 's3'],
  ['gs', 'gcs'],
  ['gcs', 'gcs'],
  ['az', 'azure'],
  ['azure', 'azure'],
  ['abfs', 'azure'],
  ['abfss', 'azure'],
  ['hf', 'hf'],
]);

export const badUrl = (reason: string): ProblemError => new ProblemError({ kind: 'bad-url', reason });

export function providerOf(address: string): StoreProvider {
  const provider = PROVIDERS.get(/^(\w+):\/\//.exec(address)?.[1]?.toLowerCase() ?? '');
  if (provider) return provider;
  if (isDatabaseUrl(address)) throw badUrl('a database can only be read, by itself, as a table or a query');
  throw badUrl('it must start with https://, http://, s3://, gs://, az://, abfs://, abfss://, hf:// or postgresql://');
}

export function settingsOf(address: string): StoreSettings {
  const settings: StoreSettings = {};
  for (const [key, value] of Object.entries(optionsOf(address))) {
    const name = optionName(providerOf(address), key);
    if (name && value !== '') settings[name] = value;
  }
  return settings;
}

/** A URL would resolve these, and so lead to another object than the one that is named. */
export const hasDotNames = (key: string): boolean => /(^|\/)\.\.?(\/|$)/.test(key);

/** `root` is the URL up to the key. */
export function splitStoreUrl(address: string): { root: string; authority: string; key: string } {
  const [, scheme = '', authority = '', key = ''] = /^(\w+):\/\/([^/]*)\/?(.*)$/s.exec(urlOf(address)) ?? [];
  if (hasDotNames(key)) throw badUrl('an object’s name cannot have . or .. as a folder');
  return { root: `${scheme}://${authority}/`, authority, key };
}

/** Checks a name that becomes part of a host name, so that it cannot change which host is meant. */
export function plainName(name: string, what: string): string {
  if (/^[\w$][\w.-]*$/.test(name)) return name;
  throw badUrl(name ? `its ${what} may hold only letters, digits, dots and dashes` : `it names no ${what}`);
}

/** Checks an endpoint, and gives it without a trailing slash. */
export function endpointOf(text: string, option: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash)
    throw badOption(option, 'must be an https:// or http:// address with no user, password or query');
  return url.href.replace(/\/+$/, '');
}

export const isOn = (value: string | undefined): boolean => /^(true|1|yes|on)$/i.test(value ?? '');

/** The first of these variables that is set. */
export const fromEnvironment = (...names: string[]): string | undefined =>
  names.map((name) => process.env[name]).find(Boolean);

export interface RetryPolicy {
  retries: number;
  /** The longest time that the server may send nothing. */
  timeoutMs: number;
  /** How long an unused copy stays in the cache. */
  keepMs: number;
  pauseMs(attempt: number): number;
}

function numberIn(value: string | undefined, option: string, usual: number): number {
  if (value === undefined) return usual;
  if (!/^\d+(\.\d+)?$/.test(value)) throw badOption(option, 'must be a number, 0 or more');
  return Number(value);
}

const UNITS_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function retryPolicyOf(settings: StoreSettings): RetryPolicy {
  const [, amount, unit = 's'] =
    /^(\d+(?:\.\d+)?) ?(?:(ms|s|m|h)(?:ec|econd|in|inute|r|our)?s?)?$/.exec(settings.timeout ?? '30s') ?? [];
  if (!Number(amount)) throw badOption('timeout', 'must be a time such as 30s or 500ms');
  const first = numberIn(settings.retry_init_backoff_ms, 'retry_init_backoff_ms', 200);
  const most = numberIn(settings.retry_max_backoff_ms, 'retry_max_backoff_ms', 15_000);
  const growth = numberIn(settings.retry_base_multiplier, 'retry_base_multiplier', 2);
  return {
    retries: numberIn(settings.max_retries, 'max_retries', 2),
    timeoutMs: Math.min(Number(amount) * (UNITS_MS[unit] ?? 1), LONGEST_TIMER_MS),
    keepMs:
      1000 * numberIn(settings.file_cache_ttl ?? fromEnvironment('POLARS_FILE_CACHE_TTL'), 'file_cache_ttl', 3600),
    pauseMs: (attempt) => Math.min(most, first * growth ** attempt),
  };
}
