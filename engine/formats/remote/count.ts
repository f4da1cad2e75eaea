import type { Source } from '../../model/recipe.ts';
import { detectFormat, FORMATS } from '../registry.ts';
import { fewAtOnce } from '../../store/remote/few-at-once.ts';
import { withObjects } from '../listing/objects.ts';
import { withRemoteBytes } from '../../store/remote/remote-bytes.ts';
import { hasEndingOf } from '../listing/names.ts';

const counting = FORMATS.filter(({ withPolars }) => withPolars.countRows);

/** The rows that the files state, as Parquet's footers do. It gives nothing where the files must be read. */
export async function countByFooters({ files, sheet, options }: Source, signal: AbortSignal) {
  if (sheet !== undefined || Object.keys(options).length > 0) return undefined;
  return withObjects(files[0] ?? '', { signal }, async ({ objects }) => {
    if (!objects.every(({ name }) => hasEndingOf(counting, name))) return undefined;
    const counts = await fewAtOnce(objects, (object) =>
      withRemoteBytes(object, signal, async (bytes) => {
        if (!bytes.state) return NaN;
        return (await detectFormat(bytes)).withPolars.countRows?.(bytes).catch(() => NaN) ?? NaN;
      }),
    );
    const rows = counts.reduce((sum, count) => sum + count, 0);
    return Number.isNaN(rows) ? undefined : rows;
  });
}
