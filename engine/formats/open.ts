import { basename, resolve } from 'node:path';
import type { Head } from '../model/head.ts';
import { inlineName, type Inline } from '../model/inline.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Source } from '../model/recipe.ts';
import type { SheetHead } from '../model/sheet-view.ts';
import { sheetNamed, type Book } from './book.ts';
import { bytesOfText, type Bytes } from '../store/bytes.ts';
import { loneFile, loneServer, refuseMissing } from './listing/files.ts';
import { detectFormat } from './registry.ts';
import { refuseForLoneFile } from './options.ts';
import { fileName, isUrl, urlOf } from '../store/remote/address.ts';
import { readerOptions, shapeHead } from './shaping.ts';
import { withBytes } from '../store/with-bytes.ts';
import { csv } from './csv/format.ts';
import { postgres } from './postgres/format.ts';
import type { Format } from './format.ts';

export interface SourceInfo {
  /** Unknown for a folder or several files. */
  format?: Format;
  /** Left out where only Polars can read the source. Its heads have every read option applied. */
  book?: Book;
  /** The bytes of a single file. They are closed when `inspectSource` returns. */
  bytes?: Bytes;
  /** For a folder or several files on this machine, which have no `book`. */
  headOfAll?(rows: number): Promise<Head | undefined>;
}

const shaped = (book: Book, format: Format, path: string): Book => ({
  sheets: book.sheets,
  active: book.active,
  raw: (rows, options) => book.raw(rows, options),
  countRaw: (sheet, options) => book.countRaw(sheet, options),
  async heads(sheets, rows, options) {
    refuseForLoneFile(options, format);
    const heads = await book.heads(sheets, Math.min(rows, options.n_rows ?? rows), readerOptions(options));
    return heads.map((head) => head && shapeHead(head, options, path));
  },
});

async function inspectInline(inline: Inline, options: ReadOptions): Promise<SourceInfo> {
  if (inline.kind === 'range') return {};
  const name = inlineName(inline);
  const book = await csv.open?.(bytesOfText(inline.text, name), options);
  return { format: csv, book: book && shaped(book, csv, name) };
}

async function inspectBytes(bytes: Bytes, path: string, options: ReadOptions): Promise<SourceInfo> {
  const format = await detectFormat(bytes, options);
  refuseForLoneFile(options, format);
  const book = await format.open?.(bytes, options);
  return { format, book: book && shaped(book, format, path), bytes };
}

async function inspectServer(url: string, options: ReadOptions, signal?: AbortSignal): Promise<SourceInfo> {
  refuseForLoneFile(options, postgres);
  const [{ openDatabaseBook }, { postgresAt }] = await Promise.all([
    import('./database/book.ts'),
    import('./postgres/connect.ts'),
  ]);
  return { format: postgres, book: shaped(await openDatabaseBook(postgresAt(url, signal), options), postgres, url) };
}

/** Looks at a source without Polars, and closes it afterwards. `signal` ends the wait for a server. */
export async function inspectSource<T>(
  source: Source,
  use: (info: SourceInfo) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  if (source.inline) return use(await inspectInline(source.inline, source.options));
  const { files, options } = source;
  const server = loneServer(source);
  if (server !== undefined) return use(await inspectServer(server, options, signal));
  if (options.all_sheets) return use({});
  const address = files.find(isUrl);
  if (address !== undefined) {
    if (files.length > 1 || options.hive_partitioning) return use({});
    const { inspectAddress } = await import('./remote/inspect.ts');
    return inspectAddress(address, signal, async (bytes) =>
      use(bytes ? await inspectBytes(bytes, urlOf(address), options) : {}),
    );
  }
  const path = await loneFile(source);
  if (path === undefined) {
    // A folder may be huge and is listed later; a single missing path is reported at once.
    if (files.length === 1) await refuseMissing(files[0] ?? '');
    return use({ headOfAll: async (rows) => (await import('./many/head.ts')).headOfMany(source, rows) });
  }
  return withBytes(path, basename(path), async (bytes) => use(await inspectBytes(bytes, resolve(path), options)));
}

/** The index of the sheet that a source names. */
export const sheetIndex = ({ sheets, active }: Book, { files, sheet }: Source): number =>
  sheetNamed({ file: fileName(files[0] ?? ''), sheets, active }, sheet);

/** A source's first rows, or null where only Polars can read them. */
export const readHead = (source: Source, rows: number, signal?: AbortSignal): Promise<Head | null> =>
  inspectSource(
    source,
    async ({ book, headOfAll }) =>
      (book ? (await book.heads([sheetIndex(book, source)], rows, source.options))[0] : await headOfAll?.(rows)) ??
      null,
    signal,
  );

/** The first rows for the Sheet view, or null where only a job can read them. */
export const readSheetHead = (source: Source, signal?: AbortSignal): Promise<SheetHead | null> =>
  inspectSource(
    source,
    async ({ format, bytes }) => (bytes && format?.sheetView?.head?.(bytes, source)) ?? null,
    signal,
  );
