import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { applyDialog } from './menus.ts';
import { asCsv, expectRows, startExport } from './orders.ts';

const HOSTILE = '<script>R&D</script>';
const SALES = [
  ['day', 'region', 'sales'],
  ['2024-01-05', 'north', 10.5],
  ['2024-01-20', 'north', 4.5],
  ['2024-01-31', HOSTILE, 7.5],
  ['2024-02-01', 'north', 30.25],
  ['2024-02-29', HOSTILE, 60.5],
  ['2024-03-15', HOSTILE, 2.5],
];

test('pivots sales by month and charts them', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('sales.csv', asCsv(SALES))]);
  await expectRows(page, 6);
  await page.getByRole('button', { name: 'Pivot' }).click();
  await page.getByRole('menuitem', { name: /^Pivot…/ }).click();
  const field = (label: string) => page.getByRole('dialog').getByLabel(label, { exact: true });
  await field('column key').selectOption({ label: 'region' });
  await field('key 1').selectOption({ label: 'day' });
  await field('Period of key 1').selectOption({ label: 'Month' });
  await applyDialog(page, '3 rows');
  await expectRows(page, 3);

  await desktop.willSaveAs('monthly.csv');
  await startExport(page);
  const monthly = [
    ['month', HOSTILE, 'north'],
    ['2024-01-01', '7.5', '15.0'],
    ['2024-02-01', '60.5', '30.25'],
    ['2024-03-01', '2.5', ''],
  ];
  await expect(() => expect(desktop.read('monthly.csv')).toBe(asCsv(monthly))).toPass();

  await page.getByRole('button', { name: 'Chart', exact: true }).click();
  const panel = page.getByRole('region', { name: 'Chart' });
  await expect(panel.getByRole('img', { name: /^Bar chart/ })).toHaveAccessibleName(
    new RegExp(`by month. Series: ${HOSTILE}, north. Highest: Feb 2024, ${HOSTILE}: 60.5`),
  );
  await expectNoSeriousFault(page, 'chart');
  await page.emulateMedia({ colorScheme: 'light' });
  await expect(panel.locator('svg > rect[fill="#ffffff"]')).toBeVisible();
  for (const format of ['SVG', 'PNG']) {
    await desktop.willSaveAs('chart');
    await panel.getByRole('button', { name: `Save ${format}` }).click();
    await expect.poll(() => existsSync(desktop.path(`chart.${format.toLowerCase()}`))).toBe(true);
  }

  const svg = desktop.read('chart.svg');
  expect(svg).not.toMatch(/<script|<style|var\(/);
  const saved = await page.evaluate((svg) => {
    const root = new DOMParser().parseFromString(svg, 'image/svg+xml');
    const bars = [...root.querySelectorAll('rect:has(title)')].map((bar) => {
      const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => Number(bar.getAttribute(name)));
      return { says: bar.textContent, fill: bar.getAttribute('fill'), x: x + width / 2, y: y + height / 2, height };
    });
    return { bars, texts: [...root.querySelectorAll('text')].map((text) => text.textContent) };
  }, svg);
  expect(saved.texts).toEqual(expect.arrayContaining([HOSTILE, 'north', 'month', 'Jan 2024', 'Mar 2024']));
  const [small, large] = ['Feb 2024, north: 30.25', `Feb 2024, ${HOSTILE}: 60.5`].map((says) =>
    saved.bars.find((bar) => bar.says === says),
  );
  expect(large.height / small.height).toBeCloseTo(2);

  expect(readFileSync(desktop.path('chart.png'), 'latin1').slice(1, 4)).toBe('PNG');
  const picture = await desktop.app.evaluate(
    ({ nativeImage }, { path, spots }) => {
      const image = nativeImage.createFromPath(path);
      const colours = spots.map(({ x, y }) => {
        const [blue, green, red] = image
          .crop({ x: Math.round(2 * x), y: Math.round(2 * y), width: 1, height: 1 })
          .toBitmap();
        return `#${Buffer.from([red, green, blue]).toString('hex')}`;
      });
      return { ...image.getSize(), colours };
    },
    { path: desktop.path('chart.png'), spots: [{ x: 1, y: 1 }, small, large] },
  );
  expect(picture).toEqual({ width: 1920, height: 1080, colours: ['#ffffff', small.fill, large.fill] });

  await panel.getByRole('button', { name: 'Y: 2 columns' }).click();
  await panel.getByRole('checkbox', { name: HOSTILE }).uncheck();
  await panel.getByRole('button', { name: 'Show the numbers' }).click();
  await expect(panel.getByRole('cell')).toHaveText(['15', '30.25']);
  await expectNoSeriousFault(page, 'numbers');
});
