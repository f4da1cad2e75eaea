import type { ReadOptions } from '../../model/read-options.ts';
import type { Bytes } from '../../store/bytes.ts';
import { firstShown, withoutRaw, type Book } from '../book.ts';
import { optionsFor } from '../options.ts';
import { withEntryBytes } from './entry-bytes.ts';
import { zipSheets, type Contents, type ZipSheet } from './sheets.ts';

export async function openZipBook(zip: Bytes, contents: Contents): Promise<Book> {
  const sheets = await zipSheets(zip, contents);

  const headOf = ({ entry, inner }: ZipSheet, rows: number, options: ReadOptions) =>
    withEntryBytes(entry, async (bytes) => {
      if (entry.size === 0) return { columns: [], rows: [], complete: true, notices: [], detected: {}, skipped: [] };
      const format = await contents.detect(bytes, options);
      const own = optionsFor(format, options);
      const book = await format.open?.(bytes, own);
      const at = inner === undefined ? book?.active : book?.sheets.findIndex(({ name }) => name === inner);
      return (await book?.heads([at ?? 0], rows, own))?.[0];
    });

  return {
    sheets: sheets.map(({ name, hidden }) => ({ name, hidden })),
    active: firstShown(sheets),
    async heads(indexes, rows, options) {
      const heads = [];
      for (const at of indexes) heads.push(await headOf(sheets[at] as ZipSheet, rows, options));
      return heads;
    },
    ...withoutRaw('does not apply to a zip of tables'),
  };
}
