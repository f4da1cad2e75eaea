import { expect, test } from 'vitest';
import { readBook, viewBook } from '../workbook/books.ts';
import { zip } from '../xlsx/workbook.ts';

const text = (inner: string, more = '') =>
  `<table:table-cell office:value-type="string" ${more}><text:p>${inner}</text:p></table:table-cell>`;
const valued = (type: string, value: string, more = '') =>
  `<table:table-cell office:value-type="${type}" office:${/date|time/.test(type) ? `${type}-` : ''}value="${value}" ${more}/>`;
const row = (cells: string, more = '') => `<table:table-row ${more}>${cells}</table:table-row>`;
const table = (rows: string, name = 'S') => `<table:table table:name="${name}">${rows}</table:table>`;
const ods = (tables: string, styles = '', parts = {}) =>
  zip({
    mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
    'content.xml': `<office:document-content><office:automatic-styles>${styles}</office:automatic-styles><office:body><office:spreadsheet>${tables}</office:spreadsheet></office:body></office:document-content>`,
    ...parts,
  });

test('repeats are spelt out, and those that only fill the sheet are passed over', async () => {
  const filler = '<table:table-cell table:number-columns-repeated="16384"/>';
  const rows =
    row(text('a') + text('b') + filler) +
    row(valued('float', '7', 'table:number-columns-repeated="2"'), 'table:number-rows-repeated="3"') +
    row(filler, 'table:number-rows-repeated="1048572"');
  expect((await readBook(ods(table(rows)))).rows).toEqual(Array(3).fill(['7', '7']));
  expect((await viewBook(ods(table(rows)))).rows).toBe(4);
});

test('a few bytes that ask for billions of cells are refused at once', async () => {
  const bomb = row(text('x', 'table:number-columns-repeated="16000"'), 'table:number-rows-repeated="1000000"');
  await expect(readBook(ods(table(bomb)))).rejects.toThrow(/limit.*repeated cells/);
  await expect(readBook(ods(table(row(text('<text:s text:c="99999999999"/>')))))).rejects.toThrow(/limit.*16 MiB/);
});

test('times, durations, errors and paragraphs keep their meaning, and a comment is no part of its cell', async () => {
  const noted =
    '<table:table-cell office:value-type="string"><office:annotation><dc:date>2020</dc:date><text:p>why</text:p></office:annotation><text:p>a<text:s text:c="2"/><text:span>b</text:span></text:p><text:p>c</text:p></table:table-cell>';
  const failed = text('#DIV/0!', 'table:formula="of:=SUM([.A1:.A2];[$\'R.D\'.$B$1])/0" office:string-value=""');
  const file = ods(
    table(
      row(['at', 'took', 'note', 'n'].map((name) => text(name)).join('')) +
        row(valued('time', 'PT13H05M00S') + valued('time', 'PT36H00M00S') + noted + valued('percentage', '0.5')) +
        row(valued('time', 'PT00H00M01S') + valued('time', 'PT01H00M00S') + text('x') + failed),
    ),
  );
  expect(await readBook(file)).toMatchObject({
    kinds: ['time', 'duration', 'text', 'float'],
    rows: [
      ['13:05:00', 'P1DT12H', 'a  b\nc', '0.5'],
      ['00:00:01', 'PT1H', 'x', null],
    ],
    notices: [{ kind: 'error-cells', cell: 'D3' }],
  });
  const { at, outline } = await viewBook(file);
  expect([at(2, 3).formula, outline.comments]).toEqual([
    "=SUM(A1:A2,'R.D'!$B$1)/0",
    [{ row: 1, column: 2, text: 'why' }],
  ]);
});

test('a later sheet is found past a nested table and text that looks like an end tag', async () => {
  const first = table(
    row(
      `<table:table-cell>${table(row(text('inner')), 'Inner')}</table:table-cell>${text('<![CDATA[</table:table>]]>')}`,
    ),
    'A',
  );
  const file = ods(first + table(row(text('second')), 'B'));
  expect((await readBook(file, {}, 'B')).names).toEqual(['second']);
  expect((await readBook(file, {}, 'A')).names).toEqual(['</table:table>']);
  await expect(readBook(file, {}, 'Inner')).rejects.toThrow(/“A”.*“B”/);
});

test('styles are inherited, and number styles become codes', async () => {
  const digits =
    '<number:number number:decimal-places="2" number:min-integer-digits="1" number:grouping="true"/><number:text> </number:text><number:currency-symbol>€</number:currency-symbol>';
  const styles =
    `<number:currency-style style:name="P">${digits}</number:currency-style>` +
    `<number:currency-style style:name="N"><style:text-properties fo:color="#ff0000"/><number:text>-</number:text>${digits}<style:map style:condition="value()&gt;=0" style:apply-style-name="P"/></number:currency-style>` +
    '<number:number-style style:name="Z"><number:number number:decimal-places="0" number:min-integer-digits="5"/></number:number-style>' +
    '<style:style style:name="head" style:family="table-cell"><style:text-properties fo:font-weight="bold"/></style:style>' +
    '<style:style style:name="c" style:family="table-cell" style:parent-style-name="head" style:data-style-name="N"><style:table-cell-properties fo:background-color="#ffff00"/></style:style>' +
    '<style:style style:name="z" style:family="table-cell" style:data-style-name="Z"/>';
  const columns = '<table:table-column table:default-cell-style-name="z"/>';
  const file = ods(
    table(
      columns +
        row(text('zip') + text('sum')) +
        row(valued('float', '731') + valued('currency', '5', 'table:style-name="c"')),
    ),
    styles,
  );
  expect((await viewBook(file)).at(1, 1).style).toMatchObject({
    format: '#,##0.00 "€";[Red]-#,##0.00 "€"',
    fill: 0xffff00,
    font: { bold: true },
  });
  expect((await readBook(file)).rows).toEqual([['00731', '5']]);
});

test('one with a password is not called damaged', async () => {
  const manifest = '<m:manifest><m:file-entry><m:encryption-data/></m:file-entry></m:manifest>';
  await expect(readBook(ods('', '', { 'META-INF/manifest.xml': manifest }))).rejects.toThrow(
    /encrypted with OpenDocument/,
  );
});
