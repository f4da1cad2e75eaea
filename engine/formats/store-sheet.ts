import { resolve } from 'node:path';
import type { Work } from '../model/channel.ts';
import { ProblemError } from '../model/problem.ts';
import type { Source } from '../model/recipe.ts';
import { fileName, isUrl } from '../store/remote/address.ts';
import { formatOf } from './registry.ts';
import type { StoredSheet } from './sheet-view/stored.ts';

async function localPath(address: string, signal: AbortSignal): Promise<string> {
  if (!isUrl(address)) return resolve(address);
  const [{ withObjects }, { copyOf }] = await Promise.all([
    import('./listing/objects.ts'),
    import('./remote/copies.ts'),
  ]);
  return withObjects(address, { signal }, async ({ objects: [object] }) => {
    if (!object) throw new ProblemError({ kind: 'missing-file', file: fileName(address) });
    return (await copyOf(object, signal)).path;
  });
}

/** Reads all of a file's sheet for the Sheet view, with `folder` to write to. */
export async function storeSheet(source: Source, folder: string, work: Work<StoredSheet>): Promise<StoredSheet> {
  const { files, sheet, options } = source;
  const [address = ''] = files;
  const [path, name] = [await localPath(address, work.signal), fileName(address)];
  const { sheetView } = await formatOf(path, name, options);
  if (!sheetView) throw new ProblemError({ kind: 'refused-message', detail: 'that file has no Sheet view' });
  return sheetView.store({ path, name, sheet, options }, folder, work);
}
