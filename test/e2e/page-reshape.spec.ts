import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './app.ts';
import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { cellsOf, expectRows, startExport } from './orders.ts';

const CLI = join(ROOT, 'dist', 'cli.cjs');
const CELLS = 'shop\tday\tamount\r\n007\t2024-01-05\t1\r\n012\t2024-01-20\t2\r\n007\t2024-03-01\t4\r\n';

test(
  'a pasted table goes through every dialog, and comes back after a quit',
  { tag: '@release' },
  async ({ desktop }) => {
    let page = await desktop.open();
    const dialog = () => page.getByRole('dialog');
    const field = (label: string) => dialog().getByLabel(label, { exact: true });
    async function apply(size: string, rows: number) {
      await expect(dialog()).toContainText(size);
      await expectNoSeriousFault(page, size);
      await dialog()
        .getByRole('button', { name: /^(Apply|Create)$/ })
        .click();
      await expectRows(page, rows);
    }

    await page.getByRole('button', { name: 'New Table…' }).click();
    await dialog().getByLabel('A column of').selectOption('Numbers');
    await dialog().getByLabel('Up to').fill('1000000000');
    await expect(dialog().getByRole('alert')).toContainText('50,000,000 at most');
    await dialog().getByLabel('A column of').selectOption('Dates');
    await dialog().getByLabel('From').fill('2024-01-01');
    await dialog().getByLabel('Up to').fill('2024-02-29');
    await apply('60 rows', 60);
    await desktop.menu('timeBuckets');
    await field('Unit').selectOption('month');
    await apply('2 rows · 2 columns', 2);
    await expect(cellsOf(page, 2)).toHaveText(['Feb 2024', '29']);

    await desktop.app.evaluate(({ clipboard }, text) => clipboard.writeText(text), CELLS);
    await desktop.menu('pasteTable');
    await expectRows(page, 3);
    await expect(cellsOf(page, 1)).toHaveText(['007', '2024-01-05', '1']);

    await desktop.willOpen([desktop.write('april.csv', 'Shop,day,amount\n012,2024-04-02,0.5\n')]);
    await desktop.menu('append');
    await dialog().getByRole('button', { name: 'Choose File' }).click();
    await expect(dialog()).toContainText('whole numbers and numbers with decimals become numbers with decimals');
    await apply('4 rows · 3 columns', 4);

    // The table of a tab that is closed stays in the join.
    await desktop.drop([desktop.write('shops.csv', 'shop,town\n7,Oslo\n12,Rome\n')]);
    await expectRows(page, 2);
    await page.getByRole('tab', { name: 'Pasted table' }).click();
    await desktop.menu('join');
    await field('Other table').selectOption('shops.csv');
    await expect(dialog()).toContainText('“007” does not match 7');
    await dialog().getByLabel('Compare them as numbers').check();
    await expect(dialog().getByRole('row', { name: 'This table' }).getByRole('cell')).toHaveText(['4', '4', '0', '0']);
    await apply('4 rows · 5 columns', 4);
    await page.getByRole('tab', { name: 'shops.csv' }).click();
    await desktop.menu('closeTab');

    await desktop.menu('pivot');
    await field('key 1').selectOption('town');
    await apply('2 rows · 4 columns', 2);
    await desktop.menu('unpivot');
    await dialog().getByLabel('Leave out blank values').check();
    await apply('4 rows · 3 columns', 4);
    await desktop.menu('group');
    await field('key 1').selectOption('town');
    await apply('2 rows · 2 columns', 2);
    await page.getByRole('button', { name: 'Edit step 5' }).click();
    await dialog().getByRole('button', { name: 'Add figure' }).click();
    await apply('2 rows · 3 columns', 2);
    await desktop.app.close();

    const result = 'town,count,value_sum\r\nOslo,2,5.0\r\nRome,2,2.5\r\n';
    page = await desktop.launch();
    await expectRows(page, 2);
    await desktop.willSaveAs('towns.csv');
    await startExport(page);
    await expect(() => expect(desktop.read('towns.csv')).toBe(result)).toPass();

    await desktop.willSaveAs('towns.skim');
    await desktop.menu('saveRecipe');
    await expect(page.getByText('Saved the recipe')).toBeVisible();
    const cli = (...args: string[]) =>
      String(execFileSync(process.execPath, [CLI, ...args], { cwd: desktop.folder, env: desktop.env }));
    desktop.write('towns.py', cli('export', 'towns.skim', '--format', 'python'));
    expect(cli('run', 'towns.py')).toBe(result.replaceAll('\r', ''));
  },
);
