import { copyFileSync } from 'node:fs';
import { expect, test } from '../e2e/app.ts';
import { holdings, openAndClose } from '../e2e/churn.ts';
import { asCsv, asWorkbook, HEADER, orders } from '../e2e/orders.ts';

test('opening and closing 50 files leaves no process, handle or draft behind', async ({ desktop }) => {
  test.skip(process.platform !== 'linux', 'It reads /proc.');
  test.slow();
  const models = {
    csv: desktop.write('model.csv', asCsv([HEADER, ...orders(300_000)])),
    // Another line end sends a file to the spool.
    txt: desktop.write('model.txt', asCsv([HEADER, ...orders(100_000)]).replaceAll('\n', '\r')),
    xlsx: desktop.write('model.xlsx', await asWorkbook({ Orders: [HEADER, ...orders(20_000)] })),
  };
  const paths = Array.from({ length: 50 }, (_, at) => {
    const [ending, model] = Object.entries(models)[at % 3];
    copyFileSync(model, desktop.path(`${at}.${ending}`));
    return desktop.path(`${at}.${ending}`);
  });
  await (await desktop.launch()).getByText('Drop a file here').waitFor();
  await openAndClose(desktop, [models.csv]);
  const before = await holdings(desktop);

  await openAndClose(desktop, paths);
  await expect(async () => {
    const { processes, handles, files, drafts } = await holdings(desktop);
    expect({ files, drafts }).toEqual({ files: [], drafts: [] });
    // The engine, and one spare job.
    expect(await desktop.processes('Skimsheet job')).toHaveLength(1);
    expect(processes).toBeLessThanOrEqual(before.processes + 1);
    expect(handles).toBeLessThan(before.handles + 40);
  }).toPass({ timeout: 60_000 });
});
