import { expect, test } from 'vitest';
import type { DType } from '../../../../engine/model/dtype.ts';
import { concat } from '../../../../engine/polars/frame.ts';
import { inlineFrame, type Physical } from '../../../../engine/polars/inline.ts';
import { sinkIpc } from '../../../../engine/polars/sink.ts';
import { canReadCells, CellReader } from '../../../../engine/run/arrow/read.ts';
import { scratch } from '../../../scratch.ts';

const ITEM: DType = {
  Struct: [
    { name: 'text', dtype: 'String' },
    { name: 'days', dtype: { List: 'Date' } },
    { name: 'paid', dtype: 'Boolean' },
  ],
};
const LONG = 'too long to lie inside its view';
const ITEMS: Physical[] = [
  { text: LONG, days: ['19000', null], paid: '1' },
  null,
  { text: null, days: [], paid: '0' },
  { text: 'é', days: null, paid: null },
];
const COLUMNS = [
  { name: 'lists', dtype: { List: ITEM }, cells: [ITEMS, [], null, ITEMS.slice(2)] },
  { name: 'structs', dtype: ITEM, cells: ITEMS },
  { name: 'after', dtype: 'String' as const, cells: ['a', null, LONG, ''] },
];

test('lists and structs are read by position, with their nulls at every level', async () => {
  const [path, frame] = [scratch().path('columns.arrow'), inlineFrame(COLUMNS)];
  await sinkIpc(concat([frame, frame]), path);
  const rows = [7, 0, 2, 5, 4, 3];
  for (const { name, dtype, cells } of COLUMNS) {
    const read = new CellReader().cellsAt({ paths: [path], field: name }, dtype, rows);
    expect(read).toEqual(rows.map((row) => cells[row % 4]));
  }
  expect(canReadCells({ List: 'Binary' })).toBe(false);
});
