// Tells that a source has the rows that it had, though a read option may have respelt or retyped their cells.
import { existsSync } from 'node:fs';
import type { ReadOptions } from '../model/read-options.ts';
import type { Query } from './query.ts';
import { keyOf } from './stage.ts';

/** The read options that change only cells. Any other is assumed to move rows. */
const OF_CELLS: string[] = [
  'columns',
  'decimal_comma',
  'encoding',
  'hive_partitioning',
  'hive_schema',
  'ignore_errors',
  'include_file_paths',
  'infer_schema',
  'infer_schema_length',
  'missing_utf8_is_empty_string',
  'new_columns',
  'null_values',
  'read_as',
  'remembered',
  'row_index_name',
  'row_index_offset',
  'schema',
  'schema_overrides',
  'try_parse_dates',
  'try_parse_hive_dates',
] satisfies (keyof ReadOptions)[];

const inOrder = (fields: object) =>
  Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));

/** Equal keys mean that each row number is the same record. Undefined where no file vouches for that. */
export function sourceRowsKey({ recipe, table }: Query, count: number | undefined): string | undefined {
  if (!table.files?.length || table.copies || count === undefined) return undefined;
  // A database can change in a log beside its file.
  if (table.files.some(({ path }) => existsSync(`${path}-wal`))) return undefined;
  const { files: _files, options, ...part } = recipe.source;
  return keyOf(
    table.files.map(({ inode, size, modified }) => [inode, size, modified]),
    inOrder(part),
    inOrder({ ...options, ...table.detected }).filter(([name]) => !OF_CELLS.includes(name)),
    count,
  ).slice(0, 16);
}
