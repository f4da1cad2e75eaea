import type { Page } from '@playwright/test';
import type { Desktop } from './app.ts';
import { expect, test } from './shared-app.ts';
import { applyDialog, fromHeader } from './menus.ts';
import { asCsv, asWorkbook, cellsOf, enter, expectRows, startExport } from './orders.ts';

const field = (page: Page, label: string) => page.getByRole('dialog').getByLabel(label, { exact: true });

async function exported(desktop: Desktop, name: string) {
  await desktop.willSaveAs(name);
  await startExport(desktop.page);
  await expect(() => desktop.read(name)).toPass();
  return desktop.read(name);
}

async function pivot(page: Page, across: string, down: string, size: string) {
  await page.getByRole('button', { name: 'Pivot', exact: true }).click();
  await page.getByRole('menuitem', { name: /^Pivot…/ }).click();
  await field(page, 'column key').selectOption({ label: across });
  await field(page, 'key 1').selectOption({ label: down });
  await applyDialog(page, size);
}

test(
  'a large file adds up exactly, and a header sorts it as a dictionary does',
  { tag: '@release' },
  async ({ desktop }) => {
    // Over 4 MB, so it streams. Each name has 75,000 rows.
    const lines = 'item10,1100.10\nZack,2200.20\nitem9,0.10\nÉmile,999999999.07\nadam,0.20\n';
    const page = await desktop.open([desktop.write('cents.csv', `who,amount\n${lines.repeat(75_000)}`)]);
    await expectRows(page, 375_000);
    await cellsOf(page, 1).nth(1).click();
    await page.keyboard.press('ControlOrMeta+Space');
    await expect(page.getByRole('status', { name: 'Selection' })).toContainText('Sum 75,000,247,475,250 ');

    await page.getByRole('columnheader').getByText('who', { exact: true }).click();
    await expect(cellsOf(page, 1).first()).toHaveText('adam');
    await expectRows(page, 375_000);

    await desktop.menu('group');
    await field(page, 'key 1').selectOption('who');
    await page.getByRole('dialog').getByRole('button', { name: 'Add figure' }).click();
    await applyDialog(page, '5 rows');
    await page.getByRole('columnheader').getByText('who', { exact: true }).click();
    await expect(cellsOf(page, 1).first()).toHaveText('adam');
    expect((await exported(desktop, 'sums.csv')).replaceAll(',75000,', ',').split('\n').slice(1, -1)).toEqual([
      'adam,15000.0',
      'Émile,74999999930250.0',
      'item9,7500.0',
      'item10,82507500.0',
      'Zack,165015000.0',
    ]);
  },
);

test('nulls, NaN, the clock and many series', { tag: '@release' }, async ({ desktop }) => {
  const sales = [
    ['month', 'region', 'sales'],
    ['jan', 'n', 1.5],
    ['jan', 's', ''],
    ['feb', 'n', 'NaN'],
    ['feb', 'n', 4],
    ['feb', 's', 2],
  ];
  const page = await desktop.open([desktop.write('ns.csv', asCsv(sales))]);
  await expectRows(page, 5);
  const undo = async () => {
    await desktop.menu('undo');
    await expectRows(page, 5);
  };

  await fromHeader(page, 'sales', 'Filter by Range…');
  await page.getByRole('dialog').getByLabel('From').fill('2');
  await applyDialog(page, '2 of 5 rows');
  await undo();

  await pivot(page, 'month', 'region', '2 rows');
  expect(await exported(desktop, 'pivot.csv')).toBe('region,feb,jan\nn,NaN,1.5\ns,2.0,\n');
  await undo();

  await enter(
    page,
    'df.with_columns(month=pl.duration(minutes=pl.when(pl.col("month") == "jan").then(10).otherwise(2)))',
  );
  await expect(cellsOf(page, 1).first()).not.toHaveText('jan');
  await pivot(page, 'month', 'region', '2 rows');
  await expect(page.getByRole('columnheader').filter({ hasText: /PT/ })).toHaveText([/PT2M/, /PT10M/]);

  await enter(page, 'at = "at " & NOW().dt.epoch("us")');
  await expect(cellsOf(page, 1).last()).toHaveText(/^at \d{16}$/);
  expect(await exported(desktop, 'now.csv')).toContain(await cellsOf(page, 1).last().innerText());

  const wide = Array.from({ length: 20 }, (_, at) => ['x', `s${at + 1}`, at + 0.5]);
  await desktop.add([desktop.write('wide.csv', asCsv([['shop', 'series', 'sales'], ...wide]))]);
  await expectRows(page, 20);
  await pivot(page, 'series', 'shop', '1 row');
  await page.getByRole('button', { name: 'Chart', exact: true }).click();
  const chart = page.getByRole('region', { name: 'Chart' });
  await expect(chart).toContainText('Only the 12 largest of 20 series are drawn.');
  await expect(chart.getByRole('img', { name: /^Bar chart/ })).toHaveAccessibleName(/Series: s10, .*s20, s9\./);

  const book = await asWorkbook({ Sheet: [['name'], ['Ann'], [{ error: '#N/A' }]] });
  await desktop.add([desktop.write('errors.xlsx', book)]);
  await expectRows(page, 2);
  await desktop.menu('copyPython');
  await expect(page.getByText(/Python Polars would not read “errors\.xlsx”.*error in A3/)).toBeVisible();
});
