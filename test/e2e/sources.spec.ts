import type { Page } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PASSWORD, PROGRAM, startPostgres } from '../engine/formats/postgres/server.ts';
import { writeDatabase } from '../engine/formats/sqlite/database.ts';
import { ROOT } from './app.ts';
import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { asWorkbook, asZip, cellsOf, enter, expectRows } from './orders.ts';

const sheetsOn = (page: Page) => page.getByRole('tablist', { name: 'Sheets' }).getByRole('tab');

test('SQLite, a zip, packed text and all the sheets of a workbook', async ({ desktop }) => {
  const tables = `CREATE TABLE "<b>ids</b>" AS SELECT 9007199254740993 AS id; CREATE VIEW next AS SELECT id + 1 AS id FROM "<b>ids</b>"`;
  const page = await desktop.open([writeDatabase(desktop.path('shop.db'), tables)]);
  await expect(sheetsOn(page)).toHaveText(['<b>ids</b>', 'next']);
  await sheetsOn(page).last().click();
  await expectRows(page, 1);
  await expect(cellsOf(page, 1)).toHaveText(['9007199254740994']);

  async function open(path: string) {
    await desktop.willOpen([path]);
    await desktop.menu('open');
  }
  await open(desktop.write('both.zip', await asZip({ 'a.csv': 'n\n1\n', 'b.csv': 'n\n2\n3\n' })));
  await expect(sheetsOn(page)).toHaveText(['a.csv', 'b.csv']);
  await sheetsOn(page).last().click();
  await expectRows(page, 2);

  for (const ending of ['zst', 'xz', 'bz2']) {
    await open(join(ROOT, `test/engine/store/packed/files/first.csv.${ending}`));
    await expect(page.getByRole('tab', { name: `first.csv.${ending}`, selected: true })).toBeVisible();
    await expectRows(page, 3);
  }

  await open(desktop.write('year.xlsx', await asWorkbook({ Jan: [['qty'], [1]], Feb: [['qty'], [2]] })));
  await expect(sheetsOn(page)).toHaveText(['Jan', 'Feb']);
  await desktop.menu('combineSheets');
  await expectRows(page, 2);
  await expect(cellsOf(page, 2)).toHaveText(['Feb', '2']);
});

test(
  'PostgreSQL is opened after a yes, keeps no password, and waits when it is restored',
  { tag: '@release' },
  async ({ desktop }) => {
    test.skip(!PROGRAM, 'There is no PostgreSQL here.');
    const server = await startPostgres();
    const sessions = async () =>
      (await server.run(`SELECT sessions FROM pg_stat_database WHERE datname = 'postgres'`)).rows[0].sessions;
    try {
      await server.run('CREATE TABLE prices AS SELECT n, n * 1.10 AS price FROM generate_series(1, 900) n');
      Object.assign(desktop.env, { PGPASSWORD: undefined, PGPASSFILE: desktop.path('none') });
      let page = await desktop.launch();
      await expect(page.getByRole('button', { name: 'Try a Sample' })).toBeVisible();
      async function open(query: string) {
        await desktop.app.evaluate(({ dialog }) => {
          dialog.showMessageBox = async () => ({ response: 1, checkboxChecked: false });
        });
        await desktop.menu('openUrl');
        await page.getByRole('textbox', { name: 'URL' }).fill(server.url);
        await page.getByRole('textbox', { name: 'Query' }).fill(query);
        await page.getByRole('dialog').getByRole('button', { name: 'Open' }).click();
      }
      await open('SELECT nope FROM prices');
      await expect(page.getByRole('dialog')).toContainText('column "nope" does not exist');
      await expectNoSeriousFault(page, 'Open URL, for a database');
      await open('SELECT price FROM prices WHERE n <= 10');
      await expectRows(page, 10);
      await enter(page, 'price > 10');
      await expect(cellsOf(page, 1)).toHaveText(['11.00']);
      await desktop.quit();

      const files = readdirSync(desktop.folder, { recursive: true, withFileTypes: true }).filter((file) =>
        file.isFile(),
      );
      const kept = files.map((file) => readFileSync(join(file.parentPath, file.name), 'latin1')).join();
      expect([kept.includes(server.bare), kept.includes('dummy')]).toEqual([true, false]);

      const before = await sessions();
      page = await desktop.launch();
      await expect(page.getByRole('button', { name: 'Open It' })).toBeVisible();
      expect(await sessions()).toBe(before);
      await page.getByRole('button', { name: 'Open It' }).click();
      const field = page.getByRole('dialog', { name: 'Password' }).getByLabel(/protected with a password/);
      await field.fill('a guess');
      await field.press('Enter');
      await expect(page.getByRole('dialog')).toContainText('That is not the password');
      await field.fill(PASSWORD);
      await field.press('Enter');
      await expect(cellsOf(page, 1)).toHaveText(['11.00']);
      await open('');
      await expectRows(page, 900);
    } finally {
      await server.stop();
    }
  },
);
