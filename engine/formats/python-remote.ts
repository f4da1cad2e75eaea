// How a script names the files of a source that is not on this machine.
import type { Source } from '../model/recipe.ts';
import { isDatabaseUrl } from '../model/typed-url.ts';
import { isUrl } from '../store/remote/address.ts';
import { hasSecrets, lastingOptions } from '../store/remote/seal.ts';
import { quoteText } from '../model/quote-text.ts';
import { dictOf } from '../model/python-text.ts';

/** `storage` is Python for the `storage_options`, which hold no secret. */
export function remoteReading({ files }: Source): { storage?: string; notes: string[] } {
  const addresses = files.filter(isUrl);
  const options = Object.entries(Object.fromEntries(addresses.flatMap((file) => Object.entries(lastingOptions(file)))));
  const spelt = (key: string, value: string) =>
    /^(max_retries|file_cache_ttl|retry_)/.test(key) ? value : quoteText(value);
  return {
    storage: options.length > 0 ? dictOf(options.map(([key, value]) => [key, spelt(key, value)])) : undefined,
    notes: addresses.some(isDatabaseUrl)
      ? ['This needs the package connectorx. Add the password to the URL, if there is one.']
      : addresses.some(hasSecrets)
        ? ['Add the keys, passwords or signatures of these URLs, which are left out.']
        : [],
  };
}
