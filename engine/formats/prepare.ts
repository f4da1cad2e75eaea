import { basename, resolve } from 'node:path';
import type { Source } from '../model/recipe.ts';
import { listSource, loneFile, loneServer } from './listing/files.ts';
import { fileName, isUrl } from '../store/remote/address.ts';
import type { Preparation, Table } from './table.ts';
import { prepareListed } from './prepare-listed.ts';

/** Makes any source ready to query. `prove` and `keep` are as in `Origin`. */
export async function prepareSource(
  source: Source,
  work: Preparation,
  prove?: string[],
  keep?: string[],
): Promise<Table> {
  const { inline, files } = source;
  if (inline) return (await import('./inline/prepare.ts')).prepareInline(inline, source, work);
  const url = loneServer(source);
  if (url !== undefined) {
    const copies = [{ path: url, name: fileName(url), url }];
    return { ...(await prepareListed(source, { files: copies, notices: [], lone: true }, work)), copies };
  }
  if (files.some(isUrl)) return (await import('./remote/prepare.ts')).prepareRemote(source, work, prove);
  const lone = await loneFile(source);
  if (lone === undefined) return prepareListed(source, await listSource(source), work);
  const path = resolve(lone);
  return prepareListed(source, { files: [{ path, name: basename(path) }], notices: [], lone: true }, work, prove, keep);
}
