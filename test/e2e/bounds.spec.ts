import { expect, test } from './shared-app.ts';
import { cellsOf, expectRows } from './orders.ts';

test('what stands below a table is left out, and a notice brings it back', async ({ desktop }) => {
  const text = 'item,qty\nnut,1\nbolt,2\npin,4\nTotal,7\n\nregion,staff\nnorth,10\nsouth,20\n';
  const page = await desktop.open([desktop.write('stock.csv', text)]);
  const fix = async (name: string) => {
    const button = page.getByRole('button', { name });
    if (await button.isHidden()) await page.getByRole('button', { name: /notices/ }).click();
    await button.click();
  };
  await expectRows(page, 3);
  await fix('Keep the totals');
  await expect(cellsOf(page, 4)).toHaveText(['Total', '7']);
  await page.keyboard.press('ControlOrMeta+z');
  await expectRows(page, 3);
  await fix('Read the next table');
  await expect(cellsOf(page, 1)).toHaveText(['north', '10']);
});
