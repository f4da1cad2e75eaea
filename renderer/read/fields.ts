import type { READ_AS } from '../../engine/model/read-as.ts';
import type { ReadOptions } from '../../engine/model/read-options.ts';
import { ENCODINGS, QUOTES, SEPARATORS, type Choices, type OptionSpec, type Group } from '../options/field.ts';
import type { FormatInfo } from '../../engine/model/format-info.ts';

type ReadField = OptionSpec<ReadOptions>;

const TYPES: Choices = [
  ['String', 'Text'],
  ['Int64', 'Whole number'],
  ['Float64', 'Number'],
  ['Decimal(precision=38, scale=2)', 'Exact decimal, 2 places'],
  ['Decimal(precision=38, scale=6)', 'Exact decimal, 6 places'],
  ['Boolean', 'True or false'],
  ['Date', 'Date'],
  ['Time', 'Time'],
  ['Datetime', 'Date and time'],
  ['Categorical', 'Category'],
];

const READINGS: Record<(typeof READ_AS)[number], string> = {
  day_first: 'Day first',
  month_first: 'Month first',
  year_first: 'Year first',
  decimal_point: 'Decimal point',
  decimal_comma: 'Decimal comma',
  number: 'Money or % as a number',
  decimal: 'Money or % as a Decimal',
};

const TEXT: ReadField[] = [
  { key: 'separator', label: 'Separator', input: 'choice', choices: SEPARATORS, other: true },
  {
    key: 'encoding',
    label: 'Encoding',
    input: 'choice',
    choices: [...ENCODINGS, ['utf8-lossy', 'UTF-8, lossy']],
    other: true,
  },
  { key: 'quote_char', label: 'Quote mark', input: 'choice', choices: [...QUOTES, [null, 'None']], other: true },
  {
    key: 'escape_char',
    label: 'Quote escape',
    input: 'choice',
    choices: [
      [null, 'Doubled'],
      ['\\', 'Backslash'],
    ],
    other: true,
  },
  {
    key: 'eol_char',
    label: 'Line ending',
    input: 'choice',
    choices: [
      ['\n', 'LF or CR LF'],
      ['\r', 'CR'],
    ],
    other: true,
  },
  {
    key: 'comment_prefix',
    label: 'Comments start with',
    input: 'choice',
    choices: [
      [null, 'None'],
      ['#', '#'],
      ['//', '//'],
    ],
    other: true,
  },
  { key: 'lines', label: 'Read each line as one cell', input: 'flag' },
];

/** These say which table is read. They cannot be detected, and are offered only to a tab that was opened with them. */
export const SOURCE: ReadField[] = [
  { key: 'query', label: 'Query', input: 'text' },
  { key: 'all_sheets', label: 'Read all the sheets as one table', input: 'flag' },
];

const ROWS: ReadField[] = [
  { key: 'range', label: 'Cells or table name', input: 'text', hint: 'Such as B4:F20' },
  { key: 'has_header', label: 'The first row is a header', input: 'flag', usually: true },
  { key: 'skip_rows', label: 'Skip rows at the top', input: 'count' },
  { key: 'skip_rows_after_header', label: 'Skip after the header', input: 'count' },
  { key: 'n_rows', label: 'Read at most', input: 'count', hint: 'All rows' },
  { key: 'skip_totals', label: 'Leave out the totals row', input: 'flag' },
  { key: 'skip_footer', label: 'Leave out notes and tables below', input: 'flag', usually: true },
  { key: 'table_number', label: 'Table number', input: 'count', hint: 'The first' },
  { key: 'join_header', label: 'Join group names to repeated names', input: 'flag' },
  { key: 'row_names', label: 'The first column has no name', input: 'flag' },
  { key: 'json_path', label: 'The rows are at', input: 'text', hint: 'Such as /result/records' },
  { key: 'truncate_ragged_lines', label: 'Drop the extra cells of long rows', input: 'flag' },
  { key: 'raise_if_empty', label: 'Refuse an empty file', input: 'flag', usually: true },
];

const VALUES: ReadField[] = [
  { key: 'infer_schema', label: 'Detect types', input: 'flag', usually: true },
  { key: 'infer_schema_length', label: 'Detect types from', input: 'count', hint: 'All rows' },
  { key: 'try_parse_dates', label: 'Detect dates and times', input: 'flag', usually: true },
  { key: 'decimal_comma', label: 'Decimal comma', input: 'flag' },
  { key: 'missing_utf8_is_empty_string', label: 'Read blanks in text as empty text', input: 'flag' },
  { key: 'ignore_errors', label: 'Read values that do not fit as blank', input: 'flag' },
  { key: 'schema_overrides', label: 'Column types', input: 'pairs', part: 'type', choices: TYPES },
  { key: 'read_as', label: 'Dates and numbers', input: 'pairs', part: 'as', choices: Object.entries(READINGS) },
  { key: 'null_values', label: 'Blank values', input: 'pairs', part: 'value', anyColumn: true },
];

const COLUMNS: ReadField[] = [
  { key: 'columns', label: 'Read only', input: 'names', hint: 'Names, with commas' },
  { key: 'new_columns', label: 'New names', input: 'names', hint: 'In order, with commas' },
  { key: 'row_index_name', label: 'Row number column', input: 'text', hint: 'None' },
  { key: 'row_index_offset', label: 'Number rows from', input: 'count' },
  { key: 'include_file_paths', label: 'File path column', input: 'text', hint: 'None' },
  { key: 'schema', label: 'Whole schema, in order', input: 'pairs', part: 'type', choices: TYPES, newNames: true },
];

const partitions = (manyFiles: boolean): ReadField[] => [
  { key: 'hive_partitioning', label: 'Read key=value folders as columns', input: 'flag', usually: manyFiles },
  { key: 'try_parse_hive_dates', label: 'Detect dates in their values', input: 'flag', usually: true },
  { key: 'hive_schema', label: 'Partition types', input: 'pairs', part: 'type', choices: TYPES },
];

/** The options that apply to a format, or all of them for a folder or several files. */
export function groupsFor(format: FormatInfo | undefined, given: ReadOptions = {}): Group<ReadOptions>[] {
  const groups = [
    { title: 'Source', fields: SOURCE.filter(({ key }) => key in given) },
    { title: 'Text', fields: TEXT },
    { title: 'Rows', fields: ROWS },
    { title: 'Types and values', fields: VALUES, folded: format?.name === 'csv' || !format },
    { title: 'Columns', fields: COLUMNS, folded: true },
    { title: 'Hive partitions', fields: partitions(!format), folded: true },
  ];
  return groups
    .map((group) => ({
      ...group,
      fields: group.fields.filter(({ key }) => !format || format.options.includes(key)),
    }))
    .filter(({ fields }) => fields.length > 0);
}
