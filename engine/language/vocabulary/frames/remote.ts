// URLs in scripts. Polars is given local copies, laid out as the objects are, so that its own rules apply to them.
import { copyFile, link, mkdir, symlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { col } from '../../../polars/expr.ts';
import { withColumns, type Frame } from '../../../polars/frame.ts';
import { isUrl, type StorageOptions } from '../../../store/remote/address.ts';
import type { RemoteObject } from '../../../store/remote/object.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import type { Bound } from '../../registry.ts';
import { Dict } from '../../values.ts';
import { refused } from './arguments.ts';
import { on } from './method.ts';

const optionValue = p.either(p.text, p.either(p.bool, p.either(p.count, p.float)));

export const cloudParams = {
  storage_options: p.dict(p.text, optionValue).orNone(),
  credential_provider: refused('credential_provider', 'Use the environment or storage_options.', 'auto'),
  retries: p.count.orNone(),
};

export type CloudArgs = Partial<Bound<typeof cloudParams>> & { file_cache_ttl?: number | null; glob?: boolean };

/** A URL sealed with the call's options, so that it shows no secrets. A path stays as it is. */
export async function addressFor(path: string, args: CloudArgs = {}): Promise<string> {
  if (!isUrl(path)) return path;
  const { storage_options, retries, file_cache_ttl } = args;
  const given = [['max_retries', retries], ['file_cache_ttl', file_cache_ttl], ...(storage_options ?? [])] as const;
  const options: StorageOptions = Object.fromEntries(
    given.flatMap(([key, value]) => (value === null || value === undefined ? [] : [[key, String(value)]])),
  );
  return (await import('../../../store/remote/seal.ts')).seal(path, options);
}

/** Escapes the characters that are special to a file system or a glob. Polars decodes such escapes in partitions. */
const localName = (name: string): string =>
  name.replace(/[\\:*?"<>|[\]\p{Cc}]/gu, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`);

async function place(copy: string, root: string, { key, name, store }: RemoteObject): Promise<string> {
  const names = store.service.list ? key.split('/') : [name.replaceAll('/', '_').replace(/^\.*$/, '_').slice(-100)];
  const path = join(root, ...names.map(localName));
  await mkdir(dirname(path), { recursive: true });
  // Windows keeps symbolic links for administrators.
  await symlink(copy, path)
    .catch(() => link(copy, path))
    .catch(() => copyFile(copy, path));
  return path;
}

export interface Fetched {
  paths: string[];
  /** By local path. */
  urls: Map<string, string>;
}

export async function fetchAll(sources: string[], args: CloudArgs, cx: Context): Promise<Fetched> {
  const fetched: Fetched = { paths: [], urls: new Map() };
  for (const source of sources) {
    if (!isUrl(source)) {
      fetched.paths.push(source);
      continue;
    }
    const { copies, isFolder, notices } = await cx.files().download(await addressFor(source, args), args.glob);
    const root = await cx.job.scratch();
    const paths: string[] = [];
    for (const copy of copies) {
      const path = await place(copy.path, root, copy.object);
      paths.push(path);
      fetched.urls.set(path, copy.object.url);
    }
    // Polars looks for partitions only in a folder.
    const folder = copies[0]?.object.store.service.key.split('/').filter(Boolean).map(localName) ?? [];
    fetched.paths.push(...(isFolder ? [join(root, ...folder)] : paths));
    for (const notice of notices) cx.notice(notice);
  }
  return fetched;
}

export const fetchOne = async (source: string, cx: Context): Promise<string> =>
  (await fetchAll([source], { glob: false }, cx)).paths[0] ?? source;

/** Puts the URLs back into the column of paths. */
async function withUrls(frame: Frame, column: string | null, { urls }: Fetched, cx: Context): Promise<Frame> {
  if (column === null || urls.size === 0 || !(await cx.schema(frame)).some(({ name }) => name === column)) return frame;
  const mapping = new Dict();
  for (const [path, url] of urls) mapping.set(path, url);
  return withColumns(frame, [await on(cx, col(column), 'replace', [mapping])]);
}

/** Lets `read` build its frame on local copies of the call's sources. */
export async function onCopies<Args extends CloudArgs & { source: string[]; include_file_paths: string | null }>(
  args: Args,
  cx: Context,
  read: (local: Args) => Frame | Promise<Frame>,
): Promise<Frame> {
  const fetched = await fetchAll(args.source, args, cx);
  return withUrls(await read({ ...args, source: fetched.paths }), args.include_file_paths, fetched, cx);
}
