// An address stands wherever a path may: a URL, and after a mark the storage options that it is reached with.
import { basename, dirname } from 'node:path';
import { isDatabaseUrl } from '../../model/typed-url.ts';
import { sharedName } from './share-links.ts';

export type StorageOptions = Record<string, string>;

const MARK = '#storage:';

/** One letter before the colon is a Windows drive. */
export const isUrl = (path: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(path);

const isWebUrl = (path: string): boolean => /^https?:\/\//i.test(path);

export const urlOf = (address: string): string => address.split(MARK, 1)[0] ?? '';

export const optionsOf = (address: string): StorageOptions =>
  Object.fromEntries(new URLSearchParams(address.slice(urlOf(address).length + MARK.length)));

export function addressOf(url: string, options: StorageOptions): string {
  const query = new URLSearchParams(options).toString();
  return query ? url + MARK + query : url;
}

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The host or bucket, and the names below it. A store's keys are literal, and a web path is escaped. */
function namesIn(address: string): string[] {
  // It may be as it was typed, with a password in any form.
  if (isDatabaseUrl(address))
    return urlOf(address)
      .replace(/[?&]password=.*/is, '')
      .replace(/^.*?\/\/(.*@)?|\?.*/gs, '')
      .split('/')
      .filter(Boolean)
      .map(percentDecoded);
  const web = isWebUrl(address);
  const [host = '', ...names] = urlOf(address)
    .replace(web ? /[?#].*/s : /\?(.*&)?sig=.*/s, '')
    .split('/')
    .slice(2);
  const shared = web && sharedName(host, names);
  if (shared) return [host, shared];
  return [host.replace(/.*@/s, ''), ...names.filter(Boolean).map((name) => (web ? percentDecoded(name) : name))];
}

/** What to call a path or an address in tabs and messages. */
export const fileName = (path: string): string => (isUrl(path) ? (namesIn(path).at(-1) ?? '') : basename(path));

/** The folder of a path, or the host or bucket of an address. */
export const placeName = (path: string): string => (isUrl(path) ? (namesIn(path)[0] ?? '') : basename(dirname(path)));
