import { runExport } from './export/export.ts';
import { inspectSource } from './formats/open.ts';
import { prepareSource } from './formats/prepare.ts';
import type { ScriptFiles } from './language/script-files.ts';

/** A script is cancelled by ending its process. */
const unwatched = { signal: new AbortController().signal, report: () => {} };

export const scriptFiles: ScriptFiles = {
  read: async (source) => (await prepareSource(source, unwatched)).frame,

  sheetsOf: (path) =>
    inspectSource({ files: [path], options: {} }, async ({ format, book }) =>
      format?.hasSheets ? book?.sheets.map(({ name }) => name) : undefined,
    ),

  async download(address, glob) {
    const { withObjects } = await import('./formats/listing/objects.ts');
    const { copiesOf } = await import('./formats/remote/copies.ts');
    return withObjects(address, { glob }, async ({ objects, named, notices }) => {
      const sorted = objects.toSorted((a, b) => (a.key < b.key ? -1 : 1));
      const copies = await copiesOf(sorted, unwatched);
      return {
        copies: sorted.map((object, at) => ({ object, path: copies[at]?.path ?? '' })),
        isFolder: named === 'folder',
        notices: [...notices, ...copies.flatMap((copy) => copy.notices)],
      };
    });
  },

  async writeWorkbook(from, path, include_header) {
    await runExport(
      { from, target: { path, overwrite: true }, options: { format: 'xlsx', include_header } },
      unwatched,
    );
  },
};
