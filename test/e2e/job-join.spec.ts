import { readdirSync, statSync } from 'node:fs';
import { expect, test } from './shared-app.ts';
import { asCsv, asWorkbook, cellsOf, enter, expectRows, startExport } from './orders.ts';

const CUSTOMERS = [
  ['id', 'name'],
  [1, 'Ada'],
  [2, 'Bo'],
  [3, 'Cy'],
  [4, 'Di'],
];

const ordersOf = (...customers: number[]) => [
  ['id', 'customer_id', 'qty'],
  ...customers.map((customer, at) => [at + 1, customer, 5]),
];

test('finds the customers in one sheet with no order in another', async ({ desktop }) => {
  const january = desktop.write(
    'jan.xlsx',
    await asWorkbook({ Customers: CUSTOMERS, Orders: ordersOf(1, 1, 3, 9, 3) }),
  );
  const page = await desktop.open([january]);
  await expectRows(page, 4);
  await desktop.menu('join');
  const dialog = page.getByRole('dialog', { name: 'Join' });
  await expect(dialog.getByLabel('key 1 in the other table').locator(':checked')).toHaveText('customer_id');
  const counts = dialog.getByRole('table', { name: 'Matches' });
  await expect(counts.getByRole('row', { name: 'This table' }).getByRole('cell')).toHaveText(['4', '2', '2', '0']);
  await expect(counts.getByRole('row', { name: 'Orders' }).getByRole('cell')).toHaveText(['5', '4', '1', '0']);
  await expect(dialog).toContainText('2 matched rows of this table become 4 rows');

  await dialog.getByRole('radio', { name: 'Has no match' }).click();
  await expect(dialog.getByLabel('Code of the step')).toHaveValue(
    'df.join(orders, left_on="id", right_on="customer_id", how="anti")',
  );
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expectRows(page, 2);
  await desktop.willSaveAs('idle.csv');
  await startExport(page);
  await expect(() => expect(desktop.read('idle.csv')).toBe(asCsv([CUSTOMERS[0]!, [2, 'Bo'], [4, 'Di']]))).toPass();

  // Next month's customers are joined with next month's orders.
  const february = await asWorkbook({ Customers: CUSTOMERS, Orders: ordersOf(1, 2, 4) });
  await desktop.willOpen([desktop.write('feb.xlsx', february)]);
  await desktop.menu('applyToFile');
  await page.getByRole('dialog').getByRole('button', { name: 'Apply' }).click();
  await expectRows(page, 1);
  await expect(page.getByRole('gridcell', { name: 'Cy' })).toBeVisible();
});

test(
  'a join of 400 million rows is counted and shown, and stays within the cache',
  { tag: '@release' },
  async ({ desktop }) => {
    Object.assign(desktop.env, { SKIMSHEET_CACHE_MB: '50' });
    const page = await desktop.launch([
      desktop.write('same.csv', asCsv([['k', 'n'], ...Array.from({ length: 20_000 }, (_, n) => ['a', n])])),
    ]);
    await enter(page, 'df.join(df.select("k", m="n"), on="k")');
    await expectRows(page, 400_000_000);
    await expect(cellsOf(page, 3)).toHaveText(['a', '0', '2']);
    const sizes = readdirSync(desktop.path('.cache'), { recursive: true }).map(
      (name) => statSync(desktop.path(`.cache/${name}`), { throwIfNoEntry: false })?.size ?? 0,
    );
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(50 * 2 ** 20);
  },
);
