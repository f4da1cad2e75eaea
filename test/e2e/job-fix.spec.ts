import { releaseStep } from './app.ts';
import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { cellsOf, enter, expectRows } from './orders.ts';

const LINES = [
  '\ufeffPayments, March',
  '',
  'Name;Date;Amount;Note',
  '"Ann";01/03/2024;10,00;=1+1',
  'Bo;15/03/2024;1.020,50;',
  'Cy;17/03/2024;30,00;"late; paid"',
  'Cy;17/03/2024;30,00;"late; paid"',
  'Di;20/03/2024;5,25;x',
  'Ed;21/03/2024;7,00;y',
];

test('three fixes and Save Changes make a diff of three lines', async ({ desktop }) => {
  const before = LINES.join('\r\n');
  let page = await desktop.open([desktop.write('pay.csv', before)]);
  const steps = () => page.getByRole('region', { name: 'Steps' }).getByRole('listitem');
  const cell = (row: number, column: number) => cellsOf(page, row).nth(column);
  async function type(row: number, column: number, text: string) {
    await cell(row, column).click();
    await page.keyboard.type(text);
  }
  async function paste(text: string) {
    await desktop.app.evaluate(({ clipboard }, text) => clipboard.writeText(text), text);
    await page.keyboard.press('ControlOrMeta+v');
  }
  await expectRows(page, 6);

  await test.step('Find takes the spelling of the file', async () => {
    await page.keyboard.press('ControlOrMeta+f');
    await page.keyboard.type('1.020,50');
    await expect(cell(2, 2)).toHaveClass(/match/);
    await page.keyboard.press('Escape');
  });

  await test.step('an amount, a repeated row and, under a filter, a date', async () => {
    await type(2, 2, '1021,5\n');
    await expect(cell(2, 2)).toHaveAttribute('title', /Was 1020\.50/);
    await expect(cell(2, 2)).toHaveClass(/changed/);
    await cell(4, 0).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Delete Rows' }).click();
    await expectRows(page, 5);
    await enter(page, 'Name == "Ed"');
    await expectRows(page, 1);
    await type(1, 1, '24/03/2024');
    await desktop.willAnswer('Save');
    await desktop.menu('saveChanges');
    await expect(page.getByText('Saved “pay.csv”: 2 cells changed, 1 row deleted.')).toBeVisible();
  });

  const saved = LINES.with(4, 'Bo;15/03/2024;1.021,50;').with(8, 'Ed;24/03/2024;7,00;y').toSpliced(6, 1);
  expect(desktop.read('pay.csv')).toBe(saved.join('\r\n'));

  await test.step('the filter stays, and no undo applies an edit again', async () => {
    await expect(steps()).toHaveCount(1);
    await expect(cellsOf(page, 1)).toHaveText(['Ed', '2024-03-24', '7.00', 'y']);
    await expect(page.getByRole('button', { name: 'Undo', exact: true })).toBeDisabled();
    await page.getByRole('button', { name: 'Delete step 1' }).click();
    await expectRows(page, 5);
    await expect(cell(2, 2)).not.toHaveClass(/changed/);
  });

  await test.step('a paste past the end and a fill are each undone at once', async () => {
    await cell(5, 2).click();
    await paste('1,5\tp\nsoon\tq\n');
    await expect(page.getByText('Nothing was pasted. “soon” in pasted row 2 does not fit')).toBeVisible();
    await paste('1,5\tp\n2\tq\n');
    await expectRows(page, 6);
    await expect(cellsOf(page, 6)).toHaveText(['', '', '2.00', 'q']);
    await expect(cell(6, 0)).toHaveClass(/added/);
    await cell(4, 0).click();
    await cell(6, 1).click({ modifiers: ['Shift'] });
    await page.keyboard.press('ControlOrMeta+d');
    await expect(cellsOf(page, 6)).toHaveText(['Di', '2024-03-20', '2.00', 'q']);
    await expect(cell(5, 0)).toHaveAttribute('title', 'Was Ed');
    await page.keyboard.press('ControlOrMeta+z');
    await expect(cellsOf(page, 5)).toHaveText(['Ed', '2024-03-24', '1.50', 'p']);
    await page.keyboard.press('ControlOrMeta+z');
    await expectRows(page, 5);
    await expect(steps()).toHaveCount(0);
  });

  await test.step('a new row and an open editor outlive a quit', async () => {
    await cell(1, 0).click();
    await desktop.menu('insertRowsBelow');
    await expectRows(page, 6);
    await page.getByRole('button', { name: 'Edit step 1' }).click();
    await expect(page.getByRole('dialog')).toContainText('A new row above Bo');
    await expect(page.getByRole('button', { name: 'Stop Preview' })).toBeHidden();
    await expectNoSeriousFault(page, 'inserted rows');
    await page.keyboard.press('Escape');
    await type(2, 0, 'Al');
    await expect.poll(() => desktop.read('.profile/tabs.json')).toContain('"Al"');
    await desktop.quit();
    page = await desktop.launch();
    await expect(page.getByRole('textbox', { name: 'Name, row 2' })).toHaveValue('Al');
    await page.keyboard.type('ma\n');
    await expect(steps().last()).toContainText('Name of a new row: blank → “Alma”');
    await expectRows(page, 6);
    await expect(cellsOf(page, 3)).toHaveText(['Bo', '2024-03-15', '1021.50', '']);
  });

  let unsaved = '';
  await test.step('a file that has changed meanwhile takes the edits only after a reload', async () => {
    const changed = saved.toSpliced(3, 0, 'Zoe;01/03/2024;1,00;');
    desktop.write('pay.csv', changed.join('\r\n'));
    await desktop.willAnswer('Save');
    await expect(page.getByRole('button', { name: 'Reload', exact: true })).toBeVisible();
    await page.keyboard.press('ControlOrMeta+Shift+s');
    await expect(page.getByText('another program has changed or removed it')).toBeVisible();
    await desktop.menu('reload');
    await expectRows(page, 7);
    await expect.poll(() => desktop.read('.profile/tabs.json')).toContain('"Alma"');
    unsaved = desktop.read('.profile/tabs.json');
    await page.keyboard.press('ControlOrMeta+Shift+s');
    await expect(page.getByText('1 row inserted')).toBeVisible();
    expect(desktop.read('pay.csv')).toBe(changed.toSpliced(5, 0, 'Alma;;;').join('\r\n'));
    await expectRows(page, 7);
    await expect(steps()).toHaveCount(0);
  });

  await releaseStep('a crash just after the file was replaced does not bring the saved steps back', async () => {
    await desktop.quit();
    desktop.write('.profile/tabs.json', unsaved);
    page = await desktop.launch();
    await expect.poll(() => desktop.read('.profile/tabs.json')).not.toContain('insert_rows');
    await expectRows(page, 7);
    await expect(cellsOf(page, 3).first()).toHaveText('Alma');
    await expect(steps()).toHaveCount(0);
  });

  await test.step('Alt+Enter in a cell of a computed column breaks the line, and leaves the formula alone', async () => {
    await enter(page, 'Label = UPPER(Name)');
    await expect(cell(1, 4)).toHaveText('ZOE');
    await type(1, 4, 'a');
    await page.keyboard.press('Alt+Enter');
    await page.keyboard.type('b');
    await expect(page.getByRole('textbox', { name: 'Label, row 1' })).toHaveValue('a\nb');
  });
});
