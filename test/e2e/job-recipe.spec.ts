import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { isEnabled } from './menus.ts';
import { asCsv, cellsOf, enter, expectRows, HEADER, orders, startExport } from './orders.ts';

const button = (page, name) => page.getByRole('button', { name });
const steps = (page) => page.getByRole('region', { name: 'Steps' }).getByRole('listitem');

const eastAbove = (rows: ReturnType<typeof orders>, least: number) =>
  rows.filter(([, region, qty]) => region === 'east' && qty > least).map(([id, , qty]) => [id, qty * 12]);

test(
  'edit an early step, undo it, save the recipe and apply it to next month’s file',
  { tag: '@release' },
  async ({ desktop }) => {
    const page = await desktop.open([desktop.write('may.csv', asCsv([HEADER, ...orders(18)]))]);
    async function exported(name: string) {
      await desktop.willSaveAs(name);
      await startExport(page);
      await expect(page.getByText(`Exported “${name}”`)).toBeVisible();
      return desktop.read(name);
    }
    const enabled = (id: string) => isEnabled(desktop, id);

    await expectRows(page, 18);
    await expect.poll(() => Promise.all(['undo', 'lastStep', 'export'].map(enabled))).toEqual([false, false, true]);
    const formulas = ['qty > 3', 'units = qty * 12', "region == 'east'", "df.select('id', 'units')"];
    for (const [at, formula] of formulas.entries()) {
      await enter(page, formula);
      await expect(steps(page)).toHaveCount(at + 1);
    }
    await expect(steps(page)).toContainText([/12 rows −6/, /12 rows/, /4 rows −8/, /4 rows/]);

    await test.step('an early step is edited, and the counts after it follow', async () => {
      await button(page, 'Edit step 1').click();
      await enter(page, 'qty > 6');
      await expect(steps(page)).toContainText([/6 rows −12/, /6 rows/, /2 rows −4/, /2 rows/]);
      await expectRows(page, 2);
      expect(await enabled('undo')).toBe(true);
      await button(page, 'Undo').click();
      await expectRows(page, 4);
      await expect(steps(page).first()).toContainText(/qty > 3\s*12 rows/);
    });

    await test.step('the table at a step is what is exported, and takes new steps', async () => {
      await button(page, 'Show the table after step 1').click();
      await expect(page.getByText('Showing the table after step 1 of 4.')).toBeVisible();
      await expectRows(page, 12);
      await expectNoSeriousFault(page, 'an earlier step');
      expect(await exported('early.csv')).toBe(asCsv([HEADER, ...orders(18).filter(([, , qty]) => qty > 3)]));
      await enter(page, 'id > 9');
      await expect(steps(page)).toContainText([/12 rows/, /id > 9\s*6 rows/, /units/, /2 rows/, /2 rows/]);
      await button(page, 'Show the table after step 2').press('Delete');
      await button(page, 'Show the table before any step').click();
      await expectRows(page, 18);
    });

    await test.step('steps move by drag and by key, and a broken one is marked even from before it', async () => {
      await steps(page)
        .nth(3)
        .dragTo(steps(page).nth(0), { targetPosition: { x: 60, y: 4 } });
      await expect(steps(page).first()).toContainText('units');
      await expect(steps(page).first()).toContainText(/no column/);
      for (let press = 0; press < 3; press++) await page.keyboard.press('Alt+ArrowDown');
      await expect(steps(page)).toContainText([/qty > 3/, /qty \* 12/, /east/, /select.*4 rows/s]);
    });

    await test.step('the saved recipe is whole, whichever step is shown', async () => {
      await desktop.willSaveAs('east.skim');
      await page.keyboard.press('ControlOrMeta+s');
      await expect(page.getByText('Saved the recipe')).toBeVisible();
      expect(JSON.parse(desktop.read('east.skim')).steps).toHaveLength(4);
      await button(page, 'Back to Last Step').click();
      await expect(cellsOf(page, 1)).toHaveText(['6', '72']);
    });

    await test.step('the palette applies it to June', async () => {
      await desktop.willOpen([desktop.path('east.skim')]);
      await desktop.menu('open');
      await expect(page.getByRole('tab', { name: 'east.skim', selected: true })).toBeVisible();
      await desktop.willOpen([desktop.write('june.csv', asCsv([HEADER, ...orders(45)]))]);
      await page.keyboard.press('ControlOrMeta+k');
      await page.getByRole('combobox', { name: 'Find a command' }).fill('aply other');
      await expect(page.getByRole('option', { selected: true })).toContainText('Apply Steps to Another File');
      await expectNoSeriousFault(page, 'palette');
      await page.keyboard.press('Enter');
      await expectRows(page, 10);
      expect(await exported('june-east.csv')).toBe(asCsv([['id', 'units'], ...eastAbove(orders(45), 3)]));
    });
  },
);
