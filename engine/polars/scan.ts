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

export const scanIpc = (paths: readonly string[]): Frame =>
  scan(paths, { Ipc: { options: { record_batch_statistics: false, checked: true } } });
