// A source with URLs among its files: they are copied into the cache, and then read like any other.
import { stat } from 'node:fs/promises';
import { ProblemError, type Problem } from '../../model/problem.ts';
import type { Source } from '../../model/recipe.ts';
import { listSource } from '../listing/files.ts';
import type { ListedFile, Preparation, Table } from '../table.ts';
import { isUrl } from '../../store/remote/address.ts';
import { withObjects, type Objects } from '../listing/objects.ts';
import type { RemoteObject } from '../../store/remote/object.ts';
import { prepareListed } from '../prepare-listed.ts';
import { copiesOf, copyOf, hasCopy, type LocalCopy } from './copies.ts';
import { FORMATS } from '../registry.ts';
import { hasEndingOf } from '../listing/names.ts';

/** Enough to fill the window while the rest arrives. */
const EARLY_ROWS = 200;
/** The main process always shows the head of a lone file of these kinds. */
const hasOwnHead = (name: string): boolean =>
  /\.(txt|gz|zst|xz|bz2|zip)$/i.test(name) ||
  hasEndingOf(
    FORMATS.filter(({ open, storesTypes, isDatabase }) => open && (isDatabase || !storesTypes)),
    name,
  );

export const fileOf = ({ name, url }: RemoteObject, path: string): ListedFile => ({ path, name, url });

export const isLone = ({ files, options }: Source, { named }: Objects): boolean =>
  files.length === 1 && named === 'object' && !options.hive_partitioning && !options.all_sheets;

/** The first rows of the first objects. With `cheaply`, it gives up where that takes a whole large object. */
async function leadingRows(source: Source, found: Objects, rows: number, signal: AbortSignal, cheaply = false) {
  const { startOf } = await import('./start.ts');
  const options = { ...source.options, n_rows: Math.min(rows, source.options.n_rows ?? rows) };
  const files: ListedFile[] = [];
  for (let count = 1; ; count *= 2) {
    for (const object of found.objects.slice(files.length, count)) {
      const start = await startOf(object, rows, options, signal);
      if (!start && cheaply) return undefined;
      files.push(fileOf(object, start ?? (await copyOf(object, signal)).path));
    }
    const isAll = files.length === found.objects.length;
    const listing = { files, notices: found.notices, lone: isLone(source, found) };
    // The first objects may be empty.
    const table = await prepareListed({ ...source, options }, listing, { signal, report: () => {} }).catch(
      (error: unknown) => (isAll ? Promise.reject(error) : undefined),
    );
    if (table && (isAll || (table.rows ?? 0) >= options.n_rows)) return table;
  }
}

/** A table of no more than the first `rows` rows, for which as little as possible is fetched. */
export const prepareRemoteStart = (source: Source, rows: number, signal: AbortSignal): Promise<Table | undefined> =>
  withObjects(source.files[0] ?? '', { signal }, (found) => leadingRows(source, found, rows, signal));

async function earlyTable(source: Source, found: Objects, signal: AbortSignal): Promise<Table | undefined> {
  const [first] = found.objects;
  if (!first || (isLone(source, found) && hasOwnHead(first.name)) || (await hasCopy(first))) return undefined;
  return leadingRows(source, found, EARLY_ROWS, signal, true);
}

/** An empty object may stand for a folder, which `withObjects` then lists. */
async function refuseEmptyMarker({ named, objects: [object] }: Objects, [copy]: LocalCopy[], { options }: Source) {
  const mayBeFolder = named === 'object' && object?.store.service.list && options.raise_if_empty !== false;
  if (mayBeFolder && copy && (await stat(copy.path)).size === 0)
    throw new ProblemError({ kind: 'empty-file', file: object.name });
}

export async function prepareRemote(source: Source, work: Preparation, prove?: string[]): Promise<Table> {
  const { signal, report } = work;
  const files = new Map<string, ListedFile>();
  const [notices, spools]: [Problem[], string[]] = [[], []];
  let lone = false;
  report({ phase: 'downloading', fraction: 0 });
  for (const address of source.files) {
    if (!isUrl(address)) {
      const listing = await listSource({ files: [address], options: {} });
      for (const file of listing.files) files.set(file.path, file);
      notices.push(...listing.notices);
      continue;
    }
    await withObjects(address, { signal }, async (found) => {
      const table = work.showsRows && files.size === 0 ? await earlyTable(source, found, signal) : undefined;
      const tell = (fraction = 0) => report({ phase: 'downloading', fraction, table });
      if (table) tell();
      const copies = await copiesOf(found.objects, { signal, report: tell });
      await refuseEmptyMarker(found, copies, source);
      for (const [at, object] of found.objects.entries()) {
        const { path = '', spool = '', notices: own = [] } = copies[at] ?? {};
        if (!files.has(path)) files.set(path, fileOf(object, path));
        spools.push(spool);
        notices.push(...own);
      }
      notices.push(...found.notices);
      lone = isLone(source, found);
    });
  }
  const copies = [...files.values()];
  const table = await prepareListed(source, { files: copies, notices, lone }, work, prove);
  return { ...table, spools: [...spools, ...table.spools], copies };
}
