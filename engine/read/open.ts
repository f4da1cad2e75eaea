import { basename } from 'node:path';
import type { Format, Head } from '../protocol/head.ts';
import { ProblemError } from '../protocol/problem.ts';
import type { Source } from '../protocol/recipe.ts';
import type { Book } from './book.ts';
import { openBytes } from './bytes.ts';
import { detectFormat } from './format.ts';

export interface Glance {
  /** Unknown for a folder or several files. */
  format?: Format;
  /** Left out where only Polars can read the source. Its heads have every read option applied. */
  book?: Book;
}

/** Looks at a source without Polars, and closes it afterwards. */
export async function glanceAt<T>(source: Source, use: (glance: Glance) => Promise<T>): Promise<T> {
  const bytes = await openBytes(source.files[0] ?? '');
  try {
    const format = await detectFormat(bytes);
    const book =
      format === 'xlsx'
        ? await (await import('./xlsx/book.ts')).openWorkbook(bytes)
        : await (await import('./csv/book.ts')).openText(bytes);
    return await use({ format, book });
  } finally {
    await bytes.close();
  }
}

/** The index of the sheet that a source names. */
export function sheetIndex({ sheets, active }: Book, { files, sheet }: Source): number {
  if (sheet === undefined) return active;
  const index = sheets.findIndex(({ name }) => name === sheet);
  if (index >= 0) return index;
  const file = basename(files[0] ?? '');
  throw new ProblemError({ kind: 'unknown-sheet', file, sheet, sheets: sheets.map(({ name }) => name) });
}

/** A source's first rows, or null where only Polars can read them. */
export const readHead = (source: Source, rows: number): Promise<Head | null> =>
  glanceAt(
    source,
    async ({ book }) => (await book?.heads([sheetIndex(book, source)], rows, source.options))?.[0] ?? null,
  );
