import { existsSync } from 'node:fs';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { escaped, VALUE_OF } from '../../../../engine/formats/xlsx/write/cells.ts';
import { openMeter } from '../../../../engine/store/meter.ts';
import { writeExcel } from '../../../../engine/formats/xlsx/write/write.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';
import { adding, exporting, idle, queryOf, where } from '../../export/exporting.ts';

async function sheetsOf(path: string) {
  const { worksheets } = await new ExcelJS.Workbook().xlsx.readFile(path);
  return worksheets.map((sheet) =>
    sheet
      .getSheetValues()
      .slice(1)
      .map((row) => (row as unknown[]).slice(1)),
  );
}

test('numbers, dates and truths are real, and text stays text', async () => {
  const source =
    'name,id,price,day,at,ok\n=1+1,9007199254740993,1.5,2024-04-25,2024-04-25 12:00:00,true\n007,2,,1899-01-01,,false\n';
  const { run, path } = exporting({ 'in.csv': source });
  const { rows, notices } = await run({ to: 'a.xlsx' });
  expect(await sheetsOf(path('a.xlsx'))).toEqual([
    [
      ['name', 'id', 'price', 'day', 'at', 'ok'],
      ['=1+1', '9007199254740993', 1.5, new Date('2024-04-25'), new Date('2024-04-25T12:00Z'), true],
      ['007', 2, undefined, '1899-01-01', undefined, false],
    ],
  ]);
  expect(rows).toBe(2);
  expect(notices).toMatchObject(['id', 'day'].map((column) => ({ kind: 'text-in-excel', column })));
});

test('days are counted as Excel counts them', () => {
  expect(['1900-01-01', '1900-02-28', '1900-03-01', '1899-12-31', 'infinity'].map(VALUE_OF.date!)).toEqual([
    1,
    59,
    61,
    undefined,
    undefined,
  ]);
  expect(VALUE_OF.datetime!('1970-01-01 06:00:00+02:00')).toBe(25_569.25);
  expect(['P1DT12H', 'PT0S', '-PT1H'].map(VALUE_OF.duration!)).toEqual([1.5, 0, undefined]);
  expect(['NaN', 'inf', '-1e300'].map(VALUE_OF.float!)).toEqual([undefined, undefined, -1e300]);
});

test('control characters are spelt out, and text that looks so spelt is protected', () => {
  expect(escaped('a\0\r\n\t_x0041_😀')).toBe('a_x0000__x000D_\n\t_x005F_x0041_😀');
});

test("rows past a sheet's limit go on further sheets, each with the header", async () => {
  const { path } = exporting({ 'in.csv': 'n\n1\n2\n3\n4\n' });
  const { frame } = (await queryOf(path('in.csv'))).table;
  const meter = openMeter(idle);
  await writeExcel({ frame, fields: await schemaOf(frame), header: true, sink: path('a.xlsx'), meter }, 3);
  expect(await sheetsOf(path('a.xlsx'))).toEqual([
    [['n'], [1], [2]],
    [['n'], [3], [4]],
  ]);
  expect(meter.notices).toEqual([{ kind: 'further-sheets', sheets: 2, rows: 3 }]);
});

test("the limit is Excel's own", async () => {
  const { run } = exporting({ 'in.csv': `n\n${'1\n'.repeat(1_048_576)}` });
  expect((await run({ to: 'a.xlsx' })).notices).toEqual([{ kind: 'further-sheets', sheets: 2, rows: 1_048_576 }]);
});

test('no rows leave a header, and a cell that Excel would cut is refused', async () => {
  const { run, path } = exporting({ 'in.csv': `name,n\nAnn,1\n${'x'.repeat(32_768)},2\n` });
  await run({ to: 'none.xlsx', steps: [where('n > 2')] });
  expect(await sheetsOf(path('none.xlsx'))).toEqual([[['name', 'n']]]);
  await expect(run({ to: 'a.xlsx' })).rejects.toThrow('Row 2 of “name” is longer');
  expect(existsSync(path('a.xlsx'))).toBe(false);
});

test('a number keeps its format, and no format hides a fraction', async () => {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('Costs');
  sheet.addRows([
    ['whole', 'cents', 'rounded', 'gaps', 'plain'],
    [1400, 1.5, 2.5, 1, 1],
    [200, 2, 3, null, 2],
    [3, 3, 4, 2, 3],
  ]);
  ['#,##0.00', '"$"0.00', '#,##0', '#,##0'].forEach((format, at) => (sheet.getColumn(at + 1).numFmt = format));
  const { run, path } = exporting({ 'in.xlsx': Buffer.from(await book.xlsx.writeBuffer()) });
  const steps = [adding('gaps', 'gaps.fill_null(gaps.mean())'), adding('exact', 'cents.cast(pl.Decimal(10, 2))')];
  await run({ to: 'out.xlsx', steps: [...steps, adding('own', '(plain / 2).cast(pl.Decimal(10, 3))')] });
  const row = (await new ExcelJS.Workbook().xlsx.readFile(path('out.xlsx'))).worksheets[0]!.getRow(2);
  expect([1, 2, 3, 4, 5, 6, 7].map((at) => row.getCell(at).numFmt ?? 'General')).toEqual([
    '#,##0.00',
    '"$"0.00',
    'General',
    'General',
    '0',
    '"$"0.00',
    '0.000',
  ]);
});
