import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, ROOT, test } from './app.ts';
import { asCsv, asWorkbook, cellsOf, enter, expectRows, HEADER, orders, startExport } from './orders.ts';

const PROGRAMS = [
  'linux-unpacked/skimsheet',
  'linux-arm64-unpacked/skimsheet',
  'win-unpacked/Skimsheet.exe',
  'mac/Skimsheet.app/Contents/MacOS/Skimsheet',
  'mac-arm64/Skimsheet.app/Contents/MacOS/Skimsheet',
];

test('the unpacked build opens a workbook and its sample, filters and exports', async ({ desktop }) => {
  test.slow();
  execFileSync(process.execPath, [join(ROOT, 'scripts/pack.mjs'), `-c.directories.output=${desktop.path('release')}`]);
  const program = PROGRAMS.map((name) => desktop.path(`release/${name}`)).find(existsSync);
  expect(program).toBeDefined();

  const page = await desktop.launch(
    [desktop.write('in.xlsx', await asWorkbook({ Orders: [HEADER, ...orders(600)] }))],
    program,
  );
  await expect(cellsOf(page, 1)).toHaveText(['1', 'north', '1', '0.25']);
  await enter(page, 'id > 598');
  await expectRows(page, 2);
  await desktop.willSaveAs('out.csv');
  await startExport(page);
  await expect(page.getByText('Exported “out.csv”')).toBeVisible();
  expect(desktop.read('out.csv')).toBe(asCsv([HEADER, ...orders(600).slice(598)]));

  await desktop.menu('closeTab');
  await page.getByRole('button', { name: 'Try a Sample' }).click();
  await enter(page, 'order > 10990');
  await expectRows(page, 10);
});
