import type { Source } from '../../model/recipe.ts';
import { detectFormat } from '../format.ts';
import { fewAtOnce } from '../../store/remote/few-at-once.ts';
import { withObjects } from '../../store/remote/objects.ts';
import { withRemoteBytes } from '../../store/remote/remote-bytes.ts';
import { rowsOf } from '../columnar/parquet-schema.ts';
import { metadataOf } from './parquet-start.ts';

/** The rows that the footers of Parquet files state. It gives nothing where the files must be read. */
export async function countByFooters({ files, sheet, options }: Source, signal: AbortSignal) {
  if (sheet !== undefined || Object.keys(options).length > 0) return undefined;
  return withObjects(files[0] ?? '', { signal }, async ({ objects }) => {
    if (!objects.every(({ name }) => /\.(parquet|parq|pq)$/i.test(name))) return undefined;
    const counts = await fewAtOnce(objects, (object) =>
      withRemoteBytes(object, signal, async (bytes) => {
        if (!bytes.ranged || (await detectFormat(bytes)) !== 'parquet') return NaN;
        return metadataOf(bytes).then(
          ({ metadata }) => rowsOf(metadata),
          () => NaN,
        );
      }),
    );
    const rows = counts.reduce((sum, count) => sum + count, 0);
    return Number.isNaN(rows) ? undefined : rows;
  });
}
