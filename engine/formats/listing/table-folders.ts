// Files that lie in the folder of a Delta, Iceberg or Hudi table, where some hold rows that the table no longer has.
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { fileError } from '../../store/bytes.ts';
import { namesIn } from '../../store/cache-folder.ts';
import { DELTA_LOG, liveFiles, missingFromTable } from './delta.ts';
import { isParquetName, isPartition, refuseOtherTables } from './names.ts';

/** Cached, since the app lists an open folder every second, to see whether it has changed. */
const replayed = new Map<string, { changed: bigint; live: Set<string> }>();

/** Undefined for a folder that is no Delta table. */
async function liveIn(folder: string): Promise<Set<string> | undefined> {
  const [table, log] = [basename(folder), join(folder, DELTA_LOG)];
  const stats = await stat(log, { bigint: true }).catch(() => undefined);
  if (!stats?.isDirectory()) return undefined;
  const known = replayed.get(folder);
  if (known?.changed === stats.ctimeNs) return known.live;
  const fail = (error: unknown) => Promise.reject(fileError(error, `${table}/${DELTA_LOG}`));
  const read = (name: string) => readFile(join(log, name)).catch(fail);
  const live = await liveFiles({ table, names: await readdir(log).catch(fail), read });
  replayed.set(folder, { changed: stats.ctimeNs, live });
  return live;
}

/** The folders above Parquet files that could be a table's. */
function foldersAbove(paths: string[]): string[] {
  const folders = new Set<string>();
  for (const path of paths.filter(isParquetName))
    for (let folder = dirname(resolve(path)); !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  return [...folders].filter((folder) => !isPartition(basename(folder)));
}

/** Leaves out the files that a Delta table has dropped. */
export async function withoutStaleFiles(paths: string[]): Promise<string[]> {
  let kept = paths;
  for (const folder of foldersAbove(paths)) {
    const live = await liveIn(folder);
    if (!live) {
      const marks = ['.hoodie', 'metadata'].map(async (inner) =>
        (await namesIn(join(folder, inner))).map((name) => `${inner}/${name}`),
      );
      refuseOtherTables(basename(folder), (await Promise.all(marks)).flat());
      continue;
    }
    const unseen = new Set(live);
    kept = kept.filter((path) => {
      const name = relative(folder, path).replaceAll(sep, '/');
      unseen.delete(name);
      return live.has(name) || !resolve(path).startsWith(join(folder, sep));
    });
    for (const name of unseen)
      await stat(join(folder, name)).catch(() => Promise.reject(missingFromTable(basename(folder), name)));
  }
  return kept;
}
