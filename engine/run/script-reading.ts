import { inspectSource } from '../formats/open.ts';
import { prepareSource } from '../formats/prepare.ts';
import type { ScriptFiles } from '../language/script-files.ts';

/** A script is cancelled by ending its process. */
export const unwatched = { signal: new AbortController().signal, report: () => {} };

export const scriptReading: Omit<ScriptFiles, 'writeWorkbook'> = {
  read: (source) => prepareSource(source, unwatched),

  async readSheet(path, sheet, options) {
    const { frame, positions = [] } = await prepareSource({ files: [path], sheet, options }, unwatched);
    return { frame, positions };
  },

  sheetsOf: (path) =>
    inspectSource({ files: [path], options: {} }, async ({ format, book }) =>
      format?.hasSheets ? book?.sheets.map(({ name }) => name) : undefined,
    ),

  async download(address, glob) {
    const { withObjects } = await import('../formats/listing/objects.ts');
    const { copiesOf } = await import('../formats/remote/copies.ts');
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
};
