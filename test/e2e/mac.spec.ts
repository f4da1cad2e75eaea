// What the app does on macOS, as far as it follows from the platform's name.
import { expect, test, type Desktop } from './app.ts';
import { isEnabled } from './menus.ts';

async function closeWindow(desktop: Desktop) {
  await desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.close());
  await expect.poll(() => desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(0);
}

async function nextWindow({ app }: Desktop, act: () => Promise<unknown>) {
  const [page] = await Promise.all([app.waitForEvent('window'), act()]);
  return page;
}

const selectAll = ({ app }: Desktop) =>
  app.evaluate(({ BrowserWindow, Menu }) => {
    const [window] = BrowserWindow.getAllWindows();
    const items = Menu.getApplicationMenu()!.items.flatMap(({ submenu }) => submenu?.items ?? []);
    items.find(({ role }) => role?.toLowerCase() === 'selectall')!.click(undefined, window, window!.webContents);
  });

test('with the window closed, the menus and the Dock bring it back and then act', async ({ desktop }) => {
  test.skip(process.platform !== 'linux', 'On macOS itself, the system performs the roles.');
  const first = await desktop.launch([desktop.write('a.csv', 'name,n\nAda,1\nBo,2\n')]);
  await expect(first.getByRole('gridcell', { name: 'Ada' })).toBeVisible();
  await expect.poll(() => desktop.processes('Skimsheet engine')).toHaveLength(1);
  await first.getByRole('gridcell', { name: 'Ada' }).click();
  await selectAll(desktop);
  await expect(first.getByRole('gridcell', { selected: true })).toHaveCount(4);

  await desktop.app.evaluate(() => void Object.defineProperty(process, 'platform', { value: 'darwin' }));
  await closeWindow(desktop);
  await expect.poll(() => isEnabled(desktop, 'export')).toBe(false);
  expect(await isEnabled(desktop, 'open')).toBe(true);
  await desktop.willOpen([desktop.write('b.csv', 'city,n\nOslo,1\n')]);
  let page = await nextWindow(desktop, () => desktop.menu('open'));
  await expect(page.getByRole('gridcell', { name: 'Oslo' })).toBeVisible();

  await closeWindow(desktop);
  page = await nextWindow(desktop, () => desktop.menu('openUrl'));
  const field = page.getByRole('dialog').getByRole('textbox').first();
  await field.fill('old');
  await selectAll(desktop);
  await expect.poll(() => field.evaluate((input: HTMLInputElement) => input.selectionStart)).toBe(0);

  // So many pages in a row would otherwise count as crashes, and hold the tabs back.
  await closeWindow(desktop);
  page = await nextWindow(desktop, () => desktop.app.evaluate(({ app }) => app.emit('activate')));
  await expect(page.getByRole('gridcell', { name: 'Oslo' })).toBeVisible();

  await closeWindow(desktop);
  page = await nextWindow(desktop, () =>
    desktop.app.evaluate(({ Menu }) => {
      const items = Menu.getApplicationMenu()!.items.flatMap(({ submenu }) => submenu?.items ?? []);
      const recent = items.find(({ label }) => label === 'Open Recent')!.submenu!.items;
      recent.find(({ label }) => label.startsWith('a.csv'))!.click();
    }),
  );
  await expect(page.getByRole('gridcell', { name: 'Ada' })).toBeVisible();
});
