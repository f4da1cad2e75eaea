import { expect, test } from './shared-app.ts';
import { applyDialog, fromHeader } from './menus.ts';
import { cellsOf, expectRows, startExport } from './orders.ts';

const report = (rows: string) => `a,b,c\nx,x,x\nfirst,last,paid\n${rows}end,of,list\n`;
const MAY = report('ann,LEE,0.1\nbo,ek,20\nann,lee,0.2\ncy,do,5\n');
const JUNE = report('di,fox,7\ndi,FOX,70\n');

test(
  'tidy a report by mouse, reopen each step, and do the same to the next month',
  { tag: '@release' },
  async ({ desktop }) => {
    test.slow();
    const page = await desktop.open([desktop.write('may.csv', MAY)]);
    const dialog = page.getByRole('dialog');
    const field = (label: string) => dialog.getByLabel(label, { exact: true });
    const choice = (name: string) => dialog.getByRole('combobox', { name });
    async function fromPalette(name: string) {
      await page.keyboard.press('ControlOrMeta+k');
      await page.getByRole('combobox', { name: 'Find a command' }).fill(name);
      await page.keyboard.press('Enter');
    }
    await expectRows(page, 7);

    await fromPalette('Remove Bottom Rows');
    await field('From the bottom').fill('1');
    await applyDialog(page, '6 of 7 rows');

    await cellsOf(page, 2).first().click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Rows', exact: true }).click();
    await page.getByRole('menuitem', { name: 'Use Row as Header…' }).click();
    await expect(field('Row')).toHaveValue('2');
    await applyDialog(page, '4 rows');

    await fromPalette('Concatenate');
    await field('New column').fill('who');
    await field('Keep the original columns').uncheck();
    await applyDialog(page, '4 rows');

    await fromHeader(page, 'who', 'Change Case…');
    await applyDialog(page, '4 rows');

    await fromHeader(page, 'who', 'Show or Mark Duplicates…');
    await choice('Compare').selectOption('Only who');
    await choice('Duplicates').selectOption('Mark them in a new column');
    await applyDialog(page, '4 rows');

    await page.getByRole('button', { name: 'Menu of paid', exact: true }).click();
    await page.getByRole('menuitem', { name: 'New Column' }).click();
    await page.getByRole('menuitem', { name: 'Running Total…' }).click();
    await dialog.getByRole('button', { name: 'Add group' }).click();
    await field('group 1').selectOption('who');
    await applyDialog(page, '4 rows');

    await desktop.menu('rank');
    await choice('Rank by').selectOption('paid');
    await applyDialog(page, '4 rows');

    await desktop.menu('bins');
    await choice('Numbers').selectOption('paid');
    await choice('Bins').selectOption('Between edges');
    await field('Edges').fill('1, 10');
    await field('Label 1').fill('tiny');
    await applyDialog(page, '4 rows');

    await desktop.menu('conditionalColumn');
    await field('Column of rule 1').selectOption('paid');
    await field('Test of rule 1').selectOption('is at least');
    await field('value of rule 1').fill('20');
    await field('result of rule 1').fill('call');
    await field('Kind of other result').selectOption('Column');
    await applyDialog(page, '4 rows');

    await desktop.willSaveAs('may-tidy.csv');
    await startExport(page);
    await expect(page.getByText(/^Exported/)).toBeVisible();
    expect(desktop.read('may-tidy.csv').split('\n')).toEqual([
      'who,paid,duplicate,paid_running,paid_rank,paid_bin,category',
      'Ann Lee,0.1,true,0.1,4,tiny,Ann Lee',
      'Bo Ek,20.0,false,20.0,1,10 and over,call',
      'Ann Lee,0.2,true,0.3,3,tiny,Ann Lee',
      'Cy Do,5.0,false,5.0,2,1 to under 10,Cy Do',
      '',
    ]);

    await desktop.menu('export');
    await dialog.getByRole('radio', { name: 'Markdown' }).check();
    await expect(field('First lines')).toHaveValue(/^\| who \| paid \|.*\n\| --- \| ---: /);
    await page.keyboard.press('Escape');

    await fromPalette('Transpose');
    await expect(dialog).toContainText('at most 1,000 rows');
    await applyDialog(page, '6 rows');

    await test.step('each step reopens with its fields', async () => {
      const fields = [
        ['From the bottom', '1'],
        ['Row', '2'],
        ['New column', 'who'],
        undefined,
        ['New column', 'duplicate'],
        ['New column', 'paid_running'],
        ['New column', 'paid_rank'],
        ['Edges', '1; 10'],
        ['value of rule 1', '20'],
        undefined,
      ] as const;
      for (const [at, filled] of fields.entries()) {
        await page.getByRole('button', { name: `Edit step ${at + 1}`, exact: true }).click();
        await expect(dialog.getByRole('button', { name: 'Apply' })).toBeEnabled();
        if (filled) await expect(field(filled[0])).toHaveValue(filled[1]);
        await dialog.getByRole('button', { name: 'Apply' }).click();
      }
      await expect(cellsOf(page, 2)).toHaveText(['duplicate', 'true', 'false', 'true', 'false']);
    });

    await test.step('the next month’s rows give other columns', async () => {
      desktop.write('may.csv', JUNE);
      await desktop.menu('reload');
      await expect(cellsOf(page, 3)).toHaveText(['paid_running', '7', '77']);
      await expect(page.getByRole('columnheader', { name: 'Di Fox', exact: true })).toBeVisible();
    });

    await test.step('a blank row is one with nothing in any column', async () => {
      await desktop.willOpen([desktop.write('gaps.csv', 'name,paid\nann,1\n,2\n"",\nbo,\n,\ncy,3\n')]);
      await desktop.menu('open');
      await expect(cellsOf(page, 1)).toHaveText(['ann', '1']);
      await fromPalette('Remove Blank Rows');
      await expectRows(page, 4);
      await expect(cellsOf(page, 4)).toHaveText(['cy', '3']);
    });
  },
);
