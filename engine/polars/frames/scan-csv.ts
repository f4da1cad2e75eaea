import type { DType, Field } from '../../model/dtype.ts';
import type { Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { scan, scanArgs, schemaNode, type ScanOptions } from '../scan.ts';

/** Polars' names and meanings. Each character is one byte. */
export interface CsvScan {
  has_header: boolean;
  separator: string;
  comment_prefix: string | null;
  quote_char: string | null;
  eol_char: string;
  skip_rows: number;
  skip_lines: number;
  skip_rows_after_header: number;
  schema: Field[] | null;
  overrides: { byName?: Field[]; byPosition?: DType[] };
  names: string[] | null;
  nulls: { everywhere?: string[]; byColumn?: [string, string][] };
  empty_string_is_null: boolean;
  ignore_errors: boolean;
  infer_schema_length: number | null;
  lossy: boolean;
  try_parse_dates: boolean;
  raise_if_empty: boolean;
  truncate_ragged_lines: boolean;
  decimal_comma: boolean;
}

const EVERY_FILE = 2n ** 64n - 1n;

function parseOptions(csv: CsvScan): Json {
  const { comment_prefix: comment, nulls } = csv;
  return {
    separator: csv.separator.charCodeAt(0),
    quote_char: csv.quote_char ? csv.quote_char.charCodeAt(0) : null,
    eol_char: csv.eol_char.charCodeAt(0),
    encoding: csv.lossy ? 'LossyUtf8' : 'Utf8',
    null_values: nulls.byColumn ? { Named: nulls.byColumn } : nulls.everywhere && { AllColumns: nulls.everywhere },
    missing_is_null: csv.empty_string_is_null,
    truncate_ragged_lines: csv.truncate_ragged_lines,
    comment_prefix: !comment
      ? null
      : Buffer.byteLength(comment) === 1
        ? { Single: comment.charCodeAt(0) }
        : { Multi: comment },
    try_parse_dates: csv.try_parse_dates,
    decimal_comma: csv.decimal_comma,
  };
}

/** A scan by Polars' own rules, with nothing detected. */
export function scanCsvAsTold(paths: readonly string[], csv: CsvScan, shared: ScanOptions): Frame {
  const options = {
    rechunk: false,
    low_memory: false,
    schema: schemaNode(csv.schema ?? undefined),
    schema_overwrite: schemaNode(csv.overrides.byName),
    dtype_overwrite: csv.overrides.byPosition,
    column_names_overwrite: csv.names,
    parse_options: parseOptions(csv),
    has_header: csv.has_header,
    chunk_size: 1 << 18,
    skip_rows: csv.skip_rows,
    skip_lines: csv.skip_lines,
    skip_rows_after_header: csv.skip_rows_after_header,
    infer_schema_length: csv.infer_schema_length,
    infer_schema_files: EVERY_FILE,
    raise_if_empty: csv.raise_if_empty,
    ignore_errors: csv.ignore_errors,
    fields_to_cast: [],
  };
  return scan(paths, { Csv: { options } }, scanArgs(shared));
}
