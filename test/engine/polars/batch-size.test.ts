import { closeSync, openSync } from 'node:fs';
import { parquetMetadata } from 'hyparquet';
import { expect, test } from 'vitest';
import { mostBatchRows } from '../../../engine/polars/batch-size.ts';
import { join } from '../../../engine/polars/frames/joins.ts';
import { col } from '../../../engine/polars/expr.ts';
import { scanStored } from '../../../engine/polars/scan.ts';
import { sinkIpc } from '../../../engine/polars/sink.ts';
import { layoutOf } from '../../../engine/run/arrow/layout.ts';
import { exporting, queryOf } from '../export/exporting.ts';

const lines = (count: number, line: (id: number) => string) =>
  Array.from({ length: count }, (_, id) => line(id)).join('');

test('rows of a megabyte are written a few at a time, from a CSV and from stored columns', async () => {
  const { run, bytes, path } = exporting({
    'long.csv': `id,body\n${lines(18, (id) => `${id},"${'A line of text.\n'.repeat(2 ** 16)}"\n`)}`,
    'short.csv': `id\n${lines(30_000, (id) => `${id}\n`)}`,
  });
  await run({ to: 'out.parquet' });
  const { row_groups: groups, num_rows: rows } = parquetMetadata(Uint8Array.from(bytes('out.parquet')).buffer);
  expect(rows).toBe(18n);
  for (const group of groups) expect(group.num_rows).toBeLessThanOrEqual(8n);

  const [long, short] = [(await queryOf(path('long.csv'))).table.frame, (await queryOf(path('short.csv'))).table.frame];
  await sinkIpc(long, path('once.arrow'));
  await sinkIpc(scanStored([path('once.arrow')]), path('twice.arrow'));
  const file = openSync(path('twice.arrow'), 'r');
  const batches = layoutOf(file).get('body')!;
  closeSync(file);
  expect(batches.reduce((sum, batch) => sum + batch.rows, 0)).toBe(18);
  for (const batch of batches) expect(batch.rows).toBeLessThanOrEqual(8);

  expect(await mostBatchRows(short)).toBeUndefined();
  const on = [col('id')];
  expect(await mostBatchRows(join(short, long, { how: 'left', leftOn: on, rightOn: on }))).toBeUndefined();
});
