import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { asCsv, cellsOf, expectRows, HEADER, orders } from './orders.ts';

test('headers and the profile show the whole view, and their bars filter it', async ({ desktop }) => {
  // The nulls come late, where the rows at hand cannot show them.
  const rows = orders(3000).map(([id, region, qty, price]) => [id, id > 2700 ? '' : region, qty, price]);
  const page = await desktop.open([desktop.write('orders.csv', asCsv([HEADER, ...rows]))]);
  const firstRowAt = async () => (await cellsOf(page, 1).first().boundingBox()).y;
  const top = await firstRowAt();
  const chartOf = (name: string) => page.getByRole('columnheader', { name }).getByRole('img');
  await expect(chartOf('region')).toHaveAccessibleName('Commonest: east, 30%; north, 30%; south, 30%. 10% blank.');
  expect(await firstRowAt()).toBe(top);

  await chartOf('id')
    .getByTitle(/^200 to 399: 200 rows/)
    .click();
  await expectRows(page, 200);
  await expect(chartOf('id')).toHaveAccessibleName(/^From 200 to 399\./);
  await desktop.menu('undo');
  await expectRows(page, 3000);

  await page.getByRole('grid').press('ControlOrMeta+Shift+D');
  const panel = page.getByRole('region', { name: 'Profile' });
  await expect(panel).toBeFocused();
  const figures = ['3,000', '0', '3,000', '1', '751', '1501', '2250', '3000', '1500.5', '866.169729'];
  await expect(panel.getByRole('definition')).toHaveText(figures);
  await panel.getByRole('button', { name: 'Next column' }).press('Enter');
  await expect(panel.getByRole('definition')).toHaveText(['2,700', '300', '4', 'east', 'south']);
  await expect(panel.getByRole('button', { name: '(blank): 300 rows' })).toBeVisible();
  await expectNoSeriousFault(page, 'profile');
  for (const key of ['Tab', 'Tab', 'Tab', 'End', 'Enter']) await page.keyboard.press(key);
  await expectRows(page, 300);

  await desktop.menu('headerCharts');
  await expect(chartOf('id')).toHaveCount(0);
  expect(await firstRowAt()).toBeLessThan(top);
  await expect(() =>
    expect(JSON.parse(desktop.read('.profile/state.json')).settings.headerCharts).toBe(false),
  ).toPass();
});
