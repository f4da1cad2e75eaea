import { extname } from 'node:path';
import type { ExportFormat, ExportOptions } from '../engine/model/export-options.ts';

const ENDINGS: Record<ExportFormat, string[]> = {
  csv: ['csv', 'tsv', 'tab', 'txt', 'dat'],
  tsv: ['tsv', 'tab', 'csv', 'txt', 'dat'],
  xlsx: ['xlsx'],
  parquet: ['parquet', 'pq'],
  arrow: ['arrow', 'feather', 'ipc'],
  ndjson: ['ndjson', 'jsonl', 'json'],
};

export const TABLE_ENDINGS = [...new Set(Object.values(ENDINGS).flat()), 'log', 'gz', 'zip', 'xlsm'];

/** The path with the endings that its content calls for, since other programs go by the name. */
export function withEnding(path: string, { format, gzip }: ExportOptions): string {
  const bare = path.replace(/\.gz$/i, '');
  const ending = extname(bare).slice(1).toLowerCase();
  const fits = format === undefined ? /^[a-z]+$/.test(ending) : ENDINGS[format].includes(ending);
  const zipped = gzip ?? (bare !== path && !['xlsx', 'parquet', 'arrow'].includes(format ?? ''));
  return (fits ? bare : `${bare}.${format ?? 'csv'}`) + (zipped ? path.slice(bare.length) || '.gz' : '');
}
