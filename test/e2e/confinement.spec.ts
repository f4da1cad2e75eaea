import { createServer } from 'node:http';
import { once } from 'node:events';
import { expect, test } from './app.ts';
import { cellsOf } from './orders.ts';

test('the page has no Node, runs no inline script, reaches no server and cannot navigate', async ({ desktop }) => {
  let requests = 0;
  const server = createServer((_request, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  try {
    const page = await desktop.launch([desktop.write('in.csv', `a,b\n<img src=${url}>,1\n`)]);
    await expect(cellsOf(page, 1).first()).toHaveText(`<img src=${url}>`);
    const home = page.url();
    const seen = await page.evaluate(async (url) => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      const fetched = await fetch(url, { mode: 'no-cors' }).then(
        () => true,
        () => false,
      );
      return { node: [typeof require, typeof process], ran: 'ran' in window, fetched, opened: window.open(url) };
    }, url);
    expect(seen).toEqual({ node: ['undefined', 'undefined'], ran: false, fetched: false, opened: null });

    const prevented = desktop.app.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return new Promise((done) => {
        webContents.once('will-frame-navigate', (event) => done(event.defaultPrevented));
        void webContents.executeJavaScript("location.href = 'other.html'");
      });
    });
    expect(await prevented).toBe(true);
    expect({ at: page.url(), requests }).toEqual({ at: home, requests: 0 });
    expect(desktop.errors.splice(0).join()).toContain('Content Security Policy');
  } finally {
    server.close();
  }
});

test('the page is told no path, and is refused a file that it was not given', async ({ desktop }) => {
  const page = await desktop.launch();
  await page.getByText('Drop a file here').waitFor();
  await page.evaluate(() => {
    window.heard = [];
    window.skimsheet.listen((message) => window.heard.push(message));
  });
  await desktop.drop([desktop.write('given/in.csv', 'a\n1\n')]);
  await expect(cellsOf(page, 1)).toHaveText(['1']);
  const heard = () => page.evaluate(() => window.heard);
  expect(JSON.stringify(await heard())).toContain('in.csv');
  expect(JSON.stringify(await heard())).not.toContain(desktop.folder);

  for (const [id, file] of [
    [-1, desktop.write('other.csv', 'b\n2\n')],
    [-2, 99],
  ]) {
    const ask = { type: 'ask', id, name: 'head', value: { source: { files: [file], options: {} } } };
    await page.evaluate((ask) => window.skimsheet.send(ask), ask);
    await expect
      .poll(async () => (await heard()).find((message) => message.id === id)?.problem?.kind)
      .toBe('refused-message');
  }
});
