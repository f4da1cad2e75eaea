import { expect, test } from './shared-app.ts';
import { applyDialog } from './menus.ts';
import { asCsv, cellsOf, expectRows, startExport } from './orders.ts';

const JANUARY = `SKU,Item,Unit Price
00101,Bolt,1.10
00102,Nut,0.20
00103,Washer,0.05
00104,Screw,
00105,Hinge,12.50
00107,Latch,3.00
`;

const FEBRUARY = `SKU,Item,Unit Price
00101,Bolt,1.20
00102,Nut,0.20
00104,Screw,0.35
"00105 ",Hinge XL,12.50
00106,Bracket,7.00
00107,Latch,
`;

const CHANGED = [
  ['change', 'SKU', 'Item', 'Unit Price', 'changed columns'],
  ['changed', '00101', 'Bolt', '1.10 → 1.20', 'Unit Price'],
  ['changed', '00104', 'Screw', '(blank) → 0.35', 'Unit Price'],
  ['changed', '00105 ', 'Hinge → Hinge XL', '12.50', 'Item'],
  ['changed', '00107', 'Latch', '3.00 → (blank)', 'Unit Price'],
];

test('a price list comparison', async ({ desktop }) => {
  const page = await desktop.open([desktop.write('price_jan.csv', JANUARY)]);
  await expectRows(page, 6);
  await desktop.menu('compare');
  const dialog = page.getByRole('dialog', { name: 'Compare' });
  await desktop.willOpen([desktop.write('price_feb.csv', FEBRUARY)]);
  await dialog.getByRole('button', { name: 'Choose File…' }).click();
  await expect(dialog).toContainText('3 rows changed, 2 added, 2 removed, 1 the same.');
  await expect(dialog.getByLabel('key 1 in this table').locator(':checked')).toHaveText('SKU');
  await applyDialog(page, '7 rows');

  // One of February's keys has a stray space.
  const notices = page.getByRole('region', { name: 'Notices' });
  await notices.getByRole('button', { name: 'Ignore Case and Spaces' }).click();
  await expect(notices).toContainText('4 rows changed, 1 added, 1 removed, 1 the same.');
  await expect(page.locator('.cell.changed')).toHaveText(CHANGED.flat().filter((cell) => cell.includes('→')));
  await expect(page.locator('.cell.removed')).toHaveText(['removed', '00103', 'Washer', '0.05', '']);
  await expect(page.locator('.cell.added')).toHaveText(['added', '00106', 'Bracket', '7.00', '']);

  await notices.getByRole('button', { name: 'Only the 1 added' }).click();
  await expectRows(page, 1);
  await notices.getByRole('button', { name: 'Only the 4 changed' }).click();
  await expectRows(page, 4);
  await desktop.willSaveAs('changes.csv');
  await startExport(page);
  await expect(() => expect(desktop.read('changes.csv')).toBe(asCsv(CHANGED))).toPass();

  // The step opens again, and February becomes the old table, with both prices as numbers.
  await page.getByRole('button', { name: 'Edit step 1' }).click();
  await expect(dialog.getByLabel('Ignore case and surrounding spaces')).toBeChecked();
  await dialog.getByRole('radio', { name: 'That table is the old one' }).click();
  await dialog.getByRole('radio', { name: 'old and new columns' }).click();
  await applyDialog(page, '6 rows');
  await expect(cellsOf(page, 1)).toHaveText(['changed', '00101', 'Bolt', 'Bolt', '1.20', '1.10', 'Unit Price']);
});
