import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { releaseStep, ROOT } from './app.ts';
import { expect, test } from './shared-app.ts';
import { applyDialog, fromHeader } from './menus.ts';
import { cellsOf, enter, expectRows } from './orders.ts';

const sample = (name: string) => join(ROOT, 'test/engine/formats/files', name);

const PRICES = `name;preis;betrag;summe;anteil;tag
A;1,50;1.234 €;1.234 €;12%;25.04.2024
B;2,75;2.500 €;2.500 €;7,5%;26.04.2024
C;3,10;750 €;750 €;100%;27.04.2024
`;

test('every route reads a number or a date as the file spells it', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('prices.csv', PRICES)]);
  const cell = (row: number, column: number) => cellsOf(page, row).nth(column);
  await expectRows(page, 3);

  await fromHeader(page, 'betrag', 'Convert to a number');
  await expect(cell(1, 2)).toHaveText(/^1234(\.0)?$/);

  await enter(page, 'wert = VALUE(summe) * VALUE(anteil)');
  await expect(cell(1, 6)).toHaveText('148.08');
  await expect(cell(2, 6)).toHaveText('187.5');

  for (const column of ['summe', 'anteil']) {
    await fromHeader(page, column, 'Change Type…');
    await expect(page.getByRole('dialog').getByLabel('Written as')).toHaveValue('1234,56');
    await applyDialog(page, '3 rows');
  }
  await expect(cell(1, 3)).toHaveText(/^1234(\.0)?$/);
  await expect(cell(1, 4)).toHaveText('0.12');

  for (const [column, typed, shown] of [
    [1, '1.234,5 €', '1234.50'],
    [4, '12%', '0.12'],
    [5, '3.4.2024', '2024-04-03'],
  ] as const) {
    await cell(3, column).dblclick();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type(`${typed}\n`);
    await expect(cell(3, column)).toHaveText(shown);
  }
  await expect(page.getByText(/Edit 3 cells/)).toBeVisible();

  await test.step('a workbook’s codes keep their zeros, until they are asked for as numbers', async () => {
    const book = new ExcelJS.Workbook();
    const sheet = book.addWorksheet('Towns');
    sheet.addRows([
      ['town', 'zip'],
      ['Ash', 2134],
      ['Elm', 10001],
    ]);
    sheet.getColumn(2).numFmt = '00000';
    await desktop.drop([desktop.write('towns.xlsx', Buffer.from(await book.xlsx.writeBuffer()))]);
    await expect(cellsOf(page, 1)).toHaveText(['Ash', '02134']);
    await enter(page, 'label = zip & " " & town');
    await expect(cell(1, 2)).toHaveText('02134 Ash');
    await page.getByRole('button', { name: 'Read as whole numbers' }).click();
    await expect(cell(1, 2)).toHaveText('2134 Ash');
  });

  await test.step('a Delta table shows no deleted rows', async () => {
    await desktop.drop([sample('delta')]);
    await expect(cellsOf(page, 2)).toHaveText(['1', 'a b']);
    await expectRows(page, 3);
  });

  await releaseStep('a far date and 24:00:00 show in the last of many rows', async () => {
    await desktop.drop([sample('late-rarities.parquet')]);
    await expectRows(page, 1_100_001);
    await enter(page, 'until.dt.year() > 2262');
    await expect(cellsOf(page, 1)).toHaveText(['9999-12-31 00:00:00', '24:00:00']);
  });
});
