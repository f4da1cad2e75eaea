import { READ_AS } from '../engine/model/read-as.ts';
import type { ReadOptions } from '../engine/model/read-options.ts';
import type { Source } from '../engine/model/recipe.ts';
import { flagsFor, within, type Flag, type Flags } from './flags.ts';
import { PASSWORD_FLAGS } from './password.ts';
import { STORAGE_FLAGS } from './storage.ts';
import { characters, charactersOrNone, count, list, oneOf, pair, text } from './values.ts';

const { toggle, field } = flagsFor<ReadOptions>();

const types = (key: 'schema' | 'schema_overrides' | 'hive_schema', help: string): Flag<ReadOptions> => ({
  value: 'COLUMN=TYPE,…',
  help,
  set(options: ReadOptions, value: string) {
    for (const [column, type] of list(value).map(pair)) (options[key] ??= []).push({ column, type });
  },
});

const reading = oneOf(READ_AS);

const OPTION_FLAGS: Flags<ReadOptions> = {
  separator: field('separator', 'CHAR', characters, 'What stands between cells; \\t for a tab'),
  'quote-char': field('quote_char', 'CHAR|none', charactersOrNone, 'What quotes a cell'),
  'escape-char': field(
    'escape_char',
    'CHAR|none',
    charactersOrNone,
    'What escapes a quote; none if quotes are doubled',
  ),
  'eol-char': field('eol_char', 'CHAR', characters, 'What ends a line'),
  encoding: field('encoding', 'NAME', text, 'Such as utf-16le, windows-1252, shift_jis or utf8-lossy'),
  range: field('range', 'CELLS|NAME', text, 'Read only these cells of a sheet (B4:F20), or its table or named range'),
  'all-sheets': toggle('all_sheets', "Read every sheet as one table, with each row's sheet in a first column"),
  query: field('query', 'SQL', text, 'Read the result of this query from SQLite or PostgreSQL'),
  'has-header': toggle('has_header', 'The first row holds the names (--no-has-header: it does not)'),
  'skip-rows': field('skip_rows', 'N', count, 'Rows to skip above the header'),
  'skip-rows-after-header': field('skip_rows_after_header', 'N', count, 'Rows to skip below the header'),
  'comment-prefix': field('comment_prefix', 'TEXT|none', charactersOrNone, 'Skip the lines that start with this'),
  'null-values': {
    value: 'A,B',
    help: 'Cells that mean null, in every column',
    set: (options: ReadOptions, values: string) =>
      (options.null_values ??= []).push(...list(values).map((value) => ({ value }))),
  },
  'column-null-value': {
    value: 'COLUMN=TEXT',
    help: 'A cell that means null in one column',
    set(options: ReadOptions, given: string) {
      const [column, value] = pair(given);
      (options.null_values ??= []).push({ column, value });
    },
  },
  'missing-utf8-is-empty-string': toggle('missing_utf8_is_empty_string', 'An empty text cell is empty text, not null'),
  schema: types('schema', "Every column's name and type"),
  'schema-overrides': types('schema_overrides', "Some columns' types"),
  'infer-schema': toggle('infer_schema', 'Detect types (--no-infer-schema: all is text)'),
  'infer-schema-length': field('infer_schema_length', 'N', count, 'Rows to detect types from'),
  'new-columns': field('new_columns', 'A,B', list, 'New names for the first columns'),
  columns: field('columns', 'A,B', list, 'Read only these columns'),
  'n-rows': field('n_rows', 'N', count, 'Read only this many rows'),
  'skip-totals': toggle('skip_totals', 'Leave out the totals at the end (--no-skip-totals: keep them)'),
  'skip-footer': toggle('skip_footer', 'Leave out notes and tables below the table (--no-skip-footer: keep them)'),
  'table-number': field('table_number', 'N', count, 'Which of several tables, one below another, to read'),
  'join-header': toggle('join_header', 'Join repeated names to the group names above them'),
  'row-names': toggle('row_names', 'A header that is one name short lacks the first name'),
  'json-path': field('json_path', 'PATH', text, 'Where the rows of a JSON document are, such as /result/records'),
  'try-parse-dates': toggle('try_parse_dates', 'Detect dates and times (--no-try-parse-dates: leave them as text)'),
  'decimal-comma': toggle('decimal_comma', 'Numbers have a decimal comma'),
  'truncate-ragged-lines': toggle('truncate_ragged_lines', 'Drop the extra cells of long rows'),
  'ignore-errors': toggle('ignore_errors', 'A cell that does not fit its type becomes null, and is counted'),
  'raise-if-empty': toggle('raise_if_empty', 'An empty file is an error (--no-raise-if-empty: an empty table)'),
  'row-index-name': field('row_index_name', 'NAME', text, 'Add a column of row numbers'),
  'row-index-offset': field('row_index_offset', 'N', count, 'The first row number'),
  'include-file-paths': field('include_file_paths', 'NAME', text, "Add a column with each row's file"),
  'hive-partitioning': toggle('hive_partitioning', 'Read columns from key=value folders'),
  'hive-schema': types('hive_schema', "Those columns' types"),
  'try-parse-hive-dates': toggle('try_parse_hive_dates', 'Detect dates in those columns'),
  lines: toggle('lines', 'Read each line as one cell'),
  'read-as': {
    value: 'COLUMN=HOW',
    help: 'day_first, month_first, year_first, decimal_point, decimal_comma; number or decimal for amounts',
    set(options: ReadOptions, given: string) {
      const [column, as] = pair(given);
      (options.read_as ??= []).push({ column, as: reading(as.replaceAll('-', '_')) });
    },
  },
};

export const READ_FLAGS: Flags<Source> = {
  sheet: flagsFor<Source>().field(
    'sheet',
    'NAME',
    text,
    "A workbook's sheet, a zip's file, or a database's table or view",
  ),
  ...within(({ options }: Source) => options, OPTION_FLAGS),
  ...PASSWORD_FLAGS,
  ...STORAGE_FLAGS,
};

/** The flags that say the same as some options, to offer a fix on the command line. */
export const flagsOf = (options: ReadOptions): string[] =>
  Object.entries(options).flatMap(([key, value]) => {
    const name = key.replaceAll('_', '-');
    if (typeof value === 'boolean') return [value ? `--${name}` : `--no-${name}`];
    if (!Array.isArray(value)) return [`--${name}`, value === null ? 'none' : String(value).replaceAll('\t', '\\t')];
    if (value.every((item) => typeof item !== 'object')) return [`--${name}`, value.join(',')];
    return value.flatMap((item) => {
      if (!('value' in item)) return [`--${name}`, `${item.column}=${'as' in item ? item.as : item.type}`];
      return item.column === undefined
        ? [`--${name}`, item.value]
        : ['--column-null-value', `${item.column}=${item.value}`];
    });
  });
