import { tableFromArrays, tableToIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { collectCells } from '../../../engine/polars/cells.ts';
import { alias, binary, cast, col, lit } from '../../../engine/polars/expr.ts';
import { filter, select, sort } from '../../../engine/polars/frame.ts';
import { countRows, schemaOf } from '../../../engine/polars/run.ts';
import { scanIpc } from '../../../engine/polars/scan.ts';
import { sinkIpc } from '../../../engine/polars/sink.ts';
import { scratch } from '../../scratch.ts';

const BIG = 9007199254740993n;

function awkward() {
  const table = tableFromArrays({ '*': BigInt64Array.of(BIG - 1n, BIG), '^a$': Float64Array.of(1, 2.5) });
  const folder = scratch({ '[1].arrow': tableToIPC(table, 'file') });
  return { folder, frame: scanIpc([folder.path('[1].arrow')]) };
}

test('names and paths stay literal, and integers exact', async () => {
  const { folder, frame } = awkward();
  await sinkIpc(filter(frame, binary(col('*'), 'Eq', lit(BIG))), folder.path('out'));
  const saved = scanIpc([folder.path('out')]);
  expect(await collectCells(saved)).toEqual([[String(BIG), '2.5']]);
  expect(await countRows(saved)).toBe(1);
});

test('a schema keeps the order of its columns and does not run the frame', async () => {
  const failing = select(awkward().frame, [alias(cast(col('*'), 'Int8'), 'b'), alias(lit(NaN), '2024')]);
  expect(await schemaOf(sort(failing, [{ by: col('b'), descending: false, nullsLast: true }]))).toEqual([
    { name: 'b', dtype: 'Int8' },
    { name: '2024', dtype: 'Float64' },
  ]);
});
