import { expect, test } from './shared-app.ts';
import { asCsv, cellsOf, enter, expectRows, HEADER, orders, startExport } from './orders.ts';

const exported = (page) => expect(page.getByText(/^Exported/)).toBeVisible();

test.beforeEach(async ({ desktop }) => {
  await expectRows(await desktop.open([desktop.write('orders.csv', asCsv([HEADER, ...orders(6)]))]), 6);
  await desktop.willSaveAs('out.csv');
});

test('Ctrl+E and Enter export the view, with a filter entered a moment before', async ({ desktop }) => {
  const { page } = desktop;
  await enter(page, 'id > 4');
  await page.keyboard.press('ControlOrMeta+e');
  await page.keyboard.press('Enter');
  await exported(page);
  expect(desktop.read('out.csv')).toBe(asCsv([HEADER, ...orders(6).slice(4)]));
});

test('the export follows hidden and moved columns, selected rows and options', async ({ desktop }) => {
  const { page } = desktop;
  const headers = page.getByRole('columnheader');
  await headers.nth(2).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Hide Column' }).click();
  await expect(headers).toHaveText(['id', 'region', 'price']);
  await headers.nth(2).dragTo(headers.nth(0));
  await expect(headers).toHaveText(['price', 'id', 'region']);
  await page.keyboard.press('Alt+Shift+ArrowRight');
  await expect(headers).toHaveText(['id', 'price', 'region']);
  await expectRows(page, 6);

  await page.getByRole('rowheader').nth(1).click();
  await page
    .getByRole('rowheader')
    .nth(2)
    .click({ modifiers: ['Shift'] });
  await page
    .getByRole('rowheader')
    .nth(5)
    .click({ modifiers: ['ControlOrMeta'] });
  await desktop.menu('exportSelected');
  await page.getByRole('combobox', { name: 'Separator' }).selectOption('Semicolon');
  const wanted = 'id;price;region\n2;1.25;south\n3;2.25;east\n6;5.25;east\n';
  await expect(page.getByRole('textbox', { name: 'First lines' })).toHaveValue(wanted);
  await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
  await exported(page);
  expect(desktop.read('out.csv')).toBe(wanted);

  await desktop.menu('columns');
  await page.getByRole('checkbox', { name: 'qty' }).check();
  await page.keyboard.press('Enter');
  await expect(headers).toHaveText(['id', 'price', 'region', 'qty']);
});

test('text that a spreadsheet would run is escaped in a copy and an export, unless the user says no', async ({
  desktop,
}) => {
  const { page } = desktop;
  await enter(page, "note = '=1+1'");
  await expect(cellsOf(page, 1).last()).toHaveText('=1+1');
  await cellsOf(page, 1).last().click();
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => desktop.clipboard()).toBe("'=1+1");
  await expect(page.getByText('1 cell that a spreadsheet would run')).toBeVisible();
  await page.getByRole('button', { name: 'Copy Unchanged' }).click();
  await expect.poll(() => desktop.clipboard()).toBe('=1+1');

  await cellsOf(page, 1).last().click();
  await page.keyboard.press('ControlOrMeta+e');
  const warning = page.getByRole('dialog').getByRole('status');
  const [box, lines] = [
    page.getByRole('checkbox', { name: 'would run' }),
    page.getByRole('textbox', { name: 'First lines' }),
  ];
  await expect(warning).toContainText('6 cells that a spreadsheet would run');
  await expect(box).toBeChecked();
  await expect(lines).toHaveValue(/,'=1\+1\n/);
  await page.getByRole('button', { name: 'Leave Them as They Are' }).click();
  await expect(box).not.toBeChecked();
  await expect(lines).toHaveValue(/,=1\+1\n/);
  await expect(warning).toBeHidden();
});

test('a source that is replaced reopens with no steps', async ({ desktop }) => {
  const { page } = desktop;
  await enter(page, 'qty = qty * 10');
  await expect(cellsOf(page, 1).nth(2)).toHaveText('10');
  await desktop.willSaveAs('orders.csv');
  await startExport(page);
  await exported(page);
  await expect(page.getByRole('region', { name: 'Steps' })).toBeHidden();
  await expectRows(page, 6);
  await expect(cellsOf(page, 1).nth(2)).toHaveText('10');
  await expect(page.getByText('so its steps were taken off')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Reload' })).toBeHidden();
});

test.describe('while an export replaces the source', () => {
  const steps = (page) => page.getByRole('region', { name: 'Steps' }).getByRole('listitem');

  /** The export has taken its steps by the time that it asks for a name, and the answer is held back. */
  async function exportAround(desktop, meanwhile) {
    await enter(desktop.page, 'qty = qty * 10');
    await expect(cellsOf(desktop.page, 1).nth(2)).toHaveText('10');
    await enter(desktop.page, 'qty = qty + 1');
    await expect(cellsOf(desktop.page, 1).nth(2)).toHaveText('11');
    await desktop.app.evaluate(({ dialog }, filePath) => {
      const answer = new Promise((give) => (globalThis.answer = () => give({ canceled: false, filePath })));
      dialog.showSaveDialog = () => answer;
    }, desktop.path('orders.csv'));
    await startExport(desktop.page);
    await meanwhile(desktop.page);
    await desktop.app.evaluate(() => globalThis.answer());
    await exported(desktop.page);
    await expect(desktop.page.getByText('so its steps were taken off')).toBeVisible();
    await expectRows(desktop.page, 6);
  }

  test('a look at an earlier step does not apply the later ones twice', async ({ desktop }) => {
    await exportAround(desktop, async (page) => {
      await page.getByRole('button', { name: /^Show the table after step 1/ }).click();
      await expect(cellsOf(page, 1).nth(2)).toHaveText('10');
    });
    expect(await steps(desktop.page).count()).toBe(0);
    await expect(cellsOf(desktop.page, 1).nth(2)).toHaveText('11');
  });

  test('a step that is added stays', async ({ desktop }) => {
    await exportAround(desktop, async (page) => {
      await enter(page, 'qty = qty * 2');
      await expect(cellsOf(page, 1).nth(2)).toHaveText('22');
    });
    expect(await steps(desktop.page).count()).toBe(1);
    await expect(cellsOf(desktop.page, 1).nth(2)).toHaveText('22');
  });

  test('steps that are changed come back with Undo', async ({ desktop }) => {
    const { page } = desktop;
    await exportAround(desktop, async () => {
      await page.getByRole('button', { name: 'Delete step 1' }).click();
      await enter(page, 'qty = qty * 2');
      await expect(cellsOf(page, 1).nth(2)).toHaveText('4');
    });
    await expect(cellsOf(page, 1).nth(2)).toHaveText('11');
    await page.getByRole('button', { name: 'Undo' }).click();
    await expect(steps(page)).toHaveText([/qty \+ 1/, /qty \* 2/]);
    await expect(cellsOf(page, 1).nth(2)).toHaveText('24');
  });
});

test('a selection to the last row is not exported in part, while rows are still coming', async ({ desktop }) => {
  const { page } = desktop;
  await desktop.drop([desktop.write('long.csv', asCsv([HEADER, ...orders(50_000)]))]);
  await expectRows(page, 50_000);
  await enter(page, 'slow = id.map_elements(lambda n: sum(range(200000)) if n > 5000 else n, return_dtype=pl.Int64)');
  await expect(page.getByRole('status', { name: 'Size' })).toContainText('so far · 5 columns');
  await page.getByRole('grid').press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+Shift+e');
  const dialog = page.getByRole('dialog', { name: 'Export' });
  await expect(dialog).toContainText('has not been read yet');
  await expect(dialog.getByRole('button', { name: 'Export' })).toBeDisabled();
  await dialog.getByRole('checkbox', { name: 'Only the selected rows' }).uncheck();
  await expect(dialog.getByRole('button', { name: 'Export' })).toBeEnabled();
});
