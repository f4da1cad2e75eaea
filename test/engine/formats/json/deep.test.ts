import { expect, test } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { read } from '../reading.ts';

test.each([
  ['40 levels of objects', '{"a":', '}', 38],
  ['99 levels of objects', '{"a":', '}', 97],
  ['98 levels of objects and arrays', '{"n":1.5,"a":[', ']}', 48],
])('%s keep their type and their values', async (_, open, close, times) => {
  const cells = [1, 2].map((leaf) => open.repeat(times) + leaf + close.repeat(times));
  const { rows, table } = await read(scratch().write('in.json', `[${cells.map((cell) => `{"x":${cell}}`).join()}]`));
  expect([table.columns[0]!.kind, rows.flat()]).toEqual(['nested', cells]);
});
