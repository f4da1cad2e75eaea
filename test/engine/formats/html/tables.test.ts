import { expect, test } from 'vitest';
import { readBook, viewBook } from '../workbook/books.ts';

const STATEMENT = `<html><head><style>td { color: red }</style><script>document.write("<table><tr><td>no</td></tr></table>")</script></head>
<table><tr><td>Account: 12<td>
  <table><caption>Payments</caption>
    <tr bgcolor="#ccc"><th>Date<th>Payee<th>Code<th>Amount
    <tr><td>31.01.2024<td><font color=red>A &amp;
        B<br>Ltd<td>="007"<td align=right>1.234,50
    <!-- <tr><td>commented out -->
    <tr><td>01.02.2024</td><td>&lt;img src=x onerror=alert(1)&gt;<script>x()</script></div></td><td>&nbsp;</td><td>-7,25</td></tr>
  </table>
</table>`;

test('the largest table is read, and its text is typed as a CSV’s is', async () => {
  expect(await readBook(STATEMENT)).toEqual({
    format: 'html',
    names: ['Date', 'Payee', 'Code', 'Amount'],
    kinds: ['date', 'text', 'text', 'float'],
    rows: [
      ['2024-01-31', 'A & B\nLtd', '007', '1234.5'],
      ['2024-02-01', '<img src=x onerror=alert(1)>', null, '-7.25'],
    ],
    notices: expect.arrayContaining([{ kind: 'other-sheets', sheet: 'Payments', others: ['Table 1'] }]),
  });
  expect((await viewBook(STATEMENT)).at(0, 0)).toMatchObject({
    value: 'Date',
    style: { fill: 0xcccccc, font: { bold: true } },
  });
  expect((await viewBook(STATEMENT, 'Table 1')).at(0, 0).value).toBe('Account: 12');
});

test('a statement’s title, two header rows and totals are told from its rows, and so is a missing header', async () => {
  const rows =
    '<tr><td>15/01/2024<td>Rent<td>1,200.00<td><tr><td>16/01/2024<td>Pay<td><td>3,000.50<tr><td>17/01/2024<td>Food<td>45.10<td>';
  const header = '<tr><th rowspan=2>Date<th rowspan=2>Text<th colspan=2>Amount<tr><th>Debit<th>Credit';
  const statement = await readBook(
    `<table><tr><td colspan=4>Statement<tr>${header}${rows}<tr><td>Total<td><td>1,245.10<td>3,000.50</table>`,
  );
  expect(statement.names).toEqual([
    'Date',
    'Text',
    expect.stringContaining('Debit'),
    expect.stringContaining('Credit'),
  ]);
  expect(statement.rows.map((row) => row[2])).toEqual(['1200.0', null, '45.1']);
  expect((await readBook(`<table>${rows}</table>`)).rows).toHaveLength(3);
});

test('amounts stay text, with an offer to convert them', async () => {
  const page = '<table><tr><th>Text<th>Amount<tr><td>Rent<td>1,201.50&nbsp;DR<tr><td>Pay<td>1,202.50 CR</table>';
  const { kinds, notices } = await readBook(page);
  expect([kinds, notices]).toMatchObject([['text', 'text'], [{ kind: 'amounts-as-text', column: 'Amount' }]]);
  const converted = await readBook(page, notices[0]!.fixes![0]!.options);
  expect(converted.rows.map(([, amount]) => amount)).toEqual(['-1201.5', '1202.5']);
});

test('a cell that spans rows or columns moves the others', async () => {
  const page = '<table><tr><th>a<th>b<th>c<tr><td rowspan=2>x<td>1<td>2<tr><td>3<td>4<tr><td colspan=2>y<td>5</table>';
  expect((await readBook(page)).rows).toEqual([
    ['x', '1', '2'],
    [null, '3', '4'],
    ['y', null, '5'],
  ]);
});

test('the number that Excel notes counts over the rounded one, but not over a date', async () => {
  const page = '<table><tr><td>n<td>day<tr><td x:num="1234.5678">1,234.57<td x:num="45000">2023-03-15</table>';
  expect((await readBook(page)).rows).toEqual([['1234.5678', '2023-03-15']]);
});

test('the encoding is the declared one, unless the bytes or an option say otherwise', async () => {
  const page = (name: string) => `<meta charset="windows-1251"><table><tr><th>${name}<tr><td>1</table>`;
  const bytes = Buffer.from(page('\xcc\xe8\xf0'), 'latin1');
  expect((await readBook(bytes)).names).toEqual(['Мир']);
  expect((await readBook(page('Größe'))).names).toEqual(['Größe']);
  expect((await readBook(bytes, { encoding: 'windows-1252' })).names).toEqual(['Ìèð']);
});

test('long tables are found after one another, and the longer is read whole', async () => {
  const table = (name: string, count: number) =>
    `<table><tr><th>${name}</th></tr>${Array.from({ length: count }, (_, row) => `<tr><td><font>${row}</td></tr>\n`).join('')}</table>`;
  const page = `${table('short', 9000)}<!--${table('hidden', 9000)}-->${table('long', 20_000)}${table('last', 1)}`;
  const { names, rows } = await readBook(page);
  expect([names, rows.length, rows.at(-1)]).toEqual([['long'], 20_000, ['19999']]);
  expect((await readBook(page, {}, 'Table 3')).names).toEqual(['last']);
});

test('markup in a CSV stays text, and a page can still be read line by line', async () => {
  const cell = '<table><tr><td>x</td></tr></table>';
  expect(await readBook(`id,body\n1,${cell}\n`)).toMatchObject({ format: 'csv', rows: [['1', cell]] });
  expect((await readBook(cell, { lines: true })).rows).toEqual([[cell]]);
});

test('a page past a limit, or with empty tables only, is refused in words', async () => {
  await expect(readBook('<table><tr><td>'.repeat(300))).rejects.toThrow(/limit.*nested/);
  await expect(readBook(`<table><tr>${'<td colspan=1000>x'.repeat(20)}`)).rejects.toThrow(/limit.*16,384 columns/);
  await expect(readBook('<html><table></table>')).rejects.toThrow(/web page with no table/);
});
