// Paths, folders and globs as a list of files.
import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { badOption, ProblemError, type Problem } from '../../model/problem.ts';
import type { Source } from '../../model/recipe.ts';
import { isDatabaseUrl } from '../../model/typed-url.ts';
import { fileError } from '../../store/bytes.ts';
import { inNaturalOrder, isClutter, isWorkFolder, pickTables, emptyFolder } from './names.ts';
import { DELTA_LOG } from './delta.ts';
import { withoutStaleFiles } from './table-folders.ts';
import type { ListedFile } from '../table.ts';
import { realPath } from '../../store/real-path.ts';

export interface Listing {
  files: ListedFile[];
  notices: Problem[];
}

interface Found {
  root?: string;
  paths: string[];
  skipped: string[];
}

export const GLOB = /[*?]|\[.+\]|\{.+\}/;
const MOST_NAMED = 20;

const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

export const skippedFiles = (files: string[], empty: boolean): Problem[] =>
  files.length > 0 ? [{ kind: 'skipped-files', files: files.slice(0, MOST_NAMED), count: files.length, empty }] : [];

/** The path of a source that is one plain file. Opening a pipe or a device could wait for ever, so those are refused. */
export async function loneFile({ files: [path, ...others], options }: Source): Promise<string | undefined> {
  if (path === undefined || others.length > 0 || options.hive_partitioning || options.all_sheets) return undefined;
  const stats = await statOf(path);
  if (stats && !stats.isFile() && !stats.isDirectory())
    throw new ProblemError({ kind: 'not-a-file', file: basename(path) });
  return stats?.isFile() ? path : undefined;
}

/** The URL of a source that is a table or a query on a database server. */
export function loneServer({ files: [url = '', ...others], options }: Source): string | undefined {
  if (!isDatabaseUrl(url) || others.length > 0) return undefined;
  if (options.all_sheets) throw badOption('all_sheets', 'does not apply to a PostgreSQL database');
  return url;
}

async function walk(folder: string, found: Found, above: string[] = []): Promise<void> {
  const fail = (error: unknown) => Promise.reject(fileError(error, basename(folder)));
  const real = await realPath(folder).catch(fail);
  if (above.includes(real)) return;
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(fail)) {
    if (isClutter(entry.name)) continue;
    const path = join(folder, entry.name);
    const kind = entry.isSymbolicLink() ? await statOf(path) : entry;
    if (kind?.isDirectory() && !isWorkFolder(entry.name)) await walk(path, found, [...above, real]);
    else (kind?.isFile() ? found.paths : found.skipped).push(path);
  }
}

function keepTables(found: Found): Found {
  const kept = new Set(pickTables(found.paths));
  return { ...found, paths: [...kept], skipped: [...found.skipped, ...found.paths.filter((path) => !kept.has(path))] };
}

async function inFolder(root: string): Promise<Found> {
  const all: Found = { root, paths: [], skipped: [] };
  await walk(root, all);
  const found = keepTables({ ...all, paths: await withoutStaleFiles(all.paths) });
  if (found.paths.length === 0) throw new ProblemError(emptyFolder(basename(resolve(root))));
  return found;
}

/** macOS often stores an accent apart from its letter, and a keyboard types the two as one. In brackets, they would be two choices. */
function spellingsOf(pattern: string): string[] {
  const spelt = (form: string) =>
    pattern.replace(/\[.*?\]|([^[]+)/g, (part, plain) => (plain ? part.normalize(form) : part));
  return [...new Set([pattern, spelt('NFC'), spelt('NFD')])];
}

async function matching(pattern: string): Promise<Found> {
  // The folders that exist are literal, whatever is in their names.
  let root = dirname(pattern);
  while (root !== dirname(root) && !(await statOf(root))?.isDirectory()) root = dirname(root);
  const rest = relative(root, pattern)
    .split(sep)
    .join('/')
    .replace(/[()]|^!/g, '\\$&');
  const { glob } = await import('tinyglobby');
  const matches = await glob(spellingsOf(rest), {
    cwd: resolve(root),
    onlyFiles: false,
    expandDirectories: false,
    // As in Windows' own commands, `*.csv` finds `JAN.CSV`.
    caseSensitiveMatch: process.platform !== 'win32',
  });
  const all: Found = { root, paths: [], skipped: [] };
  let namesType = /\.[^*?/]+$/.test(rest);
  for (const match of matches) {
    const path = join(root, match);
    if (isClutter(basename(path)) || resolve(path) === resolve(root)) continue;
    const stats = await statOf(path);
    if (stats?.isDirectory() && !isWorkFolder(basename(path))) await walk(path, all);
    else (stats?.isFile() ? all.paths : all.skipped).push(path);
    namesType &&= !stats?.isDirectory();
  }
  all.paths = await withoutStaleFiles(all.paths);
  const found = namesType ? all : keepTables(all);
  if (found.paths.length === 0) throw new ProblemError({ kind: 'no-match', pattern });
  return found;
}

/** Refuses a path that does not exist, unless it may be a glob. */
export const refuseMissing = (path: string): Promise<Stats | undefined> =>
  stat(path).catch((error: unknown) =>
    GLOB.test(path) ? undefined : Promise.reject(fileError(error, basename(path))),
  );

async function expand(path: string): Promise<Found> {
  const stats = await refuseMissing(path);
  if (!stats) return matching(path);
  if (stats.isDirectory()) return inFolder(path);
  if (!stats.isFile()) throw new ProblemError({ kind: 'not-a-file', file: basename(path) });
  return { paths: [path], skipped: [] };
}

function sharedFolder(paths: string[]): string {
  let shared = dirname(resolve(paths[0] ?? ''));
  for (const path of paths) {
    while (shared !== dirname(shared) && !resolve(path).startsWith(shared + sep)) shared = dirname(shared);
  }
  return shared;
}

/** Each file once: in the order given, and in natural order within a folder or a glob. */
export async function listSource(source: Source): Promise<Listing> {
  if (source.files.length === 0) throw new ProblemError({ kind: 'no-match', pattern: '' });
  const all: Found[] = [];
  for (const path of source.files) all.push(await expand(path));
  const shared = sharedFolder(all.flatMap(({ root, paths }) => (root === undefined ? paths : join(root, '_'))));
  const files = new Map<string, ListedFile>();
  for (const path of all.flatMap(({ paths }) => inNaturalOrder(paths))) {
    if (!files.has(resolve(path))) files.set(resolve(path), { path, name: relative(shared, path) });
  }
  const skipped = inNaturalOrder([...new Set(all.flatMap((found) => found.skipped))]).map((path) =>
    relative(shared, path),
  );
  const unread = skipped.filter((path) => basename(path) !== DELTA_LOG);
  return { files: [...files.values()], notices: skippedFiles(unread, false) };
}

/** The absolute paths of the files that a source reads now. */
export const listFiles = async (source: Source): Promise<string[]> =>
  (await listSource(source)).files.map(({ path }) => resolve(path));
