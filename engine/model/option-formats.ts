// Which read options apply to which formats. docs/reading.md has the same table.
import type { Format } from './head.ts';
import type { ReadOptions } from './read-options.ts';

const TEXT: Format[] = ['csv'];
const SHEETS: Format[] = ['csv', 'xlsx'];
export const JSONS: Format[] = ['json', 'ndjson'];
const ALL: Format[] = [...SHEETS, ...JSONS, 'parquet', 'arrow'];

export const APPLIES: Record<keyof ReadOptions, Format[]> = {
  separator: TEXT,
  quote_char: TEXT,
  escape_char: TEXT,
  eol_char: TEXT,
  comment_prefix: TEXT,
  truncate_ragged_lines: SHEETS,
  lines: TEXT,
  encoding: [...TEXT, ...JSONS],
  has_header: SHEETS,
  skip_rows: SHEETS,
  skip_rows_after_header: SHEETS,
  null_values: SHEETS,
  missing_utf8_is_empty_string: SHEETS,
  infer_schema_length: SHEETS,
  try_parse_dates: SHEETS,
  decimal_comma: SHEETS,
  read_as: SHEETS,
  infer_schema: [...SHEETS, ...JSONS],
  schema: ALL,
  schema_overrides: ALL,
  new_columns: ALL,
  ignore_errors: ALL,
  raise_if_empty: ALL,
  columns: ALL,
  n_rows: ALL,
  row_index_name: ALL,
  row_index_offset: ALL,
  include_file_paths: ALL,
  hive_partitioning: ALL,
  hive_schema: ALL,
  try_parse_hive_dates: ALL,
};
