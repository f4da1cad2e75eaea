// An address as the objects that it names.
import { ProblemError, type Problem } from '../../model/problem.ts';
import { inNaturalOrder, isClutter, isWorkFolder, pickTables, emptyFolder } from './names.ts';
import { GLOB, skippedFiles } from './files.ts';
import { withoutStaleObjects } from './table-objects.ts';
import { fileName } from '../../store/remote/address.ts';
import { Client, statusOf } from '../../store/remote/client.ts';
import { hasDotNames } from '../../store/remote/settings.ts';
import type { ObjectStore } from '../../store/remote/store.ts';
import { objectAt, type RemoteObject } from '../../store/remote/object.ts';

export interface Objects {
  objects: RemoteObject[];
  named: 'object' | 'folder' | 'glob';
  notices: Problem[];
}

async function matcherOf(pattern: string): Promise<(name: string) => boolean> {
  const { default: picomatch } = await import('picomatch');
  const matches = picomatch(pattern.replace(/[()]|^!/g, '\\$&'), { windows: false });
  // A folder that matches gives all that is in it.
  return (name) => name === pattern || name.split('/').some((_, at, all) => matches(all.slice(0, at + 1).join('/')));
}

async function list(
  store: ObjectStore,
  address: string,
  named: 'folder' | 'glob',
  signal?: AbortSignal,
): Promise<Objects> {
  const { service } = store;
  const { root, key } = service;
  const prefix = named === 'glob' ? key.slice(0, key.search(/[*?[{]/)) : key.replace(/([^/])$/, '$1/');
  const folder = prefix.slice(0, prefix.lastIndexOf('/') + 1);
  const pattern = key.slice(folder.length).replace(/\/$/, '');
  const matches = named === 'glob' ? await matcherOf(pattern) : () => true;
  const client = new Client(store, fileName(address), signal);
  const sizesUnder = async (start: string) => {
    const found = new Map<string, number>();
    for await (const { key, size } of service.list?.(client, start) ?? []) {
      const name = key.slice(start.lastIndexOf('/') + 1);
      if (key.startsWith(start) && name !== '' && !name.endsWith('/') && !hasDotNames(name)) found.set(key, size);
    }
    return found;
  };
  const sizes = await sizesUnder(prefix);
  const wanted = [...sizes.keys()].filter((key) => {
    const names = key.slice(folder.length).split('/');
    return !names.some(isClutter) && !names.some(isWorkFolder) && matches(names.join('/'));
  });
  const current = await withoutStaleObjects(wanted, { store, prefix, sizes, sizesUnder, signal });
  const all = inNaturalOrder(current.map((key) => key.slice(folder.length)));
  const kept = new Set(named === 'glob' && /\.[^*?/]+$/.test(pattern) ? all : pickTables(all));
  if (kept.size === 0) {
    const file = fileName(address);
    throw new ProblemError(named === 'glob' ? { kind: 'no-match', pattern: root + key } : emptyFolder(file));
  }
  const skipped = all.filter((name) => !kept.has(name));
  return {
    objects: [...kept].map((name) => ({
      store,
      key: folder + name,
      url: root + folder + name,
      name,
      size: sizes.get(folder + name),
    })),
    named,
    notices: skippedFiles(skipped, false),
  };
}

/** Whether the address is spelt as a folder or a glob. Undefined if it may be a single object. */
export function manyAt({ store, key }: RemoteObject, glob = true): 'folder' | 'glob' | undefined {
  if (!store.service.list) return undefined;
  if (glob && GLOB.test(key)) return 'glob';
  return key === '' || key.endsWith('/') ? 'folder' : undefined;
}

/** Only a request tells an object from a folder of that name, so `use` may be called again if the object is missing. */
export async function withObjects<T>(
  address: string,
  { signal, glob = true }: { signal?: AbortSignal; glob?: boolean },
  use: (objects: Objects) => Promise<T>,
): Promise<T> {
  const object = await objectAt(address);
  const { store } = object;
  const lone = () => use({ objects: [object], named: 'object', notices: [] });
  if (!store.service.list) return lone();
  const many = manyAt(object, glob);
  if (many) return use(await list(store, address, many, signal));
  return lone().catch(async (error: unknown) => {
    // Some stores answer for a folder with an empty object.
    const isEmpty = error instanceof ProblemError && error.problem.kind === 'empty-file';
    if (statusOf(error) !== 404 && !isEmpty) throw error;
    return use(await list(store, address, 'folder', signal).catch(() => Promise.reject(error)));
  });
}
