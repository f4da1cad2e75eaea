import type { Locator } from '@playwright/test';
import { expect, test } from './app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { fromHeader } from './menus.ts';
import { asCsv, cellsOf, enter, expectRows } from './orders.ts';

const question = (topic: string) =>
  `How satisfied were you with this aspect of our customer service in the last twelve months? [${topic}]`;

const SURVEY = [
  ['region', 'office', 'fee', 'due', question('Speed'), question('Price')],
  ['north', 1, '$1.50', '01/02/2024', 'Agree', 'Agree'],
  ['south', 2, '$2.50', '01/03/2024', 'Agree', ''],
  ['north', 3, '$3.50', '01/04/2024', 'Agree', 'Agree'],
  ['', 'Houston Office', '$4.50', '01/05/2024', 'Agree', 'Agree'],
];

/** Whether any text within it is cut off. */
const isClipped = (part: Locator) =>
  part.evaluate((whole) =>
    [whole, ...whole.querySelectorAll('span')].some((one) => one.scrollWidth > one.clientWidth && one.clientWidth > 0),
  );

test('the window stays calm, down to its smallest size', { tag: '@release' }, async ({ desktop }) => {
  const report = (month: number) => `regional_sales_report_for_northern_europe_2024_${month}.csv`;
  const reports = Array.from({ length: 9 }, (_, at) => desktop.write(report(at + 1), `month\n${at + 1}\n`));
  const page = await desktop.launch([...reports, desktop.write('survey.csv', asCsv(SURVEY))]);
  const notices = page.getByRole('region', { name: 'Notices' });
  const dialog = page.getByRole('dialog');
  const button = (name: string | RegExp) => page.getByRole('button', { name });
  const nameOf = (column: string) => page.locator(`[data-column="${column}"]`);

  await test.step('many tabs keep their names, and a menu lists them', async () => {
    expect(await isClipped(page.getByRole('tab', { name: /^regional.*2024_3\.csv/ }))).toBe(false);
    await button('All 10 files').click();
    await page.getByRole('menuitem', { name: report(9) }).click();
    await expect(cellsOf(page, 1)).toHaveText(['9']);
    await expect(page.getByRole('tab', { name: '2024_9.csv' })).toBeInViewport({ ratio: 0.99 });
    await page.getByRole('tab', { name: 'survey.csv' }).click();
    await expectRows(page, 4);
  });

  await test.step('long names wrap, and the sort arrow clips none', async () => {
    await expect(nameOf(question('Speed'))).toHaveText(question('Speed'));
    expect(await isClipped(nameOf(question('Speed')))).toBe(false);
    await nameOf('region').click();
    await expect(page.getByRole('columnheader', { name: 'region' })).toHaveAttribute('aria-sort', 'ascending');
    expect(await isClipped(nameOf('region').locator('.name'))).toBe(false);
    await desktop.menu('undo');
  });

  await test.step('notices are one line, offer no loss, and go with their columns', async () => {
    await expect(button(/^3 notices/)).toBeVisible();
    expect((await notices.boundingBox())!.height).toBeLessThan(36);
    await expectNoSeriousFault(page, 'folded notices');
    await button(/^3 notices/).click();
    await expect(notices).toContainText('because of “Houston Office”');
    await expect(button('Houston')).toHaveCount(0);
    await fromHeader(page, 'office', 'Drop Column');
    await expect(button(/^2 notices/)).toBeVisible();
    await fromHeader(page, 'fee', 'Change Type…');
    await dialog.getByLabel('New type').press('Enter');
    await expect(notices).toHaveText(/^\s*In column “due”/);
    await expect(page.getByRole('columnheader', { name: 'fee' })).toHaveAttribute('title', /numbers.*\(Float64\)/);
  });

  await test.step('numbers keep their decimals, and a difference of dates is in days', async () => {
    await desktop.willOpen([desktop.write('loans.csv', 'sum,start,end\n12763.00,2024-01-01,2024-03-01\n')]);
    await desktop.menu('open');
    await expect(cellsOf(page, 1).first()).toHaveText('12763.00');
    await enter(page, 'term = end - start');
    await expect(cellsOf(page, 1)).toHaveText(['12763.00', '2024-01-01', '2024-03-01', '60 days']);
    await page.getByRole('tab', { name: 'survey.csv' }).click();
  });

  await desktop.app.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    window.setSize(...(window.getMinimumSize() as [number, number]));
  });
  await expect.poll(() => page.evaluate(() => innerWidth)).toBeLessThanOrEqual(640);

  await test.step('a menu and a dialog fit, and Enter applies after a click on a button', async () => {
    await button('Menu of region').click();
    await expect(page.getByRole('menu')).toBeInViewport({ ratio: 1 });
    await page.getByRole('menuitem', { name: 'Filter by Values…' }).click();
    await dialog.getByText('(blank)').hover();
    await button('Only').click();
    await page.keyboard.press('Enter');
    await expectRows(page, 1);
    await expect(cellsOf(page, 1).first()).toHaveText('');

    await button('Edit step 3').click();
    for (const name of ['Edit as Code', 'Cancel', 'Apply'])
      await expect(dialog.getByRole('button', { name })).toBeInViewport({ ratio: 1 });
    await button('Cancel').press('Enter');
    await expect(dialog).toBeHidden();
  });

  await test.step('Enter is a new line in code, where Ctrl+Enter applies', async () => {
    await desktop.menu('functions');
    const code = dialog.getByRole('textbox', { name: 'JavaScript' });
    await code.click();
    await expect(code).toBeInViewport();
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.press('Enter');
    await expect(button(/^Apply$/)).toBeEnabled();
    await page.keyboard.press('ControlOrMeta+Enter');
    await expect(dialog).toBeHidden();
  });
});
