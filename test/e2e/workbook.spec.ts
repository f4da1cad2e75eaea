import ExcelJS from 'exceljs';
import { expect, test } from './shared-app.ts';
import { asCsv, asWorkbook, enter, expectRows, HEADER, orders } from './orders.ts';

test(
  'several tabs go into one workbook, each with its steps, and a tab is copied for a cluster',
  { tag: '@release' },
  async ({ desktop }) => {
    const book = await asWorkbook({ Orders: [HEADER, ...orders(3)], Notes: [['note'], ['keep']] });
    const page = await desktop.open([desktop.write('book.xlsx', book)]);
    await expectRows(page, 3);
    await desktop.willOpen([desktop.write('orders.csv', asCsv([HEADER, ...orders(6)]))]);
    await desktop.menu('open');
    await expectRows(page, 6);
    await enter(page, 'id > 4');
    await expectRows(page, 2);

    await desktop.willSaveAs('both');
    await desktop.menu('export');
    const dialog = page.getByRole('dialog', { name: 'Export' });
    await dialog.getByRole('radio', { name: 'Excel' }).check();
    const sheets = dialog.getByRole('group', { name: 'Sheets in the workbook' });
    await sheets.getByLabel('All').check();
    await sheets.getByLabel('Notes').uncheck();
    await expect(dialog.getByText('2 sheets, each with its steps')).toBeVisible();
    await dialog.getByRole('button', { name: 'Export' }).click();
    await expect(page.getByText(/^Exported “both.xlsx”: 5 rows/)).toBeVisible();
    const { worksheets } = await new ExcelJS.Workbook().xlsx.readFile(desktop.path('both.xlsx'));
    expect(worksheets.map((sheet) => [sheet.name, ...sheet.getColumn(1).values.slice(1)])).toEqual([
      ['Orders', 'id', 1, 2, 3],
      ['orders (2)', 'id', 5, 6],
    ]);

    await desktop.menu('copyCluster');
    await expect(page.getByText('Copied the steps as a script for a Dask cluster.')).toBeVisible();
    expect(await desktop.clipboard()).toContain('Client(args.scheduler)');
    await enter(page, 'df.head(1)');
    await expectRows(page, 1);
    await desktop.menu('copyCluster');
    await expect(page.getByText(/^Step 2 .* cannot run on a cluster/)).toBeVisible();
  },
);
