import { existsSync, readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { escaped } from '../../../../engine/formats/xlsx/write/cells.ts';
import { sheetNamer } from '../../../../engine/formats/xlsx/write/sheet-names.ts';
import { openMeter } from '../../../../engine/store/meter.ts';
import { writeExcel } from '../../../../engine/formats/xlsx/write/write.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';
import { adding, exporting, python, queryOf, sortBy, where } from '../../export/exporting.ts';
import { idle } from '../../../idle.ts';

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

/** The first column of a workbook, as the XML holds it: a number, or text. */
async function stored(cells: string[], formula: string) {
  const { run, path } = exporting({ 'in.csv': `a\n${cells.join('\n')}\n` });
  await run({ to: 'a.xlsx', read: { infer_schema: false }, steps: [python(`df.select(${formula})`)] });
  return rowsOf(path('a.xlsx')).flat().slice(1);
}

const rowsOf = (path: string): unknown[][] =>
  XLSX.utils.sheet_to_json(XLSX.read(readFileSync(path)).Sheets.Sheet1!, { header: 1, blankrows: true });

test('days are counted as Excel counts them', async () => {
  const days = ['1900-01-01', '1900-02-28', '1900-03-01', '9999-12-31', '1899-12-31'];
  expect(await stored(days, 'pl.col("a").str.to_date()')).toEqual([1, 59, 61, 2_958_465, '1899-12-31']);
  const whole = 'pl.col("a").cast(pl.Int64)';
  expect(await stored(['2932897', '2147483647'], `${whole}.cast(pl.Date)`)).toEqual(['+10000-01-01', 'infinity']);
  for (const unit of ['ms', 'us', 'ns']) {
    const moments = `pl.col("a").str.to_datetime(time_unit="${unit}")`;
    const clocks = ['1970-01-01 06:00:00', '1969-12-31 18:00:00', '1899-12-31 23:00:00'];
    expect(await stored(clocks, moments)).toEqual([25_569.25, 25_568.75, '1899-12-31 23:00:00']);
    expect(await stored(clocks.slice(0, 1), `${moments}.dt.replace_time_zone("Asia/Tokyo")`)).toEqual([25_569.25]);
    const endless = `${whole}.cast(pl.Datetime("${unit}", "Asia/Tokyo"))`;
    expect(await stored(['9223372036854775807'], endless)).toEqual(['infinity']);
  }
  const hours = `pl.duration(hours=${whole})`;
  expect(await stored(['36', '0', '-1'], hours)).toEqual([1.5, 0, '-PT1H']);
  expect(await stored(['18:00:00'], 'pl.col("a").str.to_time()')).toEqual([0.75]);
});

test('a number that Excel would round or refuse is text', async () => {
  const floats = ['NaN', 'inf', '-inf', '-1e300', '1e-7', '0.1'];
  for (const type of ['Float64', 'Float32'])
    expect(await stored(floats.toSpliced(3, 1), `pl.col("a").cast(pl.${type})`)).toEqual([
      ...floats.slice(0, 3),
      1e-7,
      0.1,
    ]);
  expect(await stored(floats.slice(3, 4), 'pl.col("a").cast(pl.Float64)')).toEqual([-1e300]);
  const wholes = ['-999999999999999', '1000000000000001', '1000000000000000000'];
  for (const type of ['Int64', 'Int128'])
    expect(await stored(wholes, `pl.col("a").cast(pl.${type})`)).toEqual([-999_999_999_999_999, wholes[1], 1e18]);
  const amounts = ['12.50', '12345678901234.56'];
  expect(await stored(amounts, 'pl.col("a").cast(pl.Decimal(20, 2))')).toEqual([12.5, amounts[1]]);
});

test('any text comes back as it was, wherever the stream is cut', async () => {
  const pieces = [...'a,"\n\r\t <>&\'=_x\0\x1f\x7fé\uffff\uff21😀', '_x0041_', '1', ']]>', 'z'.repeat(9000)];
  const text = fc.option(fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((parts) => parts.join('')));
  const rows = fc.sample(fc.record({ a: text, b: text }), { numRuns: 3000, seed: 1 });
  const source = [{ a: 'first', b: 'row' }, ...rows].map((row, n) => ({ ...row, n }));
  const { run, path } = exporting({ 'in.ndjson': source.map((row) => JSON.stringify(row)).join('\n') });
  await run({ to: 'a.xlsx' });
  // SheetJS takes a carriage return before a line feed for a line's end.
  const expected = source.map(({ a, b, n }) => [a, b].map((cell) => cell?.replaceAll('\r\n', '\n')).concat(String(n)));
  const found = rowsOf(path('a.xlsx')).slice(1);
  expect(found.map(([a, b, n]) => [a, b, String(n)])).toEqual(expected);
});

test('names of sheets are made valid, and differ in more than their case', () => {
  const long = 'Quarterly figures for the north';
  const wanted = [
    'Sales',
    'SALES',
    "'a/b[1]:*?\\'",
    'History',
    `${long}!`,
    long,
    `${long.slice(1)}😀`,
    "''",
    undefined,
  ];
  expect(wanted.map(sheetNamer())).toEqual([
    'Sales',
    'SALES (2)',
    'a_b_1_____',
    'History (2)',
    long,
    'Quarterly figures for the n (2)',
    long.slice(1),
    'Sheet1',
    'Sheet2',
  ]);
});

test('a sheet keeps its name and its date formats, and gets a filter and widths that fit', async () => {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet("Ann's sales");
  const day = new Date('2024-09-25');
  sheet.addRow(['day', 'local', 'amount', 'city']);
  for (let row = 0; row < 2000; row++) sheet.addRow([day, day, 1, 'Rome']);
  sheet.addRow([day, day, 123_456_789, '東京都千代田区丸の内']);
  ['dddd d mmmm yyyy', 'mm-dd-yy', '"$"#,##0.00'].forEach((format, at) => (sheet.getColumn(at + 1).numFmt = format));
  const { run, path } = exporting({ 'in.xlsx': Buffer.from(await book.xlsx.writeBuffer()) });
  await run({ to: 'out.xlsx', steps: [sortBy('amount'), adding('moment', 'day.cast(pl.Datetime)')] });
  const [out] = (await new ExcelJS.Workbook().xlsx.readFile(path('out.xlsx'))).worksheets;
  expect([out!.name, out!.autoFilter]).toEqual(["Ann's sales", 'A1:E2002']);
  expect([1, 2, 3, 5].map((at) => out!.getCell(2, at).numFmt)).toEqual([
    'dddd d mmmm yyyy',
    'mm-dd-yy',
    '"$"#,##0.00',
    'yyyy-mm-dd hh:mm:ss',
  ]);
  ['Wednesday 25 September 2024'.length, 10, '$123,456,789.00'.length, 20].forEach((needed, at) => {
    expect(out!.getColumn(at + 1).width).toBeGreaterThan(needed);
    expect(out!.getColumn(at + 1).width).toBeLessThan(needed + 5);
  });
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

test('a number keeps its format', async () => {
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
    '#,##0',
    '#,##0.00',
    '0',
    '"$"0.00',
    '0.000',
  ]);
});
