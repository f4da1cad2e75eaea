// The head of several local files, where the first ones are alike. Files that must be reconciled are left to the engine.
import { resolve } from 'node:path';
import { columnOf, type Cell } from '../../model/column.ts';
import type { Head } from '../../model/head.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Source } from '../../model/recipe.ts';
import { withBytes } from '../../store/with-bytes.ts';
import type { Format } from '../format.ts';
import { listSource } from '../listing/files.ts';
import { optionsFor, refuseInapplicable } from '../options.ts';
import { detectFormat } from '../registry.ts';
import { readerOptions, shapeHead } from '../shaping.ts';
import type { ListedFile } from '../table.ts';
import { partitionsOf } from './hive.ts';

/** A head takes its columns from this many files, even if fewer files hold its rows. */
export const FIRST_FILES = 10;

/** Text needs a row to show its types, even where none is wanted. */
const headOf = ({ path, name }: ListedFile, rows: number, options: ReadOptions) =>
  withBytes(path, name, async (bytes): Promise<(Head & { format: Format }) | undefined> => {
    const format = await detectFormat(bytes, options);
    const own = optionsFor(format, readerOptions(options));
    const book = format.isDatabase ? undefined : await format.open?.(bytes, own);
    const [head] =
      book?.sheets.length === 1 ? await book.heads([0], format.storesTypes ? rows : Math.max(1, rows), own) : [];
    return head && { ...head, format };
  });

/** One file's decimal commas can settle how another's numbers are read. */
const likenessOf = ({ columns, detected }: Head): string =>
  JSON.stringify([columns.map(({ name, dtype }) => [name, dtype]), detected.decimal_comma]);

async function stackedHead(source: Source, wanted: number): Promise<Head | undefined> {
  const { options } = source;
  const { files, notices } = await listSource(source);
  const partitions = partitionsOf(
    files.map((file) => ({ ...file, path: resolve(file.path) })),
    options,
  );
  const rows: Cell[][] = [];
  let first: (Head & { format: Format }) | undefined;
  let complete = true;
  for (const [at, file] of files.entries()) {
    if (at >= FIRST_FILES && !complete) break;
    const room = wanted - rows.length;
    const head = await headOf(file, room, options);
    if (!head || head.notices.length > 0 || likenessOf(head) !== likenessOf((first ??= head))) return undefined;
    const keys = partitions.get(resolve(file.path))?.map(({ value }) => value) ?? [];
    for (const row of head.rows.slice(0, room)) rows.push([...row, ...keys]);
    complete &&= head.complete && head.rows.length <= room;
  }
  const columns = [...(first?.columns ?? []), ...([...partitions.values()][0] ?? []).map(columnOf)];
  if (!first?.columns.length || new Set(columns.map(({ name }) => name)).size < columns.length) return undefined;
  refuseInapplicable(options, [first.format]);
  return shapeHead({ columns, rows, complete, notices, detected: first.detected, skipped: [] }, options, '');
}

/** Gives undefined on any error, which the full read then reports. */
export async function headOfMany(source: Source, rows: number): Promise<Head | undefined> {
  const { n_rows = rows, include_file_paths, all_sheets } = source.options;
  if (source.sheet !== undefined || include_file_paths !== undefined || all_sheets) return undefined;
  return stackedHead(source, Math.min(rows, n_rows)).catch(() => undefined);
}
