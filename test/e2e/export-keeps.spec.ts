import { execFileSync } from 'node:child_process';
import { appendFileSync, createReadStream } from 'node:fs';
import { expect, test } from './shared-app.ts';
import { cellsOf, enter, expectRows, startExport } from './orders.ts';

const TITLES = 'Konto;1234\nZeitraum;April\n\n';

test('a copy and an export hold computed numbers as shown, lose nothing of the source, and fail if it changes', async ({
  desktop,
}) => {
  const rows = 'datum;preis;menge\n25.04.2024;1.234,50;1\n26.04.2024;;2\n# storniert\n27.04.2024;10,10;3\n';
  const page = await desktop.open([desktop.write('konto.csv', TITLES + rows)]);
  await expectRows(page, 3);
  await enter(page, 'preis = preis.fill_null(0)');
  await enter(page, 'summe = preis * menge');
  await expect(cellsOf(page, 3).last()).toHaveText('30.30');
  await cellsOf(page, 3).last().click();
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => desktop.clipboard()).toBe('30.3');

  await desktop.willSaveAs('konto.csv');
  await startExport(page);
  await expect(page.getByText(/^Exported/)).toBeVisible();
  expect(desktop.read('konto.csv')).toBe(
    `${TITLES}datum;preis;menge;summe\n25.04.2024;1.234,50;1;1234,5\n26.04.2024;0,0;2;0,0\n# storniert\n27.04.2024;10,10;3;30,3\n`,
  );
  await expect(page.getByRole('region', { name: 'Steps' })).toBeHidden();
  await expect(cellsOf(page, 3).last()).toHaveText('30.3');

  // A named pipe holds the next export up until its source has been appended to.
  if (process.platform === 'win32') return;
  await enter(page, "df.join(pl.select(n=pl.int_range(200_000)).lazy(), how='cross')");
  await expectRows(page, 600_000);
  execFileSync('mkfifo', [desktop.path('pipe.csv')]);
  await desktop.willSaveAs('pipe.csv');
  await startExport(page);
  createReadStream(desktop.path('pipe.csv')).once('data', () => appendFileSync(desktop.path('konto.csv'), ';;4;\n'));
  await expect(page.getByText('it was appended to')).toBeVisible();
});
