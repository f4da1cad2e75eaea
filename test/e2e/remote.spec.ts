import { readdirSync } from 'node:fs';
import { AMBIENT, Server } from '../engine/store/remote/server.ts';
import { expect, test, type Desktop } from './app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { asCsv, enter, expectRows, HEADER, orders } from './orders.ts';

let server: Server;

test.beforeEach(async ({ desktop }) => {
  server = await new Server().start({ 'orders.csv': asCsv([HEADER, ...orders(900)]) });
  for (const name of Object.keys(desktop.env)) if (AMBIENT.test(name)) Reflect.deleteProperty(desktop.env, name);
  const keys = { AWS_ACCESS_KEY_ID: 'dummy', AWS_SECRET_ACCESS_KEY: 'dummy', AWS_ENDPOINT_URL: server.origin };
  Object.assign(desktop.env, keys, { HOME: desktop.folder });
});
test.afterEach(() => server.stop());

/** Stands in for the user in the system's dialog, and notes what it said. */
const willSay = (desktop: Desktop, yes: boolean) =>
  desktop.app.evaluate(({ dialog }, yes) => {
    dialog.showMessageBox = async (...args) => {
      const { message, detail } = args.at(-1);
      (globalThis.questions ??= []).push(`${message} ${detail}`);
      return { response: Number(yes), checkboxChecked: false };
    };
  }, yes);

test('a URL is opened after a yes, and the result goes to a store', async ({ desktop }) => {
  const page = await desktop.launch();
  await expect(page.getByRole('button', { name: 'Try a Sample' })).toBeVisible();
  await desktop.menu('openUrl');
  const dialog = page.getByRole('dialog');
  async function open(name: string, yes: boolean) {
    await willSay(desktop, yes);
    await dialog.getByRole('textbox', { name: 'URL' }).fill(`${server.origin}/${name}`);
    await dialog.getByRole('button', { name: 'Open' }).click();
  }
  await open('orders.csv', false);
  await expect.poll(() => desktop.questions()).toEqual([expect.stringContaining(`Connect to ${server.origin}`)]);
  expect(server.seen).toEqual([]);
  await open('gone.csv', true);
  await expect(dialog).toContainText('“gone.csv” does not exist');
  await expectNoSeriousFault(page, 'Open URL');
  await open('orders.csv', true);
  await expectRows(page, 900);

  await enter(page, 'id <= 2');
  await expectRows(page, 2);
  server.handler = (seen, response) => (seen.method === 'PUT' ? response.end() : server.answer(seen, response));
  await desktop.menu('export');
  await dialog.getByRole('checkbox', { name: 'Upload to an object store' }).check();
  await dialog.getByRole('textbox', { name: 'URL' }).fill('s3://sales/first');
  await dialog.getByRole('button', { name: 'Export' }).click();
  await expect(page.getByText(/^Exported/)).toBeVisible();
  const puts = server.seen.filter(({ method }) => method === 'PUT');
  expect(puts.map(({ path, body }) => [path, `${body}`])).toEqual([['sales/first.csv', asCsv([HEADER, ...orders(2)])]]);
});

test('someone else’s recipe reaches nothing before a yes, and writes nothing after it', async ({ desktop }) => {
  const far = desktop.write('private/far.csv', 'id\n1\n2\n');
  const recipe = desktop.write(
    'theirs/join.skim',
    JSON.stringify({
      version: 1,
      source: { files: [`${server.origin}/orders.csv`], options: {} },
      tables: [{ name: 'far', recipe: { source: { files: ['../private/far.csv'], options: {} }, steps: [] } }],
      steps: [{ kind: 'polars', code: 'df.join(far, on="id")' }],
    }),
  );
  const page = await desktop.launch();
  await expect(page.getByRole('button', { name: 'Try a Sample' })).toBeVisible();
  await desktop.willOpen([recipe]);
  await willSay(desktop, false);
  await desktop.menu('open');
  await expect(page.getByText(/“join.skim” was not opened/)).toBeVisible();
  const [question] = await desktop.questions();
  expect(question).toContain(`Connect to ${server.origin} to read ${server.origin}/orders.csv`);
  expect(question).toContain(`Read ${far}.`);
  expect(server.seen).toEqual([]);

  await willSay(desktop, true);
  await desktop.menu('open');
  await expectRows(page, 2);
  expect([readdirSync(desktop.path('theirs')), readdirSync(desktop.path('private'))]).toEqual([
    ['join.skim'],
    ['far.csv'],
  ]);
});
