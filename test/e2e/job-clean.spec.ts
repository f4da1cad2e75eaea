import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { applyDialog, fromHeader, previewOf } from './menus.ts';
import { cellsOf, expectRows, startExport } from './orders.ts';

const ORDERS = `nr;kunde;region;preis;summe;menge;intern
001; Ann Lee ;north;1,50;1.234,50 €;2;a
002;Bo Ek;south;2,00;20,00 €;1;b
003;Cy Do;north ;10,00;folgt;;c
003;Cy Do;north ;10,00;folgt;;c
004;Di Fox;N;0,70;7,25 €;4;test
005;Ed Gil;;3,10;9,00 €;5;
006;Flo Ha;N;4,00;12,00 €;3;
007;;north;5,00;1,00 €;1;d
008;Gus Ito;north;99,90;5,00 €;1;e
`;

test('clean a semicolon file of orders and export one region', { tag: '@release' }, async ({ desktop }) => {
  const page = await desktop.open([desktop.write('orders.csv', ORDERS)]);
  const dialog = page.getByRole('dialog');
  const header = (name: string) => page.getByRole('columnheader', { name, exact: true });
  await expectRows(page, 9);

  await fromHeader(page, 'nr', 'Remove Duplicates…');
  await applyDialog(page, '8 of 9 rows');

  await header('kunde').click({ modifiers: ['ControlOrMeta'] });
  await header('region').click({ modifiers: ['ControlOrMeta'] });
  await fromHeader(page, 'region', 'Trim Spaces');
  await expect(page.getByText('Trim kunde and region')).toBeVisible();

  await cellsOf(page, 4).last().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Exclude This Value' }).click();
  await expectRows(page, 7);
  await fromHeader(page, 'intern', 'Drop Column');
  await expect(header('intern')).toBeHidden();
  await fromHeader(page, 'kunde', 'Drop Rows with Blanks');
  await expectRows(page, 6);

  await fromHeader(page, 'summe', 'Change Type…');
  await expect(dialog.getByLabel('Written as')).toHaveValue('1234,56');
  await expect(dialog.getByRole('table', { name: 'Cells that would fail' }).getByRole('cell')).toHaveText([
    '3',
    '1',
    '“folgt”',
  ]);
  await dialog.getByLabel('Cells that fail').selectOption('Take a value');
  await dialog.getByLabel('Value', { exact: true }).fill('0');
  await applyDialog(page, '6 rows');

  await fromHeader(page, 'menge', 'Fill Blanks…');
  await expect(dialog).toContainText('1 cell is blank.');
  await dialog.getByLabel('Fill with').selectOption('Zero');
  await applyDialog(page, '6 rows');

  await fromHeader(page, 'region', 'Replace…');
  await dialog.getByLabel('Look for').selectOption('A whole value');
  await dialog.getByLabel('Find').fill('N');
  await dialog.getByLabel('Replace with').fill('north');
  await expect(dialog).toContainText('Found in 1 cell.');
  await applyDialog(page, '6 rows');

  await fromHeader(page, 'kunde', 'Split…');
  await dialog.getByLabel('Name 1').fill('first');
  await dialog.getByLabel('Name 2').fill('last');
  await expect(previewOf(page).getByRole('columnheader').nth(2)).toHaveText(/last/);
  await applyDialog(page, '6 rows');

  await fromHeader(page, 'preis', 'Rename…');
  await page.keyboard.type('nr');
  await expect(dialog.getByRole('alert')).toContainText('already');
  await expectNoSeriousFault(page, 'rename');
  await dialog.getByRole('textbox').fill('price');
  await page.keyboard.press('Enter');

  await fromHeader(page, 'price', 'Filter by Range…');
  await dialog.getByLabel('To', { exact: true }).fill('50');
  await applyDialog(page, '5 of 6 rows');

  await fromHeader(page, 'region', 'Filter by Values…');
  const listed = dialog.getByRole('list', { name: 'Values' }).getByRole('listitem');
  await expect(listed).toHaveText([/1/, /north.*3/, /south.*1/]);
  await dialog.getByRole('checkbox', { name: 'north' }).uncheck();
  await applyDialog(page, '2 of 5 rows');
  await expectRows(page, 2);
  await expect(header('region')).toHaveAccessibleDescription(/Exclude rows where region is “north”/);

  // The list opens as it was left, and changes its own step.
  await page.keyboard.press('Alt+ArrowDown');
  await page.getByRole('menuitem', { name: 'Filter by Values…' }).click();
  await expect(dialog.getByRole('checkbox', { name: 'north' })).not.toBeChecked();
  await dialog.getByRole('button', { name: 'Select All' }).click();
  await dialog.getByLabel('Search the values').fill('NOR');
  await expect(dialog.getByLabel('Code of the step')).toHaveValue('pl.col("region") == "north"');
  await page.keyboard.press('Enter');
  await expectRows(page, 3);

  await fromHeader(page, 'region', 'Sort Ascending');
  await expect(header('region')).toHaveAttribute('aria-sort', 'ascending');
  await header('nr').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Sort Descending' }).click({ modifiers: ['Shift'] });
  await expect(header('nr')).toHaveAttribute('aria-sort', 'descending');
  await expect(header('region')).toHaveAttribute('aria-sort', 'ascending');

  await desktop.willSaveAs('north.csv');
  await startExport(page);
  await expect(page.getByText(/^Exported/)).toBeVisible();
  expect(desktop.read('north.csv')).toBe(`nr;first;last;region;price;summe;menge
006;Flo;Ha;north;4,00;12,0;3
003;Cy;Do;north;10,00;0,0;0
001;Ann;Lee;north;1,50;1234,5;2
`);
});
