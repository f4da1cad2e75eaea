import { mkdirSync } from 'node:fs';
import { expect, test } from './shared-app.ts';
import { asCsv, asWorkbook, cellsOf, enter, expectRows, HEADER, orders, startExport } from './orders.ts';

test('the head of a CSV and of every sheet shows, and an export waits, while the engine has not started', async ({
  desktop,
}) => {
  const page = await desktop.launch();
  await page.getByText('Drop a file here').waitFor();
  expect(await desktop.processes('Skimsheet engine')).toEqual([]);
  await desktop.app.evaluate(
    ({ utilityProcess }, idle) => {
      const { fork } = utilityProcess;
      utilityProcess.fork = () => fork(idle);
    },
    desktop.write('idle.cjs', 'setInterval(() => {}, 1000);'),
  );

  const book = await asWorkbook({ Orders: [HEADER, ...orders(500)], Notes: [['note'], ['fragile']] });
  await desktop.drop([desktop.write('a.csv', asCsv([HEADER, ...orders(500)])), desktop.write('b.xlsx', book)]);
  await page.getByRole('tab', { name: 'b.xlsx' }).click();
  await expect(cellsOf(page, 20)).toHaveText(['20', 'south', '2', '19.25']);
  await page.getByRole('tab', { name: 'Notes' }).click();
  await expect(cellsOf(page, 1)).toHaveText(['fragile']);
  await page.getByRole('tab', { name: 'a.csv' }).click();
  await expect(cellsOf(page, 20)).toHaveText(['20', 'south', '2', '19.25']);
  await expect(page.getByRole('status', { name: 'Size' })).toContainText('so far');

  await enter(page, 'id > 4');
  await desktop.willSaveAs('out.csv');
  await startExport(page);
  await page.getByRole('button', { name: 'Cancel Export' }).click();
  await expect(page.getByText('“out.csv” was cancelled')).toBeVisible();
});

test('the sample, File > Open and the system’s open-file each give a tab, and the next run remembers', async ({
  desktop,
}) => {
  let page = await desktop.open();
  await page.getByRole('button', { name: 'Try a Sample' }).click();
  await expectRows(page, 1000);
  await desktop.willOpen([desktop.write('chosen.csv', 'a\n1\n2\n')]);
  await desktop.menu('open');
  await expectRows(page, 2);
  await desktop.app.evaluate(
    ({ app }, path) => app.emit('open-file', { preventDefault() {} }, path),
    desktop.write('clicked.csv', 'a\n1\n'),
  );
  await expectRows(page, 1);
  for (const left of [2, 1, 0]) {
    await desktop.menu('closeTab');
    await expect(page.getByRole('tab')).toHaveCount(left);
  }
  await desktop.quit();

  page = await desktop.launch();
  const recent = page.getByRole('region', { name: 'Recent files' }).getByRole('listitem');
  await expect(recent).toContainText(['clicked.csv', 'chosen.csv']);
  await recent.last().click();
  await expectRows(page, 2);
});

test('a file that cannot be shown gets one sentence with its name and the cause', async ({ desktop }) => {
  desktop.write('empty.csv', '');
  desktop.write('noise.csv', Buffer.from(Array.from({ length: 4096 }, (_, at) => (at * at * 31) % 251)));
  mkdirSync(desktop.path('bare'));
  const causes = { 'gone.csv': 'does not exist', 'empty.csv': 'is empty', 'noise.csv': 'binary', bare: 'holds no' };
  const page = await desktop.open(Object.keys(causes));
  for (const [name, cause] of Object.entries(causes)) {
    await page.getByRole('tab', { name }).click();
    await expect(page.getByRole('alert')).toContainText(new RegExp(`“${name}”.*${cause}`));
  }
});

test('an engine that dies is restarted, with the steps', async ({ desktop }) => {
  const page = await desktop.launch([desktop.write('in.csv', asCsv([HEADER, ...orders(9000)]))]);
  await expectRows(page, 9000);
  await enter(page, "region == 'east'");
  await expectRows(page, 3000);
  process.kill((await desktop.processes('Skimsheet engine'))[0], 'SIGKILL');
  await expect(page.getByText('The engine stopped and was restarted')).toBeVisible();
  await expectRows(page, 3000);
  await page.getByRole('grid').press('ControlOrMeta+End');
  await expect(cellsOf(page, 3000)).toHaveText(['9000', 'east', '9', '39.25']);
});

test(
  'a page that crashes comes back with its tabs and steps, and opens files again',
  { tag: '@release' },
  async ({ desktop }) => {
    const page = await desktop.launch([desktop.write('a.csv', 'n\n1\n2\n')]);
    await enter(page, 'n > 1');
    await expectRows(page, 1);
    await desktop.app.evaluate(({ webContents }) => {
      const [contents] = webContents.getAllWebContents();
      contents.once(
        'did-finish-load',
        () => (globalThis.text = () => contents.executeJavaScript('document.body.innerText')),
      );
    });
    // Playwright gives up a page that has crashed, so the main process does the looking.
    const title = () => desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle());
    process.kill(
      await desktop.app.evaluate(({ webContents }) => webContents.getAllWebContents()[0].getOSProcessId()),
      'SIGKILL',
    );
    await expect.poll(() => desktop.app.evaluate(() => globalThis.text?.() ?? '')).toMatch(/n > 1.*1 row · 1 column/s);
    await desktop.launchAgain([desktop.write('b.csv', 'n\n2\n')]);
    await expect.poll(title).toBe('b.csv — Skimsheet');
  },
);
