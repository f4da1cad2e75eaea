import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { pythonFor, read, readSource } from '../reading.ts';
import { zip } from '../xlsx/workbook.ts';

const ALL = { all_sheets: true };

async function months() {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('Jan').addRows([
    ['id', 'qty'],
    [1, 2],
  ]);
  book.addWorksheet('Blank');
  book.addWorksheet('Lists', { state: 'hidden' }).addRows([['code'], ['x']]);
  book.addWorksheet('Feb "b"').addRows([
    ['qty', 'id', 'note'],
    [0.5, 2, 'late'],
  ]);
  return Buffer.from(await book.xlsx.writeBuffer());
}

test('all the sheets are one table, aligned by name, with each row’s sheet', async () => {
  const { path, cli, write } = scratch({ 'a.xlsx': await months() });
  const { names, rows, warnings } = await read(path('a.xlsx'), ALL);
  expect([names, ...rows]).toEqual([
    ['sheet', 'id', 'qty', 'note'],
    ['Jan', '1', '2.0', null],
    ['Feb "b"', '2', '0.5', 'late'],
  ]);
  expect(warnings).toMatch(/hidden sheet “Lists”.*“Blank”, which is empty.*missing from 1 of 2 sheets/s);
  write('a.py', await pythonFor({ files: [path('a.xlsx')], options: ALL }));
  for (const command of [
    ['run', 'a.py'],
    ['head', 'a.xlsx', '--all-sheets'],
  ])
    expect((await cli([...command, '--format', 'csv'])).stdout).toBe(
      'sheet,id,qty,note\nJan,1,2.0,\n"Feb ""b""",2,0.5,late\n',
    );
});

test('so are those of several workbooks, and of a zip', async () => {
  const { path, cli } = scratch({
    'a.xlsx': await months(),
    'b.xlsx': await months(),
    'c.zip': zip({ 'x.csv': 'sheet,n\nown,1.50\n', 'y.csv': 'sheet,n\nown,2\n' }),
  });
  expect((await read([path('a.xlsx'), path('b.xlsx')], ALL)).rows).toHaveLength(4);
  const { stdout } = await cli(['export', 'c.zip', '--all-sheets']);
  expect(stdout).toBe('sheet_duplicated_0,sheet,n\nx.csv,own,1.50\ny.csv,own,2\n');
});

test('it is refused where it means nothing', async () => {
  const { path } = scratch({ 'a.csv': 'a\n1\n', 'a.xlsx': await months() });
  await expect(read(path('a.csv'), ALL)).rejects.toThrow('applies only to workbooks');
  await expect(readSource({ files: [path('a.xlsx')], sheet: 'Jan', options: ALL })).rejects.toThrow('together with');
});
