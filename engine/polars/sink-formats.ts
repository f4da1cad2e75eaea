import type { ExportOptions } from '../model/export-options.ts';
import { ProblemError } from '../model/problem.ts';
import type { Json } from './json.ts';
import { membersOf } from './plan-tree.ts';

/** A file format with its options, in Polars' plan format. */
export interface FileFormat {
  readonly format: Json;
}

type Compression = { gzip?: boolean; compression_level?: number };

/** Polars' names, meanings and defaults. */
export type CsvOptions = Compression & { float_scientific?: boolean } & Pick<
    ExportOptions,
    | 'separator'
    | 'quote_char'
    | 'quote_style'
    | 'null_value'
    | 'include_header'
    | 'include_bom'
    | 'line_terminator'
    | 'date_format'
    | 'time_format'
    | 'datetime_format'
    | 'float_precision'
    | 'decimal_comma'
  >;

const QUOTE_STYLES = { necessary: 'Necessary', always: 'Always', non_numeric: 'NonNumeric', never: 'Never' };

const compressionOf = ({ gzip, compression_level }: Compression): Json =>
  gzip ? { Gzip: { level: compression_level ?? null } } : 'Uncompressed';

function byteOf(option: string, text: string): number {
  if (Buffer.byteLength(text) === 1) return text.charCodeAt(0);
  throw new ProblemError({ kind: 'bad-option', option, reason: `must be a single byte, which “${text}” is not` });
}

export const csvFormat = (options: CsvOptions = {}): FileFormat => ({
  format: {
    Csv: {
      include_bom: options.include_bom ?? false,
      include_header: options.include_header ?? true,
      compression: compressionOf(options),
      check_extension: false,
      batch_size: 1024,
      serialize_options: {
        date_format: options.date_format,
        time_format: options.time_format,
        datetime_format: options.datetime_format,
        float_scientific: options.float_scientific,
        float_precision: options.float_precision,
        decimal_comma: options.decimal_comma ?? false,
        separator: byteOf('separator', options.separator ?? ','),
        quote_char: byteOf('quote_char', options.quote_char ?? '"'),
        null: options.null_value ?? '',
        line_terminator: options.line_terminator ?? '\n',
        quote_style: QUOTE_STYLES[options.quote_style ?? 'necessary'],
      },
    },
  },
});

export const ndjsonFormat = (options: Compression = {}): FileFormat => ({
  format: { NDJson: { compression: compressionOf(options), check_extension: false } },
});

export const PARQUET_COMPRESSIONS = ['uncompressed', 'snappy', 'lz4', 'gzip', 'brotli', 'zstd'] as const;

export interface ParquetOptions {
  compression?: (typeof PARQUET_COMPRESSIONS)[number];
  compression_level?: number;
  statistics?: boolean;
  row_group_size?: number;
}

export function parquetFormat(options: ParquetOptions = {}): FileFormat {
  const { compression = 'zstd', compression_level: level = null, statistics = true, row_group_size } = options;
  const codecs = {
    uncompressed: 'Uncompressed',
    snappy: 'Snappy',
    lz4: 'Lz4Raw',
    gzip: { Gzip: level },
    brotli: { Brotli: level },
    zstd: { Zstd: level },
  };
  return {
    format: {
      Parquet: {
        compression: codecs[compression],
        statistics: { min_value: statistics, max_value: statistics, distinct_count: false, null_count: statistics },
        row_group_size,
      },
    },
  };
}

export const IPC_COMPRESSIONS = ['uncompressed', 'lz4', 'zstd'] as const;

export interface IpcOptions {
  compression?: (typeof IPC_COMPRESSIONS)[number];
  batchRows?: number;
  /** Writes text without string views, which older Arrow readers lack. */
  portable?: boolean;
}

export const ipcFormat = ({ compression = 'uncompressed', batchRows, portable }: IpcOptions = {}): FileFormat => ({
  format: {
    Ipc: {
      compression: { uncompressed: null, lz4: 'LZ4', zstd: { ZSTD: 3 } }[compression],
      compat_level: portable ? 0 : 1,
      record_batch_size: batchRows,
      record_batch_statistics: false,
    },
  },
});

/** A format whose Arrow batches have no more than so many rows. For this folder only. */
export function withBatchesOf(most: number, format: Json): Json {
  const options = membersOf(membersOf(format).Ipc);
  return Number(options.record_batch_size) > most ? { Ipc: { ...options, record_batch_size: most } } : format;
}
