import { renameSync } from 'node:fs';
import { expect, test } from './shared-app.ts';
import { asCsv, asWorkbook, cellsOf, enter, expectRows, HEADER, orders } from './orders.ts';

const button = (page, name) => page.getByRole('button', { name });

test('a file that does not open is rescued by its fix, by read options, or by a reload', async ({ desktop }) => {
  desktop.write('page.csv', '<html>\n<p>a</p>\n');
  desktop.write('broken.ndjson', '{"a":1}\n{"a":\n{"a":3}\n');
  desktop.write('later.csv', '');
  const page = await desktop.open(['page.csv', 'broken.ndjson', 'later.csv']);
  await button(page, 'Read it line by line').click();
  await expect(cellsOf(page, 2)).toHaveText(['<p>a</p>']);

  await page.getByRole('tab', { name: 'broken.ndjson' }).click();
  await expect(page.getByRole('alert')).toContainText('line 2');
  await desktop.menu('readOptions');
  await page.getByRole('checkbox', { name: 'do not fit as blank' }).check();
  await button(page, 'Apply').click();
  await expectRows(page, 2);

  await page.getByRole('tab', { name: 'later.csv' }).click();
  await expect(page.getByRole('alert')).toHaveText('“later.csv” is empty.');
  desktop.write('later.csv', await asWorkbook({ Orders: [HEADER, ...orders(4)], Blank: [] }));
  await desktop.menu('reload');
  await expectRows(page, 4);
  await page.getByRole('tab', { name: 'Blank' }).click();
  await page.getByRole('button', { name: 'Table', exact: true }).click();
  await expect(page.getByText('There are no rows.')).toBeVisible();
  await desktop.menu('copyWithHeaders');
  await expect(page.getByText('There is nothing to copy.')).toBeVisible();
});

test('a saved recipe opens by argument, and keeps its steps when its source has gone', async ({ desktop }) => {
  let page = await desktop.open([desktop.write('data/may.csv', asCsv([HEADER, ...orders(9)]))]);
  await enter(page, "region == 'east'");
  await expectRows(page, 3);
  await desktop.willSaveAs('east');
  await desktop.menu('saveRecipe');
  await expect(page.getByText('Saved the recipe as “east.skim”')).toBeVisible();
  await desktop.quit();

  page = await desktop.launch(['east.skim']);
  await expectRows(page, 3);
  await expect(cellsOf(page, 1)).toHaveText(['3', 'east', '3', '2.25']);

  renameSync(desktop.path('data/may.csv'), desktop.path('data/june.csv'));
  await desktop.willOpen([desktop.path('east.skim')]);
  await desktop.menu('open');
  await expect(page.getByRole('tab')).toHaveCount(2);
  await expect(page.getByRole('alert')).toHaveText('“may.csv” does not exist.');
  await desktop.willOpen([desktop.path('data/june.csv')]);
  await button(page, 'Apply Steps to Another File').first().click();
  await expect(page.getByRole('tab', { name: 'june.csv' })).toBeVisible();
  await expectRows(page, 3);
});

test('a file that shrinks to nothing says so on a reload, and its steps wait for its rows', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('in.csv', asCsv([HEADER, ...orders(9)]))]);
  await enter(page, 'id > 7');
  await expectRows(page, 2);
  desktop.write('in.csv', '');
  await desktop.menu('reload');
  await expect(page.getByRole('alert')).toHaveText('“in.csv” is empty.');
  await expect(page.getByRole('grid')).toBeHidden();
  desktop.write('in.csv', asCsv([HEADER]));
  await desktop.menu('reload');
  await expect(page.getByText('No rows are left after these steps.')).toBeVisible();
  await expect(page.getByRole('columnheader')).toHaveText(HEADER);
});

test(
  'a formula that fails on a late row is marked, and the table before it stays whole',
  { tag: '@release' },
  async ({ desktop }) => {
    const codes = Array.from({ length: 200_000 }, (_, row) => `${row},c${row}\n`);
    const page = await desktop.open([desktop.write('codes.csv', `n,code\n${codes.join('')}200000,cx\n`)]);
    await enter(page, 'n > 0');
    await expectRows(page, 200_000);
    await enter(page, 'number = code.str.slice(1).cast(pl.Int64)');
    await expect(page.getByRole('alert')).toContainText(/^Step 2: .*"x"/);
    await expectRows(page, 200_000);
    await expect(cellsOf(page, 1)).toHaveText(['1', 'c1']);
    await button(page, 'Switch It Off').click();
    await expect(page.getByRole('alert')).toBeHidden();
  },
);
