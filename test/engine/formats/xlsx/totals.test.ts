import { expect, test } from 'vitest';
import { readHead } from '../../../../engine/formats/open.ts';
import { runScript } from '../../../../engine/language/script.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { printPython } from '../../../../engine/run/print-python.ts';
import { scriptFiles } from '../../../../engine/script-files.ts';
import { asWorkbook } from '../../../e2e/orders.ts';
import { job } from '../../../job.ts';
import { scratch } from '../../../scratch.ts';
import { queryOf } from '../../steps/tables.ts';
import { read } from '../reading.ts';

const month = (ids: number[], ...end: unknown[][]) =>
  asWorkbook({ Sheet: [['id', 'amount'], ...ids.map((id) => [id, 10]), ...end] });
const rowsOf = (...ids: number[]) => ids.map((id) => [String(id), '10']);

test('each file loses its totals, however long the file is', async () => {
  const { path } = scratch({
    'all/1.xlsx': await month([1, 2, 3], ['Total', 30]),
    'all/2.xlsx': await month([4, 5, 6, 7, 8], ['Subtotal', 50], [], ['Grand total:', 50]),
  });
  expect((await read(path('all'))).rows).toEqual(rowsOf(1, 2, 3, 4, 5, 6, 7, 8));
  const options = { skip_totals: true };
  expect(await read(path('all'), options)).toMatchObject({
    rows: rowsOf(1, 2, 3, 4, 5, 6, 7, 8),
    types: { id: 'Int64' },
    warnings: '',
  });
  const source = { files: [path('all/2.xlsx')], options };
  expect(await readHead(source, 20)).toMatchObject({ rows: rowsOf(4, 5, 6, 7, 8), complete: true, notices: [] });

  const script = await printPython(await queryOf({ source: { files: [path('all')], options }, steps: [] }), job);
  const { frame } = await runScript(script, job, { print() {}, files: scriptFiles });
  expect(await collectCells(frame!)).toEqual(rowsOf(1, 2, 3, 4, 5, 6, 7, 8));
});

test('a file that does not end in totals loses no row, and says so', async () => {
  const { path } = scratch({ 'a.xlsx': await month([1], ['Total', 10], [2, 10]) });
  expect(await read(path('a.xlsx'), { skip_totals: true })).toMatchObject({
    rows: [...rowsOf(1), ['Total', '10'], ...rowsOf(2)],
    warnings: expect.stringContaining('The last row does not start with a word such as “Total”'),
  });
});
