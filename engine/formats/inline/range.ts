import { join } from 'node:path';
import { blameCache } from '../../run/settle.ts';
import { frameOf } from '../../language/columns.ts';
import { noJob } from '../../language/job-context.ts';
import { rangeCode } from '../../language/python/range.ts';
import { compileSteps } from '../../steps/compile.ts';
import { columnOf } from '../../polars/dtype.ts';
import { schemaOf } from '../../polars/run.ts';
import { scanIpc } from '../../polars/scan.ts';
import { sinkIpc } from '../../polars/sink.ts';
import type { RangeSource } from '../../model/inline.ts';
import { measure } from '../../model/range.ts';
import { cachedAs } from '../../store/cache.ts';
import type { Table } from '../table.ts';

/** Polars would make the whole range again for each page, so it is made once, into a spool. */
export async function rangeTable(range: RangeSource): Promise<Table> {
  const code = rangeCode(range);
  const pathIn = (folder: string): string => join(folder, 'range.arrow');
  const { folder } = await cachedAs(code, 'range', async (draft) => {
    const { frame } = await compileSteps(frameOf([]), [{ kind: 'polars', code }], noJob());
    await sinkIpc(frame, pathIn(draft)).catch(blameCache);
    return null;
  });
  const frame = scanIpc([pathIn(folder)]);
  const columns = (await schemaOf(frame)).map(columnOf);
  return { format: 'arrow', columns, rows: measure(range).rows, frame, notices: [], detected: {}, spools: [folder] };
}
