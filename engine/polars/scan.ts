import type { Field } from '../model/dtype.ts';
import type { Frame } from './frame.ts';
import type { Json } from './json.ts';

const SCAN = {
  hive_options: { enabled: false, hive_start_idx: 0, schema: null, try_parse_dates: false },
  rechunk: false,
  cache: false,
  glob: false,
  cast_columns_policy: {
    integer_upcast: false,
    integer_to_float_cast: false,
    float_upcast: false,
    float_downcast: false,
    datetime_nanoseconds_downcast: false,
    datetime_microseconds_downcast: false,
    datetime_milliseconds_upcast: false,
    datetime_microseconds_upcast: false,
    datetime_convert_timezone: false,
    null_upcast: true,
    categorical_to_string: false,
    missing_struct_fields: 'Raise',
    extra_struct_fields: 'Raise',
  },
  missing_columns_policy: 'Raise',
  extra_columns_policy: 'Raise',
};

/** A scan of any type, with paths taken literally. For this folder only. */
export const scan = (paths: readonly string[], type: Json, args: Record<string, Json> = {}): Frame => ({
  plan: {
    Scan: {
      sources: { Paths: paths.map((inner) => ({ inner })) },
      unified_scan_args: { ...SCAN, ...args },
      scan_type: type,
    },
  },
});

/** What every scan can do, with Polars' meanings. Paths are literal unless `glob` is set. */
export interface ScanOptions {
  glob?: boolean;
  rows?: number;
  rowIndex?: { name: string; offset?: number };
  /** The name of a column for each row's path. */
  filePaths?: string;
  /** `enabled: null` lets Polars decide: on for one folder, else off. */
  hive?: { enabled: boolean | null; schema?: readonly Field[]; parseDates?: boolean };
  insertMissingColumns?: boolean;
  ignoreExtraColumns?: boolean;
}

export interface NdjsonOptions extends ScanOptions {
  schema?: readonly Field[];
  overrides?: readonly Field[];
  /** Null reads every line. */
  inferLength?: number | null;
  ignoreErrors?: boolean;
}

/** A schema in the plan format. For this folder only. */
export const schemaNode = (fields: readonly Field[] | undefined): Json =>
  fields ? { fields: new Map(fields.map(({ name, dtype }) => [name, dtype])), metadata: null } : null;

/** The `args` of `scan`. For this folder only. */
export const scanArgs = ({
  glob = false,
  rows,
  rowIndex,
  filePaths,
  hive,
  ...columns
}: ScanOptions): Record<string, Json> => ({
  glob,
  pre_slice: rows === undefined ? null : { Positive: { offset: 0, len: rows } },
  row_index: rowIndex ? { name: rowIndex.name, offset: rowIndex.offset ?? 0 } : null,
  include_file_paths: filePaths ?? null,
  hive_options: hive
    ? {
        enabled: hive.enabled,
        hive_start_idx: 0,
        schema: schemaNode(hive.schema),
        try_parse_dates: hive.parseDates ?? true,
      }
    : SCAN.hive_options,
  missing_columns_policy: columns.insertMissingColumns ? 'Insert' : 'Raise',
  extra_columns_policy: columns.ignoreExtraColumns ? 'Ignore' : 'Raise',
});

export const scanIpc = (paths: readonly string[], options: ScanOptions = {}): Frame =>
  scan(paths, { Ipc: { options: { record_batch_statistics: false, checked: true } } }, scanArgs(options));

/** For Arrow files of our own making, whose text need not be checked again. */
export const scanStored = (paths: readonly string[]): Frame =>
  scan(paths, { Ipc: { options: { record_batch_statistics: false, checked: false } } });

export function scanParquet(
  paths: readonly string[],
  options: ScanOptions & { schema?: readonly Field[] } = {},
): Frame {
  const parquet = { schema: schemaNode(options.schema), parallel: 'Auto', low_memory: false, use_statistics: true };
  return scan(paths, { Parquet: { options: parquet } }, scanArgs(options));
}

export function scanNdjson(paths: readonly string[], options: NdjsonOptions = {}): Frame {
  const { schema, overrides, inferLength = 100, ignoreErrors = false } = options;
  const ndjson = {
    n_threads: null,
    infer_schema_length: inferLength,
    chunk_size: 1 << 18,
    low_memory: false,
    ignore_errors: ignoreErrors,
    schema: schemaNode(schema),
    schema_overwrite: schemaNode(overrides),
  };
  return scan(paths, { NDJson: { options: ndjson } }, scanArgs(options));
}
