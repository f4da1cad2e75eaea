import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { read } from '../reading.ts';

async function sheetOf(format: string, values: number[]): Promise<string> {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('Codes');
  sheet.addRows([['x'], ...values.map((value) => [value])]);
  sheet.getColumn(1).numFmt = format;
  return scratch().write('codes.xlsx', Buffer.from(await book.xlsx.writeBuffer()));
}

test.each([
  ['00000', [10001, 2134, 0], ['10001', '02134', '00000']],
  ['00000;@', [501], ['00501']],
  ['[$-409]00000', [501], ['00501']],
  ['000\\-00\\-0000', [12345678, 123456789], ['012-34-5678', '123-45-6789']],
  ['[<=99999]00000;00000\\-0000', [501, 21341234], ['00501', '02134-1234']],
  ['0#" "##" "##" "##" "##', [612345678], ['06 12 34 56 78']],
  ['"INV-"0000', [7], ['INV-0007']],
])('the format %s makes codes, which are text', async (format, values, codes) => {
  const path = await sheetOf(format, values);
  const { rows, types, table } = await read(path);
  expect([types.x, rows.flat()]).toEqual(['String', codes]);
  const [notice] = table.notices;
  expect(notice?.kind).toBe('padded-codes');
  const numbers = await read(path, notice?.fixes?.[0]?.options);
  expect([numbers.types.x, numbers.rows.flat()]).toEqual(['Int64', values.map(String)]);
});

test.each(['0', '00000', '00.0', '0,000', '00%', '00" min"', '"$"000000', '[$EUR-407]000000', '00E+00'])(
  'numbers that the format %s does not pad as a code stay numbers',
  async (format) => expect((await read(await sheetOf(format, [12345]))).types.x).toBe('Int64'),
);

test('a code far down the sheet keeps its zeros', async () => {
  const { rows } = await read(await sheetOf('00000', [...Array<number>(2000).fill(10001), 501]));
  expect(rows.slice(-2)).toEqual([['10001'], ['00501']]);
});
