import { expectNoSeriousFault } from './axe.ts';
import { expect, test } from './shared-app.ts';
import { asCsv, cellsOf, expectRows, startExport } from './orders.ts';

const header = (page, name) => page.getByRole('columnheader', { name, exact: true });
const cursor = (page) => page.locator('[role=gridcell].cursor');
const status = (page, name) => page.getByRole('status', { name, exact: true });

async function goTo(page, where: string) {
  await page.keyboard.press('ControlOrMeta+g');
  await page.getByRole('combobox').fill(where);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('grid')).toBeFocused();
}

test('a wide table is searched, summed, frozen, rounded and read row by row', async ({ desktop }) => {
  const more = Array.from({ length: 60 }, (_, at) => `c${at}`);
  const rows = Array.from({ length: 5000 }, (_, row) => [
    row + 1,
    row === 2 ? 'Needle' : row === 4000 ? '<b>needle</b>' : '007',
    9007199254740993n,
    1.005,
    ...more.map((_, at) => at),
  ]);
  const page = await desktop.open([desktop.write('a.csv', asCsv([['id', 'code', 'big', 'x', ...more], ...rows]))]);
  const { keyboard } = page;
  await expectRows(page, 5000);

  await keyboard.press('ControlOrMeta+f');
  const field = page.getByRole('textbox', { name: 'Find' });
  await field.pressSequentially('needle');
  await expect(status(page, 'Matches')).toHaveText('1 of 2');
  await keyboard.press('Enter');
  await expect(page.locator('.match.cursor')).toHaveText('<b>needle</b>');
  await keyboard.press('F3');
  await expect(status(page, 'Matches')).toHaveText('1 of 2 · continued from the top');
  await expectNoSeriousFault(page, 'find');
  await keyboard.press('Alt+c');
  await expect(status(page, 'Matches')).toHaveText('1 of 1');
  await keyboard.press('Alt+r');
  await field.fill('(needle');
  await expect(page.getByRole('alert')).toHaveText('The regex is not valid: unclosed group.');
  await keyboard.press('Escape');

  await goTo(page, 'BI');
  await keyboard.press('ControlOrMeta+Space');
  await expect(status(page, 'Selection')).toHaveText(
    'Count 5,000 Sum 45,035,996,273,704,965,000 Mean 9,007,199,254,740,993',
  );
  await keyboard.press('ArrowRight');
  await desktop.menu('decimals');
  await expect(page.getByRole('dialog')).toContainText('1.005 shows as 1.01');
  await expectNoSeriousFault(page, 'decimals');
  await keyboard.press('Enter');
  await expect(cursor(page)).toHaveText('1.01');
  await keyboard.press('Shift+Home');
  await keyboard.press('ControlOrMeta+c');
  await expect.poll(() => desktop.clipboard()).toBe('1\t007\t9007199254740993\t1.005');
  expect(await desktop.app.evaluate(({ clipboard }) => clipboard.readHTML())).toMatch(/mso-number-format[^>]*>007</);

  await keyboard.press('Home');
  await desktop.menu('freezeColumns');
  await goTo(page, 'c59');
  await goTo(page, '2,500');
  await expect(cursor(page)).toHaveText('59');
  await expect(cellsOf(page, 2500).first()).toHaveText('2500');
  await expect(header(page, 'code')).toHaveCount(0);

  await keyboard.press('Enter');
  const details = page.getByRole('region', { name: 'Row details' });
  await expect(details).toContainText('49–64 of 64');
  await details.getByRole('textbox').fill('x');
  await expect(details.getByRole('definition')).toHaveText('1.005');
  await keyboard.press('ControlOrMeta+g');
  await expect(page.getByRole('option').first()).toBeVisible();
  await expectNoSeriousFault(page, 'go to');
  await keyboard.press('Escape');
  await page.getByRole('grid').focus();
  await expectNoSeriousFault(page, 'row details');
  await keyboard.press('ControlOrMeta+z');
  await expect(header(page, 'id')).toHaveCount(0);
});

test('edited cells become one step, keep the place, and leave the other cells as written', async ({ desktop }) => {
  const lines = Array.from({ length: 300 }, (_, row) => `${row + 1};25.04.2024;1,50;a\n`);
  const source = `id;day;price;note\n${lines.join('')}`;
  const page = await desktop.open([desktop.write('in.csv', source)]);
  const { keyboard } = page;
  await expectRows(page, 300);
  await goTo(page, '200');
  await keyboard.press('ArrowRight');

  await keyboard.type('tomorrow\n');
  await expect(page.getByRole('alert')).toContainText('“tomorrow” does not fit: day holds dates');
  await expectNoSeriousFault(page, 'cell editor');
  await keyboard.press('ControlOrMeta+a');
  await keyboard.type('2025-01-02');
  await keyboard.press('Tab');
  await keyboard.type('2.25\n3\n');
  await keyboard.press('Delete');
  await keyboard.press('F2');
  await keyboard.type('9');
  await keyboard.press('Escape');
  await cellsOf(page, 200).last().dblclick();
  await keyboard.type('<b>');
  await cellsOf(page, 203).first().click();
  await keyboard.press('Delete');
  await keyboard.press('ControlOrMeta+z');
  await expectRows(page, 300);
  await expect(cellsOf(page, 200)).toHaveText(['200', '2025-01-02', '2.25', 'a<b>']);
  await expect(page.getByRole('region', { name: 'Steps' })).toContainText('Edit 5 cells in price, day and note');

  await desktop.willSaveAs('out.csv');
  await startExport(page);
  const changed = ['200;02.01.2025;2,25;a<b>\n', '201;25.04.2024;3,00;a\n', '202;25.04.2024;;a\n'];
  const expected = `id;day;price;note\n${lines.toSpliced(199, 3, ...changed).join('')}`;
  await expect(() => expect(desktop.read('out.csv')).toBe(expected)).toPass();
  expect(desktop.read('in.csv')).toBe(source);
});
