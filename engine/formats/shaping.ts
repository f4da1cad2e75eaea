// The options that shape any source once it is read. Heads and tables both follow this one plan.
import { columnOf, type Column } from '../model/column.ts';
import type { Field } from '../model/dtype.ts';
import type { Head } from '../model/head.ts';
import { badOption, type Problem } from '../model/problem.ts';
import { counted } from '../model/problems/wording.ts';
import type { ReadOptions } from '../model/read-options.ts';
import { without } from './options.ts';

/** Polars counts rows in 32 bits. */
const MOST_INDEX = 2 ** 32 - 1;

export interface Shaping {
  columns: Column[];
  /** The columns that are kept: where each was, and its names before and after. */
  kept: { at: number; was: string; name: string }[];
}

/** As in Polars, `new_columns` names the chosen `columns`, unless those are themselves given by their new names. */
const renamesChosen = ({ columns = [], new_columns = [] }: ReadOptions): boolean =>
  columns.length > 0 && !columns.every((column) => typeof column === 'string' && new_columns.includes(column));

/** The options for a file's own reader. It keeps `n_rows`, so that it may stop early. */
export function readerOptions(options: ReadOptions): ReadOptions {
  const own = without(options, 'columns', 'row_index_name', 'row_index_offset', 'include_file_paths');
  const plain = without(own, 'hive_partitioning', 'hive_schema', 'try_parse_hive_dates', 'all_sheets');
  if (!renamesChosen(options) || !options.new_columns) return plain;
  const { columns = [], new_columns, schema_overrides } = options;
  const before = schema_overrides?.map(({ column, type }) => {
    const was = columns[new_columns.indexOf(column)];
    return { column: typeof was === 'string' ? was : column, type };
  });
  return { ...without(plain, 'new_columns'), ...(before && { schema_overrides: before }) };
}

export function refuseRepeats(option: string, names: string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw badOption(option, `would give two columns called “${name}”`);
    seen.add(name);
  }
}

/** Replaces the first names with `new_columns`. */
export function renamed(names: string[], newNames: string[] = []): string[] {
  if (newNames.length > names.length) {
    throw badOption('new_columns', `has ${counted(newNames.length, 'name')} for ${counted(names.length, 'column')}`);
  }
  const result = names.map((name, at) => newNames[at] ?? name);
  refuseRepeats('new_columns', result);
  return result;
}

export function renamedFields(fields: readonly Field[], newNames?: string[]): Field[] {
  const names = renamed(
    fields.map(({ name }) => name),
    newNames,
  );
  return fields.map(({ dtype }, at) => ({ name: names[at] ?? '', dtype }));
}

function chosen(names: string[], { columns = [], row_index_name, include_file_paths }: ReadOptions): number[] {
  if (columns.length === 0) return [...names.keys()];
  return columns.flatMap((column) => {
    const at = typeof column === 'number' ? column : names.indexOf(column);
    if (at >= 0 && at < names.length) return at;
    if (column === row_index_name || column === include_file_paths) return [];
    if (typeof column === 'string') throw badOption('columns', `names “${column}”, which is not a column`);
    if (names.includes(String(column))) return names.indexOf(String(column));
    throw badOption('columns', `asks for position ${column}, but the last of the columns is at ${names.length - 1}`);
  });
}

/** The row index comes first and the file's path last. */
export function planShaping(read: Column[], options: ReadOptions): Shaping {
  const { row_index_name: index, row_index_offset: offset, include_file_paths: paths } = options;
  if (offset && index === undefined) throw badOption('row_index_offset', 'needs row_index_name');
  if (offset && offset >= MOST_INDEX) throw badOption('row_index_offset', `must be below ${MOST_INDEX}`);
  const before = read.map(({ name }) => name);
  const positions = chosen(before, options);
  const picked = positions.map((at) => before[at] ?? '');
  refuseRepeats('columns', picked);
  const names = renamesChosen(options) ? renamed(picked, options.new_columns) : picked;
  const kept = positions.map((at, nth) => ({ at, was: picked[nth] ?? '', name: names[nth] ?? '' }));
  const columns = kept.map(({ at, name }) => ({ ...(read[at] as Column), name }));
  const add = (option: string, at: number, column: Column) => {
    columns.splice(at, 0, column);
    refuseRepeats(
      option,
      columns.map(({ name }) => name),
    );
  };
  if (index !== undefined) add('row_index_name', 0, columnOf({ name: index, dtype: 'UInt32' }));
  if (paths !== undefined) add('include_file_paths', columns.length, columnOf({ name: paths, dtype: 'String' }));
  return { columns, kept };
}

/** Drops the notices about columns that are not kept. */
export const noticesOn = ({ kept }: Shaping, notices: Problem[]): Problem[] =>
  notices.flatMap((notice) => {
    if (notice.column === undefined) return notice;
    const column = kept.find(({ was }) => was === notice.column)?.name;
    return column === undefined ? [] : { ...notice, column };
  });

/** The options that the reader detected, and those that were given but not passed on to the reader. */
export const inEffect = (detected: ReadOptions, options: ReadOptions): ReadOptions => ({
  ...detected,
  ...without(options, ...(Object.keys(readerOptions(options)) as (keyof ReadOptions)[])),
});

export function shapeHead(head: Head, options: ReadOptions, path: string): Head {
  // An empty sheet has no columns to choose from.
  if (head.columns.length === 0) return head;
  const shaping = planShaping(head.columns, options);
  const { n_rows = Infinity, row_index_name, row_index_offset = 0, include_file_paths } = options;
  const rows = head.rows
    .slice(0, n_rows)
    .map((row, nth) => [
      ...(row_index_name === undefined ? [] : [String(row_index_offset + nth)]),
      ...shaping.kept.map(({ at }) => row[at] ?? null),
      ...(include_file_paths === undefined ? [] : [path]),
    ]);
  return {
    ...head,
    columns: shaping.columns,
    rows,
    complete: head.complete || rows.length >= n_rows,
    notices: noticesOn(shaping, head.notices),
    detected: inEffect(head.detected, options),
  };
}
