import { COMMANDS } from '../../engine/model/commands.ts';
import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { asWorkbook, enter, expectRows, HEADER, orders } from './orders.ts';

test('axe finds nothing serious in the window, its menu or its dialogs', async ({ desktop }) => {
  const page = await desktop.open();
  await expect(page.getByRole('button', { name: 'Try a Sample' })).toBeVisible();
  await expectNoSeriousFault(page, 'start', { isMain: true });

  await test.step('the native menus hold every command, and each fits a low screen', async () => {
    const menus = await desktop.app.evaluate(({ Menu }) => {
      const within = ({ items }) =>
        items.flatMap(({ submenu }) => (submenu ? [submenu.items, ...within(submenu)] : []));
      return within(Menu.getApplicationMenu()!).map((items) => items.map(({ id, type }) => ({ id, type })));
    });
    expect(menus.flat().map(({ id }) => id)).toEqual(expect.arrayContaining(Object.keys(COMMANDS)));
    // As Linux draws them, with room left for a panel, a title bar and the menu bar in 700 pixels.
    const heights = menus.map((items) => items.reduce((sum, { type }) => sum + (type === 'separator' ? 17 : 29), 0));
    expect(Math.max(...heights)).toBeLessThanOrEqual(600);
  });

  await desktop.drop([
    desktop.write('a.xlsx', await asWorkbook({ One: [['Title'], [], HEADER, ...orders(60)], Two: [] })),
  ]);
  await enter(page, 'qty > 1');
  await expectRows(page, 53);
  await desktop.menu('cellPanel');
  await enter(page, 'qty > nothing');
  await expect(page.getByRole('alert')).toBeVisible();
  await expectNoSeriousFault(page, 'sheet', { isMain: true });

  await page.getByRole('grid').press('Shift+F10');
  await expect(page.getByRole('menu')).toBeVisible();
  await expectNoSeriousFault(page, 'menu', { isMain: true });
  await page.keyboard.press('Escape');

  for (const dialog of ['export', 'readOptions', 'columns', 'sort', 'settings', 'shortcuts', 'about']) {
    await expect(page.getByRole('grid')).toBeFocused();
    await desktop.menu(dialog);
    await expect(page.getByRole('dialog')).toBeVisible();
    await expect(page.getByRole('dialog').locator('[aria-busy=true]')).toHaveCount(0);
    await expectNoSeriousFault(page, dialog, { isMain: true });
    await page.keyboard.press('Escape');
  }
});
