import { readFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import pl from 'nodejs-polars';
import { Server } from '../engine/store/remote/server.ts';
import { expect, test } from './shared-app.ts';
import { cellsOf, enter, expectRows } from './orders.ts';

const textOf = (id: number) => createHash('sha512').update(String(id)).digest('base64url');

test(
  'Parquet and folders have a head, and a remote filter fetches a part',
  { tag: '@release' },
  async ({ desktop }) => {
    const ids = Array.from({ length: 40_000 }, (_, id) => id);
    const table = pl.DataFrame([pl.Series('id', ids, pl.Int32), pl.Series('text', ids.map(textOf))]);
    await table.lazy().sinkParquet(desktop.path('a.parquet'), { rowGroupSize: 2000, statistics: true }).collect();
    const file = readFileSync(desktop.path('a.parquet'));
    const server = await new Server().start({ 'a.parquet': file });
    // The whole file never arrives, so the engine has none of it.
    server.handler = (seen, response) => seen.headers.range && server.answer(seen, response);
    try {
      desktop.write('months/1.csv', 'n\n1\n');
      desktop.write('months/2.csv', 'n\n2\n');
      const page = await desktop.open([desktop.path('months')]);
      await expect(cellsOf(page, 2)).toHaveText(['2']);
      await expectRows(page, 2);

      await desktop.app.evaluate(({ dialog }) => {
        dialog.showMessageBox = async () => ({ response: 1, checkboxChecked: false });
      });
      await desktop.menu('openUrl');
      await page.getByRole('textbox', { name: 'URL' }).fill(`${server.origin}/a.parquet`);
      await page.getByRole('dialog').getByRole('button', { name: 'Open' }).click();
      await expect(cellsOf(page, 2)).toHaveText(['1', textOf(1)]);

      await enter(page, 'id >= 39997');
      await expectRows(page, 3);
      await expect(cellsOf(page, 1)).toHaveText(['39997', textOf(39_997)]);
      await desktop.willSaveAs('last.csv');
      await desktop.menu('export');
      await page
        .getByRole('dialog')
        .getByRole('button', { name: /^Export/ })
        .click();
      await expect(page.getByText(/^Exported/)).toBeVisible();
      expect(desktop.read('last.csv')).toBe(
        `id,text\n${ids
          .slice(-3)
          .map((id) => `${id},${textOf(id)}\n`)
          .join('')}`,
      );
      expect(server.sent).toBeLessThan(file.length / 2);
    } finally {
      server.stop();
    }
  },
);
