import type { ExportFormat, ExportOptions } from '../model/export-options.ts';
import { ProblemError } from '../model/problem.ts';
import { fileName } from '../store/remote/address.ts';

/** The options with the format decided. */
export type Settled = ExportOptions & { format: ExportFormat };

const BY_ENDING = new Map<string, ExportFormat>([
  ['tsv', 'tsv'],
  ['tab', 'tsv'],
  ['ndjson', 'ndjson'],
  ['jsonl', 'ndjson'],
  ['parquet', 'parquet'],
  ['pq', 'parquet'],
  ['arrow', 'arrow'],
  ['ipc', 'arrow'],
  ['feather', 'arrow'],
  ['xlsx', 'xlsx'],
]);
/** CSV under one of these names would only fail later, in another program. */
const FOREIGN = ['json', 'xls', 'xlsb', 'xlsm', 'ods', 'avro', 'orc', 'zip', 'zst', 'bz2', 'xz'];

export const isDelimited = (format: ExportFormat): boolean => format === 'csv' || format === 'tsv';
export const isText = (format: ExportFormat): boolean => isDelimited(format) || format === 'ndjson';
export const isSplit = (options: ExportOptions): boolean =>
  options.partition_by !== undefined || options.max_rows_per_file !== undefined;

/** A file name's ending in small letters, under any `.gz`. */
export const endingOf = (path: string): string =>
  /\.(\w+)$/.exec(fileName(path).toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';

export const namesTsv = (path: string): boolean => BY_ENDING.get(endingOf(path)) === 'tsv';

export const badOption = (option: keyof ExportOptions, reason: string): ProblemError =>
  new ProblemError({ kind: 'bad-option', option, reason });

/** The format that is asked for, or else the one that the target's name stands for. */
export function formatOf({ format }: ExportOptions, path: string | null): ExportFormat {
  const named = BY_ENDING.get(endingOf(path ?? '')) ?? 'csv';
  return format === undefined || (format === 'csv' && named === 'tsv') ? named : format;
}

/** Decides the format, and refuses what cannot go together. Options for other formats are let be. */
export function settleFormat(options: ExportOptions, path: string | null): Settled {
  const ending = endingOf(path ?? '');
  if (options.format === undefined && FOREIGN.includes(ending)) {
    throw new ProblemError({ kind: 'unknown-format', file: fileName(path ?? ''), ending: `.${ending}` });
  }
  const settled = {
    ...options,
    format: formatOf(options, path),
    gzip: options.gzip ?? /\.gz$/i.test(fileName(path ?? '')),
  };
  for (const option of ['gzip', 'append'] as const) {
    if (settled[option] && !isText(settled.format)) throw badOption(option, 'is only for CSV, TSV and NDJSON');
  }
  if (options.append && isSplit(options)) throw badOption('append', 'is for one file, not a folder of them');
  return settled;
}
