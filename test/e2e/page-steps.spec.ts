import { expect, test } from './shared-app.ts';
import { asCsv, cellsOf, enter, expectRows, HEADER, orders } from './orders.ts';

const bar = (page) => page.getByRole('textbox', { name: 'Formula' });
const steps = (page) => page.getByRole('region', { name: 'Steps' }).getByRole('listitem');
const button = (page, name) => page.getByRole('button', { name });

test.beforeEach(async ({ desktop }) => {
  await expectRows(await desktop.open([desktop.write('orders.csv', asCsv([HEADER, ...orders(9)]))]), 9);
});

test('the bar says what Enter will do, and can be switched', async ({ desktop }) => {
  const { page } = desktop;
  await bar(page).fill("region = 'south'");
  await expect(button(page, 'Filter rows')).toBeVisible();
  await page.getByRole('group', { name: 'Use as' }).getByRole('button', { name: 'Column' }).click();
  await expect(button(page, 'Replace column region')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(cellsOf(page, 1).nth(1)).toHaveText('south');
  await expectRows(page, 9);

  await page.keyboard.press('ControlOrMeta+z');
  await expect(cellsOf(page, 1).nth(1)).toHaveText('north');
  await enter(page, "region = 'south'");
  await expectRows(page, 3);

  // Without a name, what the formula gives decides.
  const reading = (name) => page.getByRole('group', { name: 'Use as' }).getByRole('button', { name });
  await enter(page, '=qty*price');
  await expect(page.getByRole('columnheader', { name: 'Column1', exact: true })).toBeVisible();
  await expect(cellsOf(page, 1).last()).toHaveText('2.50');
  await bar(page).fill('=OR(qty > 4, id < 0)');
  await expect(reading('Filter')).toHaveAttribute('aria-pressed', 'true');
  await reading('Column').click();
  await expect(button(page, 'Add column Column2')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('columnheader', { name: 'Column2', exact: true })).toBeVisible();
  await expect(cellsOf(page, 1).last()).toHaveText(/false/i);
  await enter(page, '=AND(qty > 4, id < 8)');
  await expectRows(page, 1);

  await cellsOf(page, 1).nth(2).click();
  await desktop.menu('clearFilter');
  await expectRows(page, 2);
});

test('a mistake is underlined in place, the menu undoes typing, and a column completes', async ({ desktop }) => {
  const { page } = desktop;
  await bar(page).fill('typo');
  await desktop.menu('undo');
  await expect(bar(page)).not.toContainText('typo');

  await enter(page, 'total = qty * prise');
  await expect(page.getByRole('alert')).toContainText('prise');
  await expect(page.locator('.mistake')).toHaveText('prise');
  await expect(cellsOf(page, 1)).toHaveCount(4);

  await page.keyboard.press('Backspace');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('“pri”');
  await expect(page.getByRole('listbox')).toBeHidden();
  await page.keyboard.press('Control+Space');
  const [mistake, list] = [await page.getByRole('alert').boundingBox(), await page.getByRole('listbox').boundingBox()];
  expect(list.y).toBeGreaterThanOrEqual(mistake.y + mistake.height);
  await page.keyboard.type('c');
  await expect(page.getByRole('option', { name: 'price' })).toBeVisible();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(cellsOf(page, 2).last()).toHaveText('2.50');
});

test('a selected column shows its formula, which is edited in its own step', async ({ desktop: { page } }) => {
  await enter(page, 'double = qty * 2');
  await enter(page, 'double > 10');
  await expectRows(page, 4);
  await cellsOf(page, 1).last().click();
  await expect(bar(page)).toHaveText('double = qty * 2');
  await enter(page, 'double = qty * 4');
  await expectRows(page, 7);
  await expect(steps(page)).toHaveCount(2);

  await cellsOf(page, 2).last().click();
  await expect(bar(page)).toHaveText('double = qty * 4');
  await page.keyboard.press('ControlOrMeta+l');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type("region = 'east'");
  await page.getByRole('group', { name: 'Use as' }).getByRole('button', { name: 'Column' }).click();
  await expect(button(page, 'Replace column region')).toBeVisible();
  await page.keyboard.press('Alt+Enter');
  await expect(button(page, 'Filter rows')).toBeVisible();
  await expect(bar(page)).toHaveText("region = 'east'");
  await page.keyboard.press('Enter');
  await expectRows(page, 3);
  await expect(steps(page)).toHaveCount(3);
});

test('steps are moved, switched off, edited and deleted, and a broken one is marked', async ({ desktop: { page } }) => {
  await enter(page, 'double = qty * 2');
  await enter(page, 'double > 10');
  await expectRows(page, 4);

  await button(page, 'Move step 2 up').click();
  await expect(steps(page).first()).toContainText('no column called “double”');
  await expectRows(page, 4);
  await page.getByRole('checkbox', { name: 'Apply step 1' }).click();
  await expectRows(page, 9);
  await button(page, 'Undo').click();
  await button(page, 'Edit step 1').click();
  await expect(page.locator('.mistake')).toHaveText('double');
  await enter(page, 'qty > 7');
  await expectRows(page, 2);
  await button(page, 'Delete step 2').click();
  await expect(cellsOf(page, 1)).toHaveCount(4);
  await button(page, 'Undo').click();
  await expect(cellsOf(page, 1)).toHaveCount(5);
  await button(page, 'Redo').click();
  await expect(steps(page)).toHaveCount(1);
});

test('steps are saved, applied to another file, and outlive a closed tab', async ({ desktop }) => {
  const { page } = desktop;
  await enter(page, 'qty > 5');
  await expectRows(page, 4);
  await desktop.willSaveAs('big orders.skim');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByText('Saved the recipe')).toBeVisible();
  expect(desktop.read('big orders.skim')).toContain('qty > 5');

  await desktop.willOpen([desktop.write('next.csv', asCsv([HEADER, ...orders(27)]))]);
  await desktop.menu('applyToFile');
  await expectRows(page, 12);
  await page.keyboard.press('ControlOrMeta+w');
  await expectRows(page, 4);
  await page.keyboard.press('ControlOrMeta+Shift+t');
  await expectRows(page, 12);
});

test('an engine that keeps dying is not restarted for ever', { tag: '@release' }, async ({ desktop }) => {
  const { page } = desktop;
  await enter(page, 'qty > 5');
  await expectRows(page, 4);
  await expect(async () => {
    for (const engine of await desktop.processes('Skimsheet engine')) process.kill(engine, 'SIGKILL');
    await expect(page.getByRole('alert')).toContainText('keeps stopping', { timeout: 1000 });
  }).toPass({ timeout: 45_000 });
  await button(page, 'Try Again').click();
  await expect(page.getByRole('alert')).toBeHidden();
  await enter(page, 'qty > 7');
  await expectRows(page, 2);
  await expect(steps(page)).toHaveCount(2);
});

test('a pasted pipeline adds its steps, and they leave as Python', async ({ desktop }) => {
  const { page, app } = desktop;
  const code = "df.filter(pl.col('qty') > 6).sort('id', descending=True)";
  await app.evaluate(({ clipboard }, code) => clipboard.writeText(code), code);
  await page.keyboard.press('ControlOrMeta+v');
  await expect(steps(page)).toHaveCount(2);
  await expect(cellsOf(page, 1).first()).toHaveText('9');
  await desktop.menu('copyPython');
  await expect.poll(() => desktop.clipboard()).toMatch(/scan_csv.*orders\.csv.*\.filter\(.*\.sort\(/s);
});
