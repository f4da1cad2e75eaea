// The menus, and the dialogs that they open.
import type { Page } from '@playwright/test';
import { expect, type Desktop } from './app.ts';
import { expectNoSeriousFault } from './axe.ts';

export const isEnabled = ({ app }: Desktop, command: string) =>
  app.evaluate(({ Menu }, id) => Menu.getApplicationMenu()!.getMenuItemById(id)!.enabled, command);

export async function fromHeader(page: Page, column: string, item: string) {
  await page.getByRole('button', { name: `Menu of ${column}`, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
  if (item.endsWith('…')) await expect(page.getByRole('dialog')).toBeVisible();
}

export const previewOf = (page: Page) => page.getByRole('dialog').getByRole('table', { name: 'First rows' });

/** Waits for a preview of this size, checks the dialog's accessibility and presses Apply. */
export async function applyDialog(page: Page, size: string) {
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByText(new RegExp(`^\\s*${size} ·`))).toBeVisible();
  await expect(dialog.locator('[aria-busy=true]')).toHaveCount(0);
  await expectNoSeriousFault(page, (await dialog.getAttribute('aria-label'))!);
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByRole('status', { name: 'Size' })).toHaveAttribute('aria-busy', 'false');
}
