// Records are spelt here byte by byte, from Microsoft's description of the format.
import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { compound, readBook, viewBook, written } from '../workbook/books.ts';

const u16 = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
const double = (value: number) => Buffer.from(Float64Array.of(value).buffer);
const bytes = (...values: number[]) => Buffer.from(values);
function record(type: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([u16(type, body.length), body]);
}
const EOF = record(0x0a);
const label = (row: number, column: number, text: string) =>
  record(0x204, u16(row, column, 0, text.length), bytes(0), Buffer.from(text));
const number = (row: number, column: number, value: number, style = 0) =>
  record(0x203, u16(row, column, style), double(value));
const formula = (row: number, column: number, result: Buffer, ...tokens: Buffer[]) =>
  record(0x06, u16(row, column, 0), result, u16(0, 0, 0, Buffer.concat(tokens).length), ...tokens);

function stream(sheet: Buffer[], globals: Buffer[] = [], place?: number): Buffer {
  const before = Buffer.concat([record(0x809, u16(0x600, 5, 0, 0, 0, 0, 0, 0)), ...globals]);
  const tab = record(0x85, u16(place ?? before.length + 17, 0, 0), bytes(1, 0), Buffer.from('S'));
  return Buffer.concat([before, tab, EOF, record(0x809, u16(0x600, 0x10, 0, 0, 0, 0, 0, 0)), ...sheet, EOF]);
}
const xls = (...args: Parameters<typeof stream>) => compound({ Workbook: stream(...args) });

test.each(['biff2', 'biff3', 'biff4', 'biff5'] as const)(
  '%s, of the versions before Excel 97, is read',
  async (bookType) => {
    const { rows } = await readBook(
      written(bookType, {
        Old: [
          ['name', 'n'],
          ['Ann', 1.5],
          ['Bo', 2],
        ],
      }),
    );
    expect(rows).toEqual([
      ['Ann', '1.5'],
      ['Bo', '2.0'],
    ]);
  },
);

test('bare records of a report writer are read, in their code page or else as UTF-8', async () => {
  const file = (text: Buffer, ...more: Buffer[]) =>
    Buffer.concat([
      record(0x809, u16(0, 0x10, 0, 0)),
      ...more,
      record(0x204, u16(0, 0, 0, text.length), text),
      number(1, 0, 7),
      EOF,
    ]);
  expect(await readBook(file(bytes(0xcc, 0xe8, 0xf0), record(0x42, u16(1251))))).toMatchObject({
    names: ['Мир'],
    rows: [['7']],
  });
  expect((await readBook(file(Buffer.from('Größe')))).names).toEqual(['Größe']);
});

test('cells may come column by column, the later of two counts, and a chart’s cells are not the sheet’s', async () => {
  const column = (at: number) => [
    label(0, at, `c${at}`),
    ...Array.from({ length: 200 }, (_, row) => number(row + 1, at, row + at)),
  ];
  const chart = [record(0x809, u16(0x600, 0x20)), number(2, 0, 99), EOF];
  const { names, rows } = await readBook(xls([...column(1), ...column(0), number(1, 1, -5), ...chart]));
  expect([names, rows.length, rows[0], rows[1]]).toEqual([['c0', 'c1'], 200, ['0', '-5'], ['1', '2']]);
});

test('packed numbers are exact', async () => {
  const packed = record(0xbd, u16(0, 0), u16(0, (123 << 2) | 3, 0), u16(0, 0xfffe, 0xffff), u16(0, 0, 0x3ff8), u16(2));
  expect((await readBook(xls([packed]), { has_header: false })).rows).toEqual([['1.23', '-1', '1.5']]);
});

test('a shared string may change its width where a record ends', async () => {
  const strings = [
    record(0xfc, u16(0, 0, 0, 0, 4), bytes(0), Buffer.from('ab')),
    record(0x3c, bytes(1), Buffer.from('ЖЯ', 'utf16le')),
  ];
  expect((await readBook(xls([record(0xfd, u16(0, 0, 0, 0, 0)), number(1, 0, 1)], strings))).names).toEqual(['abЖЯ']);
});

test('a wrong place in the list of sheets, or an embedded workbook, does not mislead', async () => {
  const sheet = (name: string) => [label(0, 0, name), number(1, 0, 1)];
  expect((await readBook(xls(sheet('own'), [], 3))).names).toEqual(['own']);
  const file = compound({ Book: stream(sheet('own')), 'MBD1/Workbook': stream(sheet('embedded')) });
  expect((await readBook(file)).names).toEqual(['own']);
});

test('the Sheet view has styles, sizes, panes and formulas', async () => {
  const font = record(0x31, u16(240, 2, 10, 700, 0), bytes(0, 0, 0, 0, 5, 0), Buffer.from('Arial'));
  // Centred, with a thin line below, on solid yellow.
  const style = record(0xe0, u16(0, 10, 0), bytes(0x22, 0, 0, 0), u16(0x1000, 0, 8 << 7, 1 << 10, 13));
  const refers = Buffer.concat([bytes(0x01), u16(1, 0)]);
  const above = Buffer.concat([bytes(0x4c), u16(0xffff, 0xc000), bytes(0x1e), u16(2), bytes(0x05)]);
  const sum = [bytes(0x25), u16(0, 2, 0, 0xc000), bytes(0x22, 1), u16(4), bytes(0x17, 1, 0, 0x22, 0x08)];
  const sheet = [
    record(0x7d, u16(1, 1, 20 * 256, 0, 0, 0)),
    record(0x208, u16(0, 0, 1, 600, 0, 0, 0x40, 0)),
    number(0, 0, 0.5),
    formula(1, 0, double(1), refers),
    record(0x4bc, u16(1, 2, 0, 0, above.length), above),
    formula(2, 0, double(2), refers),
    formula(3, 0, u16(0, 0, 0, 0xffff), ...sum),
    record(0x207, u16(4), bytes(0), Buffer.from('3.5"')),
    record(0x23e, u16(0x0a)),
    record(0x41, u16(0, 1)),
  ];
  const { at, outline, heights } = await viewBook(xls(sheet, [font, style]));
  expect(at(0, 0).style).toEqual({
    format: 10,
    font: { name: 'Arial', size: 12, bold: true, italic: true, color: 0xff0000 },
    fill: 0xffff00,
    borders: { bottom: { line: 'solid', width: 1, color: 0 } },
    across: 'center',
  });
  expect([1, 2, 3].map((row) => [at(row, 0).formula, at(row, 0).value])).toEqual([
    ['=A1*2', 1],
    ['=A2*2', 2],
    ['=SUM($A$1:A3)&""""', '3.5"'],
  ]);
  expect(outline).toMatchObject({ columns: [{ first: 1, last: 1, width: 20 }], frozen: { rows: 1, columns: 0 } });
  expect(heights.slice(0, 2)).toEqual([0, 40]);
});

test.each(['biff8', 'xlsb'] as const)('%s has its comments', async (bookType) => {
  const file = written(bookType, { S: [['a', 'b']] }, ({ Sheets }) =>
    XLSX.utils.cell_add_comment(Sheets.S!.B1, 'Check this', 'Ann'),
  );
  expect((await viewBook(file)).outline.comments).toEqual([{ row: 0, column: 1, author: 'Ann', text: 'Check this' }]);
});
