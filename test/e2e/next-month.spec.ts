import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { releaseStep } from './app.ts';
import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { asWorkbook, cellsOf, enter, expectRows } from './orders.ts';

test('a recipe means the same next month', async ({ desktop }) => {
  const requests: unknown[] = [];
  const server = createServer(({ url }, response) => (requests.push(url), response.end('id\n1\n'))).unref();
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  const source = { files: [`http://127.0.0.1:${(server.address() as AddressInfo).port}/far.csv`], options: {} };
  const far = { name: 'far.csv', shown: 0, sheets: [{ recipe: { source, steps: [] }, display: {}, widths: [] }] };
  desktop.write('.profile/tabs.json', JSON.stringify({ version: 2, tabs: [far], shown: 0, stamps: [] }));

  const page = await desktop.launch([desktop.write('people.csv', 'id,name\n1,Ann\n2,Bo\n3,Cy\n')]);
  const dialog = page.getByRole('dialog');
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const tab = (name: string) => page.getByRole('tab', { name });
  const notices = page.getByRole('region', { name: 'Notices' });
  const steps = page.getByRole('region', { name: 'Steps' });
  const choose = async (command: string, name: string, content: string | Uint8Array) => {
    await desktop.willOpen([desktop.write(name, content)]);
    await desktop.menu(command);
  };

  await test.step('the join dialog leaves a restored URL alone', async () => {
    await expectRows(page, 3);
    await expect(tab('far.csv')).toBeVisible();
    await desktop.menu('join');
    await expect(dialog).toContainText('Choose the other table');
    await dialog.getByLabel('Other table', { exact: true }).selectOption({ label: 'far.csv' });
    await expect(button('Read It')).toBeVisible();
    await button('Cancel').click();
  });

  await test.step('a join follows the other tab, and the banner names the file that changed', async () => {
    await choose('open', 'paid.csv', 'id,sum\n1,10\n2,20\n');
    await expectRows(page, 2);
    await tab('people.csv').click();
    await desktop.menu('join');
    await dialog.getByRole('radio', { name: 'Only rows that match' }).click();
    await button('Apply').click();
    await expectRows(page, 2);
    await tab('paid.csv').click();
    await enter(page, 'sum > 15');
    await expectRows(page, 1);
    await tab('people.csv').click();
    await expect(cellsOf(page, 1)).toHaveText(['2', 'Bo', '20']);

    desktop.write('paid.csv', 'id,sum\n1,10\n3,300\n');
    await expect(notices).toContainText('“paid.csv” has changed on disk');
    await button('Reload').click();
    await expect(cellsOf(page, 1)).toHaveText(['3', 'Cy', '300']);
    expect(requests).toEqual([]);
  });

  await test.step('Apply Steps keeps no old table unasked', async () => {
    const february = {
      People: [
        ['id', 'name'],
        [1, 'Di'],
        [2, 'Ed'],
        [3, 'Flo'],
        ['Total', 'three'],
      ],
      Paid: [
        ['id', 'sum'],
        [2, 70],
      ],
    };
    await choose('applyToFile', 'feb.xlsx', await asWorkbook(february));
    await expect(dialog.getByLabel('In place of paid.csv')).toBeVisible();
    await expect(button('Apply')).toBeDisabled();
    await expectNoSeriousFault(page, 'applying steps');
    await dialog.getByLabel('In place of paid.csv').selectOption({ label: 'Paid (feb.xlsx)' });
    await button('Apply').click();
  });

  await test.step('the fix for a totals row shows among the steps', async () => {
    await button('Leave out the totals row').click();
    await expect(cellsOf(page, 1)).toHaveText(['2', 'Ed', '70']);
    await expect(steps.getByRole('group', { name: 'Read options' })).toContainText('Leave out the totals row');
    await expect(steps).toContainText('Join Paid on id');
  });

  await test.step('a layout keeps later columns, and a hidden column comes back after any step', async () => {
    const headers = page.getByRole('columnheader');
    await choose('open', 'may.csv', 'id;code;amount\n1;A1;1.234,50\n2;007;2,50\n');
    await expect(headers.last()).toContainText('amount');
    await cellsOf(page, 1).nth(1).click();
    await desktop.menu('moveColumnLeft');
    await expect(cellsOf(page, 1)).toHaveText(['A1', '1', '1234.50']);
    await cellsOf(page, 1).nth(1).click();
    await desktop.menu('hideColumns');
    await expect(cellsOf(page, 1)).toHaveText(['A1', '1234.50']);
    await enter(page, 'df.reverse()');
    await expect(cellsOf(page, 1)).toHaveText(['007', '2.50']);
    await desktop.menu('columns');
    await dialog.getByRole('checkbox', { name: 'id' }).check();
    await button('Apply').click();
    await expect(cellsOf(page, 1)).toHaveText(['007', '2', '2.50']);
    await choose('applyToFile', 'june.csv', 'id;code;amount;note\n1;12;1.234;new\n');
    await expect(cellsOf(page, 1)).toHaveText(['12', '1', '1234', 'new']);
  });

  const book = (...rates: unknown[][]) =>
    asWorkbook({
      Sales: [
        ['Cur', 'Amount'],
        ['GBP', 100],
        ['EUR', 10],
      ],
      Rates: [['Cur', 'Rate'], ...rates],
    });
  const lost = page.getByRole('list', { name: 'Edits that do not fit' });
  async function setRate(row: number, rate: string, title = `→ ${rate}`) {
    await cellsOf(page, row).nth(1).click();
    await page.keyboard.type(`${rate}\n`);
    await expect(steps).toContainText(title);
  }

  await test.step('a join follows its own workbook’s sheet after Apply Steps', async () => {
    await choose('open', 'p1.xlsx', await book(['GBP', 3], ['EUR', 2]));
    await expect(cellsOf(page, 1)).toHaveText(['GBP', '100']);
    await desktop.menu('join');
    await expect(dialog.getByRole('cell', { name: '3', exact: true })).toBeVisible();
    await button('Apply').click();
    await expect(cellsOf(page, 1)).toHaveText(['GBP', '100', '3']);
    await enter(page, 'USD = Amount * Rate');
    await expect(cellsOf(page, 1).last()).toHaveText('300');
    await choose('applyToFile', 'p2.xlsx', await book(['GBP', 4], ['EUR', 2]));
    await button('Apply').click();
    await expect(cellsOf(page, 1).last()).toHaveText('400');
    await tab('Rates').click();
    await expect(cellsOf(page, 1)).toHaveText(['GBP', '4']);
    await expectRows(page, 2);
    await setRate(1, '5');
    await tab('Sales').click();
    await expect(cellsOf(page, 1).last()).toHaveText('500');
  });

  await releaseStep('and after its recipe is opened, where the sheet shows the table’s steps', async () => {
    await desktop.willSaveAs('p.skim');
    await desktop.menu('saveRecipe');
    await expect(page.getByText('Saved the recipe')).toBeVisible();
    await desktop.willOpen([desktop.path('p.skim')]);
    await desktop.menu('open');
    await expect(tab('p.skim')).toBeVisible();
    await tab('Rates').click();
    await expect(steps).toContainText('4 → 5');
    await expect(cellsOf(page, 1)).toHaveText(['GBP', '5']);
    await expectRows(page, 2);
    await setRate(2, '7', 'Edit 2 cells');
    await tab('Sales').click();
    await expect(cellsOf(page, 2).last()).toHaveText('70');
  });

  await releaseStep('a lookup sheet’s lost edit fails only a join that is on, and can be dropped', async () => {
    await choose('applyToFile', 'p3.xlsx', await book(['GBP', 6], ['EUR', 2], ['GBP', 8]));
    await button('Apply').click();
    await expect(notices).toContainText('Step 1: 1 edit does not fit the table “rates”');
    await button('Switch It Off').click();
    await expect(notices).toContainText('Step 2');
    await desktop.menu('undo');
    await button('Show Its Edits').click();
    await expect(lost).toContainText('4 → 5');
    await button('Drop').click();
    await expect(lost).toBeHidden();
    await tab('Sales').click();
  });

  await releaseStep('a key that has come to repeat is named, until it is accepted', async () => {
    await expectRows(page, 3);
    await expect(notices).toContainText('2 rows have Cur “GBP”');
    await button('Use First Match').click();
    await expectRows(page, 2);
    await desktop.menu('undo');
    await expectRows(page, 3);
    await button('Allow Repeats').click();
    await expect(notices).not.toContainText('GBP');
    await expectRows(page, 3);
  });

  await releaseStep('an open tab can replace a further table, which then follows it', async () => {
    await choose('open', 'fx.csv', 'Cur,Rate\nGBP,9\nEUR,1\n');
    await expect(cellsOf(page, 1)).toHaveText(['GBP', '9']);
    await tab('p3.xlsx').click();
    await choose('applyToFile', 'p4.csv', 'Cur,Amount\nGBP,2\n');
    await dialog.getByLabel('In place of Rates').selectOption({ label: 'fx.csv' });
    await expect(dialog).toContainText('without the 1 step of Rates');
    await button('Apply').click();
    await expect(cellsOf(page, 1)).toHaveText(['GBP', '2', '9', '18']);
    await tab('fx.csv').click();
    await expectRows(page, 2);
    await setRate(1, '11');
    await tab('p4.csv').click();
    await expect(cellsOf(page, 1).last()).toHaveText('22');
  });

  await releaseStep('a lost edit of a table from another file can be placed', async () => {
    await choose('applyToFile', 'p5.csv', 'Cur,Amount\nGBP,3\n');
    await expect(dialog).toBeVisible();
    await desktop.willOpen([desktop.write('fx2.csv', 'Cur,Rate\nGBP,10\n')]);
    await dialog.getByRole('group', { name: 'fx.csv' }).getByRole('button', { name: 'Choose File…' }).click();
    await button('Apply').click();
    await button('Show Its Edits').click();
    await button('Place in Row 1').click();
    await expect(cellsOf(page, 1)).toHaveText(['GBP', '11']);
    await expect(lost).toBeHidden();
    await tab('p5.csv').click();
    await expect(cellsOf(page, 1)).toHaveText(['GBP', '3', '11', '33']);
  });
  server.close();
});

test('a recipe remembers how its file was read', { tag: '@release' }, async ({ desktop }) => {
  const month = (...rows: string[]) => desktop.write('sales.csv', ['day;paid;amount;disc', ...rows, ''].join('\n'));
  const OPEN = '02/03/2024;3;1.234;';
  const SETTLED = ['2024-02-03', '3', '1234', '', '2468'];
  let page = await desktop.open([month('01/25/2024;12;1.234,50;0,5', '01/03/2024;pending;2,50;')]);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const notices = () => page.getByRole('region', { name: 'Notices' });

  await expectRows(page, 2);
  await enter(page, 'paid = VALUE(paid)');
  await enter(page, 'double = amount * 2 + disc.fill_null(0)');
  await expect(cellsOf(page, 1).last()).toHaveText('2469.50');

  await test.step('a saved recipe settles what the next file leaves open', async () => {
    await desktop.willSaveAs('monthly.skim');
    await desktop.menu('saveRecipe');
    await expect(page.getByText('Saved the recipe')).toBeVisible();
    expect(JSON.parse(desktop.read('monthly.skim')).source.options.remembered).toMatchObject({
      mark: ',',
      order: 'month_first',
    });
  });

  await test.step('so does a tab whose file changed while the app was closed', async () => {
    await desktop.quit();
    month(OPEN);
    page = await desktop.launch();
    await expect(cellsOf(page, 1)).toHaveText(SETTLED);
    await expect(page.getByRole('group', { name: 'Read options' })).toContainText('decimal comma, month first');
  });

  await test.step('a contradiction gets a message, and does not change the recipe', async () => {
    month('25/03/2024;3;7;');
    await button('Reload').click();
    await expect(cellsOf(page, 1).first()).toHaveText('2024-03-25');
    await expect(notices()).toContainText('“day” was read month first before');
    month(OPEN);
    await button('Reload').click();
    await expect(cellsOf(page, 1)).toHaveText(SETTLED);
  });

  await test.step('Change Type takes a column that is clean already', async () => {
    desktop.write('clean.csv', 'id,amount\n1,4.00\n');
    const change = { kind: 'change_type', columns: ['amount'], to: 'integer', notation: '1234.56', on_failure: 'stop' };
    const recipe = { version: 2, source: { files: ['clean.csv'], options: {} }, steps: [change] };
    await desktop.willOpen([desktop.write('clean.skim', JSON.stringify(recipe))]);
    await desktop.menu('open');
    await expect(cellsOf(page, 1)).toHaveText(['1', '4']);
  });

  await test.step('a reload keeps the notation of a tab with no steps, and frees its types', async () => {
    await desktop.willOpen([desktop.write('plain.csv', 'qty;amount\nmany;1,5\n')]);
    await desktop.menu('open');
    await expect(cellsOf(page, 1)).toHaveText(['many', '1.5']);
    await expectRows(page, 1);
    desktop.write('plain.csv', 'qty;amount\n2,50;1.234\n');
    await button('Reload').click();
    await expect(cellsOf(page, 1)).toHaveText(['2.50', '1234']);
  });
});
