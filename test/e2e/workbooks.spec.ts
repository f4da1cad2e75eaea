import * as XLSX from '@e965/xlsx';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import officeCrypto from 'officecrypto-tool';
import { expect, test } from './shared-app.ts';
import { asWorkbook, cellsOf, enter, expectRows } from './orders.ts';

const MARKUP = '<img src=x onerror=alert(1)>';

function written(bookType: XLSX.BookType): Buffer {
  const book = XLSX.utils.book_new();
  XLSX.utils.book_append_sheet(
    book,
    XLSX.utils.aoa_to_sheet([
      ['id', 'note'],
      [1, MARKUP],
      [2, bookType],
    ]),
    'Notes',
  );
  return XLSX.write(book, { type: 'buffer', bookType });
}

/** A file may be swept while this looks. */
function filesWith(text: string, folder: string): string[] {
  const holds = (path: string) => statSync(path).isFile() && readFileSync(path).includes(text);
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => holds(join(folder, name)));
  } catch {
    return filesWith(text, folder);
  }
}

test('every kind of workbook opens as a table and as a sheet, and its markup stays text', async ({ desktop }) => {
  const files = {
    'old.xls': 'biff8',
    'binary.xlsb': 'xlsb',
    'open.ods': 'ods',
    'bank.xls': 'html',
    'report.xls': 'xlml',
  } as const;
  const page = await desktop.open(
    Object.entries(files).map(([name, bookType]) => desktop.write(name, written(bookType))),
  );
  for (const [name, bookType] of Object.entries(files)) {
    await page.getByRole('tab', { name }).click();
    await expect(cellsOf(page, 2)).toHaveText(['2', bookType]);
    await expect(cellsOf(page, 1)).toHaveText(['1', MARKUP]);
    await page.getByRole('group', { name: 'Show as' }).getByRole('button', { name: 'Sheet' }).click();
    await expect(page.getByRole('gridcell', { name: MARKUP })).toBeVisible();
    await expect(page.getByRole('columnheader', { name: 'B', exact: true })).toBeVisible();
  }
});

test('a password is asked for, never stored, and nothing decrypted outlives the tab', async ({ desktop }) => {
  const rows = [['id', 'word'], ...Array.from({ length: 50 }, (_, id) => [id, `confidential ${id}`])];
  desktop.write(
    'pay.xlsx',
    officeCrypto.encrypt(Buffer.from(await asWorkbook({ Pay: rows })), { password: 'open sesame' }),
  );
  const page = await desktop.launch(['pay.xlsx']);
  const give = async (password: string) => {
    await page.getByLabel('is protected with a password').fill(password);
    await page.keyboard.press('Enter');
  };
  const cached = () => filesWith('confidential', desktop.path('.cache'));

  await give('wrong');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('not the password');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Enter Password' }).click();
  await give('open sesame');
  await expect(cellsOf(page, 1)).toHaveText(['0', 'confidential 0']);
  await enter(page, 'id >= 10');
  await expectRows(page, 40);
  expect(cached()).not.toEqual([]);

  await desktop.menu('closeTab');
  await expect.poll(cached).toEqual([]);
  await desktop.menu('reopenTab');
  await give('open sesame');
  await expectRows(page, 40);

  await desktop.menu('closeTab');
  const recipe = {
    version: 1,
    source: { files: ['pay.xlsx'], options: {} },
    steps: [{ kind: 'filter', formula: 'id < 5' }],
  };
  await desktop.willOpen([desktop.write('pay.skim', JSON.stringify(recipe))]);
  await desktop.menu('open');
  await give('open sesame');
  await expectRows(page, 5);
  await expect(page.getByRole('tab')).toHaveText([/pay\.skim/, 'Pay']);
  await desktop.quit();
  expect([
    ...cached(),
    ...filesWith('sesame', desktop.folder),
    ...filesWith('confidential', desktop.path('.profile')),
  ]).toEqual([]);
});
