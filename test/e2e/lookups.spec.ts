import type { Page } from '@playwright/test';
import { releaseStep } from './app.ts';
import { expect, test } from './shared-app.ts';
import { asWorkbook, cellsOf, enter, expectRows } from './orders.ts';

const ORDERS = [
  ['sku', 'Qty'],
  ['b', 2],
  ['A', 3],
  ['z', 1],
  ['a', 5],
];
const PRICES = [
  ['sku', 'Unit Price'],
  ['a', 10],
  ['b', 4],
];

async function expectLastColumn(page: Page, cells: string[]) {
  for (const [at, cell] of cells.entries()) await expect(cellsOf(page, at + 1).last()).toHaveText(cell);
}

test('a formula looks prices up in another sheet, follows that sheet, and survives a restart', async ({ desktop }) => {
  const book = desktop.write('shop.xlsx', await asWorkbook({ Orders: ORDERS, 'Price list': PRICES }));
  let page = await desktop.open([book]);
  await expectRows(page, 4);

  await page.getByRole('textbox', { name: 'Formula' }).click();
  await page.keyboard.type('=XLOOKUP([@sku], Price_list[sku], Price_list[Un');
  await page.getByRole('option', { name: /Unit Price/ }).click();
  await page.keyboard.press('End');
  await page.keyboard.type(', 0)');
  await page.keyboard.press('Enter');
  await expectLastColumn(page, ['4', '10', '0', '10']);
  await enter(page, 'of_sku = SUMPRODUCT((sku = [@sku]) * qty * Column1)');
  await expectLastColumn(page, ['8', '80', '0', '80']);

  await page.getByRole('tab', { name: 'Price list' }).click();
  await expectRows(page, 2);
  await enter(page, 'sku <> "b"');
  await expectRows(page, 1);
  await page.getByRole('tab', { name: 'Orders' }).click();
  await expectLastColumn(page, ['0', '80', '0', '80']);

  await releaseStep('after a restart', async () => {
    await desktop.quit();
    page = await desktop.launch();
    await expectLastColumn(page, ['0', '80', '0', '80']);
  });
});
