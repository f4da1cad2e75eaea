import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { scratch } from '../scratch.ts';

const FILES = {
  'orders.csv': 'sku,Qty\nb,2\nA,3\nz,1\n',
  'list.csv': 'sku,Unit Price\na,1.5\nb,4\n',
  'next.csv': 'sku,Unit Price\nz,7\n',
};
const COST = ['--with', 'cost = =qty * XLOOKUP([@sku], Prices[sku], Prices[Unit Price], 0)', '--select', 'cost'];

test('a formula reads the table that --table names, in a saved recipe and in printed Python too', async () => {
  const { cli, path } = scratch(FILES);
  const args = ['export', 'orders.csv', ...COST, '--table', 'prices=list.csv'];
  await cli([...args, '-o', 'cost.skim']);
  expect((await cli(['export', 'cost.skim'])).stdout).toBe('cost\n8.0\n4.5\n0.0\n');
  expect((await cli(['export', 'cost.skim', '--table', 'prices=next.csv'])).stdout).toBe('cost\n0.0\n0.0\n7.0\n');
  await cli([...args, '--format', 'python', '-o', 'cost.py']);
  expect((await cli(['run', path('cost.py'), '--format', 'csv'])).stdout).toBe('cost\n8.0\n4.5\n0.0\n');
  expect((await cli(['export', 'orders.csv', ...COST])).stderr).toContain('There is no other table called “Prices”');
});

test('a formula reads another sheet of its workbook', async () => {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('Orders').addRows([['sku'], ['b'], ['a']]);
  book.addWorksheet('Price list').addRows([
    ['sku', 'price'],
    ['a', 1],
    ['b', 4],
  ]);
  const { cli } = scratch({ 'book.xlsx': Buffer.from(await book.xlsx.writeBuffer()) });
  const { stdout } = await cli(['export', 'book.xlsx', '--with', 'price = VLOOKUP(sku, Price_List, 2, FALSE)']);
  expect(stdout).toBe('sku,price\nb,4\na,1\n');
  const quoted = "price = XLOOKUP(sku, 'Price list'[sku], 'price list'[price])";
  expect((await cli(['export', 'book.xlsx', '--with', quoted])).stdout).toBe(stdout);
});

test('a column that is named in another case has its type proven on every row', async () => {
  const { cli } = scratch({ 'late.csv': `id,Qty\n${'1,2\n'.repeat(1_100_000)}2,2.5\n` });
  const { stdout } = await cli(['export', 'late.csv', '--filter', '=qty > 2']);
  expect(stdout).toBe('id,Qty\n2,2.5\n');
});
