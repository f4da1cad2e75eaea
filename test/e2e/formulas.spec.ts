import type { Page } from '@playwright/test';
import { expect, test } from './shared-app.ts';
import { cellsOf, enter, expectRows } from './orders.ts';

const SHIFTS = `region,old,new,net,start,stop
North,2.5,2.5,10.05,2024-01-31 08:00:00,2024-01-31 17:30:00
north,3.5,4.5,0.25,2024-02-29 22:00:00,2024-03-01 06:15:00
,,1.5,100.00,2024-03-04 09:00:00,2024-03-04 09:30:00
south,1.5,,,2024-03-05 00:00:00,2024-03-07 00:00:00
`;

/** Adds a column, checks its cells, and takes it away again. */
async function expectColumn(page: Page, formula: string, cells: (string | RegExp)[]) {
  await enter(page, `x = ${formula}`);
  await expect(cellsOf(page, 1)).toHaveCount(7);
  for (const [at, cell] of cells.entries()) await expect(cellsOf(page, at + 1).last(), formula).toHaveText(cell);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(cellsOf(page, 1)).toHaveCount(6);
}

const BLANK = /^$/;

test('formulas mean what they do in a spreadsheet', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('shifts.csv', SHIFTS)]);
  await expectRows(page, 4);

  await expectColumn(page, 'IF(old <> new, "changed", "same")', ['same', 'changed', 'changed', 'changed']);
  await expectColumn(page, 'IFS(old < 2, "low", old < 3, "mid", TRUE, "high")', ['mid', 'high', BLANK, 'low']);
  await expectColumn(page, 'IF(region = "NORTH", "yes", "no")', ['yes', 'yes', 'no', 'no']);
  await expectColumn(page, 'IF(stop - start > 1, "long", "short")', ['short', 'short', 'short', 'long']);
  await expectColumn(page, 'start.dt.hour() * 60', ['480', /^1,?320$/, '540', '0']);
  await enter(page, 'net = net.cast(pl.Decimal(10, 2))');
  await expect(cellsOf(page, 3).nth(3)).toHaveText('100.00');
  await expectColumn(page, 'ROUND(net / SUM(net) * 100, 2)', ['9.11', '0.23', '90.66', BLANK]);
  await expectColumn(page, 'TEXT(stop - start, "[h]:mm")', ['9:30', '8:15', '0:30', '48:00']);

  await enter(page, 'old - new <> 0');
  await expectRows(page, 3);

  await enter(page, 'huge = start.dt.epoch("us") * 10000');
  await expect(page.getByRole('alert')).toContainText('too large for 64 bits');
});
