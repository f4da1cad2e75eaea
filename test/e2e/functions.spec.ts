import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { asCsv, cellsOf, enter, expectRows, HEADER, orders, startExport } from './orders.ts';

test('a JavaScript function is written, called, changed, saved and exported', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('orders.csv', asCsv([HEADER, ...orders(3)]))]);
  await expectRows(page, 3);
  await desktop.menu('functions');
  const dialog = page.getByRole('dialog', { name: 'JavaScript Functions' });
  const [code, apply] = [
    dialog.getByRole('textbox', { name: 'JavaScript' }),
    dialog.getByRole('button', { name: 'Apply' }),
  ];
  await dialog.getByRole('textbox', { name: 'Name' }).fill('tag');
  await code.fill('(region, qty) => { while (qty > 1); }');
  await expect(dialog).toContainText('in row 2, given "south", 2. It ran too long');
  await expect(apply).toBeDisabled();
  await code.fill('(region, qty) => region[0].repeat(qty)');
  await expect(dialog.getByRole('cell', { name: 'eee', exact: true })).toBeVisible();
  await expectNoSeriousFault(page, 'JavaScript Functions');
  await apply.click();
  await expect(cellsOf(page, 3).last()).toHaveText('eee');

  await page.getByRole('textbox', { name: 'Formula' }).pressSequentially('twice = ta');
  await expect(page.getByRole('option', { name: 'tag (region, qty)' })).toBeVisible();
  await enter(page, 'twice = tag(region, id * 2)');
  await expect(cellsOf(page, 2).last()).toHaveText('ssss');

  await desktop.menu('functions');
  await code.fill('(region, qty) => region.at(-1).repeat(qty)');
  await apply.click();
  await expect(cellsOf(page, 2).last()).toHaveText('hhhh');
  await desktop.menu('undo');
  await expect(cellsOf(page, 2).last()).toHaveText('ssss');

  await desktop.willSaveAs('tagged.skim');
  await desktop.menu('saveRecipe');
  await expect(page.getByText('Saved the recipe')).toBeVisible();
  expect(JSON.parse(desktop.read('tagged.skim')).functions).toEqual([
    { name: 'tag', code: '(region, qty) => region[0].repeat(qty)', returns: 'pl.String' },
  ]);
  await desktop.willSaveAs('out.csv');
  await startExport(page);
  await expect(page.getByText(/^Exported/)).toBeVisible();
  expect(desktop.read('out.csv').split('\n')[3]).toBe('3,east,3,2.25,eee,eeeeee');
});
