import { expect, test } from './shared-app.ts';
import { applyDialog, fromHeader } from './menus.ts';
import { expectRows, startExport } from './orders.ts';

const LEVELS = ['INFO', 'INFO', 'WARN', 'INFO', 'ERROR'];
const ENTRIES = Array.from({ length: 1200 }, (_, at) => ({
  day: `2024-05-0${1 + Math.floor(at / 500)}`,
  level: LEVELS[at % 5]!,
  message: at % 7 === 0 ? 'Health check, ok' : `request ${at} took ${at % 90} ms; "GET /a,b"`,
}));
const LOG = ENTRIES.map(
  ({ day, level, message }, at) =>
    `${day} 10:00:${10 + (at % 50)} ${level} ${message}\n${at === 4 ? '  at Main.run(Main.java:7)\n' : ''}`,
).join('');

test('turn a log into columns and count by day and level', { tag: '@release' }, async ({ desktop }) => {
  const page = await desktop.open([desktop.write('app.log', LOG)]);
  const dialog = page.getByRole('dialog');
  const entries = ENTRIES.filter(({ message }) => !message.startsWith('Health'));
  await expectRows(page, 1201);

  await fromHeader(
    page,
    (await page.getByRole('columnheader').first().getAttribute('aria-label'))!,
    'Extract by Regex…',
  );
  await expect(dialog.getByRole('table', { name: 'Cells that would give only blanks' })).toContainText('Main.java:7');
  await dialog.getByLabel('Keep the original column').uncheck();
  await expect(dialog).toContainText('does not match the pattern. Correct such cells, or keep the original column.');
  await dialog.getByLabel('Keep the original column').check();
  await applyDialog(page, '1,201 rows');
  await fromHeader(page, 'level', 'Drop Rows with Blanks');
  await expectRows(page, 1200);

  // There are more messages than the list holds, so the engine searches them.
  await fromHeader(page, 'message', 'Filter by Values…');
  await expect(dialog).toContainText('500 of 1,029 values');
  await dialog.getByLabel('Search the values').fill('request 999');
  await expect(dialog.getByRole('listitem')).toHaveText([/request 999 took 9 ms/]);
  await dialog.getByRole('button', { name: 'Cancel' }).click();

  await fromHeader(page, 'message', 'Filter by Text…');
  await dialog.getByRole('combobox', { name: 'Rows' }).selectOption('Exclude');
  await dialog.getByLabel('Text', { exact: true }).fill('health');
  await applyDialog(page, '1,028 of 1,200 rows');

  await fromHeader(page, 'date', 'Change Type…');
  await expect(dialog).toContainText('Every cell converts.');
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByRole('columnheader', { name: 'date', exact: true })).toHaveAccessibleDescription(/Date/);

  await desktop.menu('group');
  await dialog.getByLabel('key 1', { exact: true }).selectOption({ label: 'date' });
  await dialog.getByRole('button', { name: 'Add key' }).click();
  await dialog.getByLabel('key 2', { exact: true }).selectOption({ label: 'level' });
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expectRows(page, 9);

  await desktop.willSaveAs('counts.csv');
  await startExport(page);
  await expect(page.getByText(/^Exported/)).toBeVisible();
  const keys = entries.map(({ day, level }) => `${day},${level}`);
  const counts = [...new Set(keys)].sort().map((key) => `${key},${keys.filter((other) => other === key).length}\n`);
  expect(desktop.read('counts.csv')).toBe(`date,level,count\n${counts.join('')}`);
});
