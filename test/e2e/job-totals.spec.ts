import ExcelJS from 'exceljs';
import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { applyDialog, fromHeader } from './menus.ts';
import { asWorkbook, cellsOf, expectRows, startExport } from './orders.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const MONEY = '"€"#,##0.00';

/** In month number n, north sells n × 100.10 of tea and 50 of cake, and south 1,000 of tea. */
const salesOf = (n: number, day = new Date(Date.UTC(2024, n - 1, 15))) => [
  ['day', 'region', 'product', 'sales'],
  [day, 'north', 'tea', (n * 10010) / 100],
  [day, 'north', 'cake', 50],
  [day, 'south', 'tea', 1000],
];

test('twelve sheets to a pivot with totals to a formatted workbook', { tag: '@release' }, async ({ desktop }) => {
  const sheets = Object.fromEntries(MONTHS.map((month, at) => [month, salesOf(at + 1)]));
  const page = await desktop.open([desktop.write('year.xlsx', await asWorkbook(sheets))]);
  const field = (label: string) => page.getByRole('dialog').getByLabel(label, { exact: true });
  const size = page.getByRole('status', { name: 'Size' });
  await expectRows(page, 3);
  await desktop.menu('combineSheets');
  await expectRows(page, 36);

  await test.step('a column takes a format', async () => {
    await fromHeader(page, 'sales', 'Number Format…');
    const style = page.getByRole('dialog').getByRole('combobox', { name: 'Style' });
    await style.selectOption('Excel code');
    await field('Code').fill('dd/mm');
    await expect(page.getByRole('dialog').getByRole('status')).toHaveText('This code is not for numbers.');
    await style.selectOption('Currency');
    await field('Symbol').fill('€');
    await expectNoSeriousFault(page, 'format');
    await page.getByRole('dialog').getByRole('button', { name: 'Apply' }).click();
    await expect(cellsOf(page, 3).last()).toHaveText('€1,000.00');
    await expect(page.getByRole('img', { name: /^From €50.00 to €1,201.20/ })).toBeVisible();
  });

  await test.step('a pivot shows its totals', async () => {
    await desktop.menu('pivot');
    await field('key 1').selectOption({ label: 'region' });
    await field('Add key').click();
    await field('key 2').selectOption({ label: 'product' });
    await field('Grand totals').check();
    await field('Subtotals').check();
    await expect(page.getByRole('dialog').getByRole('cell', { name: '€20,407.80' })).toBeAttached();
    await applyDialog(page, '3 rows');
    await expect(size).toHaveText('3 rows and 3 totals · 15 columns');
    await expect(cellsOf(page, 3).nth(1)).toHaveText('Total');
    await expect(cellsOf(page, 6).nth(2)).toHaveText('€1,150.10');
    await expect(cellsOf(page, 6).nth(2)).toHaveCSS('font-weight', '600');
  });

  await test.step('totals stay out of a sort, a sum and a chart', async () => {
    await fromHeader(page, 'Jan 2024', 'Sort Descending');
    await expect(cellsOf(page, 1).first()).toHaveText('south');
    await expect(cellsOf(page, 6).first()).toHaveText('Grand total');
    await cellsOf(page, 1).nth(2).click();
    await page.keyboard.press('ControlOrMeta+Space');
    await expect(page.getByRole('status', { name: 'Selection' })).toHaveText('Count 3 Sum €1,150.10 Mean €383.37');

    await page.getByRole('button', { name: 'Chart', exact: true }).click();
    const panel = page.getByRole('region', { name: 'Chart' });
    await panel.getByLabel('Title').fill('Sales & <more>');
    await panel.getByLabel('Stacked').check();
    await expect(panel.getByRole('img')).toHaveAccessibleName(
      /^Bar chart, stacked: Sales & <more>\. Series: Jan 2024, .*Dec 2024\. Highest: north, Dec 2024: €1,251.20/,
    );
    const places = await panel
      .locator('rect:has(title)')
      .evaluateAll((bars) => bars.map((bar) => bar.getAttribute('x')));
    expect([places.length, new Set(places).size]).toEqual([24, 2]);
    await expectNoSeriousFault(page, 'stacked chart');
  });

  await desktop.willSaveAs('report.xlsx');
  await startExport(page);
  const book = new ExcelJS.Workbook();
  await expect(() => book.xlsx.readFile(desktop.path('report.xlsx'))).toPass();
  const rows = book.worksheets[0].getRows(1, book.worksheets[0].rowCount)!;
  expect((rows[0].values as string[]).slice(1)).toEqual([
    'region',
    'product',
    ...MONTHS.map((month) => `${month} 2024`),
    'Grand total',
  ]);
  expect(rows.slice(1).map((row) => [1, 2, 3, 14, 15].map((at) => row.getCell(at).value))).toEqual([
    ['south', 'tea', 1000, 1000, 12000],
    ['south', 'Total', 1000, 1000, 12000],
    ['north', 'tea', 100.1, 1201.2, 7807.8],
    ['north', 'cake', 50, 50, 600],
    ['north', 'Total', 150.1, 1251.2, 8407.8],
    ['Grand total', null, 1150.1, 2251.2, 20407.8],
  ]);
  const january = rows.slice(1).map((row) => row.getCell(3));
  expect(new Set(january.map(({ numFmt }) => numFmt))).toEqual(new Set([MONEY]));
  expect(january.map(({ font }) => font?.bold === true)).toEqual([false, true, false, false, true, true]);

  await test.step('the chart comes back after a restart', async () => {
    await desktop.quit();
    const panel = (await desktop.launch()).getByRole('region', { name: 'Chart' });
    await expect(panel.getByRole('img')).toHaveAccessibleName(/^Bar chart, stacked: Sales & <more>\. Series: Jan 2024/);
  });
});
