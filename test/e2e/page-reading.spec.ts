import ExcelJS from 'exceljs';
import { rmSync } from 'node:fs';
import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { asCsv, cellsOf, enter, expectRows, HEADER, orders } from './orders.ts';

const SHIFT = 8;

test('a warning is answered in one click, or from a list with previews, which can be undone', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('days.csv', 'n,day\n1,01/02/2024\n2,03/04/2024\n')]);
  await page.getByRole('button', { name: 'Day first' }).click();
  await expect(cellsOf(page, 1).last()).toHaveText('2024-02-01');
  await expect(page.getByRole('button', { name: 'Day first' })).toBeHidden();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(cellsOf(page, 1).last()).toHaveText('01/02/2024');

  await desktop.drop([desktop.write('bank.csv', Buffer.from('id;Libellé\n1;Prélèvement\n2;Chèque reçu\n', 'latin1'))]);
  const notices = page.getByRole('region', { name: 'Notices' });
  await expect(notices).toContainText('is read as Western (windows-1252)');
  await notices.getByRole('button', { name: 'Other Encodings…' }).click();
  const dialog = page.getByRole('dialog', { name: 'Encoding' });
  await expect(
    dialog.getByRole('radio', { name: 'Libellé, Prélèvement, Chèque reçu Western (windows-1252)' }),
  ).toBeChecked();
  await expectNoSeriousFault(page);
  await dialog
    .getByRole('radio', { name: 'Libellé, Prélčvement, Chčque reçu Central European (windows-1250)' })
    .check();
  await page.keyboard.press('Enter');
  await expect(cellsOf(page, 2).last()).toHaveText('Chčque reçu');
  await expect(notices).not.toContainText('is read as');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(cellsOf(page, 2).last()).toHaveText('Chèque reçu');
});

test('read options show what was detected and skipped, and preview a change', async ({ desktop }) => {
  const page = await desktop.open([
    desktop.write('a.csv', 'Sales report\n\nname;qty;price\nAda;1;2\nBo;3;4\nCy;5;6\n'),
  ]);
  await page.getByRole('button', { name: 'Read Options' }).click();
  const dialog = page.getByRole('dialog', { name: 'Read Options' });
  await expect(dialog.getByRole('textbox', { name: 'Skipped lines' })).toHaveValue('Sales report');
  await expect(dialog.getByRole('option', { name: 'Auto: Semicolon' })).toBeAttached();

  await dialog.getByRole('combobox', { name: 'Encoding' }).selectOption('Other…');
  await dialog.getByRole('textbox', { name: 'Other encoding' }).fill('klingon');
  await expect(dialog.getByRole('alert')).toContainText('klingon');
  await expect(dialog.getByRole('button', { name: 'Apply' })).toBeDisabled();
  await dialog.getByRole('button', { name: 'Detect Everything' }).click();

  await dialog.getByLabel('Read at most').fill('2');
  await dialog.getByText('Types and values').click();
  await dialog.getByRole('button', { name: 'Add to blank values' }).click();
  await dialog.getByRole('textbox', { name: 'Value', exact: true }).fill('Bo');
  await expect(dialog.getByRole('cell').filter({ hasText: /^\s*$/ })).toBeVisible();
  await expect(dialog.getByRole('row')).toHaveCount(3);
  await page.keyboard.press('Enter');
  await expectRows(page, 2);
  await expect(cellsOf(page, 2).first()).toHaveText('');
});

test('several files open as tabs, or with Shift as one table that the engine previews', async ({ desktop }) => {
  const page = await desktop.open();
  const files = [desktop.write('a.csv', 'n,t\n1,x\n'), desktop.write('b.csv', 'n,t\n2,y\n3,z\n')];
  await expect(page.getByRole('button', { name: 'Try a Sample' })).toBeVisible();
  await desktop.drop(files);
  await expect(page.getByRole('tab')).toHaveText(['a.csv', 'b.csv']);
  await desktop.drop(files, { modifiers: SHIFT });
  await expectRows(page, 3);
  await desktop.menu('readOptions');
  await expect(page.getByRole('dialog').getByRole('cell')).toHaveText(['1', 'x', '2', 'y', '3', 'z']);
});

test('sheets keep their own steps, hidden ones are marked, and formats lie over exact values', async ({ desktop }) => {
  const book = new ExcelJS.Workbook();
  const rates = book.addWorksheet('Rates');
  rates.addRows([
    ['code', 'rate'],
    [731, 0.15],
    [12, 0.5],
  ]);
  rates.getColumn(1).numFmt = '00000';
  rates.getColumn(2).numFmt = '0%';
  book.addWorksheet('Old', { state: 'hidden' }).addRows([HEADER, ...orders(5)]);
  const page = await desktop.open([desktop.write('book.xlsx', Buffer.from(await book.xlsx.writeBuffer()))]);
  await expect(cellsOf(page, 1)).toHaveText(['00731', '15%']);
  await enter(page, 'rate < 0.2');
  await expectRows(page, 1);
  await page.getByRole('tab', { name: 'Old (hidden)' }).click();
  await expectRows(page, 5);
  await page.keyboard.press('ControlOrMeta+PageUp');
  await expectRows(page, 1);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => desktop.clipboard()).toBe('00731\t0.15');
});

test('a file that changes or vanishes is noticed, and reloads with its steps', async ({ desktop }) => {
  const write = (count) => desktop.write('orders.csv', asCsv([HEADER, ...orders(count)]));
  const page = await desktop.open([write(9)]);
  await enter(page, "region == 'north'");
  await expectRows(page, 3);
  write(30);
  await expect(page.getByText('has changed on disk')).toBeVisible();
  await page.getByRole('button', { name: 'Reload' }).click();
  await expectRows(page, 10);

  rmSync(desktop.path('orders.csv'));
  await expect(page.getByText('moved or deleted')).toBeVisible();
  await page.getByRole('button', { name: 'Reload' }).click();
  await expect(page.getByRole('alert')).toHaveText('“orders.csv” does not exist.');
  write(12);
  await page.getByRole('button', { name: 'Reload' }).click();
  await expectRows(page, 4);
  await expect(page.getByRole('alert')).toBeHidden();
});

test('the setting for head rows is kept', { tag: '@release' }, async ({ desktop }) => {
  const openSettings = async (page) => {
    await expect(page.getByRole('button', { name: 'Try a Sample' })).toBeVisible();
    await desktop.menu('settings');
    return page.getByRole('spinbutton');
  };
  const field = await openSettings(await desktop.open());
  await field.fill('5');
  await field.press('Enter');
  await field.fill('250');
  await field.press('Enter');
  await expect(field).toBeHidden();
  await desktop.quit();
  await expect(await openSettings(await desktop.launch())).toHaveValue('250');
});

test('among many warnings, one with a choice is not folded away', async ({ desktop }) => {
  desktop.write('all/a.csv', 'n,a,b,c\n1,2,3,4\n');
  desktop.write('all/b.csv', 'n,day\n2,01/02/2024\n');
  const page = await desktop.open(['all']);
  await expect(page.getByRole('button', { name: /^\d+ notices/ })).toBeVisible();
  await page.getByRole('button', { name: 'Day first' }).click();
  await expect(cellsOf(page, 2).last()).toHaveText('2024-02-01');
});
