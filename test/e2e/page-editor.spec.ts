import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { asCsv, cellsOf, enter, expectRows, HEADER, orders } from './orders.ts';

test('a column is written by clicks and completion, and seen before Enter', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('orders.csv', asCsv([HEADER, ...orders(900)]))]);
  await expectRows(page, 900);
  const bar = page.getByRole('textbox', { name: 'Formula' });
  const header = (name: string) => page.getByRole('columnheader', { name, exact: true });

  await bar.click();
  await page.keyboard.type('loud = ');
  await header('region').getByText('region').click();
  await page.keyboard.type('.upperc');
  await expect(page.getByRole('option')).toHaveText(['str.to_uppercase']);
  await page.keyboard.press('ArrowDown');
  await expect(page.locator('.cm-completionInfo')).toContainText('.str.to_uppercase()');
  await page.keyboard.press('Enter');
  await expect(bar).toHaveText('loud = region.str.to_uppercase()');
  await expect(header('loud, a preview')).toBeVisible();
  await expect(cellsOf(page, 1).last()).toHaveText('NORTH');
  await expect(header('region')).not.toHaveAttribute('aria-sort');

  // The preview follows the rows on screen, and the type of a result decides what is offered next.
  await page.getByRole('grid').hover();
  await page.mouse.wheel(0, 100_000);
  await expect(cellsOf(page, 900).last()).toHaveText(orders(900)[899][1].toUpperCase());
  await page.keyboard.type('.str.len_chars().sqr');
  await expect(page.getByRole('option').first()).toHaveText('sqrt');
  await page.keyboard.press('Escape');
  await bar.fill('');
  await page.keyboard.type('price.ro');
  await expect(page.getByRole('option').first()).toHaveText('round');
  await expectNoSeriousFault(page, 'completions');
  await page.keyboard.press('Escape');
  await bar.fill('id = qty.clip(');
  await expect(page.locator('.signature')).toContainText('lower_bound');

  await bar.fill('id = id * 2');
  await expect(cellsOf(page, 900).first()).toHaveText('1800');
  await page.keyboard.press('Escape');
  await expect(cellsOf(page, 900).first()).toHaveText('900');
  await expect(cellsOf(page, 900)).toHaveCount(4);

  // After Enter the bar keeps the focus, and a header sorts again.
  await bar.fill('twice = id * 2');
  await page.keyboard.press('Enter');
  await expect(header('twice')).toBeVisible();
  await header('region').getByText('region').click();
  await expect(header('region')).toHaveAttribute('aria-sort', 'ascending');
});

test('text replaces what is selected, though the editor has not yet heard of the selection', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('orders.csv', asCsv([HEADER, ...orders(9)]))]);
  await expectRows(page, 9);
  const bar = page.getByRole('textbox', { name: 'Formula' });
  await enter(page, 'prise > 10');
  await expect(page.locator('.mistake')).toHaveText('prise');

  // The browser queues this event, and text from dictation or a text expander can overtake it.
  await page.evaluate(() => addEventListener('selectionchange', (event) => event.stopPropagation(), true));
  await bar.fill('qty > 7');
  await expect(bar).toHaveText('qty > 7');
  await page.keyboard.press('Enter');
  await expectRows(page, 2);
  expect(desktop.errors).toEqual([]);
});
