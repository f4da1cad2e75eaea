import type { Work } from '../model/channel.ts';
import type { Format } from '../model/head.ts';
import type { KnownSchemas } from './columnar/parquet.ts';
import type { Origin, Preparing, Table } from './table.ts';

/** Hands one file to the reader of its format, which is loaded only then. */
export async function prepareFile(
  origin: Origin,
  format: Format,
  work: Work<Preparing>,
  known?: KnownSchemas,
): Promise<Table> {
  if (format === 'csv') return (await import('./csv/prepare/prepare.ts')).prepareText(origin, work);
  if (format === 'xlsx') return (await import('./xlsx/prepare/prepare.ts')).prepareSheet(origin, work);
  if (format === 'json' || format === 'ndjson')
    return (await import('./json/prepare.ts')).prepareJson(origin, format, work);
  const opened =
    format === 'parquet'
      ? await (await import('./columnar/parquet.ts')).openParquet(origin, known)
      : await (await import('./columnar/arrow.ts')).openArrow(origin, work);
  return (await import('./columnar/columnar.ts')).columnarTable(format, opened, origin);
}
