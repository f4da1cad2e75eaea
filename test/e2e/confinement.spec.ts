import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, test } from './shared-app.ts';
import { cellsOf, enter, expectRows } from './orders.ts';

test('the page has no Node, no permission and no network, and cannot navigate', async ({ desktop }) => {
  let connections = 0;
  const server = createServer((_request, response) => response.end()).listen(0, '127.0.0.1');
  server.on('connection', () => connections++);
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const html = `<img src=${url}>`;
  try {
    desktop.flags.push(`--log-net-log=${desktop.path('net.json')}`);
    const page = await desktop.launch([desktop.write('in.csv', `a,${html}\n${html},1\n`)]);
    await enter(page, `a == '${html}'`);
    await expect(page.getByRole('region', { name: 'Steps' }).getByRole('listitem')).toContainText(html);
    await expect(cellsOf(page, 1).first()).toHaveText(html);
    await expect(page.getByRole('columnheader').last()).toContainText(html);
    await expect(page.locator('img[src]')).toHaveCount(0);

    const home = page.url();
    const seen = await page.evaluate(async (url) => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      return {
        node: [typeof require, typeof process],
        bridge: Object.keys(window.skimsheet),
        ran: 'ran' in window,
        fetched: await fetch(url, { mode: 'no-cors' }).then(Boolean, () => false),
        opened: window.open(url),
        notifications: await Notification.requestPermission(),
      };
    }, url);
    expect(seen).toEqual({
      node: ['undefined', 'undefined'],
      bridge: ['send', 'listen', 'drop'],
      ran: false,
      fetched: false,
      opened: null,
      notifications: 'denied',
    });

    const inMain = await desktop.app.evaluate(async ({ BrowserWindow, session }, url) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const prevents = (source, name, code) =>
        new Promise((done) => {
          source.once(name, (event) => done(event.defaultPrevented));
          void webContents.executeJavaScript(code, true);
        });
      const download = "Object.assign(document.createElement('a'), { href: 'data:,a', download: 'a.txt' }).click()";
      // A session without our request filter stands for Chromium's own fetches.
      const bare = session.fromPartition('other');
      bare.webRequest.onBeforeRequest(null);
      return {
        download: await prevents(webContents.session, 'will-download', download),
        navigation: await prevents(webContents, 'will-frame-navigate', "location.href = 'other.html'"),
        unfiltered: await bare.fetch(url).catch(String),
        spelling: webContents.session.getSpellCheckerLanguages(),
      };
    }, url);
    expect(inMain).toEqual({
      download: true,
      navigation: true,
      unfiltered: expect.stringContaining('ERR_NAME_NOT_RESOLVED'),
      spelling: [],
    });
    expect({ at: page.url(), connections }).toEqual({ at: home, connections: 0 });
    expect(desktop.errors.splice(0).join()).toContain('Content Security Policy');

    await desktop.quit();
    const requested = desktop.read('net.json').match(/(?<="url":")(http|ws)[^"]*/g);
    expect(new Set(requested)).toEqual(new Set([url]));
  } finally {
    server.close();
  }
});

test('the page is told no path, and is refused a file that it was not given', async ({ desktop }) => {
  const other = desktop.write('other.csv', 'b\n2\n');
  const page = await desktop.open();
  await page.evaluate(() => {
    const heard = (window.heard = []);
    window.skimsheet.listen((message) => heard.push(message));
    window.addEventListener('message', ({ ports: [port] }) => {
      port.addEventListener('message', ({ data }) => heard.push(data));
      window.engine = port;
    });
  });
  await desktop.drop([desktop.write('given/in.csv', 'a\n1\n')]);
  await expectRows(page, 1);
  await page.waitForFunction(() => window.heard.some(({ value }) => value?.phase === 'done'));
  const heard = () => page.evaluate(() => window.heard);
  const [given] = (await heard()).find(({ name }) => name === 'opened').value[0].recipe.source.files;
  expect(JSON.stringify(await heard())).not.toContain(desktop.folder);

  let id = 0;
  async function outcome(to: 'main' | 'engine', name: string, value: unknown) {
    const ask = { type: 'ask', id: --id, name, value };
    await page.evaluate(([to, ask]) => (to === 'main' ? skimsheet.send(ask) : engine.postMessage(ask)), [to, ask]);
    const answer = await page.waitForFunction(
      (id) => heard.find((one) => one.id === id && one.type !== 'progress'),
      id,
    );
    return `${name}: ${(await answer.jsonValue()).problem?.kind ?? 'answered'}`;
  }
  const on = (file, steps = []) => ({ source: { files: [file], options: {} }, steps });
  const tabOf = (recipe) => ({ name: 'a', sheets: [{ recipe, display: {}, widths: [] }], shown: 0 });

  await page.evaluate((other) => {
    for (const junk of [null, 'ask', { type: 'ask' }, { type: 'problem', id: 1 }]) window.skimsheet.send(junk);
    window.skimsheet.drop([new File([], other)], 'tabs');
  }, other);
  expect(await outcome('main', 'head', { source: on(given).source })).toBe('head: answered');

  for (const file of [other, 99]) {
    const recipe = on(file);
    const joined = { ...on(given), tables: [{ name: 'other', recipe }] };
    const asks = [
      ['main', 'head', { source: recipe.source }],
      ['main', 'reopen', { recipe: joined }],
      ['main', 'namesOf', { sources: [[file]] }],
      ['main', 'saveRecipe', { recipe: joined }],
      ['main', 'chooseTarget', { recipe, options: {} }],
      ['main', 'keepTabs', { tabs: [tabOf(joined)], shown: 0 }],
      ['main', 'changedMeanwhile', { files: [file] }],
      ['main', 'savePicture', { format: 'png', bytes: new Uint8Array(1), beside: file }],
      ['main', 'reveal', { file }],
      ['engine', 'peek', { recipe: joined, rows: 1 }],
      ['engine', 'export', { recipe: on(given), target: file, options: {} }],
      // A handle for reading is not one for writing.
      ['engine', 'export', { recipe: on(given), target: given, options: {} }],
    ] as const;
    for (const [to, name, value] of asks) expect(await outcome(to, name, value)).toBe(`${name}: refused-message`);
  }
  expect(await outcome('main', 'openUrl', { url: other, options: [] })).toBe('openUrl: bad-url');

  const written = desktop.path('written.csv');
  for (const code of [`pl.read_csv(${JSON.stringify(other)})`, `df.write_csv(${JSON.stringify(written)})\ndf`]) {
    const recipe = on(given, [{ kind: 'polars', code }]);
    expect(await outcome('engine', 'peek', { recipe, rows: 1 })).toBe('peek: no-files-here');
  }
  expect([existsSync(written), desktop.read('given/in.csv')]).toEqual([false, 'a\n1\n']);
  await expect(page.getByRole('tab')).toHaveText(['in.csv']);
});
