import { existsSync } from 'node:fs';
import { expect, test } from './shared-app.ts';
import { asCsv, cellsOf, expectRows, HEADER, orders } from './orders.ts';

const header = (page, name) => page.getByRole('columnheader', { name, exact: true });
const topRow = (page) => page.getByRole('row').nth(1).getAttribute('aria-rowindex').then(Number);
const cursor = async (page) => page.locator(`#${await page.getByRole('grid').getAttribute('aria-activedescendant')}`);

test('past the tallest element, the wheel stays one to one and the thumb reaches the last row', async ({ desktop }) => {
  const count = 2_000_000;
  const lines = Array.from({ length: count }, (_, row) => `${row + 1},x\n`);
  const page = await desktop.open([desktop.write('tall.csv', `n,t\n${lines.join('')}`)]);
  await expectRows(page, count);
  const grid = page.getByRole('grid');

  await grid.evaluate((element) => (element.scrollTop = (element.scrollHeight - element.clientHeight) / 2));
  await expect.poll(() => topRow(page)).toBeGreaterThan(count / 2 - 50);
  const middle = await topRow(page);
  expect(middle).toBeLessThan(count / 2 + 50);
  await page.mouse.move(300, 300);
  await page.mouse.wheel(0, 240);
  await expect.poll(() => topRow(page)).toBe(middle + 10);
  await expect(cellsOf(page, middle + 9).first()).toHaveText(String(middle + 9));

  await grid.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect(cellsOf(page, count).first()).toHaveText(String(count));
  await expect(cellsOf(page, count).first()).toBeInViewport({ ratio: 0.9 });
  expect(await page.getByRole('row').count()).toBeLessThan(60);

  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.press('PageDown');
  await expect.poll(() => topRow(page)).toBeGreaterThan(10);
  await expect(await cursor(page)).toHaveText(String((await topRow(page)) - 1));
});

test('the last of 16,384 columns is a key away', { tag: '@release' }, async ({ desktop }) => {
  const row = (prefix) => Array.from({ length: 16_384 }, (_, column) => `${prefix}${column + 1}`);
  const page = await desktop.open([desktop.write('wide.csv', asCsv([row('c'), row(''), row('-')]))]);
  await expectRows(page, 2);
  await page.keyboard.press('ControlOrMeta+End');
  await expect(header(page, 'c16384')).toBeInViewport({ ratio: 0.9 });
  await expect(cellsOf(page, 2).last()).toHaveText('-16384');
  expect(await page.getByRole('columnheader').count()).toBeLessThan(40);
});

test('a blank differs from empty text, markup stays text, and a long cell can be read whole', async ({ desktop }) => {
  const long = 'word '.repeat(400) + 'end';
  const page = await desktop.open([desktop.write('a.csv', `n,<i>t</i>\n1,\n2,""\n3,<img src=x>\n4,${long}\n`)]);
  await expectRows(page, 4);
  await expect(cellsOf(page, 1).last()).toHaveAccessibleName('');
  await expect(cellsOf(page, 2).last()).toHaveAccessibleName('empty text');
  await expect(cellsOf(page, 3).last()).toHaveText('<img src=x>');
  await expect(header(page, '<i>t</i>')).toBeVisible();
  await cellsOf(page, 4).last().dblclick();
  await expect(page.getByRole('textbox', { name: '<i>t</i>, row 4' })).toHaveValue(long);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Row details' }).getByRole('definition')).toHaveText(['4', long]);
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => desktop.clipboard()).toBe(long);
});

test('a click sorts, an edge resizes, and a range copies as TSV', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('orders.csv', asCsv([HEADER, ...orders(500)]))]);
  await expectRows(page, 500);
  const before = (await header(page, 'id').boundingBox())!;
  await page.mouse.move(before.x + before.width - 2, before.y + 10);
  await page.mouse.down();
  await page.mouse.move(before.x + before.width + 78, before.y + 10);
  await page.mouse.up();
  await expect(header(page, 'id')).not.toHaveAttribute('aria-sort');

  await header(page, 'id').click();
  await header(page, 'id').click();
  await expect(header(page, 'id')).toHaveAttribute('aria-sort', 'descending');
  await expect(cellsOf(page, 1).first()).toHaveText('500');
  expect((await header(page, 'id').boundingBox())!.width).toBe(before.width + 80);

  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => desktop.clipboard()).toBe('500\tsouth\n499\tnorth');
  await page.keyboard.press('ControlOrMeta+Space');
  await page.keyboard.press('ControlOrMeta+Shift+c');
  const whole = [HEADER, ...orders(500).reverse()].map(([id, region]) => `${id}\t${region}`);
  await expect.poll(() => desktop.clipboard()).toBe(whole.join('\n'));
});

test('a late misfit changes a type, and the grid keeps its place and widths', async ({ desktop }) => {
  const lines = Array.from({ length: 600_000 }, (_, row) => `${row + 1},${row % 7}\n`);
  const page = await desktop.open([desktop.write('late.csv', `n,code\n${lines.join('')}600001,x7\n`)]);
  await page.getByRole('grid').press('PageDown');
  await expect.poll(() => topRow(page)).toBeGreaterThan(10);
  const [top, box] = [await topRow(page), await header(page, 'code').boundingBox()];
  await expectRows(page, 600_001);
  await expect(header(page, 'code')).toHaveAccessibleDescription(/String/);
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('x7');
  expect([await topRow(page), await header(page, 'code').boundingBox()]).toEqual([top, box]);
});

test(
  'the grid waits for a window that has no size yet, so the first Page Down moves a page',
  { tag: '@release' },
  async ({ desktop }) => {
    const page = await desktop.launch([desktop.write('orders.csv', asCsv([HEADER, ...orders(500)]))]);
    await expectRows(page, 500);
    // Chromium does this only on a busy machine, and not on request.
    await page.addInitScript(() => {
      const real = Object.getOwnPropertyDescriptor(window, 'innerHeight')!;
      const flat = new CSSStyleSheet();
      flat.replaceSync('body { height: 0 !important }');
      document.adoptedStyleSheets = [flat];
      Object.defineProperty(window, 'innerHeight', { get: () => 0, configurable: true });
      setTimeout(() => {
        document.adoptedStyleSheets = [];
        Object.defineProperty(window, 'innerHeight', real);
        dispatchEvent(new Event('resize'));
      }, 2000);
    });
    await expect.poll(() => existsSync(desktop.path('.profile/tabs.json'))).toBe(true);
    await page.reload();
    await page.getByRole('grid').press('PageDown');
    await expect.poll(() => topRow(page)).toBeGreaterThan(10);
  },
);

test('a scrollbar that comes later does not cover the cursor, and leaves no gap when it goes', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('orders.csv', asCsv([HEADER, ...orders(500)]))]);
  await expectRows(page, 500);
  const grid = page.getByRole('grid');
  const gapBelowCursor = async () => {
    const cell = (await (await cursor(page)).boundingBox())!;
    const bottom = await grid.evaluate((element) => element.getBoundingClientRect().top + element.clientHeight);
    return bottom - cell.y - cell.height;
  };
  const scrollsAcross = () => grid.evaluate((element) => element.scrollWidth > element.clientWidth);

  for (const wider of [900, -900]) {
    const { x, y, width } = (await header(page, 'id').boundingBox())!;
    await page.mouse.move(x + width - 2, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + width - 2 + wider, y + 10);
    await page.mouse.up();
    await expect.poll(scrollsAcross).toBe(wider > 0);
    for (let row = 0; row < 40; row++) await grid.press('ArrowDown');
    await expect.poll(gapBelowCursor).toBe(0);
  }
});

test('what is typed before a dialog has loaded goes to the dialog', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('many.csv', asCsv([HEADER, ...orders(500)]))]);
  await expectRows(page, 500);
  await page.getByRole('grid').evaluate((grid) => {
    const ctrlG = { key: 'g', code: 'KeyG', ctrlKey: true };
    for (const press of [ctrlG, { key: '4' }, { key: '2' }, { key: '1' }, { key: 'Enter' }])
      grid.dispatchEvent(new KeyboardEvent('keydown', { ...press, bubbles: true, cancelable: true }));
  });
  await expect(cellsOf(page, 421).first()).toHaveAttribute('aria-selected', 'true');
});
