import type { Page } from '@playwright/test';
import ExcelJS from 'exceljs';
import { expect, releaseStep, test } from './app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { asCsv, cellsOf, expectRows, HEADER, orders } from './orders.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const LONG = 6000;

async function report() {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('Report', { views: [{ state: 'frozen', xSplit: 1, ySplit: 3 }] });
  sheet.mergeCells('A1:D1');
  Object.assign(sheet.getCell('A1'), {
    value: 'Quarterly results',
    font: { bold: true, color: { argb: 'FFFFFFFF' }, name: 'x";color:red;"' },
    fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FF1F3864' } },
  });
  sheet.getCell('A2').value = MARKUP;
  sheet.getRow(3).values = ['region', 'secret', 'sales', 'share'];
  for (let row = 4; row <= 90; row++) sheet.getRow(row).values = [`R${row}`, 0, row * 1000, row / 200];
  sheet.getCell('C91').value = { formula: 'SUM(C4:C90)', result: 4_089_000 };
  sheet.getCell('C4').note = MARKUP;
  sheet.getColumn(2).hidden = sheet.getRow(5).hidden = true;
  Object.assign(sheet.getColumn(3), { width: 14, numFmt: '#,##0.00' });
  sheet.getColumn(4).numFmt = '0.0%';
  sheet.addTable({ name: 'Stock', ref: 'H4', columns: [{ name: 'item' }, { name: 'left' }], rows: [['nut', 7]] });
  const pixel = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';
  sheet.addImage(book.addImage({ base64: pixel, extension: 'png' }), 'F8:G10');
  book.addWorksheet('Orders').addRows([HEADER, ...orders(LONG)]);
  return Buffer.from(await book.xlsx.writeBuffer());
}

const cellAt = (page: Page, address: string) =>
  page.locator(`[aria-rowindex="${Number(address.slice(1)) + 1}"] > [aria-colindex="${address.charCodeAt(0) - 63}"]`);
const view = (page: Page, name: string) => page.getByRole('group', { name: 'Show as' }).getByRole('button', { name });

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

test('a report opens as its author made it, and any range of it becomes the table', async ({ desktop }) => {
  desktop.write('report.xlsx', await report());
  desktop.write('lines.csv', `# note\n\n${asCsv([HEADER, ...orders(300_000)])}"a,""b""",x,1,1\n`);
  let page = await desktop.launch(['report.xlsx', 'lines.csv']);
  const [address, size] = [page.getByRole('textbox', { name: 'Address' }), page.getByRole('status', { name: 'Size' })];

  await test.step('its cells have their places and looks, and no engine is needed', async () => {
    await expect(cellAt(page, 'A1')).toHaveAttribute('aria-colspan', '4');
    await expect(cellAt(page, 'A1')).toHaveCSS('background-color', 'rgb(31, 56, 100)');
    await expect(page.getByText('Quarterly results')).toHaveCSS('font-weight', '700');
    await expect(page.getByText('Quarterly results')).toHaveCSS('color', 'rgb(255, 255, 255)');
    await expect(cellAt(page, 'A2')).toHaveText(MARKUP);
    await expect(cellAt(page, 'C4')).toHaveText('4,000.00');
    await expect(cellAt(page, 'D6')).toHaveText('3.0%');
    await expect(cellAt(page, 'A5').or(cellAt(page, 'B4'))).toHaveCount(0);
    await expect(page.getByRole('img', { name: 'Picture' })).toBeVisible();
    await expect(size).toHaveText('91 rows · 9 columns');
    await expect(page.getByRole('region', { name: 'Notices' })).toHaveCount(0);
    expect(await desktop.processes('Skimsheet engine')).toEqual([]);
    await expectNoSeriousFault(page, 'the Sheet view');
  });

  await test.step('the keys step over merged and hidden cells, and a copy leaves hidden ones out', async () => {
    await press(page, 'ArrowRight');
    await expect(address).toHaveValue('E1');
    await press(page, 'Home', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowRight');
    await expect(address).toHaveValue('C4');
    await expect(page.getByRole('note', { name: 'Comment' })).toContainText(MARKUP);
    await press(page, 'Shift+ArrowDown', 'Shift+ArrowLeft', 'ControlOrMeta+c');
    await expect.poll(() => desktop.clipboard()).toBe('R4\t4000\nR6\t6000');
    await expect(page.getByRole('status', { name: 'Selection' })).toContainText('Sum 10,000');
    await press(page, 'ControlOrMeta+g');
    await page.keyboard.type('c91\n');
    await expect(page.getByRole('textbox', { name: 'Cell content' })).toHaveValue('=SUM(C4:C90)');
    await expect(cellAt(page, 'C91')).toBeInViewport();
    await expect(cellAt(page, 'C3')).toBeInViewport();
    await press(page, 'ControlOrMeta+f');
    await page.keyboard.type('40,000');
    await expect(address).toHaveValue('C40');
    await press(page, 'Escape');
  });

  await test.step('a table is chosen by its name, or by selecting it', async () => {
    await page.getByRole('button', { name: 'Named' }).click();
    await page.getByRole('menuitem', { name: 'Use “Stock” as Table' }).click();
    await expect(cellsOf(page, 1)).toHaveText(['nut', '7']);
    await desktop.menu('sheetView');
    await cellAt(page, 'C3').waitFor();
    await press(page, 'ControlOrMeta+Home');
    await cellAt(page, 'C3').click();
    await cellAt(page, 'D7').click({ modifiers: ['Shift'] });
    await page.getByRole('button', { name: 'Use as Table' }).click();
    await expectRows(page, 4);
    await expect(cellsOf(page, 4)).toHaveText(['7,000.00', '3.5%']);
  });

  await test.step('a plain table opens as one, and all of its sheet can be scrolled', async () => {
    await page.getByRole('tab', { name: 'Orders' }).click();
    await expectRows(page, LONG);
    await view(page, 'Sheet').click();
    await expect(size).toHaveText('6,001 rows · 4 columns');
    await press(page, 'ControlOrMeta+End');
    await expect(cellAt(page, `A${LONG + 1}`)).toHaveText(String(LONG));
    await press(page, 'ControlOrMeta+f');
    await page.keyboard.type('3456');
    await expect(address).toHaveValue('A3457');
    await press(page, 'Escape');
  });

  await test.step('a CSV shows its lines', async () => {
    await page.getByRole('tab', { name: 'lines.csv' }).click();
    await view(page, 'Lines').click();
    await expect(page.getByRole('gridcell').first()).toHaveText('# note');
    await expect(size).toHaveText('300,004 lines');
    await press(page, 'ControlOrMeta+End', 'ControlOrMeta+c');
    await expect.poll(() => desktop.clipboard()).toBe('"a,""b""",x,1,1');
    await expect(page.getByRole('rowheader', { name: '300004' })).toBeVisible();
  });

  await releaseStep('the choice comes back with the tab, and a table’s command brings the table', async () => {
    await desktop.app.close();
    page = await desktop.launch();
    await expect(view(page, 'Lines')).toHaveAttribute('aria-pressed', 'true');
    await page.getByRole('gridcell', { name: '# note' }).waitFor();
    await press(page, 'ControlOrMeta+l');
    await expect(view(page, 'Table')).toHaveAttribute('aria-pressed', 'true');
    await expect(page.getByRole('textbox', { name: 'Formula' })).toBeFocused();
  });
});
