// As table-folders.ts, for the objects of a store.
import { fileName } from '../../store/remote/address.ts';
import { statusOf } from '../../store/remote/client.ts';
import { withRemoteBytes } from '../../store/remote/remote-bytes.ts';
import type { ObjectStore } from '../../store/remote/store.ts';
import { DELTA_LOG, liveFiles, missingFromTable } from './delta.ts';
import { isParquetName, isPartition, refuseOtherTables } from './names.ts';

interface Listed {
  store: ObjectStore;
  prefix: string;
  /** The size of every object under `prefix`, by its key. */
  sizes: Map<string, number>;
  sizesUnder(prefix: string): Promise<Map<string, number>>;
  signal?: AbortSignal;
}

const LOG = `${DELTA_LOG}/`;

/** A partition's folder, or a glob's prefix, leaves the log of its table out of the listing. */
async function logAbove(listed: Listed): Promise<Map<string, number>> {
  const folders = listed.prefix.split('/').slice(0, -1);
  const table = folders.slice(0, folders.findLastIndex((folder) => !isPartition(folder)) + 1);
  const log = [...table, LOG].join('/');
  if (log.startsWith(listed.prefix)) return new Map();
  // The user's rights may end at the prefix.
  return listed.sizesUnder(log).catch((error: unknown) => {
    if ([403, 404].includes(statusOf(error) ?? 0)) return new Map<string, number>();
    throw error;
  });
}

/** Leaves out the keys that a Delta table has dropped. */
export async function withoutStaleObjects(keys: string[], listed: Listed): Promise<string[]> {
  if (!keys.some(isParquetName)) return keys;
  const { store, prefix, signal } = listed;
  const { root } = store.service;
  refuseOtherTables(fileName(root + prefix), [...listed.sizes.keys()]);
  const sizes = new Map([...listed.sizes, ...(await logAbove(listed))]);
  const logs = new Map<string, string[]>();
  for (const key of sizes.keys()) {
    const at = `/${key}`.indexOf(`/${LOG}`);
    if (at < 0) continue;
    const folder = key.slice(0, at);
    if (!logs.has(folder)) logs.set(folder, []);
    logs.get(folder)?.push(key.slice(at + LOG.length));
  }
  let kept = keys;
  for (const [folder, names] of logs) {
    if (!kept.some((key) => key.startsWith(folder))) continue;
    const table = fileName(root + folder);
    const read = (name: string) => {
      const key = folder + LOG + name;
      const object = { store, key, url: root + key, name, size: sizes.get(key) };
      return withRemoteBytes(object, signal, (bytes) => bytes.read(0, object.size ?? bytes.size));
    };
    const live = await liveFiles({ table, names, read });
    const missing = [...live].find((name) => (folder + name).startsWith(prefix) && !sizes.has(folder + name));
    if (missing !== undefined) throw missingFromTable(table, missing);
    kept = kept.filter((key) => !key.startsWith(folder) || live.has(key.slice(folder.length)));
  }
  return kept;
}
