import { existsSync, readdirSync, statSync } from 'node:fs';
import { expect, test } from './app.ts';
import { isEnabled } from './menus.ts';
import { asWorkbook, cellsOf, enter, expectRows, HEADER, orders } from './orders.ts';

test('what is stored is private, and the menu clears it without harm to an open tab', async ({ desktop }) => {
  const names = (folder: string) => readdirSync(desktop.path(folder)).map((name) => `${folder}/${name}`);
  const spools = () => names('.cache/entries').flatMap(names);
  desktop.write('closed.xlsx', await asWorkbook({ One: [HEADER, ...orders(300)] }));
  desktop.write('open.xlsx', await asWorkbook({ One: [HEADER, ...orders(400)] }));
  const page = await desktop.launch(['closed.xlsx', 'open.xlsx']);
  await enter(page, 'id > 290');
  await expectRows(page, 10);
  const ofClosed = spools();
  await desktop.menu('closeTab');
  await expectRows(page, 400);
  await enter(page, 'id > 380');
  await expectRows(page, 20);
  await expect.poll(() => desktop.read('.profile/tabs.json')).toContain('id > 380');
  const ofOpen = spools().filter((spool) => !ofClosed.includes(spool));
  expect(Math.min(ofClosed.length, ofOpen.length)).toBeGreaterThan(0);

  if (process.platform !== 'win32') {
    const stored = ['.profile/state.json', '.profile/tabs.json', ...names('.cache'), ...spools()];
    expect(stored.filter((name) => statSync(desktop.path(name)).mode & 0o077)).toEqual([]);
  }

  await desktop.menu('clearCache');
  await expect(page.getByText(/^Cleared .*B from the cache\. Open files still use/)).toBeVisible();
  expect(spools()).toEqual(ofOpen);

  await desktop.willAnswer('Cancel');
  await desktop.menu('clearState');
  await expect.poll(() => desktop.questions()).toEqual(['Clear the saved state?']);
  expect(desktop.read('.profile/state.json')).toContain('closed.xlsx');
  await desktop.willAnswer('Clear');
  await desktop.menu('clearState');
  await expect(page.getByText('Cleared the saved state.')).toBeVisible();
  expect(desktop.read('.profile/state.json')).not.toContain('.xlsx');
  expect(existsSync(desktop.path('.profile/tabs.json'))).toBe(false);
  await expect.poll(() => isEnabled(desktop, 'reopenTab')).toBe(false);

  await enter(page, 'twice = id * 2');
  await expect(cellsOf(page, 1).last()).toHaveText('762');
  await expect.poll(() => readdirSync(desktop.path('.profile'))).toContain('tabs.json');
});
