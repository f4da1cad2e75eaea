import { expect, test } from 'vitest';
import { readBook, viewBook } from '../workbook/books.ts';

const cell = (type: string, data: string, more = '') => `<Cell ${more}><Data ss:Type="${type}">${data}</Data></Cell>`;
const book = (rows: string, encoding = 'UTF-8') => `
<?xml version="1.0" encoding="${encoding}"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="t"><NumberFormat ss:Format="[h]:mm"/></Style><Style ss:ID="p"><Font ss:Bold="1"/><NumberFormat ss:Format="Percent"/></Style></Styles>
<Worksheet ss:Name="Lookup"><Table><Row>${cell('String', 'x')}</Row></Table><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>
<Worksheet ss:Name="Data"><Table>${rows}</Table><WorksheetOptions><FreezePanes/><SplitHorizontal>1</SplitHorizontal></WorksheetOptions></Worksheet>
</Workbook><html>the rest of the server's page`;

test('indexes and merges move the cells, and moments have their types', async () => {
  const file = book(
    `<Row>${['a', 'at', 'took', 'share'].map((name) => cell('String', name)).join('')}</Row>` +
      `<Row>${cell('String', 'R&D <B>x</B>')}${cell('DateTime', '1899-12-31T13:05:00.000')}${cell('DateTime', '1900-01-01T12:00:00.000', 'ss:StyleID="t"')}</Row>` +
      `<Row ss:Index="5">${cell('String', 'wide', 'ss:MergeAcross="2"')}${cell('Number', '0.5', 'ss:StyleID="p" ss:Formula="=R[-1]C/R1C2"')}</Row>`,
  );
  expect((await readBook(file)).rows).toEqual([
    ['R&D x', '13:05:00', 'P1DT12H', null],
    ['wide', null, null, '0.5'],
  ]);
  const { at, outline } = await viewBook(file);
  expect(at(4, 3)).toMatchObject({ formula: '=D4/$B$1', style: { format: 10, font: { bold: true } } });
  expect(outline.frozen).toEqual({ rows: 1, columns: 0 });
});

test('it may be in a code page or in UTF-16', async () => {
  const rows = (text: string) => `<Row>${cell('String', text)}</Row>`;
  expect((await readBook(Buffer.from(book(rows('\x80 \xe9'), 'windows-1252'), 'latin1'))).names).toEqual(['€ é']);
  expect((await readBook(Buffer.from(`\ufeff${book(rows('€ é'), 'UTF-16')}`, 'utf16le'))).names).toEqual(['€ é']);
});
