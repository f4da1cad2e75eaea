import { releaseStep } from './app.ts';
import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { applyDialog, fromHeader } from './menus.ts';
import { cellsOf, enter, expectRows, startExport } from './orders.ts';

const HEADER = 'name,qty,price\n';

test('edits stay with their records, and no step is lost unasked', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('in.csv', `${HEADER}Ann,1,10\n Bo ,2,20\nCy,3,30\n`)]);
  const { keyboard } = page;
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const steps = page.getByRole('region', { name: 'Steps' }).getByRole('listitem');
  const lost = page.getByRole('list', { name: 'Edits that do not fit' }).getByRole('listitem');
  async function type(row: number, column: number, text: string) {
    await cellsOf(page, row).nth(column).click();
    await keyboard.type(`${text}\n`);
  }
  await expectRows(page, 3);

  await test.step('an edit under a filter stays on its row once the filter is gone', async () => {
    await enter(page, 'name == "Cy"');
    await expectRows(page, 1);
    await type(1, 2, '999');
    await expect(steps.last()).toContainText('price of Cy: 30 → 999');
    await button('Delete step 1').click();
    await expectRows(page, 3);
    await expect(cellsOf(page, 1)).toHaveText(['Ann', '1', '10']);
    await expect(cellsOf(page, 3)).toHaveText(['Cy', '3', '999']);
  });

  await test.step('a formula follows an edit, and an undo does not overtake one', async () => {
    await enter(page, 'total = qty * price');
    await expect(steps).toHaveCount(2);
    await expect(cellsOf(page, 1)).toHaveCount(4);
    await expectRows(page, 3);
    await type(1, 1, '5');
    await keyboard.type('7\n');
    await keyboard.press('ControlOrMeta+z');
    await expect(cellsOf(page, 1)).toHaveText(['Ann', '5', '10', '50']);
    await expect(cellsOf(page, 2).nth(1)).toHaveText('2');
    await expect(steps).toHaveCount(2);
  });

  await test.step('the edits open in a dialog', async () => {
    await button('Edit step 1').click();
    await page.getByLabel('Value of edit 2').fill('4');
    await expect(page.getByRole('dialog').getByRole('cell', { name: '4', exact: true })).toBeVisible();
    await expect(button('Stop Preview')).toBeHidden();
    await expectNoSeriousFault(page, 'edited cells');
    await button('Apply').click();
    await expect(cellsOf(page, 1)).toHaveText(['Ann', '4', '10', '40']);
  });

  await test.step('a new formula for a column adds a step after its trim', async () => {
    await enter(page, 'name = TRIM(name)');
    await expect(steps).toHaveCount(3);
    await cellsOf(page, 2).first().click();
    await enter(page, 'name = UPPER(name) & "!"');
    await expect(cellsOf(page, 2).first()).toHaveText('BO!');
    await expect(steps).toHaveCount(4);
    await button('Delete step 4').click();
    await button('Delete step 3').click();
  });

  await test.step('the edits follow their records into another file', async () => {
    await desktop.willOpen([desktop.write('next.csv', `${HEADER}Cy,3,30\nDi,1,10\nAnn,1,10\nEd,5,50\n`)]);
    await desktop.menu('applyToFile');
    await expectRows(page, 4);
    await expect(cellsOf(page, 1)).toHaveText(['Cy', '3', '999', '2997']);
    await expect(cellsOf(page, 2)).toHaveText(['Di', '1', '10', '10']);
    await expect(cellsOf(page, 3)).toHaveText(['Ann', '4', '10', '40']);
    await page.getByRole('tab', { name: 'in.csv' }).click();
    await expectRows(page, 3);
  });

  await test.step('in a changed file, the edits that do not fit are listed, and stop an export', async () => {
    desktop.write('in.csv', `${HEADER}Cy,3,31\nDi,1,10\nEd,5,50\n`);
    await button('Reload').click();
    await expect(lost).toHaveText([/price of Cy: 30 → 999.*gone or has changed/, /qty of Ann: 1 → 4/]);
    await expect(cellsOf(page, 2)).toHaveText(['Di', '1', '10', '10']);
    await expectNoSeriousFault(page, 'lost edits');
    await desktop.willSaveAs('out.csv');
    await startExport(page);
    await expect(page.getByRole('alert')).toContainText('2 edits do not fit this table');

    await cellsOf(page, 1).first().click();
    await lost.first().getByRole('button', { name: 'Place in Row 1' }).click();
    await expect(cellsOf(page, 1)).toHaveText(['Cy', '3', '999', '2997']);
    await lost.getByRole('button', { name: 'Drop' }).click();
    await expect(lost).toHaveCount(0);
  });

  await test.step('the steps outlive an export to their own source', async () => {
    await desktop.willSaveAs('in.csv');
    await startExport(page);
    await expect(page.getByText('so its steps were taken off')).toBeVisible();
    await expect(steps).toHaveCount(0);
    await button('Undo').click();
    await expect(steps).toHaveCount(2);
    await button('Delete step 1').click();

    await keyboard.press('ControlOrMeta+e');
    const dialog = page.getByRole('dialog', { name: 'Export' });
    await desktop.willOpen([desktop.path('in.csv')]);
    await dialog.getByText('Files', { exact: true }).click();
    await dialog.getByLabel('Append to an existing file').check();
    await dialog.getByRole('button', { name: 'Export' }).click();
    await expectRows(page, 6);
    await expect(steps).toHaveCount(1);
  });

  async function open(name: string, text: string, rows: number) {
    await desktop.willOpen([desktop.write(name, text)]);
    await desktop.menu('open');
    await expect(page.getByRole('tab', { name, selected: true })).toBeVisible();
    await expectRows(page, rows);
  }

  await releaseStep('an edit outlives a fix for another column', async () => {
    await open('fix.csv', 'name,amt,note\nAnn,"$1,200.00",x\nBo,$30.00,y\n', 2);
    await type(1, 2, 'paid');
    await expect(steps).toHaveCount(1);
    await button('Convert to a number').click();
    await expect(cellsOf(page, 1)).toHaveText(['Ann', /^1200/, 'paid']);
    await expect(lost).toHaveCount(0);
  });

  await releaseStep('a formula follows an edit across a fill, or its step says that it does not', async () => {
    await open('gaps.csv', 'id,amt\n1,10\n2,\n3,40\n', 3);
    await enter(page, 'dbl = amt * 2');
    await expect(cellsOf(page, 1)).toHaveCount(3);
    await fromHeader(page, 'amt', 'Fill Blanks…');
    await page.getByRole('dialog').getByLabel('Fill with').selectOption('Zero');
    await applyDialog(page, '3 rows');
    await expect(cellsOf(page, 2).nth(1)).toHaveText('0');
    await type(1, 1, '11');
    await expect(cellsOf(page, 1)).toHaveText(['1', '11', '22']);
    await type(2, 1, '7');
    await expect(steps.nth(1)).toContainText('Uses “amt” as it was before the edit in step 4.');
  });

  await test.step('a number that can be read in two ways is refused', async () => {
    await open('komma.csv', 'Nr;Betrag\n1;1.234,50\n2;20,00\n', 2);
    await type(2, 1, '1.500');
    await expect(page.getByText('type 1500 or 1,500')).toBeVisible();
    await keyboard.press('ControlOrMeta+a');
    await keyboard.type('1,500\n');
    await expect(steps.getByText(/20\.0 → 1\.5$/)).toBeVisible();
  });

  await test.step('Change Type stops at a cell of the next file, until such cells may be blank', async () => {
    await open('first.csv', 'id,amt\n1,"$1,000.00"\n2,$30.00\n', 2);
    await fromHeader(page, 'amt', 'Change Type…');
    await applyDialog(page, '2 rows');
    await enter(page, 's = SUM(amt)');
    await expect(steps).toHaveCount(2);
    await desktop.willOpen([desktop.write('second.csv', 'id,amt\n1,"$1,000.00"\n2,$30.00 due\n3,"$2,50"\n')]);
    await desktop.menu('applyToFile');
    await expect(page.getByRole('alert')).toContainText('“$30.00 due” in row 2 of “amt” cannot be changed');
    await button('Leave Such Cells Blank').click();
    await expectRows(page, 3);
    await expect(cellsOf(page, 1)).toHaveText(['1', /^1000/, /^1000/]);
    await expect(steps.first()).toContainText('leave the cells that fail blank');
  });

  await releaseStep('an edit of version 1 is never put on another record', async () => {
    desktop.write('old.csv', `${HEADER}Ann,1,10\nCy,3,30\n`);
    const code =
      'df.with_row_index("_row", offset=1).with_columns(\n    pl.col("_row").replace_strict({\n        1: 999,\n' +
      '    }, default=pl.col("price")).alias("price"),\n).drop("_row")';
    const old = [
      { kind: 'filter', formula: 'name == "Cy"' },
      { kind: 'polars', title: 'Edit price in row 1', code },
    ];
    const source = { files: ['old.csv'], options: {} };
    await desktop.willOpen([desktop.write('old.skim', JSON.stringify({ version: 1, source, steps: old }))]);
    await desktop.menu('open');
    await expectRows(page, 1);
    await expect(cellsOf(page, 1)).toHaveText(['Cy', '3', '999']);

    await desktop.willOpen([desktop.path('next.csv')]);
    await desktop.menu('applyToFile');
    await expect(page.getByText('Step 2 edits cells by row number')).toBeVisible();

    await button('Delete step 1').click();
    await expectRows(page, 2);
    await expect(cellsOf(page, 1)).toHaveText(['Ann', '1', '10']);
    await expect(page.getByText('what comes before it has changed. It was switched off.')).toBeVisible();

    await button('Undo').click();
    await expect(cellsOf(page, 1)).toHaveText(['Cy', '3', '999']);
    desktop.write('old.csv', `${HEADER}Cy,4,40\nCy,3,30\n`);
    await button('Reload').click();
    await expect(cellsOf(page, 1)).toHaveText(['Cy', '4', '40']);
  });
});
