// One table of orders in each format, and what a user does with it.
import type { Page } from '@playwright/test';
import ExcelJS from 'exceljs';
import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import { expect } from './app.ts';

const REGIONS = ['north', 'south', 'east'];
export const HEADER = ['id', 'region', 'qty', 'price'];

export const orders = (count: number) =>
  Array.from(
    { length: count },
    (_, at) => [at + 1, REGIONS[at % 3], (at % 9) + 1, (at % 40) + 0.25] as [number, string, number, number],
  );

export const asCsv = (rows: unknown[][]) => rows.map((row) => `${row.join(',')}\n`).join('');

export async function asWorkbook(sheets: Record<string, unknown[][]>) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  return Buffer.from(await book.xlsx.writeBuffer());
}

/** The cells of a row, counted from 1 below the header. */
export const cellsOf = (page: Page, row: number) =>
  page.locator(`[role=row][aria-rowindex="${row + 1}"]`).getByRole('gridcell');

export async function expectRows(page: Page, count: number) {
  await expect(page.getByRole('grid')).toHaveAttribute('aria-rowcount', String(count + 1));
  await expect(page.getByRole('status', { name: 'Size' })).toHaveAttribute('aria-busy', 'false');
}

export async function enter(page: Page, formula: string) {
  await page.getByRole('textbox', { name: 'Formula' }).fill(formula);
  await page.keyboard.press('Enter');
}

export async function startExport(page: Page) {
  await page.keyboard.press('ControlOrMeta+e');
  await page.getByRole('dialog', { name: 'Export' }).getByRole('button', { name: 'Export' }).click();
}

/** Millions of tiny cells: quick to compute, but far slower to write as a workbook than a test is to act. */
export async function widen(page: Page) {
  await enter(page, "df.with_columns([pl.col('qty').cast(pl.Int8).alias(f'q{n}') for n in range(1000)])");
  await expect(page.getByRole('status', { name: 'Size' })).toContainText('1,004 columns');
}

export function asZip(files: Record<string, string>): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [name, text] of Object.entries(files)) zip.addBuffer(Buffer.from(text), name);
  zip.end();
  return buffer(zip.outputStream);
}
