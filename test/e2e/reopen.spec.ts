import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './app.ts';
import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { expectRows } from './orders.ts';

const { steps: STEPS, ...RECIPE } = JSON.parse(
  readFileSync(join(ROOT, 'test/fixtures/recipes/version-2.skim'), 'utf8'),
);

const panel = (page: Page) => page.getByRole('region', { name: 'Steps' });
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

/** The cells under a header, with `-` for null. */
const cellsUnder = (page: Page, name: string) =>
  page.getByRole('grid').evaluate((grid, name) => {
    const header = [...grid.querySelectorAll('[role=columnheader]')].find((one) =>
      [...one.querySelectorAll('button')].some(({ ariaLabel }) => ariaLabel === `Menu of ${name}`),
    );
    const cells = grid.querySelectorAll(`[role=gridcell][aria-colindex="${header?.ariaColIndex}"]`);
    const rowOf = (cell: Element) => Number(cell.closest('[role=row]')?.ariaRowIndex);
    return [...cells]
      .filter((cell) => cell.checkVisibility())
      .sort((a, b) => rowOf(a) - rowOf(b))
      .map((cell) => cell.textContent?.trim().replace(/^$/, '-'))
      .join();
  }, name);

test(
  'each dialog’s step reopens from a recipe and after a restart, and can be changed',
  { tag: '@release' },
  async ({ desktop }) => {
    test.slow();
    // The last step of the fixture asks a model, and those before it have no form.
    const formulas = STEPS.findLastIndex(({ kind }) => kind === 'group') + 1;
    const steps = [...STEPS.slice(0, formulas), STEPS.at(-1)];
    desktop.write('all.skim', JSON.stringify({ ...RECIPE, steps }));
    let page = await desktop.open(['all.skim']);
    const dialog = () => page.getByRole('dialog');
    const field = (label: string) => dialog().getByLabel(label, { exact: true });
    const choice = (name: string) => dialog().getByRole('combobox', { name });
    const tick = (name: string | RegExp) => dialog().getByRole('checkbox', { name });
    const expectCells = (name: string, cells: string) => expect.poll(() => cellsUnder(page, name)).toBe(cells);
    async function change(number: number, edit: () => Promise<unknown>) {
      await button(page, `Edit step ${number}`).click();
      await edit();
      await dialog()
        .getByRole('button', { name: /^(Apply|Rename)$/ })
        .click();
    }

    await expectCells('total_sum', '55,210');
    await expect(panel(page).getByRole('listitem').nth(20)).toContainText(
      'Group by manager: count of rows and sum of total',
    );
    await button(page, 'Code of step 21').click();
    await expect(page.getByRole('group', { name: 'Code of step 21' })).toContainText(/df\.group_by\("manager"\)/);
    await expectNoSeriousFault(page, 'the code of a step');
    await change(22, async () => {
      await expect(field('Choices of field 1')).toHaveValue('glad, sad');
      await field('New column').fill('guess');
    });
    await expect(page.getByRole('checkbox', { name: 'Apply step 22' })).not.toBeChecked();
    await expect.poll(() => desktop.read('.profile/tabs.json')).toContain('"guess"');
    await desktop.app.close();

    page = await desktop.launch();
    await expectRows(page, 2);
    await page.getByRole('checkbox', { name: 'Apply step 22' }).check();
    await expect(button(page, 'Menu of guess')).toBeAttached();

    // From the last step to the first. Each is deleted once it is checked, so the next is the one that the grid shows.
    let number = steps.length;
    const last = (kind: string, edit: (() => Promise<unknown>) | undefined, name: string, cells: string) =>
      test.step(kind, async () => {
        expect(steps[number - 1].kind).toBe(kind);
        if (edit) await change(number, edit);
        await expectCells(name, cells);
        await button(page, `Delete step ${number--}`).click();
      });

    await change(22, () => field('New column').fill('mood'));
    await expect(button(page, 'Menu of mood')).toBeAttached();
    await last('llm', undefined, 'manager', 'Nia,Sam');
    await last('group', () => field('figure 2').selectOption('max'), 'total_max', '35,150');
    await last('unpivot', () => field('Values go in').fill('sales'), 'sales', '20,60,35,150');
    await last('pivot', () => field('Period of column key').selectOption('quarter'), 'Q1 2024', '55,210');
    await last('time_buckets', () => field('Unit').selectOption('y'), 'total', '55,210');
    await last('join', () => tick('Use only the first match').uncheck(), 'id', '1,2,2,3,7,7,-');
    await last('append', () => tick('Ignore case').uncheck(), 'region', 'north,south,north,south,-');
    await last('column', undefined, 'cost', '10,20,30,75');
    await last('rename', () => field('New name of price').fill('eur'), 'eur', '10,20,30,75');
    await last('change_type', () => choice('New type').selectOption('decimal'), 'qty', '2.00,3.00,1.00,2.00');
    await last('extract', () => field('Regular expression').fill('(?<line>[A-Z])'), 'line', 'A,B,A,B');
    await last('split', () => field('Name 1').fill('given'), 'given', 'Ann,Bo,Cy,Ed');
    await last('edit', undefined, 'price', '10,20,30,75');
    await last('fill_nulls', () => choice('Fill with').selectOption('backward'), 'price', '10,30,30,70');
    await last('filter_range', () => tick('Leave out the upper end').uncheck(), 'id', '1,2,3,7,8');
    await last('filter_text', () => field('Text').fill('bo'), 'id', '1,3,6,7,8');
    await last('filter_values', () => tick(/^south/).uncheck(), 'id', '1,3,8');
    await last('replace', () => field('Replace with').fill('N'), 'region', 'north,south,N,west,south,south,north');
    await change(4, () => tick('code').check());
    await expect(panel(page).getByRole('listitem').last()).toContainText('Trim who and code');
    await last('trim', undefined, 'id', '1,2,3,4,6,7,8');

    await test.step('a step whose column has gone offers the others', async () => {
      await change(3, () => tick('code').check());
      await expect(button(page, 'Menu of code')).toHaveCount(0);
      await page.getByRole('button', { name: /^Show the table after step 3/ }).press('Alt+ArrowUp');
      await change(2, () => tick('who').check());
      await expect(panel(page).getByRole('listitem').last()).toContainText('no column called “who”');
      await change(3, async () => {
        await expect(dialog().getByRole('alert')).toHaveText('There is no column called “who” here any more.');
        await tick('price').check();
      });
      await expectCells('id', '1,3,4,5,6,7,8');
      for (const step of [3, 2]) await button(page, `Delete step ${step}`).click();
    });
    number = 1;
    await last('remove_duplicates', () => choice('Keep').selectOption('none'), 'id', '1,3,4,5,6,7,8');
  },
);
