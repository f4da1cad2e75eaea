// Every URL is sealed where it comes in. A sealed address holds no secret, so it is safe in any message, file or list.
import { randomBytes } from 'node:crypto';
import { isDatabaseUrl, isSecretOption } from '../../model/typed-url.ts';
import { badOption } from '../../model/problem.ts';
import { addressOf, optionsOf, percentDecoded, urlOf, type StorageOptions } from './address.ts';
import { serverOf } from './database-url.ts';
import { keyring } from './keyring.ts';
import { isKnownOption, optionName } from './option-names.ts';
import { badUrl, endpointOf, retryPolicyOf, providerOf, settingsOf, splitStoreUrl } from './settings.ts';
import { sharedFile } from './share-links.ts';

/** Tells apart two addresses that differ only in their secrets. It is random, so it says nothing of them. */
const SEAL = 'seal';

const SECRET_PARAMETER =
  /^x-(amz|goog)-|sig(nature)?$|token|secret|passw|credential|hmac|jwt|(key|key-?pair-?id|(access|key)id)$|^(auth|authorization|code|policy|pass|pwd|session(_?id)?|sas|tempauth)$/i;
const SAS_PARAMETER = /^(s[a-z]{1,5}|rsc[a-z])$/;

const seals = new Map<string, string>();

function publicWebUrl(url: URL): string {
  const pairs = url.search.slice(1).split('&');
  const isSas = url.searchParams.has('sig') && url.searchParams.has('sv');
  const kept = pairs.filter((pair) => {
    const name = percentDecoded(pair.split('=', 1)[0] ?? '');
    return pair !== '' && !SECRET_PARAMETER.test(name) && !(isSas && SAS_PARAMETER.test(name));
  });
  return url.origin + url.pathname + (kept.length > 0 ? `?${kept.join('&')}` : '');
}

/** The URL as it is requested, as it is shown, and the options that it holds. */
function partsOf(typed: string): { url: string; shown: string; held?: StorageOptions } {
  const provider = providerOf(typed);
  if (provider === 'web') {
    if (!URL.canParse(typed)) throw badUrl('it is not a well-formed web address');
    const url = Object.assign(sharedFile(new URL(typed)), { hash: '' });
    // An escape that a password lacks would move the rest of it into the path.
    if (/^\w+:\/\/[^/@]*:\d*[/?#][^@]*@[\w.-]+(:\d+)?\//.test(typed) && !url.port)
      throw badUrl('a /, ? or # in its password must be percent-encoded');
    return { url: url.href, shown: publicWebUrl(url) };
  }
  const [, url = typed, sas] = (provider === 'azure' && /^(.*?)\?((?:[^?]*&)?sig=.*)$/s.exec(typed)) || [];
  const { authority } = splitStoreUrl(url);
  if ((provider === 'azure' ? /:/ : /[:@]/).test(authority) || /[?&]x-(amz|goog)-\w+=/i.test(url))
    throw badUrl('a store’s keys go in the environment or the storage options, and a signed link starts with https://');
  return { url, shown: url, held: sas === undefined ? undefined : { sas_token: sas } };
}

/**
 * A database URL gets no random seal, so a password that has been typed once also serves the recipes and restored tabs
 * of that URL.
 */
function sealDatabase(typed: string): string {
  const { shown, password } = serverOf(typed);
  if (password !== undefined) keyring.set(shown, typed);
  return shown;
}

/** `more` is laid over the options that the address has. It makes no request and reads no file. */
export function seal(address: string, more: StorageOptions = {}): string {
  if (isDatabaseUrl(address)) return sealDatabase(address);
  const typed = keyring.get(address) ?? address;
  const provider = providerOf(typed);
  const { url, shown, held } = partsOf(urlOf(typed));
  const given = new Map<string, [key: string, value: string]>();
  for (const [key, value] of [optionsOf(typed), held ?? {}, more].flatMap((options) => Object.entries(options))) {
    // A value that was typed in a key's place is not repeated.
    if (key !== SEAL && !isKnownOption(key))
      throw badOption('storage_options', /^[a-z_\d]{1,40}$/.test(key) ? `has no key “${key}”` : 'has an unknown key');
    const name = optionName(provider, key);
    if (name === 'endpoint' || name === 'authority_host') endpointOf(value, key);
    if (name) given.set(name, [key.toLowerCase(), value]);
  }
  const options = [...given.values()];
  const whole = addressOf(url, Object.fromEntries(options));
  retryPolicyOf(settingsOf(whole));
  const open = Object.fromEntries(options.filter(([key, value]) => !isSecretOption(key, value)));
  if (addressOf(shown, open) === whole) return whole;
  const mark = seals.get(whole) ?? randomBytes(6).toString('hex');
  seals.set(whole, mark);
  const sealed = addressOf(shown, { ...open, [SEAL]: mark });
  keyring.set(sealed, whole);
  return sealed;
}

/** The options of a sealed address that are worth keeping beyond this run. */
export function lastingOptions(address: string): StorageOptions {
  const { [SEAL]: _mark, ...options } = optionsOf(address);
  return options;
}

export const hasSecrets = (address: string): boolean => SEAL in optionsOf(address);
