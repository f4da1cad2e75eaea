// How the URLs of one command line are reached.
import { isUrl, type StorageOptions } from '../engine/store/remote/address.ts';
import { UsageError, type Flag, type Flags } from './flags.ts';
import { count } from './values.ts';

const reading: StorageOptions = {};
const writing: StorageOptions = {};

const pairInto = (options: StorageOptions, help: string): Flag<unknown> => ({
  value: 'KEY=VALUE',
  help,
  set(_target: unknown, text: string) {
    const [, key, value = ''] = /^(\w+)=(.*)$/s.exec(text) ?? [];
    // The text is not repeated, since it may be a secret.
    if (key === undefined) throw new UsageError('needs KEY=VALUE');
    options[key] = value;
  },
});

const number = (key: string, value: string, help: string): Flag<unknown> => ({
  value,
  help,
  set: (_target: unknown, text: string) => void (reading[key] = String(count(text))),
});

export const STORAGE_FLAGS: Flags<unknown> = {
  'storage-option': pairInto(reading, "For URLs: one of Polars' storage_options, such as aws_region=eu-west-1"),
  retries: number('max_retries', 'N', 'For URLs: how often to try again (2)'),
  'file-cache-ttl': number('file_cache_ttl', 'SECONDS', 'For URLs: how long an unused download is kept (3600)'),
};

export const OUT_STORAGE_FLAGS: Flags<unknown> = {
  'out-storage-option': pairInto(writing, 'For a URL as OUT, in place of every --storage-option'),
};

const sealed = async (name: string, options: StorageOptions): Promise<string> =>
  isUrl(name) ? (await import('../engine/store/remote/seal.ts')).seal(name, options) : name;

export const storageOptions = (): StorageOptions => reading;

/** A path stays as it is. */
export const sourceAt = (name: string): Promise<string> => sealed(name, reading);

export const targetAt = (name: string): Promise<string> =>
  sealed(name, Object.keys(writing).length > 0 ? writing : reading);
