import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Desktop } from './app.ts';
import { expect, test } from './shared-app.ts';
import { asCsv, asWorkbook, cellsOf, enter, expectRows, HEADER, orders, startExport, widen } from './orders.ts';

const ORDERS = asCsv([HEADER, ...orders(6)]);

async function exportAs({ page }: Desktop, format: string, saved: string, choose?: () => Promise<unknown>) {
  await page.keyboard.press('ControlOrMeta+e');
  await page.getByRole('radio', { name: format }).check();
  if (choose) await page.getByText('Files', { exact: true }).click().then(choose);
  await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
  await expect(page.getByText(`Exported “${saved}”`)).toBeVisible();
}

test('each kind of export is named for its content, and opens again', { tag: '@release' }, async ({ desktop }) => {
  const page = await desktop.open([desktop.write('orders.csv', ORDERS)]);
  await expectRows(page, 6);
  await desktop.willSaveAs('orders.csv');
  await exportAs(desktop, 'Parquet', 'orders.csv.parquet');
  expect(desktop.read('orders.csv')).toBe(ORDERS);

  await desktop.willSaveAs('out');
  await exportAs(desktop, 'Excel', 'out.xlsx');
  await exportAs(desktop, 'TSV', 'out.tsv.gz', () => page.getByLabel('Compress with gzip').check());
  expect(String(gunzipSync(readFileSync(desktop.path('out.tsv.gz'))))).toBe(ORDERS.replaceAll(',', '\t'));
  await exportAs(desktop, 'CSV', 'out', () => page.getByLabel('A file per value of').selectOption('region'));
  expect(readdirSync(desktop.path('out'))).toEqual(['east.csv', 'north.csv', 'south.csv']);

  await desktop.willOpen([desktop.write('all.csv', ORDERS)]);
  await exportAs(desktop, 'CSV', 'all.csv', () => page.getByLabel('Append to an').check());
  expect(desktop.read('all.csv')).toBe(ORDERS + asCsv(orders(6)));

  for (const name of ['orders.csv.parquet', 'out.xlsx', 'out.tsv.gz', 'out']) {
    await desktop.willOpen([desktop.path(name)]);
    await desktop.menu('open');
    await expect(page.getByRole('main', { name, exact: true })).toBeVisible();
    await expectRows(page, 6);
    await expect(cellsOf(page, name === 'out' ? 2 : 6)).toHaveText(['6', 'east', '6', '5.25']);
  }
});

test('an export takes no sheets from its own workbook, and from another only after a yes', async ({ desktop }) => {
  const book = await asWorkbook({ Orders: [HEADER, ...orders(6)], Notes: [['note'], ['keep']] });
  const isWhole = (name: string) => readFileSync(desktop.path(name)).equals(book);
  desktop.write('other.xlsx', book);
  const page = await desktop.open([desktop.write('book.xlsx', book)]);
  await enter(page, 'id > 4');
  await expectRows(page, 2);
  await desktop.willAnswer('Cancel');
  await desktop.willSaveAs('book.xlsx');
  await startExport(page);
  await expect(page.getByText('its other sheets would be lost')).toBeVisible();
  await desktop.willSaveAs('other.xlsx');
  await startExport(page);
  await expect.poll(() => desktop.questions()).toEqual(['“other.xlsx” has 2 sheets.']);
  expect([isWhole('book.xlsx'), isWhole('other.xlsx')]).toEqual([true, true]);

  await desktop.willAnswer('Replace Workbook');
  await startExport(page);
  await expect.poll(() => isWhole('other.xlsx')).toBe(false);
});

test('an export outlives its tab, and quitting asks first and leaves nothing behind', async ({ desktop }) => {
  desktop.write('out/old.xlsx', 'kept\n');
  const page = await desktop.launch([desktop.write('in.csv', asCsv([HEADER, ...orders(20_000)]))]);
  await widen(page);
  await desktop.willSaveAs('out/old.xlsx');
  await startExport(page);
  await expect.poll(() => readdirSync(desktop.path('out'))).toHaveLength(2);
  await expect.poll(() => existsSync(desktop.path('.cache/scratch'))).toBe(true);
  await desktop.menu('closeTab');
  await expect(page.getByText('Drop a file here')).toBeVisible();

  await desktop.willAnswer('Cancel');
  await desktop.app.evaluate(({ app }) => app.quit());
  await expect.poll(() => desktop.questions()).toEqual(['An export is still running.']);
  await expect(page.getByRole('button', { name: 'Cancel Export' })).toBeVisible();

  const children = [...(await desktop.processes('Skimsheet engine')), ...(await desktop.processes('Skimsheet job'))];
  await desktop.quit();
  expect(children.length).toBeGreaterThan(1);
  for (const child of children) expect(() => process.kill(child, 0)).toThrow('ESRCH');
  expect(readdirSync(desktop.path('out'))).toEqual(['old.xlsx']);
  expect(desktop.read('out/old.xlsx')).toBe('kept\n');
  for (const folder of ['drafts', 'scratch']) expect(readdirSync(desktop.path(`.cache/${folder}`))).toEqual([]);
});
